#include "core/formula/extras_reader.h"

#include <string.h>

#include "core/base/number.h"
#include "core/formula/parser.h"

enum { MOST_MAX_NORMS = 8, MOST_VALUES_AT = 8, MOST_DOTS = 200 };

size_t extras_add_outputs(ExtrasReader *reader, const Node *nodes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        list_push(reader->graph.arena, &reader->extras.outputs, nodes[i]);
    return reader->extras.outputs.count - count;
}

/* Returns the input of an extra with these arguments, which is added unless there is one. Fails if
 * that would make more than `most` of its kind. */
static bool find_or_add(ExtrasReader *reader, Extra wanted, const Node *arguments, size_t most,
                        Node *input)
{
    Extras *extras = &reader->extras;
    size_t place = 0, of_kind = 0;
    for (; place < extras->list.count; place++) {
        const Extra *extra = &extras->list.items[place];
        if (extra->kind != wanted.kind)
            continue;
        of_kind++;
        if (wanted.arguments ? memcmp(&extras->outputs.items[extra->output], arguments,
                                      wanted.arguments * sizeof *arguments) == 0
                             : extra->u == wanted.u && extra->v == wanted.v)
            break;
    }
    if (place == extras->list.count) {
        if (of_kind == most)
            return false;
        wanted.output = extras_add_outputs(reader, arguments, wanted.arguments);
        list_push(reader->graph.arena, &extras->list, wanted);
    }
    *input = graph_input(&reader->graph, extras->given + place);
    return true;
}

bool extras_factors(ExtrasReader *reader, const FormulaVector *vector, Node factors[MAX_BASIS])
{
    Graph *graph = &reader->graph;
    for (size_t u = 0; u < MAX_BASIS; u++)
        factors[u] = vector_factor(graph, vector, u);
    if (reader->for_equations)
        return true;
    if (vector->used & 1U << BASIS_S)
        factors[BASIS_D] = graph_binary(graph, OP_ADD, factors[BASIS_D],
                                        graph_binary(graph, OP_MULTIPLY, factors[BASIS_S],
                                                     graph_input(graph, reader->alpha_input)));
    factors[BASIS_S] = graph_constant(graph, 0);
    return reader->has_last_step || !(vector->used & (1U << BASIS_Y | 1U << BASIS_S));
}

Node extras_product(ExtrasReader *reader, size_t u, size_t v)
{
    Node input = 0;
    find_or_add(reader, (Extra){.kind = EXTRA_PRODUCT, .u = u, .v = v}, NULL, SIZE_MAX, &input);
    return input;
}

bool extras_dot(VectorSpace *space, const FormulaVector *u, const FormulaVector *v, Node *value)
{
    Node factors[2 * MAX_BASIS];
    return extras_factors(space->owner, u, factors) &&
           extras_factors(space->owner, v, factors + MAX_BASIS) &&
           find_or_add(space->owner, (Extra){.kind = EXTRA_DOT, .arguments = COUNT_OF(factors)},
                       factors, MOST_DOTS, value);
}

bool extras_max_norm(VectorSpace *space, const FormulaVector *vector, Node *value)
{
    Node factors[MAX_BASIS];
    return extras_factors(space->owner, vector, factors) &&
           find_or_add(space->owner, (Extra){.kind = EXTRA_MAX_NORM, .arguments = MAX_BASIS},
                       factors, MOST_MAX_NORMS, value);
}

static const char number_recalled[] = "this recalls a number; the form is prev(name, first)";
static const char not_in_memory[] = "a search does not keep the last step's s and y as vectors, "
                                    "expected alpha*prev(d) for s, and g - prev(g) for y";

static bool recall_vector(Parser *parser, Recall recall, Node *value)
{
    ExtrasReader *reader = parser->scope->owner;
    FormulaVector vector, other;
    const bool known = !recall.name && vector_of(&reader->space, recall.value, &vector);
    if (known && reader->has_last_step && vector.used == 1U << BASIS_G &&
        vector.factors[BASIS_G] == graph_constant(parser->graph, 1)) {
        *value = vector_basis(&reader->space, BASIS_P, recall.location);
        return true;
    }
    size_t place = 0;
    for (; place < reader->vectors.count; place++) {
        const Recall *earlier = &reader->vectors.items[place];
        if (known ? !earlier->name && vector_of(&reader->space, earlier->value, &other) &&
                        vectors_same(&vector, &other)
                  : earlier->name && names_equal(earlier->name, recall.name))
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
static bool recall_number(Parser *parser, Recall recall, Node *value)
{
    ExtrasReader *reader = parser->scope->owner;
    Node first = 0;
    if (!parse_comma(parser) || !parse_expression(parser, &first))
        return false;
    recall.extra = reader->extras.list.count;
    list_push(parser->graph->arena, &reader->numbers, recall);
    list_push(parser->graph->arena, &reader->extras.list, (Extra){.kind = EXTRA_RECALLED});
    *value = graph_binary(parser->graph, OP_OR_ELSE,
                          graph_input(parser->graph, reader->extras.given + recall.extra), first);
    return true;
}

bool read_prev(Parser *parser, SourceLocation location, Node *value)
{
    const ExtrasReader *reader = parser->scope->owner;
    const SourceLocation start = parser->at;
    Recall recall = {.location = location};
    const bool has_first = parse_sees_name(parser, ',');
    if (!has_first && !parse_sees_name(parser, ')')) {
        if (!parse_value(parser, &recall.value))
            return false;
        if (!vector_of(&reader->space, recall.value, NULL))
            return fail_at(parser->error, start, "expected a name or a vector; the form is %s",
                           parser->form->usage);
        return recall_vector(parser, recall, value);
    }
    Symbol *symbol = NULL;
    if (!parse_recalled_name(parser, &symbol))
        return false;
    recall.name = has_first || symbol->definition ? symbol->name : NULL;
    recall.value = symbol->value;
    if (has_first)
        return recall_number(parser, recall, value);
    if (symbol->state == READ && !vector_of(&reader->space, symbol->value, NULL))
        return fail_at(parser->error, location, "%s", number_recalled);
    return recall_vector(parser, recall, value);
}

static bool expect_f(const Parser *parser, SourceLocation location)
{
    return !((const ExtrasReader *)parser->scope->owner)->for_equations ||
           fail_at(parser->error, location,
                   "equations have no f, expected g_at(v), which is F at x + v");
}

bool read_largest_f(Parser *parser, SourceLocation location, Node *value)
{
    Node count = 0;
    double number = 0;
    if (!expect_f(parser, location) || !parse_expression(parser, &count))
        return false;
    if (parse_accept(parser, ","))
        return fail_at(parser->error, location,
                       "fmax(count) is the largest of the last values of f; did you mean max?");
    if (graph_is_constant(parser->graph, count, &number) &&
        !(number >= 1 && number <= MAX_RECENT_VALUES && number == floor(number)))
        return fail_at(parser->error, location,
                       "fmax looks at %s values of f, expected a whole number from 1 to %d; the "
                       "current value is one of them",
                       number_text(number).text, MAX_RECENT_VALUES);
    return find_or_add(parser->scope->owner, (Extra){.kind = EXTRA_LARGEST_F, .arguments = 1},
                       &count, SIZE_MAX, value);
}

/* Reads the v of f_at(v) or g_at(v), and gives the input that evaluates there. */
static bool read_offset(Parser *parser, Extra extra, size_t most, Node *input)
{
    ExtrasReader *reader = parser->scope->owner;
    const SourceLocation start = parser->at;
    FormulaVector vector;
    Node offset = 0, factors[MAX_BASIS];
    if (!parse_value(parser, &offset))
        return false;
    if (!vector_of(&reader->space, offset, &vector))
        return fail_at(parser->error, start,
                       "this is a number, expected a vector such as 1e-6*d; the form is %s",
                       parser->form->usage);
    if (!extras_factors(reader, &vector, factors))
        return fail_at(parser->error, start, "%s", not_in_memory);
    reader->extras.evaluates = true;
    extra.arguments = MAX_BASIS;
    extra.u = BASIS_GRADIENTS + reader->extras.gradients;
    return find_or_add(reader, extra, factors, most, input) ||
           fail_at(parser->error, start, "%s is taken at too many points, expected at most %zu",
                   parser->form->name, most);
}

bool read_value_at(Parser *parser, SourceLocation location, Node *value)
{
    return expect_f(parser, location) &&
           read_offset(parser, (Extra){.kind = EXTRA_VALUE_AT}, MOST_VALUES_AT, value);
}

bool read_gradient_at(Parser *parser, SourceLocation location, Node *value)
{
    ExtrasReader *reader = parser->scope->owner;
    Extras *extras = &reader->extras;
    Node input = 0;
    if (!read_offset(parser, (Extra){.kind = EXTRA_GRADIENT_AT}, MAX_GRADIENTS, &input))
        return false;
    const size_t place = graph_info(parser->graph, input).slot - extras->given;
    const size_t basis = extras->list.items[place].u;
    if (basis == BASIS_GRADIENTS + extras->gradients)
        extras->gradient_extras[extras->gradients++] = place;
    *value = vector_basis(&reader->space, basis, location);
    return true;
}

/* Reading one name may add further recalls. */
static bool read_recalled_names(ExtrasReader *reader, Scope *scope, Error *error)
{
    for (size_t i = 0, j = 0; i < reader->numbers.count || j < reader->vectors.count;) {
        const char *name = i < reader->numbers.count ? reader->numbers.items[i++].name
                                                     : reader->vectors.items[j++].name;
        if (name && !scope_read(scope, scope_find(scope, name), error))
            return false;
    }
    return true;
}

bool extras_read_recalled(ExtrasReader *reader, Scope *scope, Error *error)
{
    if (!read_recalled_names(reader, scope, error))
        return false;
    FOR_EACH (const Recall, recall, &reader->numbers) {
        const Node value = scope_find(scope, recall->name)->value;
        if (vector_of(&reader->space, value, NULL))
            return fail_at(error, recall->location,
                           "%.60s is a vector, expected prev(%.60s), which is 0 at first",
                           recall->name, recall->name);
        reader->extras.list.items[recall->extra].output = extras_add_outputs(reader, &value, 1);
    }
    reader->extras.older = reader->vectors.count;
    reader->extras.kept = reader->extras.outputs.count;
    FOR_EACH (const Recall, recall, &reader->vectors) {
        FormulaVector vector;
        Node factors[MAX_BASIS];
        if (!vector_of(&reader->space,
                       recall->name ? scope_find(scope, recall->name)->value : recall->value,
                       &vector))
            return fail_at(error, recall->location, "%s", number_recalled);
        if (!extras_factors(reader, &vector, factors))
            return fail_at(error, recall->location, "%s", not_in_memory);
        extras_add_outputs(reader, factors, MAX_BASIS);
    }
    return true;
}

/* An extra depends on its arguments, and on the basis vectors to which they give a factor. */
static InputSet dependencies_of(const ExtrasReader *reader, const Extra *extra,
                                const InputSet *reads)
{
    const Extras *extras = &reader->extras;
    InputSet set = READS_EXTRA;
    for (size_t i = 0; i < extra->arguments; i++) {
        const Node factor = extras->outputs.items[extra->output + i];
        const size_t basis = i % MAX_BASIS;
        double value = 0;
        set |= reads[factor];
        if (graph_is_constant(&reader->graph, factor, &value) && value == 0)
            continue;
        if (basis == BASIS_TRIAL)
            set |= READS_TRIAL_GRADIENT;
        if (basis >= BASIS_GRADIENTS)
            set |= extras->list.items[extras->gradient_extras[basis - BASIS_GRADIENTS]].reads;
    }
    return set;
}

const InputSet *extras_dependencies(ExtrasReader *reader)
{
    const Graph *graph = &reader->graph;
    const size_t given = reader->extras.given;
    InputSet *reads = arena_new(graph->arena, InputSet, graph->nodes.count);
    for (Node node = 0; node < graph->nodes.count; node++) {
        const NodeInfo *info = &graph->nodes.items[node];
        for (size_t k = 0; k < operation_operands(info->operation); k++)
            reads[node] |= reads[info->operands[k]];
        if (info->operation == OP_INPUT && info->slot < given) {
            reads[node] = (InputSet)1 << info->slot;
        } else if (info->operation == OP_INPUT) {
            Extra *extra = &reader->extras.list.items[info->slot - given];
            reads[node] = extra->reads = dependencies_of(reader, extra, reads);
        }
    }
    return reads;
}

Extras extras_finish(Arena *arena, const ExtrasReader *reader, bool lazy)
{
    Extras extras = reader->extras;
    extras.list.items = NULL;
    extras.list.count = extras.list.capacity = 0;
    extras.outputs = (NodeList){0};
    FOR_EACH (const Extra, extra, &reader->extras.list)
        list_push(arena, &extras.list, *extra);
    FOR_EACH (const Node, output, &reader->extras.outputs)
        list_push(arena, &extras.outputs, *output);
    for (size_t i = 0; lazy && i < reader->graph.nodes.count; i++)
        list_push(arena, &extras.nodes, reader->graph.nodes.items[i]);
    return extras;
}
