#include "experiment/config/given_set.h"

#include "core/base/names.h"
#include "experiment/config/number_lists.h"

/* The sum has one bound, so its formula reads n alone. */
enum { NAME_N, NAME_I };
static const char *const bound_names[] = {[NAME_N] = "n", [NAME_I] = "i", NULL};
static const char *const sum_names[] = {[NAME_N] = "n", NULL};

typedef struct {
    Arena *arena;
    const Definitions *lines;
    size_t n;
    Error *error;
} SetReader;

static bool fill_each(const SetReader *reader, const Formula *formula, DataList list, Bound *bound)
{
    double *each = arena_try_alloc(reader->arena, reader->n, sizeof *each);
    if (!each)
        return fail_system(reader->error, "there is not enough memory for %zu bounds", reader->n);
    for (size_t i = 0; i < reader->n; i++) {
        const double values[] = {[NAME_N] = (double)reader->n, [NAME_I] = (double)(i + 1)};
        each[i] = formula ? formula_value(formula, values) : list.values[i % list.count];
    }
    bound->each = each;
    return true;
}

static bool read_list(const SetReader *reader, const Definition *line, Bound *bound)
{
    NamedList list;
    bool repeats = false;
    if (!number_list_parse(reader->arena, line, &list, &repeats, reader->error))
        return false;
    const size_t count = list.entries.count;
    if (!named_list_is_vector(&list) || count == 0 ||
        (repeats ? count > reader->n : count != reader->n))
        return fail_input(reader->error, line->place,
                          "%s has %zu numbers, expected a list of n = %zu, or a shorter one that "
                          "ends with ... and so repeats",
                          line->name, count, reader->n);
    return fill_each(reader, NULL, list.entries, bound);
}

/* `bound` holds the infinity that stands for none, and keeps it if `line` is NULL. */
static bool read_bound(const SetReader *reader, const Definition *line, const char *const *names,
                       Bound *bound)
{
    if (!line || names_equal(line->text, "none"))
        return true;
    if (name_is_among((const char *const[]){"inf", "+inf", "-inf", NULL}, line->text)) {
        bound->all = line->text[0] == '-' ? -INFINITY : INFINITY;
        return true;
    }
    if (line->text[0] == '[' && names == bound_names)
        return read_list(reader, line, bound);
    const Formula *formula =
        formula_compile_among(reader->arena, line, names, reader->lines, reader->error);
    if (!formula)
        return false;
    if (formula_reads(formula, NAME_I))
        return fill_each(reader, formula, (DataList){0}, bound);
    bound->all = formula_value(formula, (const double[]){(double)reader->n, NAN});
    return true;
}

bool given_set_read(Arena *arena, const Definitions *lines, ExperimentInstance *instance,
                    Error *error)
{
    const Definition *word = entry_find(lines, "set");
    if (word && !names_equal(word->text, "none"))
        return fail_input(
            error, word->place,
            "set is '%.60s', expected none; a set is given by lower, upper and sum_max",
            word->text);
    instance->set = WHOLE_SPACE;
    if (word && instance->users_own)
        return true;

    Definitions keys = {0};
    Place place = instance->place;
    definitions_split(arena, word ? NULL : instance->problem->set, place, &keys);
    FOR_EACH (const Definition, line, lines) {
        if (name_is_among(set_keys, line->name)) {
            entry_set(arena, &keys, *line);
            place = line->place;
        }
    }
    const SetReader reader = {arena, lines, instance->n, error};
    FeasibleSet *set = &instance->set;
    Bound sum = {INFINITY, NULL};
    if (!read_bound(&reader, entry_find(&keys, "lower"), bound_names, &set->lower) ||
        !read_bound(&reader, entry_find(&keys, "upper"), bound_names, &set->upper) ||
        !read_bound(&reader, entry_find(&keys, "sum_max"), sum_names, &sum))
        return false;
    set->sum_max = sum.all;
    return feasible_set_check(set, instance->n, instance->label, place, error);
}
