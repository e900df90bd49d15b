#include "core/problem/problem.h"

#include <math.h>

#include "core/base/bounds.h"
#include "core/vector/storage.h"

/* How far to look for a valid size to suggest: further than any built-in's sizes lie apart. */
enum { FURTHEST_SUGGESTED = 200000 };

const char *const set_keys[] = {"lower", "upper", "sum_max", "set", NULL};

bool size_rule_is_fixed(const SizeRule *rule)
{
    return rule->least == 0 && rule->most == 0 && rule->multiple == 0 && !rule->fits;
}

static size_t upper_limit(size_t most)
{
    return most > 0 && most < MAX_VARIABLES ? most : MAX_VARIABLES;
}

bool size_rule_allows(const SizeRule *rule, size_t n)
{
    if (size_rule_is_fixed(rule))
        return n == rule->default_n;
    const size_t multiple = rule->multiple > 1 ? rule->multiple : 1;
    return n > 0 && n >= rule->least && n <= upper_limit(rule->most) && n % multiple == 0 &&
           (!rule->fits || rule->fits(n));
}

static void size_rule_describe(const SizeRule *rule, Text *text)
{
    if (rule->condition)
        text_add(text, rule->condition);
    else if (rule->multiple > 1)
        text_printf(text, "any multiple of %zu", rule->multiple);
    else
        text_add(text, "any n");
    if (rule->least > 1 && rule->least > rule->multiple)
        text_printf(text, " from %zu", rule->least);
    if (rule->most > 0)
        text_printf(text, " up to %zu", rule->most);
}

/* The valid size nearest to n on one side, or 0. */
static size_t nearest_size(const SizeRule *rule, size_t n, bool above)
{
    for (size_t gap = 1; gap <= FURTHEST_SUGGESTED && (above || gap < n); gap++) {
        const size_t candidate = above ? n + gap : n - gap;
        if (size_rule_allows(rule, candidate))
            return candidate;
    }
    return 0;
}

static bool refuse_n(const Problem *problem, size_t n, Place place, Error *error)
{
    const SizeRule *rule = &problem->n;
    error_set(error, ERROR_INPUT, place, "%s cannot have n = %zu, expected ", problem->name, n);
    if (size_rule_is_fixed(rule)) {
        error_append(error, "n = %zu", rule->default_n);
        if (problem->m.adjustable && n > rule->default_n && n <= upper_limit(problem->m.most))
            error_append(error, "; did you mean %s(m=%zu)?", problem->name, n);
        return false;
    }
    if (n > MAX_VARIABLES && rule->most == 0) {
        error_append(error, "at most %zu", MAX_VARIABLES);
        return false;
    }
    Text sizes = {0};
    size_rule_describe(rule, &sizes);
    error_append(error, "%s", text_string(&sizes));
    text_free(&sizes);

    const size_t below = nearest_size(rule, n, false), above = nearest_size(rule, n, true);
    if (below > 0 && above > 0)
        error_append(error, "; did you mean %zu or %zu?", below, above);
    return false;
}

static bool resolve_m(const Problem *problem, size_t n, size_t *m, Place place, Error *error)
{
    const ResidualRule *rule = &problem->m;
    const size_t default_m = rule->constant + rule->per_variable * n;
    if (*m == 0)
        *m = default_m;
    if (*m == default_m || (rule->adjustable && *m >= n && *m <= upper_limit(rule->most)))
        return true;

    error_set(error, ERROR_INPUT, place, "%s cannot have m = %zu, expected ", problem->name, *m);
    if (rule->adjustable && *m < n && rule->most == 0)
        error_append(error, "any m from n = %zu", n);
    else if (rule->adjustable)
        error_append(error, "any m from n = %zu up to %zu", n, upper_limit(rule->most));
    else if (default_m > 0)
        error_append(error, "m = %zu at n = %zu", default_m, n);
    else
        error_append(error, "no m: its only size is n");
    return false;
}

bool problem_resolve_size(const Problem *problem, size_t *n, size_t *m, Place place, Error *error)
{
    if (*n == 0)
        *n = problem->n.default_n;
    if (!size_rule_allows(&problem->n, *n))
        return refuse_n(problem, *n, place, error);
    return resolve_m(problem, *n, m, place, error) &&
           (!problem->check || problem->check(problem, *n, error));
}

void problem_describe_sizes(const Problem *problem, Text *text)
{
    text_printf(text, "n = %zu", problem->n.default_n);
    if (!size_rule_is_fixed(&problem->n)) {
        text_add(text, "; ");
        size_rule_describe(&problem->n, text);
    }
    const ResidualRule *m = &problem->m;
    if (!m->adjustable)
        return;
    if (m->per_variable == 0)
        text_printf(text, "; m = %zu", m->constant);
    else if (m->per_variable == 1)
        text_add(text, "; m = n");
    else
        text_printf(text, "; m = %zun", m->per_variable);
    text_add(text, "; any m from n");
    if (m->most > 0)
        text_printf(text, " up to %zu", m->most);
}

double problem_minimum(const Problem *problem, size_t n, size_t m)
{
    return problem->minimum ? problem->minimum(problem, n, m) : (double)NAN;
}

bool objective_open(Objective *objective, Arena *arena, const Problem *problem, size_t n, size_t m)
{
    *objective = (Objective){.problem = problem, .n = n, .m = m};
    if (problem->work_size) {
        objective->work = vector_new(&(VectorStore){.arena = arena, .n = problem->work_size(n, m)});
        if (!objective->work)
            return false;
    }
    return !problem->prepare || problem->prepare(objective, arena);
}

double objective_evaluate(const Objective *objective, const double *x, double *g)
{
    const Problem *problem = objective->problem;
    if (problem->residual) {
        if (g)
            problem->residual(objective, x, g);
        return NAN;
    }
    if (g && problem->both)
        return problem->both(objective, x, g);
    const double f = problem->value(objective, x);
    if (g)
        problem->gradient(objective, x, g);
    return f;
}
