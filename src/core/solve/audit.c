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

static LinePoint measure(const Audit *audit, const Line *line, double step, const double *x)
{
    const double f = objective_evaluate(line->evaluator->objective, x, audit->scratch);
    return (LinePoint){step, f, vector_dot(line->n, audit->scratch, line->d)};
}

static bool on_the_line(const Audit *audit, const Line *line)
{
    vector_step(line->n, line->x, line->trial.step, line->d, audit->scratch);
    return vectors_equal(line->n, audit->scratch, line->trial_x);
}

void audit_step(Audit *audit, const Line *searched, SearchResult found)
{
    const bool stalled = found.outcome == SEARCH_EXHAUSTED;
    if (!found.finite) {
        audit->violations += stalled;
        return;
    }
    const SearchRule *rule = audit->search->rule;
    Line line = *searched;
    line.evaluator = &(Evaluator){.objective = searched->evaluator->objective}; /* uncounted */
    line.origin = measure(audit, &line, 0, line.x);
    line.dd = vector_dot(line.n, line.d, line.d);
    line.last.f = audit->last_f;
    const LinePoint point = measure(audit, &line, line.trial.step, line.trial_x);
    const bool holds = !rule->holds || rule->holds(audit->search, &line, point, audit->state);
    const bool sound =
        line.origin.slope < 0 && point.f == line.trial.computed.f && on_the_line(audit, &line);
    audit->violations += stalled || !(holds && sound);
    audit->last_f = line.origin.f;
}
