/* Names, which are compared without regard to ASCII letter case, and help with a mistyped one: a
 * suggestion, and a caret under its place. */
#ifndef CORE_BASE_NAMES_H
#define CORE_BASE_NAMES_H

#include <stdbool.h>
#include <stddef.h>

#include "core/base/error.h"
#include "core/base/memory.h"

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool is_name_start(char c)
{
    return is_letter(c) || c == '_';
}

static inline bool is_name_part(char c)
{
    return is_name_start(c) || is_digit(c);
}

static inline char lower_case(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* The number of digits that the text begins with. */
static inline size_t count_digits(const char *text)
{
    size_t count = 0;
    while (is_digit(text[count]))
        count++;
    return count;
}

int names_compare(const char *a, const char *b);
bool names_equal(const char *a, const char *b);
bool name_ends_with(const char *name, const char *ending);
/* Whether the name is in a list that ends with NULL, whatever its letter case. */
bool name_is_among(const char *const *words, const char *name);
/* A copy of `length` bytes without the white space at their ends. */
char *trimmed_copy(Arena *arena, const char *bytes, size_t length);
/* A label's name without its brackets: HS2 for HS2(rho=1). */
char *bare_name(Arena *arena, const char *label);

/* Starts as {.wanted = name}; offer it each valid name, then pass it to error_suggest. */
typedef struct {
    const char *wanted;
    const char *best;
    size_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *candidate);
/* Appends "; did you mean X?" if some name came near, and says whether one did. */
bool error_suggest(Error *error, const Suggestion *suggestion);
bool error_suggest_among(Error *error, const char *wanted, const StringList *names);

/* Appends the part of `text` around byte `offset`, with a caret under that place. */
void error_add_caret(Error *error, const char *text, size_t offset);

/* Finds `text`, the value of `key`, in a NULL-ended list of the words that it may be. */
bool word_parse(const char *const *words, const char *key, const char *text, Place place,
                size_t *position, Error *error);

#endif
