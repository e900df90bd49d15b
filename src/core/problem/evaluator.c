#include "core/problem/evaluator.h"

#include <math.h>

void evaluator_compute(const Evaluator *evaluator, EvaluationRequest request, const double *x,
                       double *g, Computed *computed)
{
    const Objective *objective = evaluator->objective;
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
    for (size_t i = 0; !granted && g && i < evaluator->objective->n; i++)
        g[i] = NAN;
    if (f)
        *f = computed.f;
    return granted;
}
