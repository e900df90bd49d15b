#include "core/formula/vectors.h"

#include <string.h>

/* Marks a root that is a norm. An input's tag is 1 + the place of the vector that it stands for. */
enum { NORM_TAG = 1 };

static bool has(const FormulaVector *vector, size_t basis)
{
    return vector->used >> basis & 1;
}

static void add_term(Graph *graph, FormulaVector *vector, size_t basis, Node factor)
{
    vector->factors[basis] =
        has(vector, basis) ? graph_binary(graph, OP_ADD, vector->factors[basis], factor) : factor;
    vector->used |= 1U << basis;
}

static Node node_for(VectorSpace *space, FormulaVector vector)
{
    /* c g - c p is c y, however it was typed. */
    const Node of_g = vector.factors[BASIS_G];
    if (has(&vector, BASIS_G) && has(&vector, BASIS_P) &&
        vector.factors[BASIS_P] == graph_unary(space->graph, OP_NEGATE, of_g)) {
        vector.used &= ~(1U << BASIS_G | 1U << BASIS_P);
        vector.factors[BASIS_G] = vector.factors[BASIS_P] = 0;
        add_term(space->graph, &vector, BASIS_Y, of_g);
    }
    list_push(space->graph->arena, &space->vectors, vector);
    return graph_add(space->graph,
                     (NodeInfo){.operation = OP_INPUT, .tag = (uint32_t)space->vectors.count});
}

Node vector_basis(VectorSpace *space, size_t basis, SourceLocation origin)
{
    FormulaVector vector = {.origin = origin};
    add_term(space->graph, &vector, basis, graph_constant(space->graph, 1));
    return node_for(space, vector);
}

bool vector_of(const VectorSpace *space, Node node, FormulaVector *vector)
{
    if (!space)
        return false;
    const NodeInfo info = graph_info(space->graph, node);
    if (info.operation != OP_INPUT || info.tag == 0)
        return false;
    if (vector)
        *vector = space->vectors.items[info.tag - 1];
    return true;
}

Node vector_located(VectorSpace *space, Node value, SourceLocation origin)
{
    FormulaVector vector;
    if (!vector_of(space, value, &vector))
        return value;
    vector.origin = origin;
    return node_for(space, vector);
}

bool vectors_same(const FormulaVector *u, const FormulaVector *v)
{
    return u->used == v->used && memcmp(u->factors, v->factors, sizeof u->factors) == 0;
}

Node vector_factor(Graph *graph, const FormulaVector *vector, size_t basis)
{
    return has(vector, basis) ? vector->factors[basis] : graph_constant(graph, 0);
}

void vectors_give(Scope *scope)
{
    VectorSpace *space = scope->space;
    Node product = 0;
    for (size_t u = 0; u < BASIS_OLDER; u++) {
        char letters[] = {basis_letter(u), 0};
        const char *name = arena_copy_bytes(scope->graph->arena, letters, 1);
        if (space->product(space, u, u, &product) && !scope_find(scope, name))
            scope_give(scope, name, vector_basis(space, u, (SourceLocation){.text = name}));
        for (size_t v = 0; v < BASIS_OLDER; v++) {
            letters[1] = basis_letter(v);
            name = arena_copy_bytes(scope->graph->arena, letters, 2);
            if (space->product(space, u < v ? u : v, u < v ? v : u, &product) &&
                !scope_find(scope, name))
                scope_give(scope, name, product)->unlisted = true;
        }
    }
}

static const char *name_of(Arena *arena, const FormulaVector *vector)
{
    const char *start = vector->origin.text + vector->origin.offset;
    size_t length = 0;
    while (length < 40 && is_name_part(start[length]))
        length++;
    return arena_printf(arena, "%.*s%s", (int)length, start, start[length] == '(' ? "(...)" : "");
}

bool expect_number(const VectorSpace *space, Node value, const char *role, Error *error)
{
    FormulaVector vector;
    if (!vector_of(space, value, &vector))
        return true;
    const char *name = name_of(space->graph->arena, &vector);
    return fail_at(error, vector.origin,
                   "%s is a vector, expected a number%s%s, such as g'*%s or norm(%s)", name,
                   role ? " for " : "", role ? role : "", name, name);
}

static bool expect_vector(const Parser *parser, SourceLocation at, Node value,
                          FormulaVector *vector)
{
    return vector_of(parser->scope->space, value, vector) ||
           fail_at(parser->error, at, "this is applied to a number, expected a vector");
}

static Node scaled(VectorSpace *space, FormulaVector vector, Operation operation, Node number)
{
    for (size_t i = 0; i < MAX_BASIS; i++)
        if (has(&vector, i))
            vector.factors[i] = graph_binary(space->graph, operation, vector.factors[i], number);
    return node_for(space, vector);
}

static bool unknown_here(const Parser *parser, SourceLocation at)
{
    return fail_at(parser->error, at, "this value is not available here, expected %s",
                   parser->scope->space->known);
}

static bool multiply(const Parser *parser, SourceLocation at, const FormulaVector *u,
                     const FormulaVector *v, Node *value)
{
    VectorSpace *space = parser->scope->space;
    Graph *graph = parser->graph;
    /* One order of the terms for u'v and v'u, so that they agree to the bit. */
    if (u->used != v->used ? u->used > v->used
                           : memcmp(u->factors, v->factors, sizeof u->factors) > 0) {
        const FormulaVector *first = v;
        v = u;
        u = first;
    }
    if ((u->used | v->used) >> space->first_whole)
        return space->dot(space, u, v, value) || unknown_here(parser, at);
    size_t terms = 0;
    for (size_t i = 0; i < MAX_BASIS; i++) {
        for (size_t j = 0; j < MAX_BASIS && has(u, i); j++) {
            Node term = 0;
            if (!has(v, j))
                continue;
            if (!space->product(space, i < j ? i : j, i < j ? j : i, &term))
                return unknown_here(parser, at);
            const Node factor = graph_binary(graph, OP_MULTIPLY, u->factors[i], v->factors[j]);
            term = graph_binary(graph, OP_MULTIPLY, factor, term);
            *value = terms++ ? graph_binary(graph, OP_ADD, *value, term) : term;
        }
    }
    return true;
}

bool operand_norm(const Parser *parser, SourceLocation at, Node *value)
{
    FormulaVector vector;
    Node square = 0;
    if (!expect_vector(parser, at, *value, &vector) ||
        !multiply(parser, at, &vector, &vector, &square))
        return false;
    if (vector.used & (vector.used - 1)) /* terms that cancel may round to less than 0 */
        square = graph_binary(parser->graph, OP_MAX, square, graph_constant(parser->graph, 0));
    *value = graph_add(parser->graph,
                       (NodeInfo){.operation = OP_SQRT, .operands = {square}, .tag = NORM_TAG});
    return true;
}

bool operand_transpose(const Parser *parser, SourceLocation at, Node *value)
{
    FormulaVector vector;
    if (!expect_vector(parser, at, *value, &vector))
        return false;
    vector.transposed = !vector.transposed;
    *value = node_for(parser->scope->space, vector);
    return true;
}

bool operand_unary(const Parser *parser, Operation operation, Node *value)
{
    VectorSpace *space = parser->scope->space;
    FormulaVector vector;
    if (operation == OP_NEGATE && vector_of(space, *value, &vector)) {
        *value = scaled(space, vector, OP_MULTIPLY, graph_constant(parser->graph, -1));
        return true;
    }
    if (!expect_number(space, *value, NULL, parser->error))
        return false;
    *value = graph_unary(parser->graph, operation, *value);
    return true;
}

/* norm(v)^2 is v.v itself, and not the square of its root. */
static Node of_numbers(Graph *graph, Operation operation, Node a, Node b)
{
    const NodeInfo base = graph_info(graph, a);
    double exponent = 0;
    if (operation == OP_POWER && base.operation == OP_SQRT && base.tag == NORM_TAG &&
        graph_is_constant(graph, b, &exponent) && fmod(exponent, 2) == 0)
        return graph_binary(graph, OP_POWER, base.operands[0], graph_constant(graph, exponent / 2));
    return graph_binary(graph, operation, a, b);
}

static bool check_alike(const Parser *parser, const FormulaVector *u, const FormulaVector *v)
{
    return u->transposed == v->transposed ||
           fail_at(parser->error, (u->transposed ? u : v)->origin,
                   "this vector is transposed and the other is not, expected both alike");
}

static bool of_vectors(const Parser *parser, Operation operation, SourceLocation at,
                       FormulaVector u, const FormulaVector *v, Node *value)
{
    Graph *graph = parser->graph;
    if (operation == OP_MULTIPLY && u.transposed && !v->transposed)
        return multiply(parser, at, &u, v, value);
    if (operation == OP_MULTIPLY && !u.transposed && v->transposed)
        return fail_at(parser->error, at,
                       "this product is a matrix, expected it applied to a vector at once, as in "
                       "s*y'*g or s*(y'*g)");
    if (operation == OP_MULTIPLY)
        return fail_at(parser->error, at,
                       "these are two vectors, expected an inner product such as %s'*%s",
                       name_of(graph->arena, &u), name_of(graph->arena, v));
    if (!check_alike(parser, &u, v))
        return false;
    for (size_t i = 0; i < MAX_BASIS; i++)
        if (has(v, i))
            add_term(graph, &u, i,
                     operation == OP_ADD ? v->factors[i]
                                         : graph_unary(graph, OP_NEGATE, v->factors[i]));
    *value = node_for(parser->scope->space, u);
    return true;
}

bool operand_binary(const Parser *parser, Operation operation, SourceLocation at, Node a, Node b,
                    Node *value)
{
    VectorSpace *space = parser->scope->space;
    FormulaVector u, v;
    const bool left = vector_of(space, a, &u), right = vector_of(space, b, &v);
    if (left && right &&
        (operation == OP_ADD || operation == OP_SUBTRACT || operation == OP_MULTIPLY))
        return of_vectors(parser, operation, at, u, &v, value);
    if (right && operation == OP_DIVIDE && v.transposed)
        return fail_at(parser->error, v.origin,
                       "this divides by a vector, expected brackets around the product, as in "
                       "1/(d'*y)");
    if (left && !right && (operation == OP_MULTIPLY || operation == OP_DIVIDE))
        *value = scaled(space, u, operation, b);
    else if (right && operation == OP_MULTIPLY)
        *value = scaled(space, v, operation, a);
    else if (expect_number(space, b, NULL, parser->error) &&
             expect_number(space, a, NULL, parser->error))
        *value = of_numbers(parser->graph, operation, a, b);
    else
        return false;
    return true;
}

bool operand_select(const Parser *parser, Node condition, Node then, Node otherwise, Node *value)
{
    VectorSpace *space = parser->scope->space;
    Graph *graph = parser->graph;
    FormulaVector u = {0}, v = {0};
    const bool first = vector_of(space, then, &u), second = vector_of(space, otherwise, &v);
    if (!expect_number(space, condition, "a condition", parser->error))
        return false;
    if (!first && !second) {
        *value = graph_select(graph, condition, then, otherwise);
        return true;
    }
    /* 0 may stand for the zero vector. */
    if (first != second && (first ? otherwise : then) != graph_constant(graph, 0))
        return expect_number(space, first ? then : otherwise, "both branches", parser->error);
    if (first && second && !check_alike(parser, &u, &v))
        return false;
    FormulaVector chosen = first ? u : v;
    chosen.used = u.used | v.used;
    for (size_t i = 0; i < MAX_BASIS; i++)
        if (has(&chosen, i))
            chosen.factors[i] = graph_select(graph, condition, vector_factor(graph, &u, i),
                                             vector_factor(graph, &v, i));
    *value = node_for(space, chosen);
    return true;
}

bool operand_dot(const Parser *parser, SourceLocation at, Node a, Node b, Node *value)
{
    FormulaVector u, v;
    return expect_vector(parser, at, a, &u) && expect_vector(parser, at, b, &v) &&
           multiply(parser, at, &u, &v, value);
}

bool operand_max_norm(const Parser *parser, SourceLocation at, Node *value)
{
    VectorSpace *space = parser->scope->space;
    FormulaVector vector;
    return expect_vector(parser, at, *value, &vector) &&
           (space->max_norm(space, &vector, value) || unknown_here(parser, at));
}
