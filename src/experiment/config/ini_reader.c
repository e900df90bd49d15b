/* Config text -> sections and entries, as people type, paste and save it. */
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/utf8.h"
#include "core/method/notation.h"
#include "core/solve/formulas.h"
#include "experiment/config/ini.h"
#include "system/files.h"
#include "system/warning.h"

enum { TAB_WIDTH = 8 };

typedef struct {
    Ini *ini;
    Error *error;
    Arena scratch; /* lasts for a line */
    Place place;
    Section *section;
    bool before_sections; /* where only `include` may stand */

    /* The entry being read; its name is NULL if there is none. */
    Definition entry;
    Text value;
    size_t indent;
    long open_brackets;
    int last_line;
} IniReader;

static size_t comment_start(const char *text)
{
    size_t i = 0;
    while (text[i] && text[i] != ';' && !(text[i] == '#' && (i == 0 || is_space(text[i - 1])))) {
        const size_t quoted = quoted_length(text, i);
        i += quoted ? quoted : 1;
    }
    return i;
}

static const char *skip_spaces(const char *text)
{
    while (is_space(*text))
        text++;
    return text;
}

/* The place of the = or : after a key, or 0 if the text does not begin with a key. */
static size_t separator_of(const char *text)
{
    size_t i = 0;
    while (is_letter(text[i]) || text[i] == '_' || (unsigned char)text[i] >= 0x80 ||
           (i > 0 && text[i] && (is_digit(text[i]) || strchr("-. \t", text[i]))))
        i++;
    return text[i] == ':' || (text[i] == '=' && text[i + 1] != '=') ? i : 0;
}

static bool is_condition_key(const char *key)
{
    return names_equal(key, "decrease") || names_equal(key, "curvature");
}

/* What to add to a message about a line that has a comment as MATLAB writes it. */
static const char *comment_advice(const char *line)
{
    return strchr(line, '%') ? "; start a comment with ; or #, not %" : "";
}

/* In `t = 0.1; beta = ...`, as papers print it, the formula would be lost as a comment. */
static bool check_comment(IniReader *reader, const char *comment)
{
    const SectionKind kind = reader->section->kind;
    if ((kind != SECTION_METHOD && kind != SECTION_SEARCH) || comment[0] != ';')
        return true;
    for (const char *part = comment; part; part = strchr(part, ';')) {
        part = skip_spaces(part + 1);
        const size_t separator = separator_of(part);
        const char *key = trimmed_copy(&reader->scratch, part, separator);
        const char *const *coefficient = coefficient_names;
        while (*coefficient && !names_equal(key, *coefficient))
            coefficient++;
        const bool is_formula = kind == SECTION_METHOD
                                    ? *coefficient != NULL
                                    : is_condition_key(key) && is_condition_key(reader->entry.name);
        if (part[separator] == '=' && is_formula)
            return fail_input(reader->error, reader->place,
                              "the ; starts a comment, so the formula for %s after it would be "
                              "lost; expected each assignment on a line of its own",
                              key);
        if (part[separator] == '=' && separator > 0 && !strchr(key, ' ') &&
            (!is_space(comment[-1]) || names_equal(key, "next") || is_condition_key(key)))
            warning("%s:%d: the ; starts a comment, so %s is not set", reader->place.file,
                    reader->place.line, key);
    }
    return true;
}

static bool add_to_value(IniReader *reader, const char *text)
{
    const size_t end = comment_start(text);
    const char *part = trimmed_copy(&reader->scratch, text, end);
    for (const char *c = part; *c; c++)
        reader->open_brackets += (*c == '(' || *c == '[') - (*c == ')' || *c == ']');
    /* A line break for each line of the file, so that places can be counted from the value. */
    if (reader->value.length == 0 && part[0])
        reader->entry.place = reader->place;
    else
        text_repeat(&reader->value, '\n', (size_t)(reader->place.line - reader->last_line));
    text_add(&reader->value, part);
    reader->last_line = reader->place.line;
    return end == 0 || check_comment(reader, text + end);
}

static bool ends_with_comma(const IniReader *reader)
{
    return reader->value.length > 0 && reader->value.data[reader->value.length - 1] == ',';
}

static void finish_entry(IniReader *reader)
{
    if (!reader->entry.name)
        return;
    Arena *arena = reader->ini->arena;
    const bool drops_comma = ends_with_comma(reader) && !key_is_prose(reader->entry.name);
    const char *value =
        trimmed_copy(arena, text_string(&reader->value), reader->value.length - drops_comma);
    text_free(&reader->value);
    /* A comma after it shows that a quoted value is one item of a list. */
    reader->entry.text = drops_comma ? value : unquoted(arena, value);
    list_push(arena, &reader->section->entries, reader->entry);
    reader->entry.name = NULL;
}

/* A title keeps its dashes and ligatures; only typeset quotes around it and spaces are made plain.
 */
static const char *title_as_written(Arena *arena, const char *written, const char *plain)
{
    const char *separator = strpbrk(written, "=:");
    if (!separator)
        return plain;
    const bool quoted = quoted_length(skip_spaces(plain), 0) > 0 && !strchr(written, '"');
    Text title = {0};
    for (const char *c = separator + 1; *c;) {
        uint32_t code = 0;
        const size_t length = utf8_decode(c, &code);
        const char *form = length ? utf8_plain_form(code) : NULL;
        if (form && (form[0] == ' ' || (quoted && form[0] == *skip_spaces(plain))))
            text_add(&title, form);
        else
            text_add_bytes(&title, c, length ? length : 1);
        c += length ? length : 1;
    }
    return text_finish(&title, arena);
}

static bool check_key(IniReader *reader, const char *key)
{
    if (reader->before_sections && !names_equal(key, "include"))
        return fail_input(reader->error, reader->place,
                          "%s stands before any section, expected a line [experiment] above it",
                          key);
    if (!reader->section)
        reader->section = ini_section(reader->ini, SECTION_EXPERIMENT, "", NOWHERE);
    const Definition *earlier = entry_find(&reader->section->entries, key);
    if (earlier)
        return fail_input(reader->error, reader->place,
                          "%s is given twice, here and on line %d; expected it once", key,
                          earlier->place.line);
    return reader->section->entries.count < MAX_SECTION_KEYS ||
           fail_input(reader->error, reader->place,
                      "the section has too many keys, expected at most %zu", MAX_SECTION_KEYS);
}

static bool begin_entry(IniReader *reader, const char *line, size_t separator, const char *written)
{
    finish_entry(reader);
    const char *key = trimmed_copy(reader->ini->arena, line, separator);
    if (!check_key(reader, key))
        return false;
    reader->entry = (Definition){.name = key, .place = reader->place};
    reader->open_brackets = 0;
    reader->last_line = reader->place.line;
    const char *value = line + separator + 1;
    if (key_is_prose(key))
        value = title_as_written(&reader->scratch, written, value);
    return add_to_value(reader, skip_spaces(value));
}

/* The ] that only spaces or a comment follow; NULL if there is none. */
static const char *header_end(const char *name)
{
    const char *end = strchr(name + quoted_length(name, 0), ']');
    while (end && !strchr(";#", *skip_spaces(end + 1)))
        end = strchr(end + 1, ']');
    return end;
}

static bool open_section(IniReader *reader, SectionKind kind, const char *name)
{
    const char *word = section_words[kind];
    const bool named = kind != SECTION_EXPERIMENT && kind != SECTION_RESULTS;
    if (named != (name[0] != '\0'))
        return fail_input(reader->error, reader->place, "the section %s, expected [%s%s]",
                          named ? "lacks a name" : "takes no name", word, named ? " NAME" : "");
    if (reader->ini->sections.count >= MAX_SECTIONS)
        return fail_input(reader->error, reader->place,
                          "there are too many sections, expected at most %zu", MAX_SECTIONS);
    const Section *earlier = ini_find(reader->ini, kind, name);
    if (earlier && earlier->place.file)
        return fail_input(reader->error, reader->place,
                          "[%s%s%s] is given twice, here and at %s:%d; expected it once", word,
                          named ? " " : "", name, earlier->place.file, earlier->place.line);
    reader->section = ini_section(reader->ini, kind, name, reader->place);
    reader->section->place = reader->place;
    reader->before_sections = false;
    return true;
}

static bool read_header(IniReader *reader, const char *line)
{
    finish_entry(reader);
    const char *word = skip_spaces(line + 1);
    const size_t word_length = strcspn(word, " \t]");
    const char *name = skip_spaces(word + word_length);
    const char *end = header_end(name);
    if (!end)
        return fail_input(reader->error, reader->place,
                          "the line does not end with ], expected a header such as [experiment]%s",
                          comment_advice(line));
    size_t kind = 0;
    Arena *arena = reader->ini->arena;
    return word_parse(section_words, "the section",
                      arena_copy_bytes(&reader->scratch, word, word_length), reader->place, &kind,
                      reader->error) &&
           open_section(reader, (SectionKind)kind,
                        unquoted(arena, trimmed_copy(arena, name, (size_t)(end - name))));
}

static size_t indent_of(const char *line)
{
    size_t indent = 0;
    for (; is_space(*line); line++)
        indent += *line == '\t' ? TAB_WIDTH - indent % TAB_WIDTH : 1;
    return indent;
}

/* Keys may be indented too, so a line that looks like a key continues a value only inside
 * brackets. */
static bool continues_entry(const IniReader *reader, size_t indent, bool looks_like_key)
{
    if (!reader->entry.name)
        return false;
    const bool deeper = indent > reader->indent;
    if (looks_like_key)
        return deeper && reader->open_brackets > 0 && !key_is_prose(reader->entry.name);
    return deeper || reader->open_brackets > 0 || ends_with_comma(reader);
}

static bool check_characters(IniReader *reader, const char *line)
{
    for (const unsigned char *c = (const unsigned char *)line; *c; c++)
        if ((*c < ' ' && !is_space((char)*c)) || *c == 0x7F)
            return fail_input(reader->error, reader->place,
                              "the line holds the control character 0x%02X, expected plain text",
                              *c);
    return true;
}

static bool read_line(IniReader *reader, const char *written)
{
    const char *plain = utf8_plain_copy(&reader->scratch, written);
    const char *line = skip_spaces(plain);
    if (comment_start(line) == 0)
        return true;
    if (!check_characters(reader, line))
        return false;
    const bool in_matrix =
        reader->entry.name && reader->open_brackets > 0 && !is_letter(*skip_spaces(line + 1));
    if (line[0] == '[' && !in_matrix)
        return read_header(reader, line);

    const size_t separator = separator_of(line);
    if (continues_entry(reader, indent_of(plain), separator > 0))
        return add_to_value(reader, line);
    if (separator == 0)
        return fail_input(reader->error, reader->place,
                          "cannot read '%.60s', expected key = value, a [section], or an indented "
                          "line that goes on from the one above%s",
                          line, comment_advice(line));
    reader->indent = indent_of(plain);
    return begin_entry(reader, line, separator, written);
}

bool ini_parse(Ini *ini, const char *text, const char *file, Error *error)
{
    IniReader reader = {.ini = ini, .error = error, .place = {file, 0}, .before_sections = true};
    bool ok = true;
    for (const char *line = text; ok && *line;) {
        const size_t length = strcspn(line, "\n");
        reader.place.line++;
        ok = length == 0 || read_line(&reader, arena_copy_bytes(&reader.scratch, line, length));
        arena_free(&reader.scratch);
        line += length + (line[length] == '\n');
    }
    finish_entry(&reader);
    return ok;
}

bool ini_read(Ini *ini, const char *path, Place asked_at, Error *error)
{
    const char *text = file_read_text(ini->arena, path, MAX_CONFIG_BYTES, asked_at, error);
    return text && ini_parse(ini, text, path, error);
}
