#include "experiment/config/list.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "experiment/config/quotes.h"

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
    error_set(error, EXIT_BAD_INPUT, place, "this %c in %s is never %s, expected brackets in pairs",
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

const char *list_text(Arena *arena, const StringList *lines)
{
    Text value = {0};
    for (size_t i = 0; i < lines->count; i++) {
        const char *line = arena_copy_bytes(arena, lines->items[i], strcspn(lines->items[i], "\n"));
        text_printf(&value, "%s%s", i ? ",\n" : "", quoted_if_needed(arena, line, ",()[]=:"));
    }
    return text_finish(&value, arena);
}

bool is_list_of_numbers(const char *text)
{
    return strchr(text, ',') && strpbrk(text, "0123456789") &&
           text[strspn(text, "0123456789.+-eEdD, \t\n")] == '\0';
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

static bool groups_thousands(const char *before, const char *after)
{
    return after[0] == '0' || (strcmp(before, "1") == 0 && strlen(after) == 3);
}

static bool check_commas(const Axis *axis, bool whole_numbers, Error *error)
{
    for (size_t i = 1; i < axis->values.count; i++) {
        const Item *item = &axis->values.items[i];
        const char *before = item[-1].text, *after = item->text;
        if (item->after_digit && !whole_numbers && (strchr(before, '.') || strchr(after, '.')))
            return fail_input(error, item->place,
                              "the comma in %s = %s,%s is ambiguous, expected a space after it",
                              axis->key, before, after);
        if (item->after_digit && (!whole_numbers || groups_thousands(before, after)))
            return fail_input(error, item->place,
                              "the comma in %s = %s,%s is ambiguous, expected %s%s%s for one "
                              "number, or a space after the comma for two",
                              axis->key, before, after, before, whole_numbers ? "" : ".", after);
    }
    return true;
}

bool axis_check_reals(const Axis *axis, Error *error)
{
    return check_commas(axis, false, error);
}

static bool add_range(Arena *arena, const Item *range, Items *values, Error *error)
{
    size_t parts[3] = {0}, count = 0;
    bool whole = true;
    for (char *rest = arena_copy(arena, range->text); rest && whole; count++) {
        const char *part = strsep(&rest, ":");
        whole = count < COUNT_OF(parts) &&
                count_parse(trimmed_copy(arena, part, strlen(part)), &parts[count]);
    }
    if (!whole)
        return fail_input(error, range->place,
                          "cannot read the range %.60s, expected FIRST:LAST or FIRST:STEP:LAST in "
                          "whole numbers",
                          range->text);
    const size_t first = parts[0], step = count == 3 ? parts[1] : 1, last = parts[count - 1];
    if (step == 0 || last < first)
        return fail_input(error, range->place,
                          "the range %.60s is empty, expected FIRST:STEP:LAST that goes up",
                          range->text);
    /* Python and R put the step last. */
    if (count == 3 && last - first < step)
        return fail_input(error, range->place,
                          "the range %.60s has only %zu, expected the step in the middle: "
                          "FIRST:STEP:LAST",
                          range->text, first);
    if (values->count + (last - first) / step >= MAX_INSTANCES)
        return fail_input(error, range->place,
                          "the range %.60s is too long, expected at most %zu sizes", range->text,
                          MAX_INSTANCES);
    for (size_t value = first; value <= last; value += step)
        list_push(arena, values,
                  (Item){.text = arena_printf(arena, "%zu", value), .place = range->place});
    return true;
}

bool axis_expand_counts(Arena *arena, Axis *axis, Error *error)
{
    if (!check_commas(axis, true, error))
        return false;
    Items values = {0};
    FOR_EACH (const Item, value, &axis->values) {
        if (!strchr(value->text, ':'))
            list_push(arena, &values, *value);
        else if (!add_range(arena, value, &values, error))
            return false;
    }
    axis->values = values;
    return true;
}
