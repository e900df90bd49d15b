#include "experiment/config/grid.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/number.h"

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

void grid_add(Grid *grid, Axis axis, bool named)
{
    const Axis *earlier = axis_find(&grid->axes, axis.key);
    if (!earlier) {
        list_push(grid->arena, &grid->axes, axis);
        list_push(grid->arena, &grid->named, named);
        return;
    }
    const size_t position = (size_t)(earlier - grid->axes.items);
    grid->axes.items[position].values = axis.values;
    grid->named.items[position] = named;
}

void grid_add_all(Grid *grid, const Axes *axes, bool named)
{
    FOR_EACH (const Axis, axis, axes)
        grid_add(grid, *axis, named);
}

void grid_add_single(Grid *grid, const Definition *entry)
{
    Axis axis = {.key = entry->name};
    list_push(grid->arena, &axis.values, (Item){.text = entry->text, .place = entry->place});
    grid_add(grid, axis, false);
}

bool grid_add_list(Grid *grid, const Definition *entry, Error *error)
{
    Axis axis = {.key = entry->name};
    if (!list_of_values(grid->arena, entry, &axis.values, error) || !axis_check_reals(&axis, error))
        return false;
    if (axis.values.count == 0)
        return fail_input(error, entry->place, "%s is empty, expected a value", entry->name);
    grid_add(grid, axis, false);
    return true;
}

void grid_reserve(Grid *grid, const char *key)
{
    grid_add(grid, (Axis){.key = key}, false);
}

bool grid_count(const Grid *grid, size_t limit, Place place, size_t *count, Error *error)
{
    *count = 1;
    FOR_EACH (const Axis, axis, &grid->axes) {
        *count *= axis->values.count ? axis->values.count : 1;
        if (*count > limit)
            return fail_input(error, place,
                              "the values make too many combinations, expected at most %zu", limit);
    }
    return true;
}

Combination grid_combination(const Grid *grid, size_t position)
{
    Combination combination = {0};
    size_t stride = 1;
    FOR_EACH (const Axis, axis, &grid->axes)
        stride *= axis->values.count ? axis->values.count : 1;
    for (size_t i = 0; i < grid->axes.count; i++) {
        const Axis *axis = &grid->axes.items[i];
        if (axis->values.count == 0)
            continue;
        stride /= axis->values.count;
        const Item *item = &axis->values.items[position / stride % axis->values.count];
        const Definition value = {axis->key, unquoted(grid->arena, item->text), item->place};
        list_push(grid->arena, &combination.values, value);
        if (grid->named.items[i] || axis->values.count > 1)
            list_push(grid->arena, &combination.tags, value);
    }
    return combination;
}

static int by_key(const void *a, const void *b)
{
    return names_compare(((const Tag *)a)->key, ((const Tag *)b)->key);
}

static void add_sorted_tags(Arena *arena, const Definitions *tags, Variant *variant)
{
    const size_t first = variant->tags.count;
    FOR_EACH (const Definition, tag, tags)
        list_push(arena, &variant->tags, (Tag){tag->name, canonical_value(arena, tag->text)});
    if (variant->tags.count > first)
        qsort(variant->tags.items + first, tags->count, sizeof(Tag), by_key);
}

const char *label_with_tags(Arena *arena, const char *name, const Definitions *tags)
{
    Variant variant = {.name = name};
    add_sorted_tags(arena, tags, &variant);
    return variant_label(arena, &variant, NULL);
}

const char *variant_extend(Arena *arena, Variant *variant, const char *label,
                           const Definitions *tags)
{
    if (!variant->name)
        *variant = variant_parse(arena, label);
    /* Brackets that hold no tags, as in A(old), would be lost from the variant's labels. */
    if (variant->tags.count > 0 || !strchr(label, '('))
        add_sorted_tags(arena, tags, variant);
    return label_with_tags(arena, label, tags);
}

const char *label_canonical(Arena *arena, const char *label)
{
    Call call;
    Error ignored;
    if (!call_parse(arena, &(Item){.text = label}, NULL, &call, &ignored))
        return label;
    Definitions tags = {0};
    FOR_EACH (const Axis, axis, &call.arguments) {
        if (axis->values.count != 1)
            return label;
        list_push(arena, &tags,
                  (Definition){.name = axis->key, .text = axis->values.items[0].text});
    }
    return label_with_tags(arena, call.name, &tags);
}
