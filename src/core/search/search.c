#include "core/search/search.h"

#include <math.h>

#include "core/base/names.h"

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
    Search search = {.rule = rule,
                     .settings = settings_default(rule->settings),
                     .exhausted = rule->exhausted,
                     .formulas = rule->formulas};
    if (rule->formulas && !rule->formulas->is_compiled) {
        RuleFormulas *copy = arena_new(arena, RuleFormulas, 1);
        Error never; /* the tests run every built-in rule */
        *copy = *rule->formulas;
        rule_formulas_compile(arena, copy, rule->settings, &never);
        search.formulas = copy;
    }
    return search;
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
    return search->rule->products | (search->first ? search->first->products : 0);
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
    return guarded && result.finite && line_x_unchanged(line) ? failed : result;
}
