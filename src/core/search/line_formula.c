#include "core/search/line_formula.h"

#include "core/formula/parser.h"
#include "core/formula/vectors.h"

/* The trial's, the line's, and from LAST on the last step's. Two max norms and the settings follow.
 */
enum { A, PHI, DPHI, PHI0, DPHI0, DD, GG, K, N, ALPHA, SS, SY, YY, FPREV, DPHI0PREV, NAMED };
enum { LAST = ALPHA, LARGEST_G = NAMED, LARGEST_D, INPUTS };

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

static bool line_max_norm(VectorSpace *space, const FormulaVector *vector, Node *value)
{
    Graph *graph = space->graph;
    const size_t basis = vector->used == 1U << BASIS_G ? BASIS_G : BASIS_D;
    *value = graph_binary(graph, OP_MULTIPLY,
                          graph_unary(graph, OP_ABS, vector_factor(graph, vector, basis)),
                          graph_input(graph, basis == BASIS_G ? LARGEST_G : LARGEST_D));
    return vector->used == 1U << basis;
}

static bool fill_scope(Scope *scope, LineFormulaKind kind, const Definition *formula,
                       const Setting *settings, const Definitions *named, Error *error)
{
    static const char given[] = "a value that the search is given";
    for (size_t i = 0; i < NAMED; i++) {
        Symbol *symbol = scope_give(scope, input_names[i], graph_input(scope->graph, i));
        if (i < PHI0 && kind != LINE_CONDITION)
            symbol->refusal = arena_printf(scope->graph->arena,
                                           "%s belongs to a trial, and %s comes before any; "
                                           "expected phi0, dphi0 or the last step alpha",
                                           input_names[i], formula->name);
    }
    for (size_t i = 0; settings[i].name; i++) {
        if (scope_find(scope, settings[i].name))
            return fail_input(error, formula->place,
                              "%s is %s and cannot be assigned, expected another name",
                              settings[i].name, given);
        if (!settings[i].words)
            scope_give(scope, settings[i].name, graph_input(scope->graph, INPUTS + i));
    }
    FOR_EACH (const Definition, definition, named)
        if (!scope_define(scope, definition, given, error))
            return false;
    vectors_give(scope);
    return true;
}

static void add_names(Arena *arena, const Scope *scope, const Symbol *user, StringList *names)
{
    FOR_EACH (const size_t, position, &user->uses)
        list_push(arena, names, arena_copy(arena, scope->values.items[*position].name));
}

static const LineFormula *compile(Arena *arena, Scope *scope, LineFormulaKind kind,
                                  const Definition *formula, Error *error)
{
    Symbol root = {.name = formula->name, .definition = formula};
    if (!scope_read(scope, &root, error) ||
        !expect_number(scope->space, root.value, formula->name, error))
        return NULL;
    if (kind == LINE_CONDITION && !is_condition(scope->graph, root.value)) {
        error_set(error, ERROR_INPUT, formula->place,
                  "%s is a number, expected a condition such as phi <= phi0 + 0.01*a*dphi0",
                  formula->name);
        return NULL;
    }
    const Bytecode *code = bytecode_compile(arena, scope->graph, &root.value, 1);
    /* Papers call the trial alpha. Read as the last step, it would fail every run at its start. */
    for (size_t i = LAST; i < NAMED && kind != LINE_FIRST_TRIAL; i++) {
        if (bytecode_reads(code, i) && !bytecode_reads(code, K)) {
            error_set(error, ERROR_INPUT, formula->place,
                      "%s reads %s, which belongs to the last step and has no value at k = 0; "
                      "expected %sif(k == 0, ..., ...)",
                      formula->name, input_names[i],
                      i == ALPHA && kind == LINE_CONDITION ? "a for the trial step, or " : "");
            return NULL;
        }
    }
    LineFormula *compiled = arena_new(arena, LineFormula, 1);
    *compiled = (LineFormula){
        .text = formula->text,
        .products =
            (bytecode_reads(code, SY) ? WANT_DY : 0U) | (bytecode_reads(code, YY) ? WANT_YY : 0U),
        .reads_slope = bytecode_reads(code, DPHI),
        .reads_largest_g = bytecode_reads(code, LARGEST_G),
        .reads_largest_d = bytecode_reads(code, LARGEST_D),
        .code = code,
        .memory = arena_new(arena, double, bytecode_memory_size(code)),
    };
    bytecode_reset(code, compiled->memory);
    add_names(arena, scope, &root, &compiled->names);
    FOR_EACH (const Symbol, symbol, &scope->values)
        add_names(arena, scope, symbol, &compiled->names);
    return compiled;
}

const LineFormula *line_formula_compile(Arena *arena, LineFormulaKind kind,
                                        const Definition *formula, const Setting *settings,
                                        const Definitions *named, Error *error)
{
    Arena scratch = {0};
    Graph graph = {.arena = &scratch};
    VectorSpace space = {
        .graph = &graph,
        .product = line_product,
        .max_norm = line_max_norm,
        .known = "products of g and d, or of the last step's s and y, or the max norm of g or d"};
    Scope scope = {.graph = &graph, .space = &space};
    const LineFormula *compiled = fill_scope(&scope, kind, formula, settings, named, error)
                                      ? compile(arena, &scope, kind, formula, error)
                                      : NULL;
    arena_free(&scratch);
    return compiled;
}

double line_formula_value(const LineFormula *formula, const Settings *settings, const Line *line,
                          LinePoint trial)
{
    const double alpha = line->last.step;
    double inputs[INPUTS + MAX_SETTINGS] = {
        [A] = trial.step,
        [PHI] = trial.f,
        [DPHI] = trial.slope,
        [PHI0] = line->origin.f,
        [DPHI0] = line->origin.slope,
        [DD] = line->dd,
        [GG] = line->gg,
        [K] = (double)line->k,
        [N] = (double)line->n,
        [ALPHA] = alpha,
        [SS] = alpha * alpha * line->last.dd,
        [SY] = alpha * line->last.dy,
        [YY] = line->last.yy,
        [FPREV] = line->last.f,
        [DPHI0PREV] = line->last.slope,
    };
    /* Each takes a pass, which is not worth making before d is formed. */
    inputs[LARGEST_G] = inputs[LARGEST_D] = NAN;
    if (formula->reads_largest_g && !isnan(line->dd))
        inputs[LARGEST_G] = vector_max_norm(line->n, line->g);
    if (formula->reads_largest_d && !isnan(line->dd))
        inputs[LARGEST_D] = line_largest_d(line);
    for (size_t i = 0; i < MAX_SETTINGS; i++)
        inputs[INPUTS + i] = settings->values[i];
    double value = NAN;
    bytecode_run(formula->code, inputs, &value, formula->memory);
    return value;
}

const char *const rule_keys[] = {
    [RULE_DECREASE] = "decrease", [RULE_CURVATURE] = "curvature", [RULE_STEP] = "step", NULL};

bool rule_formulas_compile(Arena *arena, RuleFormulas *formulas, const Setting *settings,
                           Error *error)
{
    for (size_t key = 0; key < RULE_KEYS; key++) {
        if (!formulas->keys[key].text)
            continue;
        formulas->compiled[key] =
            line_formula_compile(arena, key == RULE_STEP ? LINE_STEP : LINE_CONDITION,
                                 &formulas->keys[key], settings, &formulas->named, error);
        if (!formulas->compiled[key])
            return false;
    }
    formulas->is_compiled = true;
    return true;
}
