/* A config's values as numbers, lists and words for a script. */
#include <math.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/number.h"
#include "core/formula/formula.h"
#include "models/script/language.h"
#include "system/warning.h"

enum { DEEPEST_LIST = 8 };

typedef struct {
    Arena arena;
    const Definitions *section;
    Text *out;
    bool has_odd_word; /* whether a word looks like numbers or code that could not be read */
} ValueWriter;

/* Both languages read these escapes. */
void word_write(const char *text, Text *out)
{
    text_add(out, "word(\"");
    for (const char *c = text; *c; c++) {
        if (*c == '"' || *c == '\\' || *c == '\n')
            text_add_char(out, '\\');
        text_add_bytes(out, *c == '\n' ? "n" : c, 1);
    }
    text_add(out, "\")");
}

static bool is_date(const char *text)
{
    return count_digits(text) == 4 && text[4] == '-' && count_digits(text + 5) == 2 &&
           text[7] == '-';
}

/* A name on its own is a word, even if it is a key or the constant e. Only pi is a number. */
static bool read_number(ValueWriter *writer, const char *text, double *value)
{
    if (number_parse(text, value))
        return true;
    if (is_date(text) || (!strpbrk(text, "+-*/^(") && strcmp(text, "pi") != 0))
        return false;
    const size_t most = writer->section->count;
    const char **names = arena_new(&writer->arena, const char *, most + 1);
    double *values = arena_new(&writer->arena, double, most + 1);
    size_t count = 0;
    FOR_EACH (const Definition, key, writer->section)
        if (formula_uses(text, key->name) && number_parse(key->text, &values[count]))
            names[count++] = key->name;
    Error ignored;
    const Formula *formula =
        formula_compile(&writer->arena, &(Definition){"value", text, NOWHERE}, names, &ignored);
    if (formula)
        *value = formula_value(formula, values);
    return formula != NULL;
}

/* Splits at the separator outside brackets and quotes, and drops empty parts. */
static StringList split(Arena *arena, const char *text, char separator)
{
    StringList parts = {0};
    int depth = 0;
    char quote = '\0';
    for (const char *c = text, *start = text;; c++) {
        if (!*c || (*c == separator && depth == 0 && !quote)) {
            const char *part = trimmed_copy(arena, start, (size_t)(c - start));
            if (*part)
                list_push(arena, &parts, part);
            start = c + 1;
        }
        if (!*c)
            return parts;
        if (*c == quote)
            quote = '\0';
        else if (!quote && (*c == '"' || *c == '\''))
            quote = *c;
        else if (!quote)
            depth += (*c == '(' || *c == '[') - (*c == ')' || *c == ']');
    }
}

static bool is_list(const char *text)
{
    int depth = 0;
    const char *c = text;
    do
        depth += (*c == '[') - (*c == ']');
    while (depth > 0 && *++c);
    return *c == ']' && c > text && !c[1];
}

/* Spaces part entries too if each is then a number, as in [1 -2] but not in [1 - 2]. */
static StringList entries_of(ValueWriter *writer, const char *inside)
{
    Arena *arena = &writer->arena;
    const StringList items = split(arena, inside, ',');
    StringList entries = {0};
    FOR_EACH (const char *const, item, &items) {
        const StringList pieces = split(arena, *item, ' ');
        bool numbers = true;
        FOR_EACH (const char *const, piece, &pieces)
            numbers = numbers && read_number(writer, *piece, &(double){0});
        for (size_t i = 0; i < (numbers ? pieces.count : 1); i++)
            list_push(arena, &entries, numbers ? pieces.items[i] : *item);
    }
    return entries;
}

static void write_item(ValueWriter *writer, const char *text, size_t depth);

static void write_list(ValueWriter *writer, const char *inside, size_t depth)
{
    StringList items = entries_of(writer, inside);
    if (strchr(inside, ';')) {
        items = split(&writer->arena, inside, ';');
        FOR_EACH (const char *, row, &items)
            *row = arena_printf(&writer->arena, "[%s]", *row);
    }
    bool all_lists = true;
    FOR_EACH (const char *const, item, &items)
        all_lists = all_lists && is_list(*item);
    text_add(writer->out, all_lists ? "rows(" : "items(");
    for (size_t i = 0; i < items.count; i++) {
        text_add(writer->out, i ? "," : "");
        write_item(writer, items.items[i], depth + 1);
    }
    text_add_char(writer->out, ')');
}

static void write_item(ValueWriter *writer, const char *text, size_t depth)
{
    const size_t length = strlen(text);
    const char *inside = length < 2 ? "" : arena_copy_bytes(&writer->arena, text + 1, length - 2);
    double number = 0;
    if (is_list(text) && depth < DEEPEST_LIST) {
        write_list(writer, inside, depth);
    } else if (depth > 0 && length >= 2 && strchr("'\"", text[0]) && text[length - 1] == text[0]) {
        word_write(inside, writer->out);
    } else if (!read_number(writer, text, &number)) {
        writer->has_odd_word |=
            strpbrk(text, "[{(*^") || (strpbrk(text, "/:, ") && strchr("0123456789+-", text[0]));
        word_write(text, writer->out);
    } else if (isfinite(number)) {
        text_add(writer->out, number_text(number).text);
    } else {
        word_write(number_text(number).text, writer->out);
    }
}

bool value_write(const Language *language, const Definition *line, const Definitions *section,
                 Text *out, Error *error)
{
    ValueWriter writer = {.section = section, .out = out};
    write_item(&writer, line->text, 0);
    arena_free(&writer.arena);
    if (!writer.has_odd_word || !language->computes_with_text)
        return true;
    bool has_letter = false;
    for (const char *c = line->text; *c; c++)
        has_letter |= is_letter(*c);
    error_set(error, ERROR_INPUT, line->place,
              "%s = %.80s is not a number, a formula or a list such as [1, 2], so %s would compute "
              "with the codes of its characters; write an expression of that language in fun, "
              "call or setup",
              line->name, line->text, language->name);
    if (!has_letter || line->text[0] == '[')
        return false;
    warning("%s", error->message); /* The text may be meant as text. */
    return true;
}
