#include "core/problem/evaluator.h"

#include <math.h>

static inline void compute(const Objective *objective, EvaluationRequest request, const double *x,
                           double *g, Computed *computed)
{
    const Problem *problem = objective->problem;
    const bool lacks_gradient = request & ASK_GRADIENT & ~computed->parts;

    if (lacks_gradient && problem->both && !(computed->parts && problem->gradient)) {
        *computed = (Computed){.parts = ASK_BOTH, .f = problem->both(objective, x, g)};
        return;
    }
    if (!computed->parts)
        *computed = (Computed){.parts = ASK_VALUE, .f = problem->value(objective, x)};
    if (lacks_gradient) {
        problem->gradient(objective, x, g);
        computed->parts = ASK_BOTH;
    }
}

__attribute__((cold)) static void compute_with_noise(const Objective *objective,
                                                     EvaluationRequest request, const double *x,
                                                     double *g, Computed *computed)
{
    const Computed before = *computed;
    compute(objective, request, x, g, computed);
    computed->f = before.parts ? before.f : noise_on_sum(objective->noise, computed->f);
    if (computed->parts & ASK_GRADIENT & ~before.parts)
        noise_on_gradient(objective->noise, objective->n, g);
}

void evaluator_compute(const Evaluator *evaluator, EvaluationRequest request, const double *x,
                       double *g, Computed *computed)
{
    const Objective *objective = evaluator->objective;
    if (objective->noise)
        compute_with_noise(objective, request, x, g, computed);
    else
        compute(objective, request, x, g, computed);
}

bool evaluator_evaluate(Evaluator *evaluator, const double *x, double *f, double *g)
{
    const EvaluationRequest request = !g ? ASK_VALUE : f ? ASK_BOTH : ASK_GRADIENT;
    Computed computed = {.f = NAN};
    const bool of_equations = evaluator->objective->problem->residual != NULL;
    const bool granted = evaluator_count(evaluator, of_equations ? ASK_VALUE : request);
    if (granted && of_equations)
        objective_evaluate(evaluator->objective, x, g);
    else if (granted)
        evaluator_compute(evaluator, request, x, g, &computed);
    if (granted && of_equations && evaluator->objective->noise)
        noise_on_gradient(evaluator->objective->noise, evaluator->objective->n, g);
    for (size_t i = 0; !granted && g && i < evaluator->objective->n; i++)
        g[i] = NAN;
    if (f)
        *f = computed.f;
    return granted;
}
