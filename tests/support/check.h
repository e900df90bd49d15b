/* cmocka, and comparisons in which a NaN never passes for a number. */
#ifndef SUPPORT_CHECK_H
#define SUPPORT_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

/* The trap is never reached; it tells analysers that a failure does not return. */
#define expect(condition, ...)     \
    do {                           \
        if (!(condition)) {        \
            fail_msg(__VA_ARGS__); \
            __builtin_trap();      \
        }                          \
    } while (0)

/* Ends a test that cannot run here. scripts/test-totals.sh shows the reason. */
#define skip_because(reason)                        \
    do {                                            \
        print_message("[ BECAUSE  ] %s\n", reason); \
        skip();                                     \
        __builtin_trap();                           \
    } while (0)

#define expect_near(actual, expected, tolerance)                                                 \
    do {                                                                                         \
        const double actual_ = (actual), expected_ = (expected);                                 \
        expect(fabs(actual_ - expected_) <= (tolerance), "%s is %.17g, expected %.17g", #actual, \
               actual_, expected_);                                                              \
    } while (0)

/* Zeros must agree in sign. Any two NaNs count as the same. */
static inline bool same_bits(double a, double b)
{
    return isnan(a) ? isnan(b) : a == b && !signbit(a) == !signbit(b);
}

#define expect_contains(text, part)                                            \
    do {                                                                       \
        const char *text_ = (text), *part_ = (part);                           \
        expect(strstr(text_, part_), "expected \"%s\" in:\n%s", part_, text_); \
    } while (0)

#define expect_lacks(text, part)                                                   \
    do {                                                                           \
        const char *text_ = (text), *part_ = (part);                               \
        expect(!strstr(text_, part_), "expected no \"%s\" in:\n%s", part_, text_); \
    } while (0)

#endif
