/* The functions of Rosenbrock, Powell and Wood, and the sums of their copies in MGH and CUTE. */
#include "common/common.h"

/* Rosenbrock's function, alone and in n/2 copies (MGH 1 and 21, and CUTE's SROSENBR).
 * For each pair (a, b):
 *   100 (b - a^2)^2 + (1 - a)^2 */
static void rosenbrock_start(const Objective *objective, double *x)
{
    repeat(objective->n, x, (const double[]){-1.2, 1}, 2);
}

/* A misplaced minus sign in CUTE's file is lost in decoding. */
static void cute_start(const Objective *objective, double *x)
{
    repeat(objective->n, x, (const double[]){1.2, 1}, 2);
}

VECTORISED static double rosenbrock_value(const Objective *objective, const double *x)
{
    double f;
    SUM_OVER(f, k, 0, objective->n / 2,
             100 * square(x[2 * k + 1] - square(x[2 * k])) + square(1 - x[2 * k]));
    return f;
}

VECTORISED static void rosenbrock_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t pairs = objective->n / 2;
    INDEPENDENT
    for (size_t k = 0; k < pairs; k++) {
        const double a = x[2 * k], valley = x[2 * k + 1] - square(a);
        g[2 * k] = -400 * a * valley - 2 * (1 - a);
        g[2 * k + 1] = 200 * valley;
    }
}

#define ROSENBROCK                                                                \
    .m = {.per_variable = 1}, .minimum = minimum_zero, .value = rosenbrock_value, \
    .gradient = rosenbrock_gradient

const Problem mgh_rose = {
    .name = "ROSE",
    .title = "Rosenbrock",
    .source = MGH_SOURCE(1),
    .n = {.default_n = 2},
    .start = rosenbrock_start,
    ROSENBROCK,
};

const Problem mgh_rosex = {
    .name = "ROSEX",
    .title = "Extended Rosenbrock",
    .source = MGH_SOURCE(21),
    .n = {.default_n = 1000, .least = 2, .multiple = 2},
    .start = rosenbrock_start,
    ROSENBROCK,
};

const Problem cute_srosenbr = {
    .name = "SROSENBR",
    .title = "Extended Rosenbrock, from (1.2, 1)",
    .source = CUTE_SOURCE("Moré, Garbow and Hillstrom (1981)"),
    .n = {.default_n = 10000, .least = 2, .multiple = 2},
    .start = cute_start,
    ROSENBROCK,
};

/* Sums whose term k depends on x_{4k}, ..., x_{4k+3} alone. A problem writes one inline function
 * that gives a term with its four slopes; the compiler drops those that a loop does not use. */

typedef struct {
    double f;
    double a, b, c, d; /* its slopes */
} Quartet;

typedef Quartet (*QuartetTerm)(double a, double b, double c, double d);

/* Of a 4 by 4 matrix. Left to itself, gcc gathers every fourth number with shuffles that take
 * several times as long as the arithmetic. */
static ALWAYS_INLINE void transpose(const double *matrix, double *transposed)
{
    typedef double Row
        __attribute__((vector_size(4 * sizeof(double)), aligned(sizeof(double)), may_alias));
    const Row *in = (const Row *)matrix, a = in[0], b = in[1], c = in[2], d = in[3];
    const Row p = {a[0], b[0], a[2], b[2]}, q = {a[1], b[1], a[3], b[3]};
    const Row r = {c[0], d[0], c[2], d[2]}, s = {c[1], d[1], c[3], d[3]};
    Row *out = (Row *)transposed;
    out[0] = (Row){p[0], p[1], r[0], r[1]};
    out[1] = (Row){q[0], q[1], s[0], s[1]};
    out[2] = (Row){p[2], p[3], r[2], r[3]};
    out[3] = (Row){q[2], q[3], s[2], s[3]};
}

/* The variables, and their slopes, lie `stride` apart. */
static ALWAYS_INLINE double one_term(QuartetTerm term, const double *x, double *g, size_t stride)
{
    const Quartet quartet = term(x[0], x[stride], x[2 * stride], x[3 * stride]);
    g[0] = quartet.a;
    g[stride] = quartet.b;
    g[2 * stride] = quartet.c;
    g[3 * stride] = quartet.d;
    return quartet.f;
}

/* The SUM_OVER all terms, and if `with_slopes` the gradient. */
static ALWAYS_INLINE double sum_of_quartets(QuartetTerm term, size_t n, const double *x,
                                            bool with_slopes, double *g)
{
    enum { BLOCK = 4 * LANES };
    double lane[LANES] = {0};
    size_t i = 0;
    for (; i + BLOCK <= n; i += BLOCK) {
#pragma GCC unroll 2
        for (size_t first = 0; first < LANES; first += 4) {
            double columns[16], slopes[16];
            transpose(x + i + 4 * first, columns);
            INDEPENDENT
            for (size_t k = 0; k < 4; k++)
                lane[first + k] += one_term(term, columns + k, slopes + k, 4);
            if (with_slopes)
                transpose(slopes, g + i + 4 * first);
        }
    }
    double f = lanes_total(lane), unused[4];
    for (; i < n; i += 4)
        f += one_term(term, x + i, with_slopes ? g + i : unused, 1);
    return f;
}

/* Defines name_value and name_both. */
#define DEFINE_QUARTETS(name, term)                                                              \
    VECTORISED static double name##_value(const Objective *objective, const double *x)           \
    {                                                                                            \
        return sum_of_quartets(term, objective->n, x, false, NULL);                              \
    }                                                                                            \
    VECTORISED static double name##_both(const Objective *objective, const double *x, double *g) \
    {                                                                                            \
        return sum_of_quartets(term, objective->n, x, true, g);                                  \
    }

/* Powell's singular function, alone and in n/4 copies (MGH 13 and 22, and CUTE's POWELLSG).
 * For each (a, b, c, d):
 *   (a + 10 b)^2 + 5 (c - d)^2 + (b - 2 c)^4 + 10 (a - d)^4 */
static void singular_start(const Objective *objective, double *x)
{
    repeat(objective->n, x, (const double[]){3, -1, 0, 1}, 4);
}

static ALWAYS_INLINE Quartet singular_block(double a, double b, double c, double d)
{
    const double ab = 2 * (a + 10 * b), cd = 10 * (c - d);
    const double bc = 4 * cube(b - 2 * c), ad = 40 * cube(a - d);
    return (Quartet){
        .f = square(a + 10 * b) + 5 * square(c - d) + fourth(b - 2 * c) + 10 * fourth(a - d),
        .a = ab + ad,
        .b = 10 * ab + bc,
        .c = cd - 2 * bc,
        .d = -cd - ad,
    };
}

DEFINE_QUARTETS(singular, singular_block)

#define SINGULAR                                                                \
    .m = {.per_variable = 1}, .minimum = minimum_zero, .start = singular_start, \
    .value = singular_value, .both = singular_both

const Problem mgh_sing = {
    .name = "SING",
    .title = "Powell singular",
    .source = MGH_SOURCE(13),
    .n = {.default_n = 4},
    SINGULAR,
};

const Problem mgh_singx = {
    .name = "SINGX",
    .title = "Extended Powell singular",
    .source = MGH_SOURCE(22),
    .n = {.default_n = 1000, .least = 4, .multiple = 4},
    SINGULAR,
};

const Problem cute_powellsg = {
    .name = "POWELLSG",
    .title = "Extended Powell singular",
    .source = CUTE_SOURCE("Moré, Garbow and Hillstrom (1981)"),
    .n = {.default_n = 5000, .least = 4, .multiple = 4},
    SINGULAR,
};

/* Wood's function of four variables:
 *   100 (b - a^2)^2 + (1 - a)^2 + 90 (d - c^2)^2 + (1 - c)^2 + 10 (b + d - 2)^2 + (b - d)^2 / 10 */

static ALWAYS_INLINE Quartet wood(double a, double b, double c, double d)
{
    const double ab = b - a * a, cd = d - c * c, sum = b + d - 2, difference = b - d;
    return (Quartet){
        .f = 100 * square(ab) + square(1 - a) + 90 * square(cd) + square(1 - c) + 10 * square(sum) +
             0.1 * square(difference),
        .a = -400 * a * ab - 2 * (1 - a),
        .b = 200 * ab + 20 * sum + 0.2 * difference,
        .c = -360 * c * cd - 2 * (1 - c),
        .d = 180 * cd + 20 * sum - 0.2 * difference,
    };
}

/* Wood's function (MGH 14), and CUTE's WOODS, which is n/4 copies of it. */
static void wood_start(const Objective *objective, double *x)
{
    repeat(objective->n, x, (const double[]){-3, -1}, 2);
}

DEFINE_QUARTETS(wood, wood)

#define WOOD .minimum = minimum_zero, .start = wood_start, .value = wood_value, .both = wood_both

const Problem mgh_wood = {
    .name = "WOOD",
    .title = "Wood",
    .source = MGH_SOURCE(14),
    .n = {.default_n = 4},
    .m = {.constant = 6},
    WOOD,
};

const Problem cute_woods = {
    .name = "WOODS",
    .title = "Extended Wood",
    .source = CUTE_SOURCE("Moré, Garbow and Hillstrom (1981)"),
    .n = {.default_n = 10000, .least = 4, .multiple = 4},
    WOOD,
};

/* CHAINWOO: Wood's function on blocks of four variables that overlap by two.
 *   f = 1 + sum_{k<n/2} wood(x_{2k-1}, x_{2k}, x_{2k+1}, x_{2k+2}) */
static ALWAYS_INLINE Quartet chainwoo_block(const double *x)
{
    return wood(x[0], x[1], x[2], x[3]);
}

static void chainwoo_start(const Objective *objective, double *x)
{
    fill(objective->n, x, -2);
    repeat(4, x, (const double[]){-3, -1}, 2);
}

VECTORISED static double chainwoo_value(const Objective *objective, const double *x)
{
    double f;
    SUM_OVER(f, k, 0, objective->n / 2 - 1, chainwoo_block(x + 2 * k).f);
    return 1 + f;
}

VECTORISED static void chainwoo_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n, blocks = n / 2 - 1;
    g[0] = chainwoo_block(x).a;
    g[1] = chainwoo_block(x).b;
    INDEPENDENT
    for (size_t k = 1; k < blocks; k++) {
        g[2 * k] = chainwoo_block(x + 2 * k - 2).c + chainwoo_block(x + 2 * k).a;
        g[2 * k + 1] = chainwoo_block(x + 2 * k - 2).d + chainwoo_block(x + 2 * k).b;
    }
    g[n - 2] = chainwoo_block(x + n - 4).c;
    g[n - 1] = chainwoo_block(x + n - 4).d;
}

const Problem cute_chainwoo = {
    .name = "CHAINWOO",
    .title = "Chained Wood",
    .source = CUTE_SOURCE("Conn, Gould and Toint (1988)"),
    .n = {.default_n = 1000, .least = 4, .multiple = 2},
    .minimum = minimum_one,
    .start = chainwoo_start,
    .value = chainwoo_value,
    .gradient = chainwoo_gradient,
};
