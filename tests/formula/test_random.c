/* Seeded random problems. Each is a tree, which is written out as text for the engine and also
 * evaluated here in the plainest way, with the C library. */
#include "core/base/random.h"
#include "core/base/text.h"
#include "formula/formula_case.h"
#include "support/check.h"

enum { PROBLEMS = 4000, COMPILED_PROBLEMS = 60, MOST_LOOPS = 3 };

typedef enum { NUMBER, INDEX, LOAD, UNARY, BINARY, CHOICE, GUARD, SUM, PRODUCT } Kind;

/* A whole number: scale * (an index, or n) + shift, perhaps wrapped into 1..n. */
typedef struct {
    int of; /* -1 for n */
    int scale, shift;
    bool wrapped;
    bool mirrored; /* the outermost index is subtracted */
} Whole;

typedef struct Tree {
    Kind kind;
    size_t which;
    double number;
    Whole wholes[2];
    const struct Tree *a, *b;
} Tree;

typedef struct {
    Arena arena;
    Random random;
    int n;
    const double *x;
    int indices[MOST_LOOPS];
    bool out_of_range;
} World;

/* Each is defined for every argument, and grows slowly; @ and # stand for the arguments. */
/* clang-format off */
#define EACH_UNARY(X)                                 \
    X("sin(@)", sin(u))                               \
    X("cos(@)", cos(u))                               \
    X("tan(sin(@))", tan(sin(u)))                     \
    X("atan(@)", atan(u))                             \
    X("tanh(@)", tanh(u))                             \
    X("exp(-@^2)", exp(-u * u))                       \
    X("sqrt(1 + @^2)", sqrt(1 + u * u))               \
    X("log(1 + @^2)", log1p(u * u))                   \
    X("-@", -u)                                       \
    X("log2(2 + sin(@))", log2(2 + sin(u)))           \
    X("log10(2 + cos(@))", log10(2 + cos(u)))         \
    X("asin(sin(@)/2)", asin(sin(u) / 2))             \
    X("acos(cos(@)/3)", acos(cos(u) / 3))             \
    X("sinh(sin(@))", sinh(sin(u)))                   \
    X("cosh(cos(@))", cosh(cos(u)))                   \
    X("sin(@)^5", pow(sin(u), 5))                     \
    X("(2 + sin(@))^-3", pow(2 + sin(u), -3))         \
    X("(1 + @^2)^0.3", pow(1 + u * u, 0.3))           \
    X("abs(@ + 0.123)", fabs(u + 0.123))

#define EACH_BINARY(X)                                \
    X("@ + #", u + v)                                 \
    X("@ - #", u - v)                                 \
    X("@*sin(#)", u * sin(v))                         \
    X("@/(1 + #^2)", u / (1 + v * v))                 \
    X("min(@, #)", fmin(u, v))                        \
    X("max(@, #)", fmax(u, v))                        \
    X("atan2(@, 2 + sin(#))", atan2(u, 2 + sin(v)))   \
    X("(2 + sin(@))^cos(#)", pow(2 + sin(u), cos(v)))
/* clang-format on */

#define AS_TEXT(text, value) text,
#define AS_VALUE(text, value) value,
static const char *const unary_texts[] = {EACH_UNARY(AS_TEXT)};
static const char *const binary_texts[] = {EACH_BINARY(AS_TEXT)};

static int pick(World *world, int low, int high)
{
    return low + (int)random_below(&world->random, (size_t)(high - low) + 1);
}

static Whole random_whole(World *world, int loops)
{
    Whole whole = {.of = loops > 0 && pick(world, 0, 5) ? pick(world, 0, loops - 1) : -1,
                   .scale = 1};
    whole.wrapped = pick(world, 0, 2) == 0;
    if (whole.wrapped || pick(world, 0, 19) == 0)
        whole.scale = pick(world, -1, 2);
    if (whole.wrapped || pick(world, 0, 7) == 0)
        whole.shift = pick(world, -2, 1);
    whole.mirrored = whole.of > 0 && pick(world, 0, 3) == 0;
    whole.shift += whole.mirrored;
    return whole;
}

static const Tree *grow(World *world, int depth, int loops)
{
    static const Kind leaves[] = {NUMBER, INDEX, LOAD, LOAD, LOAD, LOAD};
    static const Kind inner[] = {UNARY, UNARY, BINARY, BINARY, BINARY,  CHOICE,
                                 GUARD, SUM,   SUM,    SUM,    PRODUCT, LOAD};
    Tree *tree = arena_new(&world->arena, Tree, 1);
    tree->kind = depth == 0 ? leaves[random_below(&world->random, COUNT_OF(leaves))]
                            : inner[random_below(&world->random, COUNT_OF(inner))];
    if (tree->kind >= SUM && loops == (world->n > 30 ? 2 : MOST_LOOPS))
        tree->kind = BINARY;
    tree->which = random_below(&world->random, tree->kind == UNARY ? COUNT_OF(unary_texts)
                                                                   : COUNT_OF(binary_texts));
    tree->number = pick(world, -20, 20) / 8.0;
    tree->wholes[0] = random_whole(world, loops);
    tree->wholes[1] = random_whole(world, loops);
    if (tree->kind >= SUM && pick(world, 0, 2))
        tree->wholes[0] = (Whole){.of = -1, .shift = pick(world, 1, 3)};
    if (tree->kind >= SUM && loops > 0 && pick(world, 0, 2) == 0) { /* a band */
        tree->wholes[0] =
            (Whole){.of = loops - 1, .scale = pick(world, 0, 1), .shift = pick(world, 0, 1)};
        tree->wholes[1] = tree->wholes[0];
        tree->wholes[1].shift += pick(world, 0, 9);
    }
    if (tree->kind >= UNARY)
        tree->a = grow(world, depth - 1, loops + (tree->kind >= SUM));
    if (tree->kind >= BINARY && tree->kind < SUM)
        tree->b = grow(world, depth - 1, loops);
    return tree;
}

static void write_whole(Whole whole, Text *text)
{
    text_printf(text, whole.wrapped ? "(mod(%d*%c + %d%s, n) + 1)" : "(%d*%c + %d%s)", whole.scale,
                "nijk"[whole.of + 1], whole.shift, whole.mirrored ? " - i" : "");
}

/* A choice has a NaN in the branch that is not taken. Sums and factors are scaled to stay small. */
static void write_tree(const Tree *tree, int loops, Text *text)
{
    static const char *const patterns[] = {
        [NUMBER] = "!",
        [INDEX] = "$/n",
        [LOAD] = "x[$]",
        [CHOICE] = "if(@ > 0.01, sqrt(@ - 0.01)^4/(1 + @^2), #)",
        [GUARD] = "if($ >= &, @, #)",
        [SUM] = "sum(?, $, &, @)/n",
        [PRODUCT] = "prod(?, $, &, 1 + sin(@)/n)",
    };
    const char *pattern = tree->kind == UNARY    ? unary_texts[tree->which]
                          : tree->kind == BINARY ? binary_texts[tree->which]
                                                 : patterns[tree->kind];
    text_add_char(text, '(');
    for (const char *c = pattern; *c; c++) {
        if (*c == '@' || *c == '#')
            write_tree(*c == '@' ? tree->a : tree->b, loops + (tree->kind >= SUM), text);
        else if (*c == '$' || *c == '&')
            write_whole(tree->wholes[*c == '&'], text);
        else if (*c == '!')
            text_printf(text, "%g", tree->number);
        else
            text_add_bytes(text, *c == '?' ? &"ijk"[loops] : c, 1);
    }
    text_add_char(text, ')');
}

static int whole_value(const World *world, Whole whole)
{
    const int n = world->n;
    const int value = whole.scale * (whole.of < 0 ? n : world->indices[whole.of]) + whole.shift -
                      (whole.mirrored ? world->indices[0] : 0);
    return whole.wrapped ? (value % n + n) % n + 1 : value;
}

static double evaluate(World *world, const Tree *tree, int loops)
{
    const int first = whole_value(world, tree->wholes[0]),
              last = whole_value(world, tree->wholes[1]);
    if (tree->kind == NUMBER || tree->kind == INDEX)
        return tree->kind == NUMBER ? tree->number : (double)first / world->n;
    if (tree->kind == LOAD) {
        world->out_of_range |= first < 1 || first > world->n;
        return world->out_of_range ? 0 : world->x[first - 1];
    }
    if (tree->kind == GUARD)
        return evaluate(world, first >= last ? tree->a : tree->b, loops);
    if (tree->kind >= SUM) {
        double total = tree->kind == PRODUCT;
        for (world->indices[loops] = first; world->indices[loops] <= last;
             world->indices[loops]++) {
            const double term = evaluate(world, tree->a, loops + 1);
            total =
                tree->kind == SUM ? total + term / world->n : total * (1 + sin(term) / world->n);
        }
        return total;
    }
    const double u = evaluate(world, tree->a, loops),
                 v = tree->b ? evaluate(world, tree->b, loops) : 0;
    if (tree->kind == CHOICE)
        return u > 0.01 ? (u - 0.01) * (u - 0.01) / (1 + u * u) : v;
    return tree->kind == UNARY ? (const double[]){EACH_UNARY(AS_VALUE)}[tree->which]
                               : (const double[]){EACH_BINARY(AS_VALUE)}[tree->which];
}

/* A central difference along a random direction. */
static void expect_slope(World *world, const FormulaCase *opened, const char *text)
{
    const double h = 1e-6;
    const size_t n = opened->objective.n;
    double *ahead = arena_new(&world->arena, double, n),
           *behind = arena_new(&world->arena, double, n);
    double slope = 0, size = 1;
    for (size_t i = 0; i < n; i++) {
        const double v = random_between(&world->random, -1, 1);
        ahead[i] = opened->x[i] + h * v;
        behind[i] = opened->x[i] - h * v;
        slope += opened->g[i] * v;
        size += fabs(opened->g[i]);
    }
    const double difference = (objective_evaluate(&opened->objective, ahead, NULL) -
                               objective_evaluate(&opened->objective, behind, NULL)) /
                              (2 * h);
    expect(isfinite(size) && fabs(slope - difference) <= 1e-7 * size,
           "slope %.12g, difference %.12g: %s", slope, difference, text);
}

/* Returns whether the engine accepted the problem. */
static bool try_one(World *world, bool compiled_too)
{
    static const int sizes[] = {1, 3, 5, 8, 11, 26, 26, 40, 261};
    world->n = sizes[random_below(&world->random, COUNT_OF(sizes))];
    const Tree *tree = grow(world, pick(world, 2, 5), 0);
    Text written = {0};
    /* A tree without x would be refused. */
    text_printf(&written, "n = %d; x0 = sin(i^2); f = 0*x[1] + ", world->n);
    write_tree(tree, 0, &written);
    const char *text = text_finish(&written, &world->arena);

    double *x = arena_new(&world->arena, double, (size_t)world->n);
    for (int i = 0; i < world->n; i++)
        x[i] = random_between(&world->random, -1.5, 1.5);
    world->x = x;
    const double f = evaluate(world, tree, 0);

    FormulaCase opened;
    Error error;
    if (!formula_case_try(&world->arena, text, 0, &opened, &error)) {
        expect(world->out_of_range, "%s\n%s", text, error.message);
        expect_contains(error.message, "the index of x");
        return false;
    }
    /* The evaluation here also visits a branch that a choice free of x rules out. */
    if (world->out_of_range) {
        expect(strstr(text, "> 0.01"), "an index out of range was missed: %s", text);
        return false;
    }
    opened.x = x;
    expect(fabs(formula_case_evaluate(&opened) - f) <= 1e-11 * (1 + fabs(f)), "f is not %.17g: %s",
           f, text);
    expect_slope(world, &opened, text);
    if (compiled_too && world->n > 16 && strstr(text, "sum"))
        formula_case_expect_plain_bits(&world->arena, text);
    return true;
}

static void agree_with_plain_evaluation_and_differences(void **state)
{
    (void)state;
    size_t accepted = 0;
    for (uint64_t seed = 0; seed < PROBLEMS; seed++) {
        World world = {.random = {seed}};
        accepted += try_one(&world, seed < COMPILED_PROBLEMS);
        arena_free(&world.arena);
    }
    assert_in_range(accepted, PROBLEMS / 2, PROBLEMS - PROBLEMS / 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agree_with_plain_evaluation_and_differences)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
