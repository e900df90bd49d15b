/* A direction's text -> its bytecode. */
#include <string.h>

#include "core/formula/parser.h"
#include "core/formula/vectors.h"
#include "core/solve/catalogue.h"
#include "core/solve/compiled.h"
#include "core/solve/formulas.h"

#define SCALAR(name) [offsetof(Scalars, name) / sizeof(double)] = #name

static const char *const scalar_names[] = {
    SCALAR(gg),    SCALAR(pp), SCALAR(gp), SCALAR(gd),    SCALAR(pd),    SCALAR(gy),    SCALAR(dy),
    SCALAR(yy),    SCALAR(dd), SCALAR(ss), SCALAR(sy),    SCALAR(gs),    SCALAR(alpha), SCALAR(f),
    SCALAR(fprev), SCALAR(k),  SCALAR(n),  SCALAR(delta), SCALAR(sigma),
};

_Static_assert(COUNT_OF(scalar_names) == SCALARS, "every scalar has a name");

enum { MOST_MAX_NORMS = 8 };

const char *const coefficient_names[] = {"theta", "beta", "gamma", NULL};
const char *const formula_keys[] = {"theta", "beta", "gamma", "next", NULL};

typedef struct {
    const CatalogueEntry *entry;
    Node beta;
} CatalogueBeta;

/* What `prev` recalls. A name's value is not known until all the formulas have been read. */
typedef struct {
    const Symbol *symbol; /* or NULL for `value` */
    Node value;
    SourceLocation location;
    size_t extra; /* of a number */
} Recall;

typedef struct {
    const DirectionText *text;
    Graph graph;
    VectorSpace space;
    ExtraInputs extras;
    NodeList outputs;
    LIST(Recall) numbers, vectors;
    size_t max_norms;
    LIST(CatalogueBeta) built_ins;
} FormulaReader;

static bool read_assignments(FormulaReader *reader, const Definitions *assignments, Scope *scope,
                             Error *error);

#define SCALAR_NODE(graph, name) graph_input(graph, offsetof(Scalars, name) / sizeof(double))

static Node add_extra(FormulaReader *reader, ExtraInput extra)
{
    list_push(reader->graph.arena, &reader->extras, extra);
    return graph_input(&reader->graph, SCALARS + reader->extras.count - 1);
}

/* The factors as basis.h wants them, with s written as alpha d if it is that. */
static void factors_of(FormulaReader *reader, const FormulaVector *vector, Node factors[MAX_BASIS])
{
    Graph *graph = &reader->graph;
    for (size_t u = 0; u < MAX_BASIS; u++)
        factors[u] = vector_factor(graph, vector, u);
    if (reader->text->for_equations)
        return;
    if (vector->used & 1U << BASIS_S)
        factors[BASIS_D] = graph_binary(
            graph, OP_ADD, factors[BASIS_D],
            graph_binary(graph, OP_MULTIPLY, factors[BASIS_S], SCALAR_NODE(graph, alpha)));
    factors[BASIS_S] = graph_constant(graph, 0);
}

/* Returns the place of the first among the outputs. */
static size_t output_factors(FormulaReader *reader, const Node factors[MAX_BASIS])
{
    for (size_t u = 0; u < MAX_BASIS; u++)
        list_push(reader->graph.arena, &reader->outputs, factors[u]);
    return reader->outputs.count - MAX_BASIS;
}

static Node stored_product(FormulaReader *reader, size_t u, size_t v)
{
    for (size_t i = 0; i < reader->extras.count; i++) {
        const ExtraInput *extra = &reader->extras.items[i];
        if (extra->kind == EXTRA_PRODUCT && extra->u == u && extra->v == v)
            return graph_input(&reader->graph, SCALARS + i);
    }
    return add_extra(reader, (ExtraInput){.kind = EXTRA_PRODUCT, .u = u, .v = v});
}

static bool basis_product_node(VectorSpace *space, size_t u, size_t v, Node *value)
{
    Graph *graph = space->graph;
    const char name[] = {basis_letter(u), basis_letter(v), '\0'};
    const char reversed[] = {name[1], name[0], '\0'};
    for (size_t i = 0; i < SCALARS && v < BASIS_OLDER; i++) {
        if (strcmp(scalar_names[i], name) == 0 || strcmp(scalar_names[i], reversed) == 0) {
            *value = graph_input(graph, i);
            return true;
        }
    }
    const bool s_is_alpha_d = !((const FormulaReader *)space->owner)->text->for_equations;
    if (s_is_alpha_d && (u == BASIS_S || v == BASIS_S)) {
        basis_product_node(space, u == BASIS_S ? BASIS_D : u, v == BASIS_S ? BASIS_D : v, value);
        *value = graph_binary(graph, OP_MULTIPLY, SCALAR_NODE(graph, alpha), *value);
    } else if (v >= BASIS_S) {
        *value = stored_product(space->owner, u, v);
    } else { /* p.y, as the difference whose terms are the smaller */
        const Node yy = SCALAR_NODE(graph, yy), pp = SCALAR_NODE(graph, pp);
        *value = graph_select(graph, graph_binary(graph, OP_LESS, yy, pp),
                              graph_binary(graph, OP_SUBTRACT, SCALAR_NODE(graph, gy), yy),
                              graph_binary(graph, OP_SUBTRACT, SCALAR_NODE(graph, gp), pp));
    }
    return true;
}

static bool max_norm_node(VectorSpace *space, const FormulaVector *vector, Node *value)
{
    FormulaReader *reader = space->owner;
    Node factors[MAX_BASIS];
    factors_of(reader, vector, factors);
    for (size_t i = 0; i < reader->extras.count; i++) {
        const ExtraInput *extra = &reader->extras.items[i];
        if (extra->kind == EXTRA_MAX_NORM &&
            memcmp(&reader->outputs.items[extra->output], factors, sizeof factors) == 0) {
            *value = graph_input(space->graph, SCALARS + i);
            return true;
        }
    }
    *value = add_extra(
        reader, (ExtraInput){.kind = EXTRA_MAX_NORM, .output = output_factors(reader, factors)});
    return ++reader->max_norms <= MOST_MAX_NORMS;
}

static const char number_recalled[] = "this recalls a number; the form is prev(name, first)";

static bool recall_vector(Parser *parser, Recall recall, Node *value)
{
    FormulaReader *reader = parser->scope->owner;
    FormulaVector vector, other;
    const bool known = !recall.symbol && vector_of(&reader->space, recall.value, &vector);
    if (known && vector.used == 1U << BASIS_G &&
        vector.factors[BASIS_G] == graph_constant(parser->graph, 1)) {
        *value = vector_basis(&reader->space, BASIS_P, recall.location);
        return true;
    }
    size_t place = 0;
    for (; place < reader->vectors.count; place++) {
        const Recall *earlier = &reader->vectors.items[place];
        if (known ? !earlier->symbol && vector_of(&reader->space, earlier->value, &other) &&
                        vectors_same(&vector, &other)
                  : earlier->symbol == recall.symbol)
            break;
    }
    if (place == MAX_OLDER)
        return fail_at(parser->error, recall.location,
                       "prev recalls too many different vectors, expected at most %d", MAX_OLDER);
    if (place == reader->vectors.count)
        list_push(parser->graph->arena, &reader->vectors, recall);
    *value = vector_basis(&reader->space, BASIS_OLDER + place, recall.location);
    return true;
}

/* A number is NaN before the first call, so `first` stands in then, and after a 0/0 too. */
static bool read_prev(Parser *parser, SourceLocation location, Node *value)
{
    FormulaReader *reader = parser->scope->owner;
    Recall recall = {.location = location};
    Symbol *symbol = NULL;
    if (parse_sees_name(parser, ')')) {
        if (!parse_named(parser, &symbol))
            return false;
        if (symbol->state == READ && !vector_of(&reader->space, symbol->value, NULL))
            return fail_at(parser->error, location, "%s", number_recalled);
        recall.symbol = symbol->definition ? symbol : NULL;
        recall.value = symbol->value;
        return recall_vector(parser, recall, value);
    }
    if (!parse_sees_name(parser, ',')) {
        const SourceLocation start = parser->at;
        if (!parse_value(parser, &recall.value))
            return false;
        if (!vector_of(&reader->space, recall.value, NULL))
            return fail_at(parser->error, start, "expected a name or a vector; the form is %s",
                           parser->form->usage);
        return recall_vector(parser, recall, value);
    }
    Node first = 0;
    if (!parse_named(parser, &symbol) || !parse_comma(parser) || !parse_expression(parser, &first))
        return false;
    recall.symbol = symbol;
    recall.extra = reader->extras.count;
    list_push(parser->graph->arena, &reader->numbers, recall);
    *value = graph_binary(parser->graph, OP_OR_ELSE,
                          add_extra(reader, (ExtraInput){.kind = EXTRA_RECALLED}), first);
    return true;
}

static bool read_built_in(FormulaReader *reader, const CatalogueEntry *entry,
                          SourceLocation location, Node *beta, Error *error)
{
    FOR_EACH (const CatalogueBeta, known, &reader->built_ins) {
        if (known->entry == entry) {
            *beta = known->beta;
            return true;
        }
    }
    Arena *arena = reader->graph.arena;
    Definitions assignments = {0};
    definitions_split(arena, entry->parameters, location_place(location), &assignments);
    definitions_split(arena, entry->formula, location_place(location), &assignments);
    Scope scope = {0};
    if (!read_assignments(reader, &assignments, &scope, error)) {
        error_append(error, "\n  in the formula of %s, which is used here:", entry->name);
        location_show(location, error);
        return false;
    }
    *beta = scope_find(&scope, coefficient_names[BETA])->value;
    list_push(arena, &reader->built_ins, (CatalogueBeta){entry, *beta});
    return true;
}

static bool read_beta(Parser *parser, SourceLocation location, Node *value)
{
    const SourceLocation name_location = parser->at;
    const char *name = NULL;
    if (!parse_quoted(parser, &name))
        return false;
    const CatalogueEntry *entry = catalogue_find(name);
    if (entry && entry->usage)
        return fail_at(
            parser->error, name_location,
            "%s is a whole method for equations, expected a direction that is given by its beta",
            entry->name);
    if (entry)
        return read_built_in(parser->scope->owner, entry, location, value, parser->error);
    Suggestion suggestion = {.wanted = name};
    for (entry = catalogue; entry->name; entry++)
        suggestion_offer(&suggestion, entry->name);
    return fail_near(parser->error, name_location, &suggestion,
                     "unknown direction '%.60s', expected one from `cgbench list methods`", name);
}

static const Form forms[] = {
    {.name = "prev",
     .opening = '(',
     .closing = ')',
     .usage = "prev(name, first), or prev(vector)",
     .read = read_prev},
    {.name = "beta", .opening = '(', .closing = ')', .usage = "beta(\"PRP+\")", .read = read_beta},
    {0},
};

static bool read_assignments(FormulaReader *reader, const Definitions *assignments, Scope *scope,
                             Error *error)
{
    Graph *graph = &reader->graph;
    *scope = (Scope){.graph = graph, .forms = forms, .space = &reader->space, .owner = reader};
    for (size_t i = 0; i < SCALARS; i++)
        scope_give(scope, scalar_names[i], graph_input(graph, i));
    const char *rule = reader->text->rule ? reader->text->rule : "in use";
    static const char lacks[] = "the search %s has no %s, expected a search that has one";
    if (!reader->text->has_delta)
        scope_find(scope, "delta")->refusal = arena_printf(graph->arena, lacks, rule, "delta");
    if (!reader->text->has_sigma)
        scope_find(scope, "sigma")->refusal = arena_printf(graph->arena, lacks, rule, "sigma");

    if (reader->text->for_equations)
        scope_find(scope, "f")->refusal = scope_find(scope, "fprev")->refusal =
            "equations have no f, expected a formula in g, which is F, and in p, d, y and s";

    FOR_EACH (const Definition, assignment, assignments)
        if (!scope_define(scope, assignment, "one of the scalars", error))
            return false;
    for (size_t i = 0; coefficient_names[i]; i++)
        if (!scope_find(scope, coefficient_names[i]))
            scope_give(scope, coefficient_names[i], graph_constant(graph, i == THETA));
    vectors_give(scope);
    return scope_read_all(scope, error);
}

static bool read_restarts(FormulaReader *reader, Scope *scope, Node *restart, Error *error)
{
    *restart = graph_constant(&reader->graph, 0);
    for (size_t i = 0; reader->text->conditions_only && coefficient_names[i]; i++)
        scope_find(scope, coefficient_names[i])->refusal =
            "this direction has no theta, beta or gamma, expected a condition without them";
    FOR_EACH (const Definition, definition, &reader->text->restarts) {
        Symbol condition = {.name = "restart", .definition = definition};
        if (!scope_read(scope, &condition, error) ||
            !expect_number(scope->space, condition.value, "restart", error))
            return false;
        if (!is_condition(&reader->graph, condition.value))
            return fail_input(error, definition->place,
                              "restart is '%s', which is a number; expected a condition such as "
                              "mod(k, %s) == 0",
                              definition->text, definition->text);
        FOR_EACH (const size_t, position, &condition.uses)
            scope->values.items[*position].needed = true;
        const bool first = definition == reader->text->restarts.items;
        *restart = first ? condition.value
                         : graph_binary(&reader->graph, OP_OR, *restart, condition.value);
    }
    return true;
}

static bool output_coefficients(FormulaReader *reader, Scope *scope, Error *error)
{
    const Symbol *next = scope_find(scope, "next");
    bool assigned = reader->text->conditions_only;
    for (size_t i = 0; coefficient_names[i]; i++) {
        const Symbol *coefficient = scope_find(scope, coefficient_names[i]);
        if (!expect_number(scope->space, coefficient->value, coefficient_names[i], error))
            return false;
        assigned |= coefficient->definition != NULL;
        reader->outputs.items[i] = coefficient->value;
    }
    if (!assigned && next)
        return fail_input(error, next->definition->place,
                          "next is a number, expected a vector such as -g + beta*d");
    return scope_check_used(scope, coefficient_names, error) &&
           (assigned || fail_input(error, reader->text->place,
                                   "the method has no formula, expected one for beta, theta, "
                                   "gamma or next"));
}

/* Beside `next`, theta, beta and gamma are names like any other. */
static bool output_next(FormulaReader *reader, Scope *scope, const FormulaVector *next,
                        DirectionFormulas *formulas, Error *error)
{
    Graph *graph = &reader->graph;
    const Place place = scope_find(scope, "next")->definition->place;
    if (next->transposed)
        return fail_at(error, next->origin,
                       "this makes next a transposed vector, expected a product such as (g'*y)*d");
    if (!scope_check_used(scope, (const char *const[]){"next", NULL}, error))
        return false;
    for (size_t i = 0; coefficient_names[i]; i++) {
        const Symbol *coefficient = scope_find(scope, coefficient_names[i]);
        if (coefficient->needed && !coefficient->definition)
            return fail_input(error, place, "%s has no value, expected a line %s = ... beside next",
                              coefficient->name, coefficient->name);
    }
    Node factors[MAX_BASIS];
    factors_of(reader, next, factors);
    if (next->used & 1U << BASIS_P) { /* p = g - y */
        factors[BASIS_G] = graph_binary(graph, OP_ADD, factors[BASIS_G], factors[BASIS_P]);
        factors[BASIS_Y] = graph_binary(graph, OP_SUBTRACT, factors[BASIS_Y], factors[BASIS_P]);
    }
    reader->outputs.items[THETA] = graph_unary(graph, OP_NEGATE, factors[BASIS_G]);
    reader->outputs.items[BETA] = factors[BASIS_D];
    reader->outputs.items[GAMMA] = factors[BASIS_Y];
    factors[BASIS_G] = factors[BASIS_P] = factors[BASIS_Y] = graph_constant(graph, 0);
    if (next->used >> (reader->text->for_equations ? BASIS_S : BASIS_OLDER))
        formulas->tail = output_factors(reader, factors);
    return true;
}

static bool output_recalled(FormulaReader *reader, DirectionFormulas *formulas, Error *error)
{
    FOR_EACH (const Recall, recall, &reader->numbers) {
        if (vector_of(&reader->space, recall->symbol->value, NULL))
            return fail_at(error, recall->location,
                           "%.60s is a vector, expected prev(%.60s), which is 0 at first",
                           recall->symbol->name, recall->symbol->name);
        reader->extras.items[recall->extra].output = reader->outputs.count;
        list_push(reader->graph.arena, &reader->outputs, recall->symbol->value);
    }
    formulas->older = reader->vectors.count;
    formulas->kept = reader->outputs.count;
    FOR_EACH (const Recall, recall, &reader->vectors) {
        FormulaVector vector;
        Node factors[MAX_BASIS];
        if (!vector_of(&reader->space, recall->symbol ? recall->symbol->value : recall->value,
                       &vector))
            return fail_at(error, recall->location, "%s", number_recalled);
        factors_of(reader, &vector, factors);
        output_factors(reader, factors);
    }
    return true;
}

static const DirectionFormulas *build(Arena *arena, FormulaReader *reader, Error *error)
{
    Scope scope = {0};
    Node restart = 0;
    for (size_t i = 0; i < RESULTS; i++)
        list_push(reader->graph.arena, &reader->outputs, 0);
    DirectionFormulas *formulas = arena_new(arena, DirectionFormulas, 1);
    if (!read_assignments(reader, &reader->text->assignments, &scope, error) ||
        !read_restarts(reader, &scope, &restart, error) ||
        !output_recalled(reader, formulas, error))
        return NULL;
    reader->outputs.items[RESTART] = restart;

    /* A `next` that is a number is one of the user's own values. */
    const Symbol *symbol = scope_find(&scope, "next");
    FormulaVector next;
    if (symbol && vector_of(&reader->space, symbol->value, &next)
            ? !output_next(reader, &scope, &next, formulas, error)
            : !output_coefficients(reader, &scope, error))
        return NULL;

    formulas->code =
        bytecode_compile(arena, &reader->graph, reader->outputs.items, reader->outputs.count);
    formulas->outputs = reader->outputs.count;
    FOR_EACH (const ExtraInput, extra, &reader->extras)
        list_push(arena, &formulas->extras, *extra);
    return formulas;
}

const DirectionFormulas *formulas_compile(Arena *arena, const DirectionText *text, Error *error)
{
    Arena scratch = {0};
    FormulaReader reader = {.text = text, .graph = {.arena = &scratch}};
    reader.space = (VectorSpace){.graph = &reader.graph,
                                 .owner = &reader,
                                 .product = basis_product_node,
                                 .max_norm = max_norm_node,
                                 .known = "at most 8 different max norms"};
    const DirectionFormulas *formulas = build(arena, &reader, error);
    arena_free(&scratch);
    return formulas;
}
