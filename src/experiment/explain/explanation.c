#include "experiment/explain/explanation.h"

#include <string.h>

#include "core/formula/extras.h"
#include "core/method/build.h"
#include "core/solve/preconditioner.h"
#include "experiment/run/perform.h"

/* A direction that passes each call on to the method's own, and looks at the result. */
typedef struct {
    Explanation *explanation;
    void *state;
    void **rule_states; /* a second copy of each restart rule of the method that is no formula */
    double *next;
    double *scaled[3]; /* g, p and d in the variables of a preconditioner, if there is one */
    bool *reached;     /* for each node of the formulas */
} StepWatch;

static void *open_watch(const Direction *direction, VectorStore *store)
{
    Explanation *explanation = *(Explanation *const *)direction->definition;
    const Direction *inner = &explanation->direction;
    const MethodSpec *spec = &explanation->method->spec;
    StepWatch *watch = arena_new(store->arena, StepWatch, 1);
    *watch = (StepWatch){
        .explanation = explanation,
        .state = inner->open(inner, store),
        .rule_states = arena_new(store->arena, void *, spec->restarts.count),
        .next = vector_new(store),
        .reached = arena_new(store->arena, bool, formulas_extras(inner->definition)->nodes.count),
    };
    for (size_t i = 0; spec->precondition && i < COUNT_OF(watch->scaled); i++)
        watch->scaled[i] = vector_new(store);
    for (size_t i = 0; i < spec->restarts.count; i++) {
        const RestartRule *rule = spec->restarts.items[i].rule;
        watch->rule_states[i] = rule ? rule->open(rule, store) : NULL;
    }
    return watch;
}

static void reset_watch(void *state)
{
    const StepWatch *watch = state;
    const MethodSpec *spec = &watch->explanation->method->spec;
    watch->explanation->direction.reset(watch->state);
    for (size_t i = 0; i < spec->restarts.count; i++)
        if (spec->restarts.items[i].rule)
            spec->restarts.items[i].rule->reset(watch->rule_states[i]);
}

/* Whether b, and not a, gives the value of max(a, b) or min(a, b). A tie goes to a. */
static bool second_wins(Operation operation, double a, double b)
{
    return !isnan(a) && !(operation == OP_MAX ? b <= a : b >= a);
}

/* Marks the nodes whose values reach an output: through a max or a min, only the winner's does. */
static void mark_reached(const ExtrasRun *values, bool *reached)
{
    const LazyGraph *lazy = &values->lazy;
    memset(reached, 0, lazy->count * sizeof *reached);
    FOR_EACH (const Node, output, &values->extras->outputs)
        reached[*output] = lazy->known[*output];
    for (size_t node = lazy->count; node-- > 0;) {
        const NodeInfo *info = &lazy->nodes[node];
        const Node *of = info->operands;
        if (!reached[node])
            continue;
        if (info->operation == OP_MAX || info->operation == OP_MIN) {
            reached[of[second_wins(info->operation, lazy->values[of[0]], lazy->values[of[1]])]] =
                true;
            continue;
        }
        for (size_t k = 0; k < operation_operands(info->operation); k++)
            reached[of[k]] |= operand_matters(info->operation, k, lazy->values[of[0]]);
    }
}

/* The first argument of an if is its condition, and is no branch. */
static size_t first_branch(const Choice *choice)
{
    return choice->operation == OP_SELECT;
}

static size_t argument_taken(const Choice *choice, const double *values)
{
    const Node *arguments = choice->arguments.items;
    if (choice->operation == OP_SELECT)
        return values[choice->marker] != 0 ? 1 : 2;
    size_t taken = 0;
    for (size_t k = 1; k < choice->arguments.count; k++)
        if (second_wins(choice->operation, values[arguments[taken]], values[arguments[k]]))
            taken = k;
    return taken;
}

/* Counts the items of `restart` that fire, and says whether any did. */
static bool count_restarts(const StepWatch *watch, const LastStep *step)
{
    Explanation *explanation = watch->explanation;
    const MethodSpec *spec = &explanation->method->spec;
    Branch *branches =
        explanation->branches.items + explanation->branches.count - spec->restarts.count;
    const Node *condition = explanation->choices->restarts.items;
    bool any = false;
    for (size_t i = 0; i < spec->restarts.count; i++) {
        const RestartRule *rule = spec->restarts.items[i].rule;
        const bool fires =
            rule ? rule->due(watch->rule_states[i], step, (QuasiNewton){0})
                 : lazy_value(&formulas_values(watch->state)->lazy, *condition++) != 0;
        branches[i].taken += fires;
        branches[i].acted += fires;
        any |= fires;
    }
    return any;
}

static void count_branches(const StepWatch *watch, bool restarts)
{
    const ExtrasRun *values = formulas_values(watch->state);
    Branch *branches = watch->explanation->branches.items;
    mark_reached(values, watch->reached);
    FOR_EACH (const Choice, choice, &watch->explanation->choices->calls) {
        if (watch->reached[choice->marker]) {
            Branch *branch =
                &branches[argument_taken(choice, values->lazy.values) - first_branch(choice)];
            branch->taken++;
            branch->acted += !restarts;
        }
        branches += choice->arguments.count - first_branch(choice);
    }
}

/* A preconditioned direction is compared in the variables in which its formulas run. */
static void compare_with_rivals(const StepWatch *watch, LastStep step)
{
    for (size_t i = 0; step.scaling.b && i < step.n; i++) {
        const double root = sqrt(step.scaling.b[i]);
        watch->scaled[0][i] = step.g[i] / root;
        watch->scaled[1][i] = step.p[i] / root;
        watch->scaled[2][i] = step.d[i] * root * step.scaling.stretch;
        watch->next[i] *= root;
    }
    if (step.scaling.b) {
        step.g = watch->scaled[0];
        step.p = watch->scaled[1];
        step.d = watch->scaled[2];
    }
    nearest_add(&watch->explanation->nearest, &step, watch->next);
}

/* The formulas' direction is formed on every step, also on one that restarts. What that evaluates
 * only for our sake is not counted, so that the run meets its limits where it otherwise would. */
static bool update_watch(void *state, const LastStep *step)
{
    const StepWatch *watch = state;
    Explanation *explanation = watch->explanation;
    const Direction *inner = &explanation->direction;
    const bool wanted = inner->update(watch->state, step);
    ExtrasRun *values = formulas_values(watch->state);
    Evaluator *counted = values->evaluator,
              uncounted = {.objective = counted ? counted->objective : NULL};
    values->evaluator = &uncounted;
    const bool restarts = count_restarts(watch, step);
    values->evaluator = restarts ? &uncounted : counted;
    NextDirection next = {.d = watch->next, .initial_step = NAN};
    memcpy(next.d, step->d, step->n * sizeof *next.d);
    inner->form(watch->state, step, &next);
    values->evaluator = counted;

    explanation->steps++;
    count_branches(watch, restarts);
    compare_with_rivals(watch, *step);
    const double descent = next.products.gd / step->scalars.gg;
    if (!restarts && isfinite(descent))
        explanation->worst_descent = fmax(explanation->worst_descent, descent);
    return wanted;
}

static void form_watch(void *state, const LastStep *step, NextDirection *next)
{
    const StepWatch *watch = state;
    watch->explanation->direction.form(watch->state, step, next);
}

bool explanation_open(Arena *arena, const ExperimentMethod *method, Explanation *explanation,
                      Error *error)
{
    const Search *search = &method->method.search;
    DirectionText text = method_direction_text(arena, &method->spec, search);
    text.choices = arena_new(arena, Choices, 1);
    text.choices->arena = arena;
    const DirectionFormulas *formulas = formulas_compile(arena, &text, error);
    if (!formulas)
        return false;
    *explanation = (Explanation){.method = method,
                                 .direction = formulas_method(formulas, search).direction,
                                 .choices = text.choices,
                                 .worst_descent = -INFINITY};
    FOR_EACH (const Choice, choice, &text.choices->calls)
        for (size_t k = first_branch(choice); k < choice->texts.count; k++)
            list_push(
                arena, &explanation->branches,
                (Branch){.text = canonical_value(arena, choice->texts.items[k]), .choice = choice});
    FOR_EACH (const RestartItem, restart, &method->spec.restarts)
        list_push(arena, &explanation->branches, (Branch){.text = restart->text});
    return true;
}

bool explanation_run(Arena *arena, const Experiment *experiment, Explanation *explanation,
                     Error *error)
{
    ExperimentMethod watched = *explanation->method;
    explanation->nearest = nearest_open(arena, &explanation->direction, &watched.method.search);
    watched.method.direction = (Direction){.definition = &explanation,
                                           .products = WANT_GY | WANT_DY | WANT_YY | WANT_GP,
                                           .vectors = explanation->direction.vectors + 1,
                                           .open = open_watch,
                                           .reset = reset_watch,
                                           .update = update_watch,
                                           .form = form_watch};
    if (watched.spec.precondition)
        watched.method.direction = preconditioned_direction(arena, watched.method.direction, NULL);
    Experiment alone = *experiment;
    alone.methods.items = &watched;
    alone.methods.count = alone.options.starts = 1;
    alone.options.audit = false;
    alone.options.timing = TIMING_ONCE;
    for (size_t i = 0; i < alone.instances.count; i++) {
        const size_t before = explanation->steps;
        Run run;
        if (!job_perform(&alone, (Job)i, &(RunHooks){.arena = arena}, &run, error))
            return false;
        if (run.status == STATUS_OUT_OF_MEMORY)
            return fail_system(error, "there is not enough memory for %s",
                               instance_name(arena, &alone.instances.items[i]));
        explanation->runs++;
        explanation->solved += run.status == STATUS_SOLVED;
        explanation->uphill += (size_t)run.restarts;
        if (explanation->steps - before > explanation->longest_steps) {
            explanation->longest_steps = explanation->steps - before;
            explanation->longest = &alone.instances.items[i];
        }
    }
    nearest_sort(&explanation->nearest);
    return true;
}
