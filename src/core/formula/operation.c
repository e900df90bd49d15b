#include "core/formula/operation.h"

size_t operation_operands(Operation operation)
{
    static const unsigned char counts[] = {
#define X(name, operands, value) [OP_##name] = (operands),
        EACH_OPERATION(X)
#undef X
            [OP_LOAD] = 1,
        [OP_SCATTER] = 2,
        [OP_ENTRY] = 1,
        [OP_SUM] = 3,
        [OP_PRODUCT] = 3,
        [OP_FIRST] = 3,
        [OP_REPEAT] = 3,
        [OP_TABULATE] = 3,
    };
    return counts[operation];
}

AfterProduct operation_after_product(Operation fused)
{
    static const AfterProduct steps[] = {
        [OP_PRODUCT_PLUS] = {OP_ADD, false},
        [OP_PRODUCT_MINUS] = {OP_SUBTRACT, false},
        [OP_MINUS_PRODUCT] = {OP_SUBTRACT, true},
        [OP_PRODUCT_TIMES] = {OP_MULTIPLY, false},
    };
    return steps[fused];
}

double operation_apply(Operation operation, double a, double b, double c)
{
    switch (operation) {
#define X(name, operands, value) \
    case OP_##name:              \
        return value;
        EACH_OPERATION(X)
#undef X
    default:
        return NAN;
    }
}

/* The graph expands a constant exponent into these same products. */
double formula_power(double base, double exponent)
{
    if (exponent == 0.5)
        return sqrt(base);
    if (!is_small_exponent(exponent))
        return real_pow(base, exponent);
    double product = 1;
    for (unsigned bits = (unsigned)fabs(exponent); bits; bits >>= 1) {
        if (bits & 1)
            product *= base;
        base *= base;
    }
    return exponent < 0 ? 1 / product : product;
}
