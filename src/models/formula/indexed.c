#include "models/formula/indexed.h"

#include "core/base/utf8.h"
#include "core/formula/functions.h"
#include "core/formula/mistakes.h"
#include "core/formula/parser.h"

static uint32_t add_use(const Scope *scope, IndexUse use)
{
    Indexed *indexed = scope->owner;
    if (!indexed->tagged)
        return 0;
    list_push(scope->graph->arena, &indexed->uses, use);
    return (uint32_t)indexed->uses.count - 1;
}

static bool read_subscript(Parser *parser, Node *index)
{
    const SourceLocation location = parser->at;
    if (!parse_expression(parser, index))
        return false;
    return !graph_info(parser->graph, *index).reads_x ||
           fail_at(parser->error, location, "this index depends on x, expected a fixed one");
}

static bool read_load(Parser *parser, SourceLocation location, Node *value)
{
    Node index = 0;
    if (!read_subscript(parser, &index))
        return false;
    const uint32_t tag = add_use(parser->scope, (IndexUse){.location = location, .value = index});
    *value =
        graph_add(parser->graph, (NodeInfo){.operation = OP_LOAD, .operands = {index}, .tag = tag});
    return true;
}

static bool use_list(Parser *parser, const char *name, SourceLocation location,
                     const NamedList **list)
{
    const Indexed *indexed = parser->scope->owner;
    FOR_EACH (const NamedList, candidate, indexed->lists) {
        if (!names_equal(candidate->name, name))
            continue;
        Symbol *symbol = scope_find(parser->scope, name);
        if (symbol && symbol->refusal)
            symbol->needed = true;
        *list = candidate;
        return !candidate->refusal || fail_at(parser->error, location, "%s", candidate->refusal);
    }
    return fail_at(parser->error, location, "%.60s is not a list or a matrix, expected one in %s",
                   name, parser->form->usage);
}

static bool is_sound_constant(const Graph *graph, const IndexUse *use)
{
    double value = 0;
    return graph_is_constant(graph, use->value, &value) && value >= 1 &&
           value <= (double)use->most && value == floor(value);
}

static bool read_entry(Parser *parser, SourceLocation location, Node *value)
{
    Graph *graph = parser->graph;
    const NamedList *list = NULL;
    IndexUse row = {.location = location}, column = row;
    if (!use_list(parser, parser->form->name, location, &list) ||
        !read_subscript(parser, &row.value))
        return false;
    row.has_column = list->columns > 0 && parse_accept(parser, ",");
    if (row.has_column && !read_subscript(parser, &column.value))
        return false;
    if (!row.has_column && !named_list_is_vector(list))
        return fail_at(parser->error, location, "%.60s is a matrix, expected %s", list->name,
                       parser->form->usage);

    Node index = row.value;
    row.of =
        arena_printf(graph->arena, "the %s of %.60s", row.has_column ? "row" : "index", list->name);
    row.most = list->entries.count / (row.has_column ? list->columns : 1);
    const uint32_t tag = add_use(parser->scope, row);
    if (row.has_column) {
        column.of = arena_printf(graph->arena, "the column of %.60s", list->name);
        column.most = list->columns;
        add_use(parser->scope, column);
        const Node width = graph_constant(graph, (double)list->columns);
        const Node above = graph_binary(graph, OP_SUBTRACT, row.value, graph_constant(graph, 1));
        index = graph_binary(graph, OP_ADD, graph_binary(graph, OP_MULTIPLY, above, width),
                             column.value);
    }
    double at = 0;
    if (is_sound_constant(graph, &row) && (!row.has_column || is_sound_constant(graph, &column)) &&
        graph_is_constant(graph, index, &at)) {
        *value = graph_constant(graph, list->entries.values[(size_t)at - 1]);
        return true;
    }
    *value = graph_add(
        graph,
        (NodeInfo){.operation = OP_ENTRY, .operands = {index}, .list = &list->entries, .tag = tag});
    return true;
}

static bool refuse_round_brackets(Parser *parser, SourceLocation location, Node *value)
{
    *value = 0;
    return fail_at(parser->error, location, "an index takes square brackets, expected %s",
                   parser->form->usage);
}

static bool read_length(Parser *parser, SourceLocation location, Node *value)
{
    const char *name = NULL;
    const NamedList *list = NULL;
    if (!parse_word(parser, &name) || !use_list(parser, name, location, &list))
        return false;
    *value = graph_constant(parser->graph, (double)list->entries.count);
    return named_list_is_vector(list) ||
           fail_at(parser->error, location,
                   "%.60s is a matrix, expected size(%.60s, 1) or size(%.60s, 2)", name, name,
                   name);
}

static bool read_size(Parser *parser, SourceLocation location, Node *value)
{
    const char *name = NULL;
    const NamedList *list = NULL;
    double dimension = 0;
    if (!parse_word(parser, &name) || !use_list(parser, name, location, &list) ||
        !parse_comma(parser) || !parse_expression(parser, value))
        return false;
    if (!graph_is_constant(parser->graph, *value, &dimension) || (dimension != 1 && dimension != 2))
        return fail_at(parser->error, location, "expected 1 for the rows, or 2 for the columns");
    const size_t columns = list->columns ? list->columns : 1;
    const size_t size = dimension == 1 ? list->entries.count / columns : columns;
    *value = graph_constant(parser->graph, (double)size);
    return true;
}

static bool read_index(Parser *parser, uint32_t *index)
{
    const SourceLocation location = parser->at;
    const char *name = NULL;
    if (!parse_sees_name(parser, ',') && !parse_sees_name(parser, '='))
        return mistake_no_index(parser);
    if (!parse_word(parser, &name))
        return false;
    const Symbol *symbol = scope_find(parser->scope, name);
    const Indexed *indexed = parser->scope->owner;
    if (!symbol && indexed->index_names.count == MAX_INDICES)
        return fail_at(parser->error, location, "more than %d names are used as indices",
                       MAX_INDICES);
    if (!symbol || symbol->definition ||
        graph_info(parser->graph, symbol->value).operation != OP_INDEX)
        return fail_at(
            parser->error, location,
            "%.60s has another meaning, expected a new name for the index; the form is %s", name,
            parser->form->usage);
    *index = graph_info(parser->graph, symbol->value).slot;
    if (parser->indices & index_bit(*index))
        return fail_at(parser->error, location,
                       "%.60s is already an index here, expected another name", name);
    return true;
}

static bool read_bound(Parser *parser, IndexUse *use)
{
    if (!parse_comma(parser))
        return false;
    use->location = parser->at;
    if (!parse_expression(parser, &use->value))
        return false;
    const NodeInfo info = graph_info(parser->graph, use->value);
    if (info.reads_x || info.height > 0)
        return fail_at(parser->error, use->location,
                       "this bound depends on %s, expected a formula in n and outer indices",
                       info.reads_x ? "x" : "a sum");
    return true;
}

Node indexed_loop(const Scope *scope, NodeInfo loop, IndexUse first, IndexUse last)
{
    first.is_bound = last.is_bound = true;
    loop.operands[1] = first.value;
    loop.operands[2] = last.value;
    loop.tag = add_use(scope, first);
    add_use(scope, last);
    return graph_add(scope->graph, loop);
}

static bool read_loop(Parser *parser, Operation operation, SourceLocation location, Node *value)
{
    const Indexed *indexed = parser->scope->owner;
    NodeInfo loop = {.operation = operation};
    IndexUse first = {0}, last = {0};
    if (!read_index(parser, &loop.slot) || !read_bound(parser, &first) ||
        !read_bound(parser, &last) || !parse_comma(parser))
        return false;
    parser->indices |= index_bit(loop.slot);
    if (!parse_expression(parser, &loop.operands[0]))
        return false;
    parser->indices &= ~index_bit(loop.slot);
    if (graph_info(parser->graph, loop.operands[0]).bound & index_bit(loop.slot))
        return fail_at(parser->error, location,
                       "a value in this term sums over %.60s too, expected another index for one",
                       indexed->index_names.items[loop.slot]);
    *value = indexed_loop(parser->scope, loop, first, last);
    return true;
}

static bool read_sum(Parser *parser, SourceLocation location, Node *value)
{
    return read_loop(parser, OP_SUM, location, value);
}

static bool read_product(Parser *parser, SourceLocation location, Node *value)
{
    return read_loop(parser, OP_PRODUCT, location, value);
}

static const Form fixed_forms[] = {
    {"x", '[', ']', "x[i]", read_load},
    {"sum", '(', ')', "sum(i, first, last, term)", read_sum},
    {"prod", '(', ')', "prod(i, first, last, factor)", read_product},
};

static const Form list_forms[] = {
    {"length", '(', ')', "length(list)", read_length},
    {"size", '(', ')', "size(matrix, 1)", read_size},
};

void indexed_add_forms(Scope *scope, const NamedLists *lists)
{
    Arena *arena = scope->graph->arena;
    ((Indexed *)scope->owner)->lists = lists;
    LIST(Form) forms = {0};
    for (size_t k = 0; k < COUNT_OF(fixed_forms); k++)
        list_push(arena, &forms, fixed_forms[k]);
    for (size_t k = 0; k < COUNT_OF(list_forms) && lists->count > 0; k++)
        list_push(arena, &forms, list_forms[k]);
    FOR_EACH (const NamedList, list, lists) {
        const char *name = list->name;
        const char *usage =
            arena_printf(arena, "%.60s[%s]", name, named_list_is_vector(list) ? "i" : "i, j");
        list_push(arena, &forms, (Form){name, '[', ']', usage, read_entry});
        /* x0(i) is more likely meant as x[i]. */
        if (!function_find(name) && !names_equal(name, "x0"))
            list_push(arena, &forms, (Form){name, '(', ')', usage, refuse_round_brackets});

        /* A column may share its name with a value, since brackets tell them apart. */
        Symbol *symbol = scope_find(scope, name);
        if (symbol ? symbol->state == READ && symbol->definition : !names_equal(name, "pi")) {
            symbol = symbol ? symbol : scope_give(scope, name, graph_constant(scope->graph, 0));
            symbol->refusal = arena_printf(
                arena, "%.60s holds several numbers, expected one of them, as in %s", name, usage);
        }
    }
    list_push(arena, &forms, (Form){0});
    scope->forms = forms.items;
}

Node indexed_add_index(Scope *scope, const char *name)
{
    Indexed *indexed = scope->owner;
    const NodeInfo index = {.operation = OP_INDEX, .slot = (uint32_t)indexed->index_names.count};
    list_push(scope->graph->arena, &indexed->index_names, name);
    return scope_give(scope, name, graph_add(scope->graph, index))->value;
}

/* Moves past a word, which may be empty, and the white space around it. */
static const char *take_word(Arena *arena, const char **text)
{
    const char *start = *text;
    while (is_space(**text))
        ++*text;
    while (is_name_part(**text))
        ++*text;
    while (is_space(**text))
        ++*text;
    return trimmed_copy(arena, start, (size_t)(*text - start));
}

static void find_indices_in(Scope *scope, const char *text)
{
    const Indexed *indexed = scope->owner;
    Arena *arena = scope->graph->arena;
    while (*text && indexed->index_names.count < MAX_INDICES) {
        if (!is_name_start(*text)) {
            text++;
            continue;
        }
        const char *word = take_word(arena, &text);
        if (*text != '(' || !(names_equal(word, "sum") || names_equal(word, "prod")))
            continue;
        text++;
        const char *name = take_word(arena, &text);
        if (is_name_start(*name) && !is_keyword(name) && !names_equal(name, "x") &&
            !scope_find(scope, name))
            indexed_add_index(scope, name);
    }
}

void indexed_find_indices(Scope *scope)
{
    for (size_t i = 0; i < scope->values.count; i++) {
        const Definition *definition = scope->values.items[i].definition;
        if (definition)
            find_indices_in(scope, utf8_plain_copy(scope->graph->arena, definition->text));
    }
}
