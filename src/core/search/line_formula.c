#include "core/search/line_formula.h"

#include "core/formula/extras_reader.h"
#include "core/formula/parser.h"

/* The trial's, the line's, and from LAST on the last step's. Two max norms and the settings follow.
 */
enum { A, PHI, DPHI, PHI0, DPHI0, DD, GG, K, N, ALPHA, SS, SY, YY, FPREV, DPHI0PREV, NAMED };
enum { LAST = ALPHA, LARGEST_G = NAMED, LARGEST_D, INPUTS, GIVEN = INPUTS + MAX_SETTINGS };

#define INPUT(input) ((InputSet)1 << (input))
#define READS_TRIAL (INPUT(A) | INPUT(PHI) | INPUT(DPHI) | READS_TRIAL_GRADIENT)
_Static_assert(INPUT(GIVEN) <= READS_EXTRA, "each given input has a bit of its own");

const char *const rule_keys[] = {
    [RULE_DECREASE] = "decrease", [RULE_CURVATURE] = "curvature", [RULE_STEP] = "step", NULL};

/* The first trial comes after the rule's own keys. */
enum { FIRST_TRIAL = RULE_KEYS, ROOTS };

static const char *const input_names[NAMED] = {"a",  "phi", "dphi", "phi0",  "dphi0",
                                               "dd", "gg",  "k",    "n",     "alpha",
                                               "ss", "sy",  "yy",   "fprev", "dphi0prev"};

/* g and d are this line's, and s and y the last step's. */
static bool line_product(VectorSpace *space, size_t u, size_t v, Node *value)
{
    static const size_t products[][3] = {
        {BASIS_G, BASIS_G, GG}, {BASIS_G, BASIS_D, DPHI0}, {BASIS_D, BASIS_D, DD},
        {BASIS_Y, BASIS_Y, YY}, {BASIS_Y, BASIS_S, SY},    {BASIS_S, BASIS_S, SS},
    };
    for (size_t i = 0; i < COUNT_OF(products); i++) {
        if (products[i][0] == u && products[i][1] == v) {
            *value = graph_input(space->graph, products[i][2]);
            return true;
        }
    }
    return false;
}

/* gnew'*d is the slope itself, which takes no pass. */
static bool line_dot(VectorSpace *space, const FormulaVector *u, const FormulaVector *v,
                     Node *value)
{
    Graph *graph = space->graph;
    if (u->used != 1U << BASIS_D || v->used != 1U << BASIS_TRIAL)
        return extras_dot(space, u, v, value);
    const Node factor =
        graph_binary(graph, OP_MULTIPLY, u->factors[BASIS_D], v->factors[BASIS_TRIAL]);
    *value = graph_binary(graph, OP_MULTIPLY, factor, graph_input(graph, DPHI));
    return true;
}

static bool line_max_norm(VectorSpace *space, const FormulaVector *vector, Node *value)
{
    Graph *graph = space->graph;
    const size_t basis = vector->used == 1U << BASIS_G ? BASIS_G : BASIS_D;
    if (vector->used != 1U << basis)
        return extras_max_norm(space, vector, value);
    *value = graph_binary(graph, OP_MULTIPLY,
                          graph_unary(graph, OP_ABS, vector_factor(graph, vector, basis)),
                          graph_input(graph, basis == BASIS_G ? LARGEST_G : LARGEST_D));
    return true;
}

typedef struct {
    ExtrasReader base;
    const Setting *settings;
    const Definitions *named;
    const Definition *roots[ROOTS]; /* NULL for those that the search lacks */
    /* Formulas that come before any trial have a scope apart, which refuses the trial's names. */
    Scope at_trial, before_trial;
    LineFormulas *formulas;
} LineReader;

static const Form forms[] = {EXTRAS_FORMS, {0}};

/* `before` is the formula that comes before any trial, or NULL. */
static bool fill_scope(LineReader *reader, Scope *scope, const Definition *before, Place place,
                       Error *error)
{
    static const char given[] = "a value that the search is given";
    Graph *graph = &reader->base.graph;
    *scope = (Scope){
        .graph = graph, .forms = forms, .space = &reader->base.space, .owner = &reader->base};
    for (size_t i = 0; i < NAMED; i++)
        scope_give(scope, input_names[i], graph_input(graph, i));
    for (size_t i = 0; reader->settings[i].name; i++) {
        const Setting *setting = &reader->settings[i];
        if (scope_find(scope, setting->name))
            return fail_input(error, place,
                              "%s is %s and cannot be assigned, expected another name",
                              setting->name, given);
        if (!setting->words)
            scope_give(scope, setting->name, graph_input(graph, INPUTS + i));
    }
    FOR_EACH (const Definition, definition, reader->named)
        if (!scope_define(scope, definition, given, error))
            return false;
    const bool has_gnew = !scope_find(scope, "gnew");
    if (has_gnew)
        scope_give(scope, "gnew",
                   vector_basis(scope->space, BASIS_TRIAL, (SourceLocation){.text = "gnew"}));
    for (size_t i = 0; before && i < (size_t)PHI0 + has_gnew; i++) {
        Symbol *symbol = scope_find(scope, i < PHI0 ? input_names[i] : "gnew");
        symbol->recallable = true;
        symbol->refusal = arena_printf(
            graph->arena,
            "%s belongs to a trial step, but %s is worked out before the first trial; expected "
            "phi0, dphi0 or the last step alpha",
            symbol->name, before->name);
    }
    vectors_give(scope);
    return true;
}

static void add_names(Arena *arena, const Scope *scope, const Symbol *user, StringList *names)
{
    FOR_EACH (const size_t, position, &user->uses)
        list_push(arena, names, arena_copy(arena, scope->values.items[*position].name));
}

static bool read_root(Arena *arena, LineReader *reader, size_t key, Error *error)
{
    const Definition *formula = reader->roots[key];
    const bool is_test = key < RULE_STEP;
    Scope *scope = is_test ? &reader->at_trial : &reader->before_trial;
    if (!scope->graph &&
        !fill_scope(reader, scope, is_test ? NULL : formula, formula->place, error))
        return false;
    Symbol root = {.name = formula->name, .definition = formula};
    if (!scope_read(scope, &root, error) ||
        !expect_number(scope->space, root.value, formula->name, error))
        return false;
    reader->base.extras.outputs.items[key] = root.value;
    add_names(arena, scope, &root, &reader->formulas->names);
    return !is_test || is_condition(scope->graph, root.value) ||
           fail_input(error, formula->place,
                      "%s is a number, expected a condition such as phi <= phi0 + 0.01*a*dphi0",
                      formula->name);
}

/* What `prev` recalls is computed at the trial that the search took. */
static bool read_all(Arena *arena, LineReader *reader, Error *error)
{
    extras_add_outputs(&reader->base, (Node[ROOTS]){0}, ROOTS);
    for (size_t key = 0; key < ROOTS; key++)
        if (reader->roots[key] && !read_root(arena, reader, key, error))
            return false;
    const bool recalls = reader->base.numbers.count + reader->base.vectors.count > 0;
    if (recalls && !reader->at_trial.graph &&
        !fill_scope(reader, &reader->at_trial, NULL, NOWHERE, error))
        return false;
    if (!extras_read_recalled(&reader->base, &reader->at_trial, error))
        return false;
    const Scope *const scopes[] = {&reader->at_trial, &reader->before_trial};
    for (size_t i = 0; i < COUNT_OF(scopes); i++)
        FOR_EACH (const Symbol, symbol, &scopes[i]->values)
            add_names(arena, scopes[i], symbol, &reader->formulas->names);
    return true;
}

/* Papers call the trial alpha. Read as the last step, it would fail every run at its start. */
static bool check_last_step(const Definition *formula, size_t key, InputSet reads, Error *error)
{
    for (size_t i = LAST; i < NAMED && key != FIRST_TRIAL; i++)
        if (reads & INPUT(i) && !(reads & INPUT(K)))
            return fail_input(error, formula->place,
                              "%s reads %s, which belongs to the last step and has no value at "
                              "k = 0; expected %sif(k == 0, ..., ...)",
                              formula->name, input_names[i],
                              i == ALPHA && key != RULE_STEP ? "a for the trial step, or " : "");
    return true;
}

static const LineFormula *compile_root(Arena *arena, const LineReader *reader, size_t key,
                                       InputSet reads)
{
    LineFormula *formula = arena_new(arena, LineFormula, 1);
    *formula = (LineFormula){.text = reader->roots[key]->text,
                             .reads_slope = reads & (INPUT(DPHI) | READS_TRIAL_GRADIENT),
                             .reads = reads,
                             .output = key};
    if (reads & READS_EXTRA)
        return formula;
    formula->code =
        bytecode_compile(arena, &reader->base.graph, &reader->base.extras.outputs.items[key], 1);
    formula->memory = arena_new(arena, double, bytecode_memory_size(formula->code));
    bytecode_reset(formula->code, formula->memory);
    return formula;
}

static bool compile_all(Arena *arena, LineReader *reader, Error *error)
{
    LineFormulas *formulas = reader->formulas;
    const Extras *extras = &reader->base.extras;
    const InputSet *reads = extras_dependencies(&reader->base);
    for (size_t i = 0; i < extras->outputs.count; i++) {
        if (i < ROOTS && !reader->roots[i])
            continue;
        const InputSet own = reads[extras->outputs.items[i]];
        formulas->reads |= own;
        if (i < ROOTS && !check_last_step(reader->roots[i], i, own, error))
            return false;
        if (i < ROOTS)
            *(i == FIRST_TRIAL ? &formulas->first : &formulas->compiled[i]) =
                compile_root(arena, reader, i, own);
    }
    FOR_EACH (const Extra, extra, &extras->list) {
        const NodeInfo count =
            graph_info(&reader->base.graph, extras->outputs.items[extra->output]);
        if (extra->kind == EXTRA_LARGEST_F && count.operation == OP_INPUT && count.slot >= INPUTS &&
            count.slot < GIVEN)
            formulas->count_settings |= 1U << (count.slot - INPUTS);
    }
    formulas->products =
        (formulas->reads & INPUT(SY) ? WANT_DY : 0U) | (formulas->reads & INPUT(YY) ? WANT_YY : 0U);
    Extras *kept = arena_new(arena, Extras, 1);
    *kept = extras_finish(arena, &reader->base, extras->list.count + extras->older > 0);
    formulas->extras = kept;
    return true;
}

const LineFormulas *line_formulas_compile(Arena *arena, const RuleFormulas *rule,
                                          const Definition *first, const Setting *settings,
                                          Error *error)
{
    Arena scratch = {0};
    LineReader reader = {
        .base = {.graph = {.arena = &scratch}, .extras = {.given = GIVEN}, .alpha_input = ALPHA},
        .settings = settings,
        .named = rule ? &rule->named : &(Definitions){0},
        .roots[FIRST_TRIAL] = first,
        .formulas = arena_new(arena, LineFormulas, 1)};
    reader.base.space = (VectorSpace){
        .graph = &reader.base.graph,
        .owner = &reader.base,
        .product = line_product,
        .max_norm = line_max_norm,
        .first_whole = BASIS_OLDER,
        .dot = line_dot,
        .known = "products of g and d, or of the last step's s and y; beside other vectors, write "
                 "alpha*prev(d) for s and g - prev(g) for y"};
    for (size_t key = 0; rule && key < RULE_KEYS; key++)
        reader.roots[key] = rule->keys[key].text ? &rule->keys[key] : NULL;
    const bool ok = read_all(arena, &reader, error) && compile_all(arena, &reader, error);
    arena_free(&scratch);
    return ok ? reader.formulas : NULL;
}

static void fill_inputs(InputSet reads, const Settings *settings, const Line *line, LinePoint trial,
                        double inputs[GIVEN])
{
    const double alpha = line->last.step;
    inputs[A] = trial.step;
    inputs[PHI] = trial.f;
    inputs[DPHI] = trial.slope;
    inputs[PHI0] = line->origin.f;
    inputs[DPHI0] = line->origin.slope;
    inputs[DD] = line->dd;
    inputs[GG] = line->gg;
    inputs[K] = (double)line->k;
    inputs[N] = (double)line->n;
    inputs[ALPHA] = alpha;
    inputs[SS] = alpha * alpha * line->last.dd;
    inputs[SY] = alpha * line->last.dy;
    inputs[YY] = line->last.yy;
    inputs[FPREV] = line->last.f;
    inputs[DPHI0PREV] = line->last.slope;
    /* Each takes a pass, which is not worth making before d is formed. */
    inputs[LARGEST_G] = inputs[LARGEST_D] = NAN;
    if (reads & INPUT(LARGEST_G) && !isnan(line->dd))
        inputs[LARGEST_G] = vector_max_norm(line->n, line->g);
    if (reads & INPUT(LARGEST_D) && !isnan(line->dd))
        inputs[LARGEST_D] = line_largest_d(line);
    for (size_t i = 0; i < MAX_SETTINGS; i++)
        inputs[INPUTS + i] = settings->values[i];
}

void line_formulas_begin(Line *line)
{
    ExtrasRun *run = line->formulas;
    if (!run)
        return;
    if (line->k == 0)
        extras_reset(run);
    run->basis.vectors[BASIS_G] = line->g;
    run->basis.vectors[BASIS_D] = line->d;
    run->basis.vectors[BASIS_TRIAL] = line->trial_g;
    run->x = line->x;
    run->interrupted = &line->trial.computed;
    extras_advance(run);
    extras_add_f(run, line->origin.f);
}

/* What has been evaluated stays known for the whole line, or, if it depends on the trial, for as
 * long as that is the same. */
static ExtrasRun *state_at(InputSet reads, const Settings *settings, const Line *line,
                           LinePoint trial)
{
    ExtrasRun *run = line->formulas;
    extras_change(run, trial.step == run->inputs[A] ? 0 : READS_TRIAL);
    fill_inputs(reads, settings, line, trial, run->inputs);
    run->evaluator = line->evaluator;
    return run;
}

void line_formulas_end(const LineFormulas *formulas, const Settings *settings, const Line *line)
{
    const Trial *trial = &line->trial;
    extras_keep(state_at(formulas->reads, settings, line,
                         (LinePoint){trial->step, trial->computed.f, trial->products.gd}));
}

double line_formula_value(const LineFormula *formula, const Settings *settings, const Line *line,
                          LinePoint trial)
{
    if (!formula->code) /* Before d is formed, the state is still that of the last line. */
        return isnan(line->dd) ? NAN
                               : *extras_outputs(state_at(formula->reads, settings, line, trial),
                                                 formula->output, 1);
    double inputs[GIVEN], value = NAN;
    fill_inputs(formula->reads, settings, line, trial, inputs);
    bytecode_run(formula->code, inputs, &value, formula->memory);
    return value;
}
