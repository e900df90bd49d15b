#include "core/method/build.h"

#include "core/base/number.h"
#include "core/solve/preconditioner.h"
#include "core/solve/projection.h"
#include "core/solve/restart.h"

/* Assigns a program's own values, or else those of its search. */
static bool assign_settings(const MethodSpec *spec, const Setting *table, Settings *settings,
                            Error *error)
{
    const Setting *own = spec->program->settings;
    FOR_EACH (const Definition, value, &spec->values) {
        const bool is_own = settings_find(own, value->name, &(size_t){0});
        if (is_own == (table == own) &&
            !settings_assign(table, spec->name, value->name, value->text, value->place, settings,
                             error))
            return false;
    }
    return true;
}

bool program_search(Arena *arena, const MethodSpec *spec, Search *search, Error *error)
{
    *search = search_default(arena, spec->program->search);
    return assign_settings(spec, search->rule->settings, &search->settings, error) &&
           search_validate(search, spec->place, error);
}

static bool build_program(Arena *arena, const MethodSpec *spec, const Search *search,
                          Method *method, Error *error)
{
    const Program *program = spec->program;
    Settings settings = settings_default(program->settings);
    if (search)
        method->search = *search;
    else if (program->search && !program_search(arena, spec, &method->search, error))
        return false;
    return assign_settings(spec, program->settings, &settings, error) &&
           settings_check(program->settings, &settings, spec->place, error) &&
           program->compose(program, &settings, arena, method, spec->place, error);
}

/* The method's values, without those that only its inertia reads. */
static Definitions direction_lines(Arena *arena, const MethodSpec *spec)
{
    const Definitions lines = method_formulas(arena, spec);
    if (!spec->inertia.text)
        return lines;
    StringList kept = {0};
    FOR_EACH (const Definition, line, &lines) {
        bool needed = name_is_among(formula_keys, line->name);
        FOR_EACH (const RestartItem, restart, &spec->restarts)
            needed |= restart->condition && formula_uses(restart->condition, line->name);
        if (needed)
            list_push(arena, &kept, line->name);
    }
    list_push(arena, &kept, NULL);
    const Definitions inertia = {(Definition[]){spec->inertia}, 1, 1};
    return definitions_without_helpers(arena, &lines, &inertia, kept.items);
}

DirectionText method_direction_text(Arena *arena, const MethodSpec *spec, const Search *search)
{
    DirectionText text = {.place = spec->place,
                          .rule = search->rule->name,
                          .has_delta = !isnan(search_delta(search)),
                          .has_sigma = !isnan(search_sigma(search)),
                          .for_equations = search->rule == &rule_projection,
                          .conditions_only = spec->program != NULL};
    if (!spec->program)
        text.assignments = direction_lines(arena, spec);
    FOR_EACH (const RestartItem, restart, &spec->restarts)
        if (restart->condition)
            list_push(arena, &text.restarts,
                      (Definition){"restart", restart->condition, restart->place});
    return text;
}

/* Refuses what only a projection method takes, under any other search. */
static bool check_for_minimisation(const MethodSpec *spec, const Search *search, Error *error)
{
    const Definition *line = spec->relaxation.text ? &spec->relaxation : &spec->inertia;
    if (spec->entry && spec->entry->usage)
        return fail_input(
            error, spec->search.place,
            "%s is a projection method for equations, expected the search projection and not %s",
            spec->entry->name, search->rule->name);
    return !line->text || fail_input(error, line->place,
                                     "%s belongs to projection methods for equations, and the "
                                     "search of %s is %s; expected the search projection, or no %s",
                                     line->name, spec->name, search->rule->name, line->name);
}

/* Refuses what only minimisation has, under the search `projection`. */
static bool check_for_equations(const MethodSpec *spec, Error *error)
{
    if (spec->program)
        return fail_input(error, spec->search.place,
                          "%s is a program that minimises, expected another search than projection",
                          spec->program->name);
    if (spec->accelerate)
        return fail_input(
            error, spec->place,
            "%s has accelerate, which needs an f; for equations, expected relaxation or inertia",
            spec->name);
    if (spec->precondition)
        return fail_input(error, spec->place,
                          "%s has precondition, which is for minimisation; for equations, expected "
                          "precondition = none",
                          spec->name);
    FOR_EACH (const RestartItem, restart, &spec->restarts)
        if (restart->rule)
            return fail_input(
                error, restart->place,
                "restart = %s needs an f; for equations, expected n, powell or a condition",
                restart->text);
    FOR_EACH (const Definition, value, &spec->values)
        if (names_equal(value->name, "relaxation") || names_equal(value->name, "inertia"))
            return fail_input(error, value->place,
                              "%s is a key of projection methods, which no formula can read; "
                              "expected another name for this value",
                              value->name);
    return true;
}

static bool build_projection(Arena *arena, const MethodSpec *spec, Method *method, Error *error)
{
    double relaxation = 1, constant = NAN;
    const Definition *line = &spec->relaxation;
    if (line->text && !(number_parse(line->text, &relaxation) && relaxation > 0 && relaxation < 2))
        return fail_input(error, line->place,
                          "relaxation is '%.60s', expected a number with 0 < relaxation < 2",
                          line->text);

    /* An inertia of 0 is none, and so saves the value of F that inertia takes. */
    const Formula *inertia = NULL;
    line = &spec->inertia;
    if (line->text && !names_equal(line->text, "none") &&
        !(number_parse(line->text, &constant) && constant == 0)) {
        inertia = formula_compile_among(arena, line, inertia_names, &spec->values, error);
        if (!inertia)
            return false;
    }
    method_make_projection(method, relaxation, inertia);
    return true;
}

static bool add_preconditioner(Arena *arena, const MethodSpec *spec, Direction *direction,
                               Error *error)
{
    if (direction->with_diagonal) {
        *direction = direction->with_diagonal(arena, direction);
        return true;
    }
    if (direction->evaluates || direction->vectors > 0)
        return fail_input(error, spec->place,
                          "%s cannot be preconditioned, since its formulas %s; expected formulas "
                          "in g, p, d, y and s alone, or precondition = none",
                          spec->name,
                          direction->evaluates
                              ? "call f_at or g_at"
                              : "recall earlier vectors, whose variables were scaled differently");
    *direction = preconditioned_direction(arena, *direction, NULL);
    return true;
}

bool method_build(Arena *arena, const MethodSpec *spec, const Search *search, Method *method,
                  Error *error)
{
    *method = (Method){0};
    if (spec->program && !build_program(arena, spec, search, method, error))
        return false;
    if (method_is_closed(spec))
        return true;
    search = spec->program ? &method->search : search;
    const bool projects = search->rule == &rule_projection;
    if (!(projects ? check_for_equations(spec, error)
                   : check_for_minimisation(spec, search, error)))
        return false;

    const RestartRule *rules = &restart_never;
    bool has_conditions = false;
    FOR_EACH (const RestartItem, restart, &spec->restarts) {
        has_conditions |= restart->condition != NULL;
        if (restart->rule)
            rules = restart_either(arena, rules, restart->rule);
    }
    if (!spec->program || has_conditions) {
        const DirectionText text = method_direction_text(arena, spec, search);
        const DirectionFormulas *formulas = formulas_compile(arena, &text, error);
        if (!formulas)
            return false;
        const Method compiled = formulas_method(formulas, search);
        if (spec->program)
            rules = restart_either(arena, rules, restart_as(arena, compiled.direction));
        else
            *method = compiled;
    }
    if (spec->precondition && !add_preconditioner(arena, spec, &method->direction, error))
        return false;
    method->restart = rules;
    method->accelerate = spec->accelerate;
    method->uphill = spec->uphill;
    return !projects || build_projection(arena, spec, method, error);
}

static bool build_from_text(Arena *arena, const char *text, const char *search_words,
                            const char *default_search, Method *method, Error *error)
{
    MethodSpec spec;
    if (!method_spec_parse(arena, text, search_words, &spec, error))
        return false;
    if (spec.program && !spec.search.text)
        return method_build(arena, &spec, NULL, method, error);

    const Definition fallback = {.name = "search", .text = default_search};
    SearchSpec search_spec;
    if (!search_spec_parse(arena, spec.search.text ? &spec.search : &fallback, &search_spec, error))
        return false;
    FOR_EACH (const Definition, value, &spec.search_values)
        entry_set(arena, &search_spec.values, *value);
    if (search_spec.rule == &rule_projection && !spec.has_uphill)
        spec.uphill = UPHILL_KEEP;
    Search search;
    return search_build(arena, &search_spec, &search, error) &&
           method_build(arena, &spec, &search, method, error);
}

bool method_from_text(Arena *arena, const char *text, const char *search, Method *method,
                      Error *error)
{
    return build_from_text(arena, text, search, DEFAULT_SEARCH, method, error) &&
           (!method->solver->for_equations ||
            fail_input(error, NOWHERE,
                       "the method solves equations, and does not minimise; expected another "
                       "method or search, or a call of cgbench_solve_equations"));
}

bool equation_method_from_text(Arena *arena, const char *text, const char *search, Method *method,
                               Error *error)
{
    return build_from_text(arena, text, search, rule_projection.name, method, error) &&
           (method->solver->for_equations ||
            fail_input(
                error, NOWHERE,
                "the method minimises a function, and does not solve equations; expected DF-SANE, "
                "a direction under the search projection, or a call of cgbench_minimize"));
}

bool method_check_kind(const Method *method, const char *name, bool for_equations, Place place,
                       Error *error)
{
    if (method->solver->for_equations == for_equations)
        return true;
    if (for_equations)
        return fail_input(error, place,
                          "%s minimises a function, but the problems are equations; expected "
                          "DF-SANE, or a direction under the search projection",
                          name);
    return fail_input(error, place,
                      "%s solves equations, but the problems are functions to minimise; expected "
                      "another method or search, or problems such as the set equations",
                      name);
}
