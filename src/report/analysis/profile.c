#include "report/analysis/profile.h"

#include <math.h>
#include <stdlib.h>

#include "core/base/number.h"

/* Keeps a quotient of two absurd costs finite. */
static const double LARGEST_VALUE = 1e300;

static int compare_successes(const void *left, const void *right)
{
    return numbers_compare(&((const Success *)left)->value, &((const Success *)right)->value);
}

static void add_case(Arena *arena, const Study *study, size_t c, Profile *profile)
{
    double least = INFINITY;
    FOR_EACH (const Curve, curve, &profile->curves) {
        const RunOutcome *outcome = study_outcome(study, curve->method, c);
        if (!outcome->run)
            return;
        least = fmin(least, study_cost(study, outcome, profile->measure));
    }

    const uint32_t start = study->cases.items[c].start;
    profile->cases++;
    profile->starts_used += profile->cases_of_start[start]++ == 0;
    const double unit = profile->kind == PROFILE_PERFORMANCE ? least : 1;
    FOR_EACH (Curve, curve, &profile->curves) {
        const double cost =
            study_cost(study, study_outcome(study, curve->method, c), profile->measure);
        if (isfinite(cost))
            list_push(arena, &curve->successes, (Success){fmin(cost / unit, LARGEST_VALUE), start});
    }
}

Profile profile_make(Arena *arena, const Study *study, ProfileKind kind, Measure measure,
                     const size_t *methods, size_t count)
{
    Profile profile = {.kind = kind,
                       .measure = measure,
                       .starts = study->starts.count,
                       .cases_of_start = arena_new(arena, size_t, study->starts.count)};
    for (size_t i = 0; i < (methods ? count : study->methods); i++) {
        const size_t method = methods ? methods[i] : i;
        if (!study->lacks[method][measure])
            list_push(arena, &profile.curves, (Curve){.method = method});
    }
    for (size_t c = 0; c < study->cases.count && profile.curves.count > 0; c++)
        add_case(arena, study, c, &profile);
    FOR_EACH (Curve, curve, &profile.curves)
        if (curve->successes.items)
            qsort(curve->successes.items, curve->successes.count, sizeof(Success),
                  compare_successes);
    return profile;
}

double profile_share(const Profile *profile, const Curve *curve, double value)
{
    size_t reached = 0, limit = curve->successes.count;
    while (reached < limit) {
        const size_t middle = (reached + limit) / 2;
        if (curve->successes.items[middle].value <= value)
            reached = middle + 1;
        else
            limit = middle;
    }
    return (double)reached / (double)profile->cases;
}

NumberList profile_values(Arena *arena, const Profile *profile)
{
    NumberList values = {0};
    if (profile->kind == PROFILE_PERFORMANCE)
        list_push(arena, &values, 1);
    FOR_EACH (const Curve, curve, &profile->curves)
        FOR_EACH (const Success, success, &curve->successes)
            if (success == curve->successes.items || success->value != success[-1].value)
                list_push(arena, &values, success->value);
    if (!values.items)
        return values;

    qsort(values.items, values.count, sizeof(double), numbers_compare);
    size_t kept = 1;
    for (size_t i = 1; i < values.count; i++)
        if (values.items[i] != values.items[kept - 1])
            values.items[kept++] = values.items[i];
    values.count = kept;
    return values;
}

static Step step_at(const Profile *profile, double value, size_t reached, const size_t *by_start)
{
    Step step = {.value = value, .share = (double)reached / (double)profile->cases, .low = 1};
    for (size_t s = 0; s < profile->starts; s++) {
        if (profile->cases_of_start[s] > 0) {
            const double share = (double)by_start[s] / (double)profile->cases_of_start[s];
            step.low = fmin(step.low, share);
            step.high = fmax(step.high, share);
        }
    }
    return step;
}

StepList profile_steps(Arena *arena, const Profile *profile, const Curve *curve, size_t resolution)
{
    StepList steps = {0};
    size_t *by_start = arena_new(arena, size_t, profile->starts);
    const size_t count = curve->successes.count;
    for (size_t reached = 1, kept_at = 0; reached <= count; reached++) {
        const Success *success = &curve->successes.items[reached - 1];
        by_start[success->start]++;
        if (reached < count && success[1].value == success->value)
            continue;
        if (kept_at == 0 || reached == count ||
            (reached - kept_at) * resolution >= profile->cases) {
            list_push(arena, &steps, step_at(profile, success->value, reached, by_start));
            kept_at = reached;
        }
    }
    return steps;
}
