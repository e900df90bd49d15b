/* What depends on at most one index, and holds no loop, is copied to a second graph in which all
 * indices are the same. There cos(x[i]) and cos(x[j]) are one node. */
#include "models/formula/call_tables.h"

#define NO_COPY UINT32_MAX

/* A shorter table saves less than its loop costs. */
enum { FEWEST_ENTRIES = 16 };
/* The tables of one formula take at most 256 MB. */
static const double MOST_ENTRIES = 0x1p25;

enum { FOR_VALUE = 1, FOR_GRADIENT = 2 };

/* The loops that compute a node. Starts as {0}. */
typedef struct {
    unsigned purposes;
    bool repeated;      /* several passes over the range compute the node */
    Node loop;          /* one of the loops */
    double first, last; /* a range that covers all the loops' */
    double shortest;    /* the least of their lengths, or 0 if one is not constant */
} Demand;

typedef struct {
    Arena scratch;
    Graph *graph;
    Graph copies;
    Node *copy_of;      /* by node of the graph */
    unsigned *purposes; /* by node of the graph */
    Demand *demands;    /* by copy */
} TableSearch;

static Node copy_node(TableSearch *search, NodeInfo info)
{
    if (info.height > 0 || info.operation == OP_SCATTER || info.free & (info.free - 1))
        return NO_COPY;
    Node *operands = info.operands;
    for (size_t k = 0; k < operation_operands(info.operation); k++)
        operands[k] = search->copy_of[operands[k]];
    if (info.operation == OP_ADD || info.operation == OP_MULTIPLY)
        return graph_binary(&search->copies, info.operation, operands[0], operands[1]);
    info.slot = 0;
    return graph_add(&search->copies, info);
}

static void find_purposes(TableSearch *search, const NodeList *outputs)
{
    for (size_t k = 0; k < outputs->count; k++)
        search->purposes[outputs->items[k]] |= k == 0 ? FOR_VALUE : FOR_GRADIENT;
    for (Node node = (Node)search->graph->nodes.count; node-- > 0;) {
        const NodeInfo info = graph_info(search->graph, node);
        for (size_t k = 0; k < operation_operands(info.operation); k++)
            search->purposes[info.operands[k]] |= search->purposes[node];
    }
}

static void add_demand(const Graph *graph, Demand *to, Demand more)
{
    if (!to->purposes) {
        *to = more;
        return;
    }
    const NodeInfo a = graph_info(graph, to->loop), b = graph_info(graph, more.loop);
    to->purposes |= more.purposes;
    to->repeated |= more.repeated || a.height != b.height || a.slot != b.slot ||
                    a.operands[1] != b.operands[1] || a.operands[2] != b.operands[2];
    to->first = fmin(to->first, more.first);
    to->last = fmax(to->last, more.last);
    to->shortest = fmin(to->shortest, more.shortest);
}

static Demand demand_of_loop(const TableSearch *search, Node loop)
{
    const NodeInfo info = graph_info(search->graph, loop);
    Demand demand = {.purposes = search->purposes[loop], .repeated = info.free != 0, .loop = loop};
    if (graph_is_constant(search->graph, info.operands[1], &demand.first) &&
        graph_is_constant(search->graph, info.operands[2], &demand.last) &&
        demand.first == floor(demand.first))
        demand.shortest = demand.last - demand.first + 1;
    return demand;
}

/* Passes the demands of the loops over one index down, as far as the nodes that have copies. */
static void find_demands(TableSearch *search, uint32_t index)
{
    const Graph *graph = search->graph;
    Arena arena = {0};
    Demand *demands = arena_new(&arena, Demand, graph->nodes.count);
    for (Node node = (Node)graph->nodes.count; node-- > 0;) {
        const NodeInfo info = graph_info(graph, node);
        if (operation_is_loop(info.operation) && info.slot == index && search->purposes[node])
            add_demand(graph, &demands[info.operands[0]], demand_of_loop(search, node));
        if (!demands[node].purposes || !(info.free & index_bit(index)))
            continue;
        if (search->copy_of[node] != NO_COPY)
            add_demand(graph, &search->demands[search->copy_of[node]], demands[node]);
        else
            for (size_t k = 0; k < operation_operands(info.operation); k++)
                add_demand(graph, &demands[info.operands[k]], demands[node]);
    }
    arena_free(&arena);
}

/* No loop is made to wait for a table much longer than itself. */
static bool is_worth_a_table(const NodeInfo *info, const Demand *demand)
{
    const double length = demand->last - demand->first + 1;
    return operation_is_called(info->operation) && demand->first >= 1 &&
           demand->shortest >= (double)FEWEST_ENTRIES && 2 * demand->shortest > length &&
           (demand->repeated || demand->purposes == (FOR_VALUE | FOR_GRADIENT) || !info->reads_x);
}

/* Returns a list without values for each copy that gets a table, and else NULL. */
static DataList **choose_tables(TableSearch *search, Arena *arena)
{
    DataList **lists = arena_new(&search->scratch, DataList *, search->copies.nodes.count);
    double entries = 0;
    for (Node copy = (Node)search->copies.nodes.count; copy-- > 0;) {
        const NodeInfo info = graph_info(&search->copies, copy);
        Demand demand = search->demands[copy];
        if (!demand.purposes || !info.free)
            continue;
        if (is_worth_a_table(&info, &demand) && entries + demand.last <= MOST_ENTRIES) {
            entries += demand.last;
            lists[copy] = arena_new(arena, DataList, 1);
            lists[copy]->count = (size_t)demand.last;
            /* Its operands are needed once, by the loop that fills it. */
            demand.purposes = demand.purposes & FOR_VALUE ? FOR_VALUE : FOR_GRADIENT;
            demand.repeated = false;
        }
        for (size_t k = 0; k < operation_operands(info.operation); k++)
            add_demand(search->graph, &search->demands[info.operands[k]], demand);
    }
    return lists;
}

static void turn_into_entry(Graph *graph, Node node, const DataList *list)
{
    uint32_t slot = 0;
    while (graph_info(graph, node).free != index_bit(slot))
        slot++;
    const Node index = graph_add(graph, (NodeInfo){.operation = OP_INDEX, .slot = slot});
    NodeInfo *info = &graph->nodes.items[node];
    info->operation = OP_ENTRY;
    info->operands[0] = index;
    info->list = list;
}

static bool open_table(TableSearch *search, Arena *arena, Node copy, DataList *list,
                       CallTable *table)
{
    Graph *copies = &search->copies;
    const Demand demand = search->demands[copy];
    const Node first = graph_constant(copies, demand.first);
    const Node last = graph_constant(copies, demand.last);
    const Node loop = graph_loop(copies, OP_TABULATE, 0, copy, first, last);
    const FillTime time = demand.purposes & FOR_VALUE ? FILL_FOR_VALUE : FILL_FOR_GRADIENT;
    *table = (CallTable){
        .time = graph_info(copies, copy).reads_x ? time : FILL_ONCE,
        .executor = executor_open(arena, bytecode_compile(arena, copies, &loop, 1)),
        .values = arena_try_alloc(arena, list->count + LANES, sizeof(double)),
    };
    list->values = table->values;
    return table->executor && table->values;
}

bool tables_make(Arena *arena, Graph *graph, const NodeList *outputs, CallTables *tables)
{
    const size_t count = graph->nodes.count;
    TableSearch search = {.graph = graph};
    search.copies.arena = &search.scratch;
    search.copy_of = arena_new(&search.scratch, Node, count);
    search.purposes = arena_new(&search.scratch, unsigned, count);
    IndexSet indices = 0;
    for (Node node = 0; node < count; node++) {
        const NodeInfo info = graph_info(graph, node);
        search.copy_of[node] = copy_node(&search, info);
        indices |= operation_is_called(info.operation) ? info.free : 0;
    }
    const size_t copies = search.copies.nodes.count;
    search.demands = arena_new(&search.scratch, Demand, copies);
    find_purposes(&search, outputs);
    for (uint32_t index = 0; index < MAX_INDICES; index++)
        if (indices & index_bit(index))
            find_demands(&search, index);

    DataList **lists = choose_tables(&search, arena);
    bool ok = true;
    for (Node copy = 0; ok && copy < copies; copy++) {
        if (!lists[copy])
            continue;
        CallTable table;
        ok = open_table(&search, arena, copy, lists[copy], &table);
        list_push(arena, tables, table);
        turn_into_entry(&search.copies, copy, lists[copy]);
    }
    for (Node node = 0; ok && node < count; node++)
        if (search.copy_of[node] != NO_COPY && lists[search.copy_of[node]])
            turn_into_entry(graph, node, lists[search.copy_of[node]]);
    arena_free(&search.scratch);
    return ok;
}

void tables_fill(const CallTables *tables, FillTime time, size_t n, const double *x)
{
    double unused = 0;
    FOR_EACH (const CallTable, table, tables)
        if (table->time == time)
            executor_run_over(table->executor, &(Vectors){n, x, table->values}, &unused);
}
