/* The operations that formulas are made of. Every value is a double; true is 1 and false 0. */
#ifndef CORE_FORMULA_OPERATION_H
#define CORE_FORMULA_OPERATION_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#include "core/vector/elementary.h"
#include "core/vector/lanes.h"

/* X(name, number of operands, the value from the operands a, b and c). These lists are the
 * one definition behind constant folding, single values and blocks, which so agree to the bit. */
/* clang-format off */
#define EACH_INLINE_OPERATION(X)                      \
    X(ADD, 2, a + b)                                  \
    X(SUBTRACT, 2, a - b)                             \
    X(MULTIPLY, 2, a * b)                             \
    X(DIVIDE, 2, a / b)                               \
    X(NEGATE, 1, -a)                                  \
    X(ABS, 1, fabs(a))                                \
    X(SQRT, 1, sqrt(a))                               \
    X(MIN, 2, ((a < b) | isunordered(a, a)) ? a : b)  \
    X(MAX, 2, ((a > b) | isunordered(a, a)) ? a : b)  \
    X(SIGN, 1, a > 0 ? 1 : a < 0 ? -1 : a)            \
    X(COPY_SIGN, 2, copysign(a, b))                   \
    X(FLOOR, 1, floor(a))                             \
    X(CEIL, 1, ceil(a))                               \
    X(TRUNCATE, 1, trunc(a))                          \
    X(ROUND, 1, round(a))                             \
    X(SINGLE, 1, (double)(float)a)                    \
    X(LESS, 2, a < b ? 1.0 : 0.0)                     \
    X(AT_MOST, 2, a <= b ? 1.0 : 0.0)                 \
    X(EQUAL, 2, a == b ? 1.0 : 0.0)                   \
    X(UNEQUAL, 2, a != b ? 1.0 : 0.0)                 \
    X(AND, 2, ((a != 0) & (b != 0)) ? 1.0 : 0.0)      \
    X(OR, 2, ((a != 0) | (b != 0)) ? 1.0 : 0.0)       \
    X(NOT, 1, a == 0 ? 1.0 : 0.0)                     \
    X(OR_ELSE, 2, isunordered(a, a) ? b : a)          \
    X(SELECT, 3, a != 0 ? b : c)                      \
    EACH_FUSED_OPERATION(X)

/* Two operations in one pass, each rounded as if alone. Bytecode has them, and graphs do not. */
#define EACH_FUSED_OPERATION(X)                       \
    X(PRODUCT_PLUS, 3, a * b + c)                     \
    X(PRODUCT_MINUS, 3, a * b - c)                    \
    X(MINUS_PRODUCT, 3, c - a * b)                    \
    X(PRODUCT_TIMES, 3, a * b * c)

#define EACH_CALLED_OPERATION(X)                      \
    X(POWER, 2, formula_power(a, b))                  \
    X(EXP, 1, real_exp(a))                            \
    X(LOG, 1, real_log(a))                            \
    X(LOG2, 1, real_log2(a))                          \
    X(LOG10, 1, real_log10(a))                        \
    X(SIN, 1, real_sin(a))                            \
    X(COS, 1, real_cos(a))                            \
    X(TAN, 1, real_tan(a))                            \
    X(ASIN, 1, real_asin(a))                          \
    X(ACOS, 1, real_acos(a))                          \
    X(ATAN, 1, real_atan(a))                          \
    X(ATAN2, 2, real_atan2(a, b))                     \
    X(SINH, 1, real_sinh(a))                          \
    X(COSH, 1, real_cosh(a))                          \
    X(TANH, 1, real_tanh(a))

#define EACH_OPERATION(X) EACH_INLINE_OPERATION(X) EACH_CALLED_OPERATION(X)

typedef enum {
#define X(name, operands, value) OP_##name,
    EACH_OPERATION(X)
#undef X
    OP_CONSTANT,
    OP_INPUT,
    /* The rest serve formulas over a vector x. */
    OP_INDEX,   /* the index of a loop */
    OP_LOAD,    /* x[a] */
    OP_SCATTER, /* g[a] += b */
    OP_ENTRY,   /* list[a], of a list of constants */
    /* Loops, of the term a for an index from b to c. */
    OP_SUM,
    OP_PRODUCT,
    OP_FIRST,  /* the first term that is not NaN, or NaN */
    OP_REPEAT, /* does a, which is a scatter or another repeat */
    OP_TABULATE, /* g[index] = a, for a call a; it runs by itself, and needs LANES spare places */
} Operation;
/* clang-format on */

static inline bool operation_is_loop(Operation operation)
{
    return operation >= OP_SUM;
}

static inline bool operation_is_called(Operation operation)
{
    return operation >= OP_POWER && operation < OP_CONSTANT;
}

static inline bool operation_is_fused(Operation operation)
{
    return operation >= OP_PRODUCT_PLUS && operation <= OP_PRODUCT_TIMES;
}

static inline bool operation_indexes(Operation operation)
{
    return operation == OP_LOAD || operation == OP_SCATTER || operation == OP_ENTRY;
}

size_t operation_operands(Operation operation);

/* What a fused operation does with the product a * b and with c. */
typedef struct {
    Operation operation;
    bool c_first;
} AfterProduct;

AfterProduct operation_after_product(Operation fused);

/* The value of a plain operation. */
double operation_apply(Operation operation, double a, double b, double c);

/* Whether a power with this exponent is taken by multiplication. */
static inline bool is_small_exponent(double exponent)
{
    return fabs(exponent) <= 32 && exponent == (int)exponent;
}

double formula_power(double base, double exponent);

#endif
