#include "core/method/notation.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/number.h"
#include "core/base/text.h"

static bool may_open(const char *text, size_t at)
{
    if (text[at] != '"' && text[at] != '\'')
        return false;
    while (at > 0 && text[at - 1] != '\n' && is_space(text[at - 1]))
        at--;
    return at == 0 || strchr(",(=\n", text[at - 1]);
}

size_t quoted_length(const char *text, size_t at)
{
    if (!may_open(text, at))
        return 0;
    const char quote = text[at];
    for (size_t i = at + 1; text[i] && text[i] != '\n'; i++) {
        if (text[i] != quote)
            continue;
        const char *after = text + i + 1;
        if (*after == quote)
            i++;
        else if (strchr(",()];#\n", after[strspn(after, " \t")])) /* or the text's end */
            return i + 1 - at;
        else if (!is_letter(*after) || !is_letter(text[i - 1])) /* 'Liu's' goes on */
            return 0;
    }
    return 0;
}

const char *unquoted(Arena *arena, const char *text)
{
    const size_t length = quoted_length(text, 0);
    if (length == 0 || text[length] != '\0')
        return text;
    Text inside = {0};
    for (size_t i = 1; i + 1 < length; i++) {
        text_add_char(&inside, text[i]);
        i += text[i] == text[0] && text[i + 1] == text[0];
    }
    return text_finish(&inside, arena);
}

const char *quoted_if_needed(Arena *arena, const char *text, const char *special)
{
    if (!strpbrk(text, ";#\"'") && !strpbrk(text, special))
        return text;
    Text quoted = {0};
    text_add_char(&quoted, '"');
    for (const char *c = text; *c; c++)
        text_repeat(&quoted, *c, *c == '"' ? 2 : 1);
    text_add_char(&quoted, '"');
    return text_finish(&quoted, arena);
}

const char *canonical_value(Arena *arena, const char *text)
{
    double number = 0;
    if (number_parse(text, &number))
        return arena_copy(arena, number_text(number).text);
    Text line = {0};
    for (const char *c = text; *c; c++)
        if (!is_space(*c))
            text_add_char(&line, *c);
        else if (!is_space(c[1]))
            text_add_char(&line, ' ');
    return text_finish(&line, arena);
}

static bool add_item(Arena *arena, const char *text, size_t first, size_t end, Place place,
                     Items *items, Error *error)
{
    const bool after_digit =
        first >= 2 && text[first - 1] == ',' && is_digit(text[first - 2]) && is_digit(text[first]);
    for (; first < end && is_space(text[first]); first++)
        place.line += text[first] == '\n' && place.line > 0;
    if (first == end)
        return true;
    if (items->count >= MAX_LIST_ITEMS)
        return fail_input(error, place, "the list is too long, expected at most %zu items",
                          MAX_LIST_ITEMS);
    list_push(arena, items,
              (Item){trimmed_copy(arena, text + first, end - first), place, after_digit});
    return true;
}

static bool unbalanced(const Definition *list, Place place, size_t offset, Error *error)
{
    const char bracket = list->text[offset];
    const bool opens = bracket == '(' || bracket == '[';
    error_set(error, ERROR_INPUT, place, "this %c in %s is never %s, expected brackets in pairs",
              bracket, list->name, opens ? "closed" : "opened");
    error_add_caret(error, list->text, offset);
    return false;
}

static bool split(Arena *arena, const Definition *list, const char *separators, Items *items,
                  Error *error)
{
    const char *text = list->text;
    Place here = list->place, item_place = here, opened_place = here;
    size_t first = 0, depth = 0, opened = 0, i = 0;
    for (; text[i]; i++) {
        const size_t quoted = quoted_length(text, i);
        here.line += text[i] == '\n' && here.line > 0;
        if (quoted) {
            i += quoted - 1;
        } else if (text[i] == '(' || text[i] == '[') {
            if (depth++ == 0)
                opened = i, opened_place = here;
        } else if (text[i] == ')' || text[i] == ']') {
            if (depth-- == 0)
                return unbalanced(list, here, i, error);
        } else if (depth == 0 && strchr(separators, text[i])) {
            if (!add_item(arena, text, first, i, item_place, items, error))
                return false;
            first = i + 1;
            item_place = here;
        }
    }
    return depth == 0 ? add_item(arena, text, first, i, item_place, items, error)
                      : unbalanced(list, opened_place, opened, error);
}

bool list_of_values(Arena *arena, const Definition *list, Items *items, Error *error)
{
    return split(arena, list, ",", items, error);
}

bool list_of_names(Arena *arena, const Definition *list, Items *items, Error *error)
{
    return split(arena, list, ",\n", items, error);
}

const Axis *axis_find(const Axes *axes, const char *key)
{
    FOR_EACH (const Axis, axis, axes)
        if (names_equal(axis->key, key))
            return axis;
    return NULL;
}

/* The place of the = in `key=value`, or 0 for a bare value. */
static size_t equals_of(const char *text)
{
    const size_t i = strcspn(text, "=()<>!\"'");
    return text[i] == '=' && text[i + 1] != '=' ? i : 0;
}

static bool begin_axis(Arena *arena, Call *call, const char *key, Error *error)
{
    if (axis_find(&call->arguments, key))
        return fail_input(error, call->place,
                          "%s has %s twice, expected it once with all its values, as in %s=1, 2",
                          call->name, key, key);
    if (call->arguments.count >= MAX_SECTION_KEYS)
        return fail_input(error, call->place, "%s has too many keys, expected at most %zu",
                          call->name, MAX_SECTION_KEYS);
    list_push(arena, &call->arguments, (Axis){.key = key});
    return true;
}

static bool add_argument(Arena *arena, Item value, const char *first_key, Call *call, Error *error)
{
    const size_t equals = equals_of(value.text);
    const char *key = call->arguments.count == 0 ? first_key : NULL;
    if (equals > 0) {
        key = trimmed_copy(arena, value.text, equals);
        value.text = trimmed_copy(arena, value.text + equals + 1, strlen(value.text + equals + 1));
        value.after_digit = false;
        if (!value.text[0])
            return fail_input(error, value.place, "%s in %s(...) has no value, expected %s=VALUE",
                              key, call->name, key);
    }
    if (key && !begin_axis(arena, call, key, error))
        return false;
    if (call->arguments.count == 0)
        return fail_input(error, value.place,
                          "the value %s in %s(...) has no key, expected %s(KEY=%s)", value.text,
                          call->name, call->name, value.text);
    list_push(arena, &call->arguments.items[call->arguments.count - 1].values, value);
    return true;
}

bool call_parse(Arena *arena, const Item *item, const char *first_key, Call *call, Error *error)
{
    const char *text = unquoted(arena, item->text);
    /* Quotes around a whole item hold a name, unless that ends as a call does. */
    const bool is_name = text != item->text && !name_ends_with(text, ")");
    const size_t quoted = is_name ? strlen(text) : quoted_length(text, 0);
    const size_t open = quoted + strcspn(text + quoted, "("), length = strlen(text);
    *call = (Call){.name = unquoted(arena, trimmed_copy(arena, text, open)), .place = item->place};
    if (open == length)
        return true;
    if (open == 0 || text[length - 1] != ')')
        return fail_input(error, item->place,
                          "cannot read '%.80s', expected NAME or NAME(...), with commas between",
                          text);

    const Definition inside = {
        call->name, arena_copy_bytes(arena, text + open + 1, length - open - 2), item->place};
    Items values = {0};
    if (!list_of_values(arena, &inside, &values, error))
        return false;
    FOR_EACH (const Item, value, &values)
        if (!add_argument(arena, *value, first_key, call, error))
            return false;
    return true;
}

const char *call_text(Arena *arena, const char *name, const Definitions *values)
{
    Text text = {0};
    text_add(&text, name);
    FOR_EACH (const Definition, value, values)
        text_printf(&text, "%s%s=%s", value == values->items ? "(" : ", ", value->name,
                    value->text);
    text_add(&text, values->count ? ")" : "");
    return text_finish(&text, arena);
}

static bool read_inline_call(Arena *arena, const Item *item, InlineSection *section, Error *error)
{
    Call call;
    if (!call_parse(arena, item, NULL, &call, error))
        return false;
    section->name = call.name;
    FOR_EACH (const Axis, argument, &call.arguments) {
        if (argument->values.count > 1)
            return fail_input(error, item->place,
                              "%s has several values in %s(...), expected one; a list of restarts "
                              "needs quotes",
                              argument->key, call.name);
        list_push(arena, &section->lines,
                  (Definition){argument->key, unquoted(arena, argument->values.items[0].text),
                               item->place});
    }
    return true;
}

bool inline_section_parse(Arena *arena, const Definition *what, InlineSection *section,
                          Error *error)
{
    *section = (InlineSection){0};
    Items parts = {0};
    if (!split(arena, what, ";\n", &parts, error))
        return false;
    if (parts.count == 0)
        return fail_input(error, what->place, "%s is empty, expected a name or formulas",
                          what->name);
    FOR_EACH (const Item, part, &parts) {
        const size_t equals = equals_of(part->text);
        if (equals == 0 && part == parts.items) {
            if (!read_inline_call(arena, part, section, error))
                return false;
            continue;
        }
        if (equals == 0)
            return fail_input(error, part->place, "cannot read '%.80s' in %s, expected KEY = VALUE",
                              part->text, what->name);
        const char *value = part->text + equals + 1;
        const Definition line = {trimmed_copy(arena, part->text, equals),
                                 trimmed_copy(arena, value, strlen(value)), part->place};
        if (entry_find(&section->lines, line.name))
            return fail_input(error, part->place, "%s has %s twice, expected it once", what->name,
                              line.name);
        list_push(arena, &section->lines, line);
    }
    return true;
}
