#include "core/method/build.h"

#include "core/solve/formulas.h"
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

/* Compiles a direction's formulas with its restart conditions, or a program's conditions alone. */
static const DirectionFormulas *compile_formulas(Arena *arena, const MethodSpec *spec,
                                                 const Search *search, Error *error)
{
    DirectionText text = {.place = spec->place,
                          .rule = search->rule->name,
                          .has_delta = !isnan(search_delta(search)),
                          .has_sigma = !isnan(search_sigma(search)),
                          .conditions_only = spec->program != NULL};
    if (!spec->program)
        text.assignments = method_formulas(arena, spec);
    FOR_EACH (const RestartItem, restart, &spec->restarts)
        if (restart->condition)
            list_push(arena, &text.restarts,
                      (Definition){"restart", restart->condition, restart->place});
    return formulas_compile(arena, &text, error);
}

bool method_build(Arena *arena, const MethodSpec *spec, const Search *search, Method *method,
                  Error *error)
{
    *method = (Method){0};
    if (spec->program && !build_program(arena, spec, search, method, error))
        return false;
    if (method_is_closed(spec))
        return true;

    const RestartRule *rules = &restart_never;
    bool has_conditions = false;
    FOR_EACH (const RestartItem, restart, &spec->restarts) {
        has_conditions |= restart->condition != NULL;
        if (restart->rule)
            rules = restart_either(arena, rules, restart->rule);
    }
    if (!spec->program || has_conditions) {
        search = spec->program ? &method->search : search;
        const DirectionFormulas *formulas = compile_formulas(arena, spec, search, error);
        if (!formulas)
            return false;
        const Method compiled = formulas_method(formulas, search);
        if (spec->program)
            rules = restart_either(arena, rules, restart_as(arena, compiled.direction));
        else
            *method = compiled;
    }
    method->restart = rules;
    method->accelerate = spec->accelerate;
    method->uphill = spec->uphill;
    return true;
}

bool method_from_text(Arena *arena, const char *text, const char *search_words, Method *method,
                      Error *error)
{
    MethodSpec spec;
    if (!method_spec_parse(arena, text, search_words, &spec, error))
        return false;
    if (spec.program && !spec.search.text)
        return method_build(arena, &spec, NULL, method, error);

    const Definition fallback = {.name = "search", .text = DEFAULT_SEARCH};
    SearchSpec search_spec;
    if (!search_spec_parse(arena, spec.search.text ? &spec.search : &fallback, &search_spec, error))
        return false;
    FOR_EACH (const Definition, value, &spec.search_values)
        entry_set(arena, &search_spec.values, *value);
    Search search;
    return search_build(arena, &search_spec, &search, error) &&
           method_build(arena, &spec, &search, method, error);
}
