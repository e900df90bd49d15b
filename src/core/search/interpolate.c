#include "core/search/interpolate.h"

#include <math.h>

double quadratic_minimiser(LinePoint a, LinePoint b)
{
    const double h = b.step - a.step;
    const double bend = (b.f - a.f) / h - a.slope; /* h phi'' / 2 */
    return (h > 0 ? bend > 0 : bend < 0) ? a.step - a.slope * h / (2 * bend) : NAN;
}

static double larger_size(double a, double b)
{
    return fabs(a) > fabs(b) ? fabs(a) : fabs(b);
}

/* Nocedal and Wright, Numerical Optimization, (3.59), scaled so that no square overflows. */
double cubic_minimiser(LinePoint a, LinePoint b)
{
    const double h = b.step - a.step;
    const double d1 = a.slope + b.slope - 3 * (b.f - a.f) / h;
    const double size = larger_size(d1, larger_size(a.slope, b.slope));
    const double radicand = (d1 / size) * (d1 / size) - (a.slope / size) * (b.slope / size);
    if (!(radicand > 0))
        return NAN;
    const double d2 = copysign(size * sqrt(radicand), h);
    return a.step + h * ((d2 - a.slope + d1) / (2 * d2 - a.slope + b.slope));
}

double secant_zero(LinePoint a, LinePoint b)
{
    if (a.slope == b.slope)
        return NAN;
    /* The zero lies nearer the flatter point, and is the more accurate for starting there. */
    const LinePoint flatter = fabs(a.slope) <= fabs(b.slope) ? a : b;
    return flatter.step - (a.step - b.step) * (flatter.slope / (a.slope - b.slope));
}

static const double ROUNDING = 1e-13;

bool within_rounding(double f, double other)
{
    return fabs(f - other) <= ROUNDING * fabs(other);
}

double least_within_rounding(double f)
{
    const double lower = f - ROUNDING * fabs(f);
    return within_rounding(f, lower) ? lower : nextafter(lower, f);
}
