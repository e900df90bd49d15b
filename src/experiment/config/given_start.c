#include "experiment/config/given_start.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/names.h"
#include "core/base/random.h"
#include "experiment/config/grid.h"
#include "experiment/config/number_lists.h"
#include "experiment/config/options.h"

static bool calls(const char *text, const char *function)
{
    const char *word = strcasestr(text, function);
    if (!word || (word > text && is_name_part(word[-1])))
        return false;
    word += strlen(function);
    return word[strspn(word, " \t")] == '(';
}

/* MATLAB's rand counts, so that it is told the form. */
bool is_random_start(const char *text)
{
    return calls(text, "uniform") || calls(text, "rand");
}

static const Formula *compile(Arena *arena, const char *text, Place place, Error *error)
{
    static const char *const names[] = {"i", "n", "x0", NULL};
    return formula_compile(arena, &(Definition){"x0", text, place}, names, error);
}

static bool read_uniform(Arena *arena, const Definition *x0, GivenStart *start, Error *error)
{
    Call call;
    const bool parsed =
        call_parse(arena, &(Item){.text = x0->text, .place = x0->place}, "bounds", &call, error);
    const Axis *bounds =
        parsed && call.arguments.count == 1 ? axis_find(&call.arguments, "bounds") : NULL;
    if (!bounds || !names_equal(call.name, "uniform") || bounds->values.count < 2 ||
        bounds->values.count > 3)
        return fail_input(error, x0->place,
                          "x0 is '%.80s', expected uniform(low, high) or uniform(low, high, k) and "
                          "nothing else; the bounds may be formulas, as in uniform(x0 - 1, x0 + 1)",
                          x0->text);
    const Item *values = bounds->values.items;
    start->text = x0->text;
    start->draw = 1;
    /* In uniform(0,5, 1) the first comma may be a decimal one. */
    if (bounds->values.count == 3 &&
        (!axis_check_reals(bounds, error) ||
         !count_entry_parse(&(Definition){"k in uniform(low, high, k)", values[2].text, x0->place},
                            1, &start->draw, error)))
        return false;
    start->middle = arena_printf(arena, "(%s)/2 + (%s)/2", values[0].text, values[1].text);
    start->formula = compile(arena, values[0].text, x0->place, error);
    start->high = start->formula ? compile(arena, values[1].text, x0->place, error) : NULL;
    return start->high != NULL;
}

bool given_start_parse(Arena *arena, const Definition *x0, GivenStart *start, Error *error)
{
    *start = (GivenStart){0};
    if (is_random_start(x0->text))
        return read_uniform(arena, x0, start, error);
    if (x0->text[0] == '(' && x0->text[1 + strcspn(x0->text + 1, "(),")] == ',')
        return fail_input(error, x0->place,
                          "x0 is '%.80s', expected a list in square brackets, as [-1.2, 1] is",
                          x0->text);
    if (x0->text[0] != '[') {
        start->formula = compile(arena, x0->text, x0->place, error);
        return start->formula != NULL;
    }
    NamedList list;
    if (!number_list_parse(arena, x0, &list, &start->repeats, error))
        return false;
    start->list = list.entries;
    return named_list_is_vector(&list) ||
           fail_input(error, x0->place,
                      "x0 is a matrix, expected a list; several starts are x0=[1, 2], [3, 4]");
}

bool given_start_check(const GivenStart *start, const char *problem, size_t n, Place place,
                       Error *error)
{
    const size_t count = start->list.count;
    if (count == 0 || count == n || (start->repeats && count < n))
        return true;
    return fail_input(
        error, place, "x0 has length %zu, expected n = %zu for %s%s", count, n, problem,
        count < n ? "; a list that ends with ... repeats, as [-1.2, 1, ...] does" : "");
}

void given_start_apply(const GivenStart *start, uint64_t seed, size_t n, double *x)
{
    for (size_t i = 0; start->list.count > 0 && i < n; i++)
        x[i] = start->list.values[i % start->list.count];
    Random random = {hash_number(hash_number(HASH_START, seed), start->draw)};
    for (size_t i = 0; start->formula && i < n; i++) {
        const double values[] = {(double)(i + 1), (double)n, x[i]};
        x[i] = formula_value(start->formula, values);
        if (start->high)
            x[i] = random_between(&random, x[i], formula_value(start->high, values));
    }
}
