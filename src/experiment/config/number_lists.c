#include "experiment/config/number_lists.h"

#include <string.h>

#include "core/base/names.h"
#include "core/base/number.h"
#include "core/formula/formula.h"
#include "core/method/notation.h"

typedef LIST(double) Entries;

/* The items between the brackets, after which a MATLAB user may have put a '. */
static bool read_items(Arena *arena, const Definition *list, Items *items, Error *error)
{
    const size_t length = strlen(list->text) - name_ends_with(list->text, "]'");
    if (list->text[0] != '[' || list->text[length - 1] != ']')
        return fail_input(error, list->place,
                          "cannot read '%.60s' in %s, expected a list such as [1, 2], or a matrix "
                          "such as [[1, 2], [3, 4]]%s",
                          list->text, list->name,
                          strchr(list->text, ']') ? "" : "; a ; starts a comment");
    const char *inside = arena_copy_bytes(arena, list->text + 1, length - 2);
    if (!list_of_values(arena, &(Definition){list->name, inside, list->place}, items, error))
        return false;
    return items->count > 0 ||
           fail_input(error, list->place, "%s is empty, expected some numbers", list->name);
}

/* Adds nothing unless every word is a number: [1 -2] has two entries, and [1 - 2] one. */
static bool add_plain_numbers(Arena *arena, const char *text, Entries *entries)
{
    const size_t before = entries->count;
    for (; *text; text += strspn(text, " \t\n")) {
        const char *word = arena_copy_bytes(arena, text, strcspn(text, " \t\n"));
        double value = 0;
        if (!number_parse(word, &value)) {
            entries->count = before;
            return false;
        }
        list_push(arena, entries, value);
        text += strlen(word);
    }
    return true;
}

static bool add_entries(Arena *arena, const char *name, const Items *items, Entries *entries,
                        Error *error)
{
    FOR_EACH (const Item, item, items) {
        /* Among commas, 1 -2 may be a difference, and 1 000 a thousand. */
        const bool one_word = !strpbrk(item->text, " \t\n");
        if ((one_word || items->count == 1) && add_plain_numbers(arena, item->text, entries))
            continue;
        const Formula *formula =
            formula_compile(arena, &(Definition){name, item->text, item->place}, NULL, error);
        if (!formula)
            return false;
        const double value = formula_value(formula, NULL);
        if (!isfinite(value))
            return fail_input(error, item->place, "%.60s in %s is %s, expected a finite number",
                              item->text, name, number_text(value).text);
        list_push(arena, entries, value);
    }
    return true;
}

static bool is_dots(const Item *item)
{
    return strcmp(item->text, "...") == 0 || strcmp(item->text, "…") == 0;
}

static bool is_progression(const Entries *entries)
{
    const double *v = entries->items;
    if (entries->count < 3)
        return false;
    const double step = v[1] - v[0];
    for (size_t i = 2; i < entries->count; i++)
        if (!(fabs(v[i] - v[i - 1] - step) < 1e-9 * fabs(step)))
            return false;
    return true;
}

/* The entries that a list with dots repeats. What follows the dots must repeat them whole, since
 * [1, 0, ..., 0] and [1, 2, ..., 9] mean something else in a paper. So does [1, 2, 3, ...]. */
static bool read_period(Arena *arena, const Definition *list, const Items *items, size_t dots,
                        Entries *entries, Error *error)
{
    const Items before = {.items = items->items, .count = dots},
                after = {.items = items->items + dots + 1, .count = items->count - dots - 1};
    if (!add_entries(arena, list->name, &before, entries, error))
        return false;
    const size_t head = entries->count;
    Error ignored; /* as for the n of [1, 2, ..., n] */
    bool repeats = after.count > 0 ? add_entries(arena, list->name, &after, entries, &ignored)
                                   : !is_progression(entries);
    const size_t tail = entries->count - head, period = tail > 0 && tail < head ? tail : head;
    repeats = repeats && period > 0 && head % period == 0 && tail % period == 0;
    for (size_t i = period; repeats && i < entries->count; i++)
        repeats = fabs(entries->items[i] - entries->items[i - period]) <= 0;
    entries->count = period;
    return repeats ||
           fail_input(error, list->place,
                      "the dots in %.60s are ambiguous, expected a list that repeats, as "
                      "[-1.2, 1, ..., -1.2, 1] does, or a formula such as i or if(i == 1, 1, 0)",
                      list->text);
}

bool number_list_parse(Arena *arena, const Definition *definition, NamedList *list, bool *repeats,
                       Error *error)
{
    const char *name = definition->name;
    Items items = {0};
    Entries entries = {0};
    *list = (NamedList){.name = name};
    if (!read_items(arena, definition, &items, error))
        return false;
    for (size_t dots = 1; repeats && dots < items.count; dots++) {
        if (!is_dots(&items.items[dots]))
            continue;
        *repeats = true;
        const bool ok = read_period(arena, definition, &items, dots, &entries, error);
        list->entries = (DataList){entries.items, entries.count};
        return ok;
    }
    const bool is_matrix = items.items[0].text[0] == '[';
    if (!is_matrix && !add_entries(arena, name, &items, &entries, error))
        return false;
    for (size_t row = 0; is_matrix && row < items.count; row++) {
        const Definition text = {name, items.items[row].text, items.items[row].place};
        Items cells = {0};
        if (!read_items(arena, &text, &cells, error) ||
            !add_entries(arena, name, &cells, &entries, error))
            return false;
        if (row == 0)
            list->columns = entries.count;
        if (entries.count != (row + 1) * list->columns)
            return fail_input(error, text.place,
                              "row %zu of %s has length %zu, expected %zu as in the first", row + 1,
                              name, entries.count - row * list->columns, list->columns);
    }
    list->entries = (DataList){entries.items, entries.count};
    return true;
}
