#include "core/solve/audit.h"

#include <math.h>
#include <string.h>

Audit audit_open(VectorStore *store, const Search *search)
{
    return (Audit){
        .search = search,
        .scratch = vector_new(store),
        .state = arena_alloc(store->arena, 1, search->rule->state_size),
    };
}

void audit_reset(Audit *audit)
{
    memset(audit->state, 0, audit->search->rule->state_size);
    audit->last_f = NAN;
    audit->violations = 0;
}

static LinePoint measure(const Audit *audit, const Ray *ray, double step, const double *x)
{
    const double f = objective_evaluate(ray->evaluator->objective, x, audit->scratch);
    return (LinePoint){step, f, vector_dot(ray->n, audit->scratch, ray->d)};
}

static bool on_the_line(const Audit *audit, const Ray *ray)
{
    vector_step(ray->n, ray->x, ray->trial.step, ray->d, audit->scratch);
    return vectors_equal(ray->n, audit->scratch, ray->trial_x);
}

void audit_step(Audit *audit, const Line *searched, bool stalled)
{
    const Ray *ray = searched->ray;
    const SearchRule *rule = audit->search->rule;
    Line line = {
        .k = searched->k,
        .origin = measure(audit, ray, 0, ray->x),
        .dd = vector_dot(ray->n, ray->d, ray->d),
        .last = searched->last,
        .ray = searched->ray,
    };
    line.last.f = audit->last_f;
    const LinePoint point = measure(audit, ray, ray->trial.step, ray->trial_x);
    const bool holds = !rule->holds || rule->holds(audit->search, &line, point, audit->state);
    const bool sound =
        line.origin.slope < 0 && point.f == ray->trial.computed.f && on_the_line(audit, ray);
    audit->violations += stalled || !(holds && sound);
    audit->last_f = line.origin.f;
}
