/* A plug-in's line search, as a SearchRule. */
#include <math.h>

#include "models/plugin/library.h"
#include "models/plugin/plugin.h"
#include "system/paths.h"

enum { MOST_TRIALS = 10000 };

typedef struct {
    Line *line;
    int trials;
    Escape escape;
} SearchCall;

static bool evaluate(CgbenchLine *outer, double a, double *f, double *slope)
{
    SearchCall *call = outer->host;
    const bool allowed = call->trials < MOST_TRIALS;
    call->trials += allowed;
    LinePoint point = {a, NAN, NAN};
    if (allowed && f && slope)
        point = line_point(call->line, a);
    else if (allowed && f)
        point.f = line_value(call->line, a);
    else if (allowed && slope)
        point.slope = line_slope(call->line, a);
    if (f)
        *f = point.f;
    if (slope)
        *slope = point.slope;
    return escape_or_answer(&call->escape, allowed && !line_halted(call->line));
}

static double find(const Search *search, Line *line, void *state)
{
    const CgbenchSearch *plugin = search->rule->definition;
    SearchCall call = {.line = line};
    CgbenchLine outer = {
        .k = line->k,
        .f = line->origin.f,
        .slope = line->origin.slope,
        .direction_norm = sqrt(line->dd),
        .parameters = search->settings.values,
        .memory = state,
        .evaluate = evaluate,
        .host = &call,
    };
    if (setjmp(call.escape.target))
        return NAN;
    const double step = plugin->search(&outer);
    return step > 0 && isfinite(step) && line_evaluate_at(line, step) ? step : NAN;
}

static bool validate(const Search *search, Place place, Error *error)
{
    const CgbenchSearch *plugin = search->rule->definition;
    return library_check_settings(search->rule->name, plugin->check, &search->settings, place,
                                  error);
}

const SearchRule *plugin_search(Arena *arena, const char *path, Place place, Error *error)
{
    Library library;
    if (!library_open(&library, arena, path, "cgbench_search", place, error))
        return NULL;
    const CgbenchSearch *plugin = library.descriptor;
    if (!library_require(&library, plugin->search, "search", error))
        return NULL;

    SearchRule *rule = arena_new(arena, SearchRule, 1);
    *rule = (SearchRule){
        .name = path_name(library.path),
        .condition = "the plug-in's own",
        .source = library.path,
        .settings = library_settings(&library, arena, plugin->parameters, true, error),
        .validate = validate,
        .fingerprint = library.fingerprint,
        .definition = plugin,
        .state_size = CGBENCH_SEARCH_MEMORY * sizeof(double),
        .find = find,
    };
    return rule->settings ? rule : NULL;
}
