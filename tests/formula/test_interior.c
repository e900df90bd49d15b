/* The bodies that loops have away from their ends, against the plain ones. */
#include "formula/formula_case.h"
#include "models/formula/executor.h"
#include "support/check.h"

/* Last blocks that are whole, too short to run abreast, and just long enough. */
static const size_t sizes[] = {40, 256, 512, 519, 520, 775, 1030};

static void expect_plain_bits(const char *const *formulas, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            Arena arena = {0};
            formula_case_expect_plain_bits(
                &arena,
                arena_printf(&arena, "n = %zu; x0 = sin(i^2); f = %s", sizes[i], formulas[k]));
            arena_free(&arena);
        }
    }
}

static void folded_guards_change_no_bit(void **state)
{
    (void)state;
    static const char *const formulas[] = {
        "sum(i, 1, n, ((3 - x[i])*x[i] - if(i > 1, x[i-1], 0) - 2*if(i < n, x[i+1], 0))^2)",
        /* Outcomes that change at the very ends of blocks. */
        "sum(i, 1, n, if(i > 257, x[i]^2, x[i]) + if(769 > i, 2, 3)*x[max(1, i-2)]*x[i])",
        "sum(i, 1, n, if(i != 512, x[i]^2, 1) + if(-2*i <= -3, x[i], 0))",
        "sum(i, 1, n, if(i <= 511.5 and x[i] > 0, x[i]^3, x[min(n, i+3)]))",
        /* What is left does not change in the loop. */
        ("sum(i, 1, n, sin(if(i > 1, x[1], x[i]))*x[min(i, 2)])"
         " + prod(i, 1, n, if(i > 1, 1.001, x[i]))"),
    };
    expect_plain_bits(formulas, COUNT_OF(formulas));
}

static void unrolled_loops_change_no_bit(void **state)
{
    (void)state;
    static const char *const formulas[] = {
        "sum(i, 1, n, (x[i] - sum(j, max(1, i-5), min(n, i+1), if(j != i, x[j]*(1 + x[j]), 0)))^2)",
        "sum(i, 1, n-2, sum(j, i, i+2, x[j]*x[i+1]/(j - i + 1))^2 + prod(j, 0, 2, 1 + x[i+j]))",
        "sum(i, 1, n-3, sum(j, i, i+1, sum(k, j, j+2, x[k])^2)^2 + sum(j, i+1, i, x[j]))",
        /* Too long to run abreast: one scatter, which goes up, down or nowhere; and two. */
        "sum(i, 1, n, sum(j, i, min(n, i+10), x[j]^2)^2)",
        "sum(i, 1, n-25, sum(j, i, i+25, x[n+1-j])^2)",
        "sum(i, 1, n, sum(j, 1, 9, x[j]/(i + j))^2)",
        "sum(i, 1, n-9, sum(j, i, i+8, x[j]*x[j+1])^2)",
        "sum(i, 1, n-9, sum(j, i, i+8, x[j-i+1]*j)^2) + sum(l, 1, n, sum(j, 1, 8, x[j-j+1]*l)^2)",
    };
    expect_plain_bits(formulas, COUNT_OF(formulas));
}

/* Of sum(i, 1, n, if(comparison(i, bound), x[i], 0)). */
static const Interior *interior_of(Arena *arena, double n, Operation comparison, double bound)
{
    Graph graph = {.arena = arena};
    const Node i = graph_add(&graph, (NodeInfo){.operation = OP_INDEX});
    const Node x = graph_add(&graph, (NodeInfo){.operation = OP_LOAD, .operands = {i}});
    const Node guard = graph_binary(&graph, comparison, i, graph_constant(&graph, bound));
    const Node term = graph_select(&graph, guard, x, graph_constant(&graph, 0));
    const Node first = graph_constant(&graph, 1), last = graph_constant(&graph, n);
    const Node sum = graph_loop(&graph, OP_SUM, 0, term, first, last);
    const Bytecode *bytecode = bytecode_compile(arena, &graph, &sum, 1);
    bytecode_add_interiors(arena, bytecode);
    return bytecode->loops.items[0].interior;
}

static void an_interior_has_every_block_that_it_can(void **state)
{
    (void)state;
    static const struct {
        Operation comparison;
        double bound;
        size_t from, to;
    } cases[] = {
        {OP_LESS, 1, 0, 1000},    {OP_AT_MOST, 1, 256, 1000}, {OP_LESS, 769, 0, 768},
        {OP_LESS, 768, 0, 512},   {OP_AT_MOST, 768, 0, 768},  {OP_EQUAL, 257, 512, 1000},
        {OP_LESS, 768.5, 0, 768},
    };
    Arena arena = {0};
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        const Interior *interior = interior_of(&arena, 1000, cases[k].comparison, cases[k].bound);
        expect(interior && interior->from == cases[k].from && interior->to == cases[k].to,
               "case %zu", k);
    }
    assert_null(interior_of(&arena, 200, OP_AT_MOST, 1));
    assert_null(interior_of(&arena, 1000, OP_LESS, NAN));
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(folded_guards_change_no_bit),
        cmocka_unit_test(unrolled_loops_change_no_bit),
        cmocka_unit_test(an_interior_has_every_block_that_it_can),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
