#include "core/search/search.h"

#include <math.h>

#include "core/base/names.h"
#include "core/formula/extras.h"

const SearchRule *const search_rules[] = {
#define SEARCH(name) &(name),
#include "core/search/rule_rows.h"
    NULL,
};

static const char *const exhausted_words[] = {
    [EXHAUSTED_FAIL] = "fail", [EXHAUSTED_ACCEPT] = "accept", NULL};

const Setting exhausted_setting[] = {
    {.name = "exhausted",
     .default_value = EXHAUSTED_FAIL,
     .words = exhausted_words,
     .help = "whether a search that gives up takes its last trial"},
    {0},
};

const SearchRule *search_rule_find(const char *name)
{
    if (names_equal(rule_projection.name, name))
        return &rule_projection;
    const SearchRule *const *rule = search_rules;
    while (*rule && !names_equal((*rule)->name, name))
        rule++;
    return *rule;
}

Search search_default(Arena *arena, const SearchRule *rule)
{
    Search search = {
        .rule = rule, .settings = settings_default(rule->settings), .exhausted = rule->exhausted};
    Error never; /* the tests run every built-in rule, and a config has checked its own */
    if (rule->formulas)
        search.formulas =
            line_formulas_compile(arena, rule->formulas, NULL, rule->settings, &never);
    return search;
}

ExtrasRun *search_open(const Search *search, VectorStore *store)
{
    const bool has_state = search->formulas && search->formulas->extras->nodes.count > 0;
    return has_state ? extras_open(search->formulas->extras, 0, store) : NULL;
}

size_t search_vectors(const Search *search)
{
    return search->formulas ? extras_vectors(search->formulas->extras) : 0;
}

bool search_validate(const Search *search, Place place, Error *error)
{
    const SearchRule *rule = search->rule;
    return settings_check(rule->settings, &search->settings, place, error) &&
           (!rule->validate || rule->validate(search, place, error));
}

static double setting_or(const Search *search, const char *name, double otherwise)
{
    size_t i = 0;
    return settings_find(search->rule->settings, name, &i) ? search->settings.values[i] : otherwise;
}

double search_delta(const Search *search)
{
    return setting_or(search, "delta", NAN);
}

unsigned search_products(const Search *search)
{
    return search->rule->products | (search->formulas ? search->formulas->products : 0);
}

double search_first(const Search *search, const Line *line)
{
    if (!search->first)
        return NAN;
    const double step =
        line_formula_value(search->first, &search->settings, line, (LinePoint){NAN, NAN, NAN});
    return step > 0 && isfinite(step) ? step : NAN;
}

double search_trials(const Search *search)
{
    return setting_or(search, "trials", NAN);
}

double search_sigma(const Search *search)
{
    return setting_or(search, "sigma", setting_or(search, "sigma1", NAN));
}

SearchResult search_run(const Search *search, Line *line, void *state)
{
    static const SearchResult failed = {.outcome = SEARCH_FAILED, .step = NAN};
    const bool guarded = !search->rule->unguarded;
    const size_t nf = line->evaluator->nf, ng = line->evaluator->ng;
    SearchResult result = {.outcome = SEARCH_ACCEPTED};
    line_formulas_begin(line);
    result.step = search->rule->find(search, line, state);
    if (isnan(result.step)) {
        if (search->exhausted == EXHAUSTED_FAIL || line_halted(line))
            return failed;
        result.outcome = SEARCH_EXHAUSTED;
        result.step = line->fallback;
    }
    if (guarded && (result.step == 0 || isnan(result.step)))
        return failed;
    result.nf = line->evaluator->nf - nf;
    result.ng = line->evaluator->ng - ng;
    result.finite = line_evaluate_at(line, result.step);
    if (guarded && result.finite && line_x_unchanged(line))
        return failed;
    if (result.finite && line->formulas) {
        const Evaluator before = *line->evaluator;
        line_formulas_end(search->formulas, &search->settings, line);
        result.nf += line->evaluator->nf - before.nf;
        result.ng += line->evaluator->ng - before.ng;
    }
    return result;
}
