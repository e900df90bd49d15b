/* A typed problem keeps its text, and reads it again for each size, in which n is a constant. */
#include "models/formula/formula_problem.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/hash.h"
#include "core/base/number.h"
#include "core/formula/parser.h"
#include "models/formula/call_tables.h"
#include "models/formula/gradient.h"
#include "models/formula/indexed.h"
#include "models/formula/stretch.h"

enum { KEY_N, KEY_X0, KEY_F, KEY_MINIMUM, KEY_LEAST, KEY_MULTIPLE, KEYS };
enum { REQUIRED_KEYS = KEY_F + 1, INDEX_I = 0 };

const char *const formula_problem_keys[] = {
    [KEY_N] = "n",         [KEY_X0] = "x0",
    [KEY_F] = "f",         [KEY_MINIMUM] = "minimum",
    [KEY_LEAST] = "least", [KEY_MULTIPLE] = "multiple",
    [KEYS] = NULL,
};

/* Equations have the formula of F_i in the place of f. */
static const char *const equation_keys[] = {
    [KEY_N] = "n",         [KEY_X0] = "x0",
    [KEY_F] = "residual",  [KEY_MINIMUM] = "minimum",
    [KEY_LEAST] = "least", [KEY_MULTIPLE] = "multiple",
    [KEYS] = NULL,
};

typedef struct {
    Definitions definitions;
    ProblemData data;
    bool of_equations;
} ProblemText;

/* The formulas at one size. Starts as {0}, or with `indexed.tagged`. */
typedef struct {
    Arena arena;
    Graph graph;
    Indexed indexed;
    Scope scope;
    Node i;
    bool of_equations;
    Symbol *keys[KEYS]; /* NULL for those that are left out */
    LIST(Symbol *) metrics;
} SizedFormulas;

typedef struct {
    Executor *start, *value, *gradient, *both, *metrics;
    CallTables tables;
    double *outputs; /* of `both`: f, and a place for each effect */
    bool is_compiled;
} ProblemExecutors;

static const char *const *key_names(const SizedFormulas *formulas)
{
    return formulas->of_equations ? equation_keys : formula_problem_keys;
}

/* Whether the key's formula gives component i of a vector. */
static bool is_for_each_i(const SizedFormulas *formulas, size_t key)
{
    return key == KEY_X0 || (key == KEY_F && formulas->of_equations);
}

static bool define_all(SizedFormulas *formulas, const ProblemText *text, Error *error)
{
    formulas->of_equations = text->of_equations;
    formulas->graph = (Graph){.arena = &formulas->arena};
    formulas->scope = (Scope){.graph = &formulas->graph, .owner = &formulas->indexed};
    formulas->i = indexed_add_index(&formulas->scope, "i");
    FOR_EACH (const Definition, definition, &text->definitions) {
        if (names_equal(definition->name, "x"))
            return fail_input(error, definition->place,
                              "x is the variable and cannot be assigned; did you mean x0?");
        if (!scope_define(&formulas->scope, definition, "an index", error))
            return false;
    }
    indexed_find_indices(&formulas->scope);
    if (text->data.rows > 0 && !scope_find(&formulas->scope, "rows"))
        scope_give(&formulas->scope, "rows",
                   graph_constant(&formulas->graph, (double)text->data.rows));
    FOR_EACH (const char *const, name, &text->data.defined) {
        Symbol *symbol = scope_find(&formulas->scope, *name);
        symbol->state = READ;
        symbol->value = graph_constant(&formulas->graph, 0);
    }
    FOR_EACH (const char *const, name, &text->data.used)
        scope_find(&formulas->scope, *name)->needed = true;
    indexed_add_forms(&formulas->scope, &text->data.lists);
    FOR_EACH (const char *const, name, &text->data.metrics) {
        Symbol *metric = scope_find(&formulas->scope, *name);
        metric->closed = metric->needed = true;
        list_push(&formulas->arena, &formulas->metrics, metric);
    }
    for (size_t key = 0; key < KEYS; key++) {
        Symbol *symbol = scope_find(&formulas->scope, key_names(formulas)[key]);
        formulas->keys[key] = symbol && symbol->definition ? symbol : NULL;
        if (formulas->keys[key]) {
            symbol->closed = true;
            symbol->indices = is_for_each_i(formulas, key) ? index_bit(INDEX_I) : 0;
        }
    }
    return true;
}

static bool read_formulas(SizedFormulas *formulas, Error *error)
{
    if (!scope_read_all(&formulas->scope, error))
        return false;
    for (size_t key = 0; key < KEYS; key++) {
        const Symbol *symbol = formulas->keys[key];
        if (key != KEY_F && symbol && graph_info(&formulas->graph, symbol->value).reads_x)
            return fail_input(error, symbol->definition->place,
                              "%s depends on x, which only %s may", formula_problem_keys[key],
                              key_names(formulas)[KEY_F]);
    }
    return true;
}

static bool read_at_size(SizedFormulas *formulas, const Problem *problem, size_t n, Error *error)
{
    if (!define_all(formulas, problem->definition, error))
        return false;
    formulas->keys[KEY_N]->value = graph_constant(&formulas->graph, (double)n);
    formulas->keys[KEY_N]->state = READ;
    return read_formulas(formulas, error);
}

static bool check_key(SizedFormulas *formulas, size_t key, size_t n, Error *error)
{
    const Symbol *symbol = formulas->keys[key];
    if (!symbol)
        return true;
    Node root = symbol->value;
    if (is_for_each_i(formulas, key))
        root = indexed_loop(&formulas->scope,
                            (NodeInfo){.operation = OP_SUM, .operands = {root}, .slot = INDEX_I},
                            (IndexUse){.value = graph_constant(&formulas->graph, 1)},
                            (IndexUse){.value = formulas->keys[KEY_N]->value});
    return faults_check(&formulas->scope, root, symbol->definition, n, error);
}

static bool check(const Problem *problem, size_t n, Error *error)
{
    SizedFormulas formulas = {.indexed.tagged = true};
    bool ok = read_at_size(&formulas, problem, n, error) && check_key(&formulas, KEY_F, n, error) &&
              check_key(&formulas, KEY_X0, n, error) && check_key(&formulas, KEY_MINIMUM, n, error);
    FOR_EACH (Symbol *const, metric, &formulas.metrics)
        ok = ok && faults_check(&formulas.scope, (*metric)->value, (*metric)->definition, n, error);
    arena_free(&formulas.arena);
    return ok;
}

static double minimum(const Problem *problem, size_t n, size_t m)
{
    (void)m;
    SizedFormulas formulas = {0};
    Error error;
    double value = NAN;
    if (read_at_size(&formulas, problem, n, &error) && formulas.keys[KEY_MINIMUM])
        value = bytecode_value(&formulas.graph, formulas.keys[KEY_MINIMUM]->value);
    arena_free(&formulas.arena);
    return value;
}

/* The loop that adds a key's formula to g[i], for each i. */
static Node store_for_each_i(SizedFormulas *formulas, size_t key)
{
    Graph *graph = &formulas->graph;
    const Node store =
        graph_add(graph, (NodeInfo){.operation = OP_SCATTER,
                                    .operands = {formulas->i, formulas->keys[key]->value}});
    return graph_loop(graph, OP_REPEAT, INDEX_I, store, graph_constant(graph, 1),
                      formulas->keys[KEY_N]->value);
}

static Executor *open_start(Arena *arena, SizedFormulas *formulas)
{
    const Node start = store_for_each_i(formulas, KEY_X0);
    return executor_open(arena, bytecode_compile(arena, &formulas->graph, &start, 1));
}

static Executor *open_metrics(Arena *arena, SizedFormulas *formulas)
{
    NodeList metrics = {0};
    FOR_EACH (Symbol *const, metric, &formulas->metrics)
        list_push(&formulas->arena, &metrics, (*metric)->value);
    return executor_open(arena,
                         bytecode_compile(arena, &formulas->graph, metrics.items, metrics.count));
}

/* The outputs are f and the effects that add up its gradient. For equations f is 0, and the one
 * effect stores F. Returns a formula that has as many terms as one evaluation. */
static Node add_outputs(SizedFormulas *formulas, NodeList *outputs)
{
    Graph *graph = &formulas->graph;
    const Node formula = formulas->keys[KEY_F]->value;
    if (!formulas->of_equations) {
        list_push(&formulas->arena, outputs, formula);
        gradient_add(graph, formula, outputs);
        return formula;
    }
    list_push(&formulas->arena, outputs, graph_constant(graph, 0));
    list_push(&formulas->arena, outputs, store_for_each_i(formulas, KEY_F));
    return graph_loop(graph, OP_SUM, INDEX_I, formula, graph_constant(graph, 1),
                      formulas->keys[KEY_N]->value);
}

/* This comes last, since it may leave the graph dependent on the tables. */
static bool open_evaluations(ProblemExecutors *executors, Arena *arena, SizedFormulas *formulas,
                             bool plain)
{
    Graph *graph = &formulas->graph;
    NodeList outputs = {0};
    const Node work = add_outputs(formulas, &outputs);
    executors->outputs = arena_new(arena, double, outputs.count);
    if (!plain && !tables_make(arena, graph, &outputs, &executors->tables))
        return false;
    tables_fill(&executors->tables, FILL_ONCE, 0, NULL);

    const Bytecode *bytecodes[3] = {bytecode_compile(arena, graph, outputs.items, 1)};
    bytecode_compile_with_rest(arena, graph, outputs.items, outputs.count, &bytecodes[1],
                               &bytecodes[2]);
    Executor **const opened[] = {&executors->value, &executors->both, &executors->gradient};
    LIST(Executor *) timed = {0};
    for (size_t k = 0; k < COUNT_OF(opened); k++) {
        if (!plain)
            bytecode_add_interiors(arena, bytecodes[k]);
        *opened[k] = executor_open(arena, bytecodes[k]);
        if (!*opened[k])
            return false;
        list_push(&formulas->arena, &timed, *opened[k]);
    }
    FOR_EACH (const CallTable, table, &executors->tables)
        if (table->time != FILL_ONCE)
            list_push(&formulas->arena, &timed, table->executor);
    executors->is_compiled =
        !plain && stretches_compile(arena, graph, work, timed.items, timed.count);
    return true;
}

static bool open_executors(Objective *objective, Arena *arena, bool plain)
{
    SizedFormulas formulas = {0};
    Error error;
    ProblemExecutors *executors = objective->data = arena_new(arena, ProblemExecutors, 1);
    bool ok = read_at_size(&formulas, objective->problem, objective->n, &error);
    if (ok) {
        executors->start = open_start(arena, &formulas);
        executors->metrics = formulas.metrics.count > 0 ? open_metrics(arena, &formulas) : NULL;
        ok = executors->start && (executors->metrics || formulas.metrics.count == 0) &&
             open_evaluations(executors, arena, &formulas, plain);
    }
    arena_free(&formulas.arena);
    return ok;
}

static bool prepare(Objective *objective, Arena *arena)
{
    return open_executors(objective, arena, false);
}

bool formula_problem_prepare_plain(Objective *objective, Arena *arena)
{
    return open_executors(objective, arena, true);
}

bool formula_problem_is_compiled(const Objective *objective)
{
    return ((const ProblemExecutors *)objective->data)->is_compiled;
}

static void start(const Objective *objective, double *x)
{
    const ProblemExecutors *executors = objective->data;
    const DataList *list = &((const ProblemText *)objective->problem->definition)->data.start;
    if (list->count > 0) {
        for (size_t i = 0; i < objective->n; i++)
            x[i] = list->values[i % list->count];
        return;
    }
    executor_run_afresh(executors->start, &(Vectors){.n = objective->n, .g = x},
                        executors->outputs);
}

static double value(const Objective *objective, const double *x)
{
    const ProblemExecutors *executors = objective->data;
    tables_fill(&executors->tables, FILL_FOR_VALUE, objective->n, x);
    executor_run_over(executors->value, &(Vectors){.n = objective->n, .x = x}, executors->outputs);
    return executors->outputs[0];
}

static void gradient(const Objective *objective, const double *x, double *g)
{
    const ProblemExecutors *executors = objective->data;
    tables_fill(&executors->tables, FILL_FOR_GRADIENT, objective->n, x);
    executor_run_afresh(executors->gradient, &(Vectors){objective->n, x, g}, executors->outputs);
}

static double both(const Objective *objective, const double *x, double *g)
{
    const ProblemExecutors *executors = objective->data;
    tables_fill(&executors->tables, FILL_FOR_VALUE, objective->n, x);
    tables_fill(&executors->tables, FILL_FOR_GRADIENT, objective->n, x);
    executor_run_afresh(executors->both, &(Vectors){objective->n, x, g}, executors->outputs);
    return executors->outputs[0];
}

static void residual(const Objective *objective, const double *x, double *F)
{
    both(objective, x, F);
}

static void metrics(const Objective *objective, const double *x, double *values)
{
    const ProblemExecutors *executors = objective->data;
    executor_run_over(executors->metrics, &(Vectors){.n = objective->n, .x = x}, values);
}

static bool has_required_keys(const SizedFormulas *formulas, const char *name, Place place,
                              Error *error)
{
    static const char *const examples[REQUIRED_KEYS] = {
        [KEY_N] = "1000", [KEY_X0] = "1/i", [KEY_F] = "sum(i, 1, n, x[i]^2)"};
    for (size_t key = 0; key < REQUIRED_KEYS; key++)
        if (!formulas->keys[key])
            return fail_input(error, place, "problem %s has no %s, expected a line such as %s = %s",
                              name, formula_problem_keys[key], formula_problem_keys[key],
                              examples[key]);
    const Symbol *least = formulas->keys[KEY_MINIMUM];
    return !least || !formulas->of_equations ||
           fail_input(error, least->definition->place, "equations have no f, expected no minimum");
}

/* Any point would be a minimum, and every run solved at once. */
static bool f_reads_x(const SizedFormulas *formulas, Error *error)
{
    const Symbol *f = formulas->keys[KEY_F];
    return graph_info(&formulas->graph, f->value).reads_x ||
           fail_input(error, f->definition->place,
                      "%s does not depend on x, expected a formula in x[1] to x[n]", f->name);
}

static bool read_size(const SizedFormulas *formulas, size_t key, size_t *size, Error *error)
{
    const Symbol *symbol = formulas->keys[key];
    double number = 0;
    if (!symbol)
        return true;
    const bool constant = graph_is_constant(&formulas->graph, symbol->value, &number);
    if (constant && count_from_number(number, size) && *size >= 1 && *size <= MAX_VARIABLES)
        return true;
    return fail_input(error, symbol->definition->place,
                      "%s is %s, expected a whole number from 1 to %zu", formula_problem_keys[key],
                      constant ? number_text(number).text : "a sum", MAX_VARIABLES);
}

static bool read_size_rule(const SizedFormulas *formulas, SizeRule *rule, Error *error)
{
    *rule = (SizeRule){.least = 1};
    if (!read_size(formulas, KEY_N, &rule->default_n, error) ||
        !read_size(formulas, KEY_LEAST, &rule->least, error) ||
        !read_size(formulas, KEY_MULTIPLE, &rule->multiple, error))
        return false;
    const Place place = formulas->keys[KEY_N]->definition->place;
    if (rule->default_n < rule->least)
        return fail_input(error, place, "n is %zu, expected at least %zu", rule->default_n,
                          rule->least);
    if (rule->multiple && rule->default_n % rule->multiple != 0)
        return fail_input(error, place, "n is %zu, expected a multiple of %zu", rule->default_n,
                          rule->multiple);
    return true;
}

/* Spaces and line breaks change no result. */
static uint64_t hash_formula(uint64_t hash, const char *text)
{
    for (; *text; text++)
        if (!is_space(*text))
            hash = hash_bytes(hash, text, 1);
    return hash_string(hash, "");
}

/* A data file's numbers count, and its path does not. */
static uint64_t fingerprint_of(const ProblemText *text)
{
    uint64_t hash = HASH_START;
    FOR_EACH (const Definition, definition, &text->definitions)
        hash = hash_formula(hash_string(hash, definition->name), definition->text);
    FOR_EACH (const NamedList, list, &text->data.lists) {
        hash = hash_number(hash_string(hash, list->name), list->columns);
        hash = hash_bytes(hash, list->entries.values, list->entries.count * sizeof(double));
    }
    FOR_EACH (const char *const, name, &text->data.metrics)
        hash = hash_string(hash, *name);
    return hash;
}

Problem *formula_problem_with_data(Arena *arena, const char *name, const Definitions *definitions,
                                   const ProblemData *data, Place place, Error *error)
{
    ProblemText *text = arena_new(arena, ProblemText, 1);
    text->data = *data;
    text->of_equations = !entry_find(definitions, "f") && entry_find(definitions, "residual");
    FOR_EACH (const Definition, definition, definitions) {
        const char *file = definition->place.file;
        list_push(arena, &text->definitions,
                  (Definition){arena_copy(arena, definition->name),
                               arena_copy(arena, definition->text),
                               {file ? arena_copy(arena, file) : NULL, definition->place.line}});
    }
    SizedFormulas formulas = {0};
    SizeRule sizes = {0};
    const bool ok = define_all(&formulas, text, error) &&
                    has_required_keys(&formulas, name, place, error) &&
                    read_formulas(&formulas, error) && f_reads_x(&formulas, error) &&
                    scope_check_used(&formulas.scope, key_names(&formulas), error) &&
                    read_size_rule(&formulas, &sizes, error);
    arena_free(&formulas.arena);
    if (!ok)
        return NULL;
    Problem *problem = arena_new(arena, Problem, 1);
    *problem = (Problem){
        .name = arena_copy(arena, name),
        .title = "a typed problem",
        .source = place.file ? arena_copy(arena, place.file) : "",
        .n = sizes,
        .check = check,
        .prepare = prepare,
        .minimum = minimum,
        .start = start,
        .metric_names = data->metrics,
        .metrics = metrics,
        .definition = text,
        .fingerprint = fingerprint_of(text),
    };
    if (text->of_equations) {
        problem->residual = residual;
    } else {
        problem->value = value;
        problem->gradient = gradient;
        problem->both = both;
    }
    return problem;
}

Problem *formula_problem_make(Arena *arena, const char *name, const Definitions *definitions,
                              Place place, Error *error)
{
    return formula_problem_with_data(arena, name, definitions, &(ProblemData){0}, place, error);
}
