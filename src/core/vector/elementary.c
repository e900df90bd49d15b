#include "core/vector/elementary.h"

#include <sleef.h>

#include "core/vector/elementary_forms.h"
#include "core/vector/lanes.h"

typedef double Pack;
#define SLEEF(name) Sleef_cinz_##name##d1_u10purec
#define SLEEF_QUICK(name) Sleef_cinz_##name##d1_u35purec

#define DEFINE_SCALAR(name)      \
    double real_##name(double x) \
    {                            \
        return SLEEF(name)(x);   \
    }

EACH_ARRAY_FUNCTION(DEFINE_SCALAR)
DEFINE_SCALAR(asin)
DEFINE_SCALAR(acos)
DEFINE_SCALAR(atan)
DEFINE_SCALAR(sinh)
DEFINE_SCALAR(cosh)
DEFINE_SCALAR(log2)
DEFINE_SCALAR(log10)

double real_pow(double x, double y)
{
    return SLEEF(pow)(x, y);
}

double real_atan2(double y, double x)
{
    return SLEEF(atan2)(y, x);
}

DEFINE_FORMS(Sleef_double_2)

static const ElementaryForms *widest_forms(void)
{
    static const ElementaryForms portable = FORMS;
#if VECTOR_DISPATCH
    if (__builtin_cpu_supports("avx512f"))
        return &elementary_avx512;
    if (__builtin_cpu_supports("avx"))
        return &elementary_avx;
#endif
    return &portable;
}

#define DEFINE_DISPATCH(name)                                  \
    void vector_##name(size_t n, const double *x, double *out) \
    {                                                          \
        widest_forms()->name##_of(n, x, out);                  \
    }

#define DEFINE_QUICK_DISPATCH(name) DEFINE_DISPATCH(quick_##name)

EACH_ARRAY_FUNCTION(DEFINE_DISPATCH)
EACH_QUICK_FUNCTION(DEFINE_QUICK_DISPATCH)

void vector_sincos(size_t n, const double *x, double *sines, double *cosines)
{
    widest_forms()->sincos_of(n, x, sines, cosines);
}
