/* The array forms of the elementary functions, for each vector width. Private to this folder. */
#ifndef CORE_VECTOR_ELEMENTARY_FORMS_H
#define CORE_VECTOR_ELEMENTARY_FORMS_H

#include <stddef.h>
#include <string.h>

#define EACH_ARRAY_FUNCTION(X) X(sin) X(cos) X(tan) X(tanh) X(exp) X(log)
#define EACH_QUICK_FUNCTION(X) X(sin) X(cos) X(log)

#define QUICK_FIELD(name) ARRAY_FIELD(quick_##name)
#define ARRAY_FIELD(name) void (*name##_of)(size_t n, const double *x, double *out);

typedef struct {
    EACH_ARRAY_FUNCTION(ARRAY_FIELD)
    EACH_QUICK_FUNCTION(QUICK_FIELD)
    void (*sincos_of)(size_t n, const double *x, double *sines, double *cosines);
} ElementaryForms;

extern const ElementaryForms elementary_avx, elementary_avx512;

/* A file defines the type Pack, and SLEEF(name) and SLEEF_QUICK(name) as SLEEF's functions of a
 * Pack; then it uses DEFINE_FORMS. A last, short pack is filled with ones, which are in every
 * function's domain. */
#define PACK_WIDTH (sizeof(Pack) / sizeof(double))

#define DEFINE_PACKING                                            \
    static inline Pack load(const double *x, size_t left)         \
    {                                                             \
        Pack pack = (Pack){0} + 1.0;                              \
        if (left >= PACK_WIDTH)                                   \
            memcpy(&pack, x, sizeof pack);                        \
        else                                                      \
            memcpy(&pack, x, left * sizeof *x);                   \
        return pack;                                              \
    }                                                             \
    static inline void store(double *out, size_t left, Pack pack) \
    {                                                             \
        if (left >= PACK_WIDTH)                                   \
            memcpy(out, &pack, sizeof pack);                      \
        else                                                      \
            memcpy(out, &pack, left * sizeof *out);               \
    }

#define DEFINE_ARRAY_FORM(name) DEFINE_FORM(name, SLEEF(name))
#define DEFINE_QUICK_FORM(name) DEFINE_FORM(quick_##name, SLEEF_QUICK(name))

#define DEFINE_FORM(name, function)                               \
    static void name##_of(size_t n, const double *x, double *out) \
    {                                                             \
        for (size_t i = 0; i < n; i += PACK_WIDTH)                \
            store(out + i, n - i, function(load(x + i, n - i)));  \
    }

#define DEFINE_SINCOS(Pair)                                                          \
    static void sincos_of(size_t n, const double *x, double *sines, double *cosines) \
    {                                                                                \
        for (size_t i = 0; i < n; i += PACK_WIDTH) {                                 \
            const Pair both = SLEEF(sincos)(load(x + i, n - i));                     \
            store(sines + i, n - i, both.x);                                         \
            store(cosines + i, n - i, both.y);                                       \
        }                                                                            \
    }

#define ARRAY_ENTRY(name) .name##_of = name##_of,
#define QUICK_ENTRY(name) ARRAY_ENTRY(quick_##name)

#define DEFINE_FORMS(Pair)                                                                       \
    DEFINE_PACKING EACH_ARRAY_FUNCTION(DEFINE_ARRAY_FORM) EACH_QUICK_FUNCTION(DEFINE_QUICK_FORM) \
        DEFINE_SINCOS(Pair)
#define FORMS                                                                                   \
    {                                                                                           \
        EACH_QUICK_FUNCTION(QUICK_ENTRY) EACH_ARRAY_FUNCTION(ARRAY_ENTRY).sincos_of = sincos_of \
    }

#endif
