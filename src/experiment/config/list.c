#include "experiment/config/list.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/number.h"
#include "core/base/text.h"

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
