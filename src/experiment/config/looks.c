#include "experiment/config/looks.h"

#include <string.h>
#include <strings.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/number.h"
#include "core/method/notation.h"
#include "experiment/config/scripts.h"
#include "system/files.h"

#define LOOK_PREFIX "look."

/* "latex" or "style"; NULL for another line. */
static const char *key_of(const Definition *line)
{
    static const char *const keys[][2] = {{"latex", LOOK_PREFIX "latex"},
                                          {"style", LOOK_PREFIX "style"}};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (names_equal(line->name, keys[i][0]) || names_equal(line->name, keys[i][1]))
            return keys[i][0];
    return NULL;
}

static bool has_prefix(const Definition *line)
{
    return strchr(line->name, '.') != NULL;
}

static bool is_read_by_a_formula(const Section *section, const Definition *line)
{
    FOR_EACH (const Definition, other, &section->entries)
        if (other != line && !is_location(other) && !names_equal(other->name, "search") &&
            !(key_of(other) && strchr(other->text, '\\')) && formula_uses(other->text, line->name))
            return true;
    return false;
}

static bool is_look_line(const Section *section, const Definition *line)
{
    return key_of(line) && (has_prefix(line) || (!code_line(&section->entries) &&
                                                 !is_read_by_a_formula(section, line)));
}

Definitions lines_without_looks(Arena *arena, const Section *section)
{
    Definitions lines = {0};
    FOR_EACH (const Definition, line, &section->entries)
        if (!is_look_line(section, line))
            list_push(arena, &lines, *line);
    return lines;
}

/* A file that cannot be read has no word; whoever loads it says what is wrong. */
static bool file_has_word(Arena *arena, const Definition *code, const char *word)
{
    Text bytes = {0};
    Error ignored;
    const size_t length = strlen(word);
    bool found = false;
    if (file_read(path_from(arena, code->place, code->text), MAX_DATA_BYTES, NOWHERE, &bytes,
                  &ignored))
        for (size_t at = 0; !found && at + length <= bytes.length; at++)
            found = strncasecmp(bytes.data + at, word, length) == 0 &&
                    !(at > 0 && is_name_part(bytes.data[at - 1])) &&
                    !is_name_part(bytes.data[at + length]);
    text_free(&bytes);
    return found;
}

static bool read_line(Arena *arena, const Definition *line, Look *look, Error *error)
{
    if (strcmp(key_of(line), "latex") == 0)
        return math_label_parse(arena, line, &look->math, error);
    size_t number = 0;
    if (!count_parse(line->text, &number) || number < 1 || number > STYLE_COUNT)
        return fail_input(error, line->place, "%s is '%s', expected a whole number from 1 to %d",
                          line->name, line->text, STYLE_COUNT);
    look->style = number - 1;
    return true;
}

bool looks_take(Arena *arena, Section *section, Definitions *lines, Error *error)
{
    const Definition *code = code_line(&section->entries);
    Definitions others = {0};
    FOR_EACH (const Definition, line, &section->entries) {
        const char *key = key_of(line);
        const bool spared_by_code = key && code && !is_read_by_a_formula(section, line) &&
                                    (strchr(line->text, '\\') || !file_has_word(arena, code, key));
        if (!is_look_line(section, line) && !spared_by_code) {
            list_push(arena, &others, *line);
            continue;
        }
        if (!read_line(arena, line, &(Look){0}, error))
            return false;
        const char *name =
            code || has_prefix(line) ? arena_printf(arena, LOOK_PREFIX "%s", key) : key;
        list_push(arena, lines, (Definition){name, line->text, line->place});
    }
    section->entries = others;
    return true;
}

bool looks_read(const Ini *config, Looks *looks, Error *error)
{
    Arena *arena = config->arena;
    *looks = (Looks){0};
    FOR_EACH (Section *const, section, &config->sections) {
        if ((*section)->kind != SECTION_METHOD)
            continue;
        const char *label = (*section)->name;
        const size_t name = strcspn(label, "(");
        Look look = {.label = label,
                     .name = name ? trimmed_copy(arena, label, name) : label,
                     .style = STYLE_COUNT};
        FOR_EACH (const Definition, line, &(*section)->entries)
            if (is_look_line(*section, line) && !read_line(arena, line, &look, error))
                return false;
        if (look.math.latex || look.style < STYLE_COUNT)
            list_push(arena, looks, look);
    }
    return true;
}

static bool is_whole_word(const char *text, size_t start, size_t length)
{
    const char *after = text + start + length;
    const bool ends_sentence = after[0] == '.' && (!after[1] || after[1] == ' ');
    return (start == 0 || strchr(" /(", text[start - 1])) &&
           (ends_sentence || strchr(" (/,;:", *after));
}

const Look *looks_find_math(const Looks *looks, const char *text, size_t from, size_t *start)
{
    const Look *found = NULL;
    for (size_t at = from; looks && looks->count > 0 && text[at] && !found; at++) {
        size_t longest = 0; /* a look that matches the whole label wins over one of its name */
        FOR_EACH (const Look, look, looks) {
            const size_t name = strlen(look->name), label = strlen(look->label);
            if (!look->math.latex || strncmp(text + at, look->name, name) != 0 ||
                !is_whole_word(text, at, name))
                continue;
            const size_t matched = strncmp(text + at, look->label, label) == 0 ? label : name;
            if (matched > longest) {
                longest = matched;
                found = look;
                *start = at;
            }
        }
    }
    return found;
}

/* The first style at or after `style` that is not taken, going round; STYLE_COUNT if all are. */
static size_t next_free(const bool *taken, size_t style)
{
    for (size_t i = 0; i < STYLE_COUNT; i++)
        if (!taken[(style + i) % STYLE_COUNT])
            return (style + i) % STYLE_COUNT;
    return STYLE_COUNT;
}

static size_t style_asked(const Looks *looks, const char *label)
{
    FOR_EACH (const Look, look, looks)
        if (names_equal(look->label, label))
            return look->style;
    return STYLE_COUNT;
}

size_t *looks_styles(Arena *arena, const Looks *looks, const StringList *labels, const bool *shown)
{
    size_t *styles = arena_new(arena, size_t, labels->count);
    bool asked[STYLE_COUNT + 1] = {0}, taken[STYLE_COUNT + 1] = {0};
    /* The values of a sweep all ask for one style, and the first gets it. */
    for (size_t i = 0; i < labels->count; i++) {
        const size_t style = style_asked(looks, labels->items[i]);
        styles[i] = asked[style] ? STYLE_COUNT : style;
        asked[style] = true;
        taken[styles[i]] |= shown[i];
    }
    for (size_t i = 0, turn = 0; i < labels->count; i++) {
        if (styles[i] == STYLE_COUNT) {
            turn = next_free(asked, turn);
            styles[i] = next_free(taken, turn++);
            taken[styles[i]] |= shown[i];
        }
        styles[i] = shown[i] ? styles[i] : STYLE_COUNT;
    }
    return styles;
}

size_t *looks_styles_among(Arena *arena, const Looks *looks, const StringList *experiment,
                           const StringList *some)
{
    StringList labels = {0};
    Index known = {0};
    size_t *places = arena_new(arena, size_t, some->count);
    bool *shown = arena_new(arena, bool, experiment->count + some->count);
    for (size_t i = 0; i < experiment->count + some->count; i++) {
        const bool of_some = i >= experiment->count;
        const char *label = of_some ? some->items[i - experiment->count] : experiment->items[i];
        const size_t place = index_intern(arena, &known, label, labels.count);
        if (place == labels.count)
            list_push(arena, &labels, label);
        if (of_some) {
            places[i - experiment->count] = place;
            shown[place] = true;
        }
    }
    const size_t *styles = looks_styles(arena, looks, &labels, shown);
    for (size_t i = 0; i < some->count; i++)
        places[i] = styles[places[i]];
    return places;
}
