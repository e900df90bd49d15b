/* A direction's text -> its bytecode. */
#include <string.h>

#include "core/formula/extras_reader.h"
#include "core/formula/parser.h"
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

const char *const coefficient_names[] = {"theta", "beta", "gamma", NULL};
const char *const formula_keys[] = {"theta", "beta", "gamma", "next", NULL};

typedef struct {
    const CatalogueEntry *entry;
    Node beta;
} CatalogueBeta;

/* A pointer to the first member, which owns the scopes and the space, also points to the whole. */
typedef struct {
    ExtrasReader base;
    const DirectionText *text;
    LIST(CatalogueBeta) built_ins;
} FormulaReader;

static bool read_assignments(FormulaReader *reader, const Definitions *assignments, Scope *scope,
                             Error *error);

#define SCALAR_NODE(graph, name) graph_input(graph, offsetof(Scalars, name) / sizeof(double))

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
    const bool s_is_alpha_d = !((const ExtrasReader *)space->owner)->for_equations;
    if (s_is_alpha_d && (u == BASIS_S || v == BASIS_S)) {
        basis_product_node(space, u == BASIS_S ? BASIS_D : u, v == BASIS_S ? BASIS_D : v, value);
        *value = graph_binary(graph, OP_MULTIPLY, SCALAR_NODE(graph, alpha), *value);
    } else if (v >= BASIS_S) {
        *value = extras_product(space->owner, u, v);
    } else { /* p.y, as the difference whose terms are the smaller */
        const Node yy = SCALAR_NODE(graph, yy), pp = SCALAR_NODE(graph, pp);
        *value = graph_select(graph, graph_binary(graph, OP_LESS, yy, pp),
                              graph_binary(graph, OP_SUBTRACT, SCALAR_NODE(graph, gy), yy),
                              graph_binary(graph, OP_SUBTRACT, SCALAR_NODE(graph, gp), pp));
    }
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
    Arena *arena = reader->base.graph.arena;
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
    EXTRAS_FORMS,
    {.name = "beta", .opening = '(', .closing = ')', .usage = "beta(\"PRP+\")", .read = read_beta},
    {0},
};

static bool read_assignments(FormulaReader *reader, const Definitions *assignments, Scope *scope,
                             Error *error)
{
    Graph *graph = &reader->base.graph;
    *scope = (Scope){.graph = graph,
                     .forms = forms,
                     .space = &reader->base.space,
                     .owner = reader,
                     .choices = reader->text->choices};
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
    *restart = graph_constant(&reader->base.graph, 0);
    for (size_t i = 0; reader->text->conditions_only && coefficient_names[i]; i++)
        scope_find(scope, coefficient_names[i])->refusal =
            "this direction has no theta, beta or gamma, expected a condition without them";
    FOR_EACH (const Definition, definition, &reader->text->restarts) {
        Symbol condition = {.name = "restart", .definition = definition};
        if (!scope_read(scope, &condition, error) ||
            !expect_number(scope->space, condition.value, "restart", error))
            return false;
        if (!is_condition(&reader->base.graph, condition.value))
            return fail_input(error, definition->place,
                              "restart is '%s', which is a number; expected a condition such as "
                              "mod(k, %s) == 0",
                              definition->text, definition->text);
        FOR_EACH (const size_t, position, &condition.uses)
            scope->values.items[*position].needed = true;
        Choices *choices = reader->text->choices;
        if (choices)
            list_push(choices->arena, &choices->restarts, condition.value);
        const bool first = definition == reader->text->restarts.items;
        *restart = first ? condition.value
                         : graph_binary(&reader->base.graph, OP_OR, *restart, condition.value);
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
        reader->base.extras.outputs.items[i] = coefficient->value;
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
    Graph *graph = &reader->base.graph;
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
    extras_factors(&reader->base, next, factors);
    if (next->used & 1U << BASIS_P) { /* p = g - y */
        factors[BASIS_G] = graph_binary(graph, OP_ADD, factors[BASIS_G], factors[BASIS_P]);
        factors[BASIS_Y] = graph_binary(graph, OP_SUBTRACT, factors[BASIS_Y], factors[BASIS_P]);
    }
    reader->base.extras.outputs.items[THETA] = graph_unary(graph, OP_NEGATE, factors[BASIS_G]);
    reader->base.extras.outputs.items[BETA] = factors[BASIS_D];
    reader->base.extras.outputs.items[GAMMA] = factors[BASIS_Y];
    factors[BASIS_G] = factors[BASIS_P] = factors[BASIS_Y] = graph_constant(graph, 0);
    if (next->used >> (reader->text->for_equations ? BASIS_S : BASIS_OLDER))
        formulas->tail = extras_add_outputs(&reader->base, factors, MAX_BASIS);
    return true;
}

static const DirectionFormulas *build(Arena *arena, FormulaReader *reader, Error *error)
{
    Scope scope = {0};
    Node restart = 0;
    for (size_t i = 0; i < RESULTS; i++)
        list_push(reader->base.graph.arena, &reader->base.extras.outputs, 0);
    DirectionFormulas *formulas = arena_new(arena, DirectionFormulas, 1);
    if (!read_assignments(reader, &reader->text->assignments, &scope, error) ||
        !read_restarts(reader, &scope, &restart, error) ||
        !extras_read_recalled(&reader->base, &scope, error))
        return NULL;
    reader->base.extras.outputs.items[RESTART] = restart;

    /* A `next` that is a number is one of the user's own values. */
    const Symbol *symbol = scope_find(&scope, "next");
    FormulaVector next;
    if (symbol && vector_of(&reader->base.space, symbol->value, &next)
            ? !output_next(reader, &scope, &next, formulas, error)
            : !output_coefficients(reader, &scope, error))
        return NULL;

    const Extras *extras = &formulas->extras;
    formulas->extras =
        extras_finish(arena, &reader->base, reader->base.extras.evaluates || reader->text->choices);
    formulas->code =
        bytecode_compile(arena, &reader->base.graph, extras->outputs.items, extras->outputs.count);
    for (size_t i = 0; i < extras->list.count; i++)
        if (extras->list.items[i].kind != EXTRA_RECALLED &&
            bytecode_reads(formulas->code, SCALARS + i))
            list_push(arena, &formulas->measured, i);
    return formulas;
}

const DirectionFormulas *formulas_compile(Arena *arena, const DirectionText *text, Error *error)
{
    Arena scratch = {0};
    FormulaReader reader = {.base = {.graph = {.arena = &scratch},
                                     .extras = {.given = SCALARS},
                                     .has_last_step = true,
                                     .for_equations = text->for_equations,
                                     .alpha_input = offsetof(Scalars, alpha) / sizeof(double)},
                            .text = text};
    reader.base.space =
        (VectorSpace){.graph = &reader.base.graph,
                      .owner = &reader,
                      .product = basis_product_node,
                      .max_norm = extras_max_norm,
                      .first_whole = BASIS_TRIAL,
                      .dot = extras_dot,
                      .known = "at most 8 different max norms, and 200 products with g_at"};
    const DirectionFormulas *formulas = build(arena, &reader, error);
    arena_free(&scratch);
    return formulas;
}
