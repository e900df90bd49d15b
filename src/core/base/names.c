#include "core/base/names.h"

#include <string.h>

#include "core/base/utf8.h"

enum { LONGEST_SUGGESTED = 63 };
enum { CARET_CONTEXT = 60 }; /* bytes shown on each side of a caret */

int names_compare(const char *a, const char *b)
{
    while (*a && lower_case(*a) == lower_case(*b))
        a++, b++;
    return (unsigned char)lower_case(*a) - (unsigned char)lower_case(*b);
}

bool names_equal(const char *a, const char *b)
{
    return names_compare(a, b) == 0;
}

bool name_ends_with(const char *name, const char *ending)
{
    const size_t length = strlen(name), tail = strlen(ending);
    return length >= tail && names_equal(name + length - tail, ending);
}

char *trimmed_copy(Arena *arena, const char *bytes, size_t length)
{
    while (length > 0 && is_space(bytes[0]))
        bytes++, length--;
    while (length > 0 && is_space(bytes[length - 1]))
        length--;
    return arena_copy_bytes(arena, bytes, length);
}

char *bare_name(Arena *arena, const char *label)
{
    return trimmed_copy(arena, label, strcspn(label, "("));
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours that turn a into b. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t cost[LONGEST_SUGGESTED + 1][LONGEST_SUGGESTED + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const bool differ = lower_case(a[i - 1]) != lower_case(b[j - 1]);
            cost[i][j] =
                smaller(cost[i - 1][j - 1] + differ, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && lower_case(a[i - 1]) == lower_case(b[j - 2]) &&
                lower_case(a[i - 2]) == lower_case(b[j - 1]))
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a_length][b_length];
}

void suggestion_offer(Suggestion *suggestion, const char *candidate)
{
    const size_t wanted = strlen(suggestion->wanted), offered = strlen(candidate);
    if (wanted > LONGEST_SUGGESTED || offered > LONGEST_SUGGESTED)
        return;
    const size_t tolerated = 1 + wanted / 5;
    const size_t distance = edit_distance(suggestion->wanted, wanted, candidate, offered);
    /* ROSENBROCK for ROSE, or tol for tolerance: near, though further than any typing slip. */
    const size_t shared = smaller(wanted, offered);
    const bool abbreviates =
        shared >= 3 && edit_distance(suggestion->wanted, shared, candidate, shared) == 0;
    const bool near = (distance <= tolerated && distance < wanted) || abbreviates;
    if (near && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

bool error_suggest(Error *error, const Suggestion *suggestion)
{
    if (suggestion->best)
        error_append(error, "; did you mean %s?", suggestion->best);
    return suggestion->best != NULL;
}

bool error_suggest_among(Error *error, const char *wanted, const StringList *names)
{
    Suggestion suggestion = {.wanted = wanted};
    FOR_EACH (const char *const, name, names)
        suggestion_offer(&suggestion, *name);
    return error_suggest(error, &suggestion);
}

bool word_parse(const char *const *words, const char *key, const char *text, Place place,
                size_t *position, Error *error)
{
    for (size_t i = 0; words[i]; i++) {
        if (names_equal(words[i], text)) {
            *position = i;
            return true;
        }
    }
    Suggestion suggestion = {.wanted = text};
    error_set(error, ERROR_INPUT, place, "%s is '%s', expected ", key, text);
    for (size_t i = 0; words[i]; i++) {
        error_append(error, "%s%s", i == 0 ? "" : words[i + 1] ? ", " : " or ", words[i]);
        suggestion_offer(&suggestion, words[i]);
    }
    error_suggest(error, &suggestion);
    return false;
}

void error_add_caret(Error *error, const char *text, size_t offset)
{
    size_t first = offset;
    while (first > 0 && text[first - 1] != '\n' &&
           (offset - first < CARET_CONTEXT || utf8_continues(text[first])))
        first--;
    size_t end = offset;
    while (text[end] && text[end] != '\n' &&
           (end - offset < CARET_CONTEXT || utf8_continues(text[end])))
        end++;

    int column = 0;
    error_append(error, "\n    ");
    for (size_t i = first; i < end; i++) {
        error_append(error, "%c", text[i] == '\t' ? ' ' : text[i]);
        column += i < offset && !utf8_continues(text[i]);
    }
    error_append(error, "\n    %*s^", column, "");
}

bool name_is_among(const char *const *words, const char *name)
{
    while (*words && !names_equal(*words, name))
        words++;
    return *words != NULL;
}
