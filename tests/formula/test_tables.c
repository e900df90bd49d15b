/* Calls that are read from tables, against those that each loop makes. */
#include "formula/formula_case.h"
#include "models/formula/call_tables.h"
#include "models/formula/gradient.h"
#include "support/check.h"

static void tables_change_no_bit(void **state)
{
    (void)state;
    static const size_t sizes[] = {15, 17, 40, 256, 257, 515};
    static const char *const formulas[] = {
        "sum(i, 1, n, (n - sum(j, 1, n, cos(x[j])) + i*(1 - cos(x[i])) - sin(x[i]))^2)",
        /* Ranges that differ, or that start before the first entry. */
        "sum(i, 3, n, exp(x[i]*x[i-1])*x[i-2])*sum(j, 2, n-2, exp(x[j-1]*x[j]))",
        "sum(i, 0, n-1, exp(x[i+1]))",
        /* Calls of calls, of no x, and of x[1]. */
        ("sum(i, 1, n, log(1 + exp(x[i] - x[1]))^2*sin(cos(i)))"
         " + sum(j, 1, min(n, 20), cos(j)*x[j])"),
        /* Inner loops with constant and other ranges. */
        "sum(i, 1, n, sum(j, 1, n, sin(x[j])/(i + j))^2 + sum(j, 1, i, tanh(x[j])*x[i]))",
        /* A guard, with loads outside x; and a power, whose zero keeps its sign. */
        "sum(i, 1, n, if(i > 1, atan(x[i-1]), 0)^2 + atan2(x[i]^(2*i - 1), -1)^3)",
    };
    for (size_t k = 0; k < COUNT_OF(formulas); k++) {
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            Arena arena = {0};
            formula_case_expect_plain_bits(
                &arena,
                arena_printf(&arena, "n = %zu; x0 = sin(i^2); f = %s", sizes[i], formulas[k]));
            arena_free(&arena);
        }
    }
}

/* sum(index, 1, last, call(x[index])) */
static Node sum_of_calls(Graph *graph, uint32_t index, double last, Operation call)
{
    const Node i = graph_add(graph, (NodeInfo){.operation = OP_INDEX, .slot = index});
    const Node x = graph_add(graph, (NodeInfo){.operation = OP_LOAD, .operands = {i}});
    const Node term = graph_unary(graph, call, x), first = graph_constant(graph, 1);
    return graph_loop(graph, OP_SUM, index, term, first, graph_constant(graph, last));
}

/* For the total of two such sums, over different indices. */
static size_t count_tables(Operation first_call, double n, Operation second_call, double m)
{
    Arena arena = {0};
    Graph graph = {.arena = &arena};
    const Node first = sum_of_calls(&graph, 0, n, first_call);
    const Node f = graph_binary(&graph, OP_ADD, first, sum_of_calls(&graph, 1, m, second_call));
    NodeList outputs = {0};
    list_push(&arena, &outputs, f);
    gradient_add(&graph, f, &outputs);
    CallTables tables = {0};
    assert_true(tables_make(&arena, &graph, &outputs, &tables));
    arena_free(&arena);
    return tables.count;
}

static void a_table_is_made_only_where_it_saves_calls(void **state)
{
    (void)state;
    assert_int_equal(count_tables(OP_SIN, 100, OP_ABS, 100), 0);
    assert_int_equal(count_tables(OP_EXP, 100, OP_ABS, 100), 1); /* for the gradient */
    assert_int_equal(count_tables(OP_SIN, 100, OP_COS, 99), 2);
    assert_int_equal(count_tables(OP_LOG, 100, OP_LOG, 99), 1);
    assert_int_equal(count_tables(OP_SIN, 100, OP_COS, 20), 0);
    assert_int_equal(count_tables(OP_EXP, 1e9, OP_ABS, 100), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_change_no_bit),
        cmocka_unit_test(a_table_is_made_only_where_it_saves_calls),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
