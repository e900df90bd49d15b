#include "models/sif/rounding.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double LEAST_DIGITS = 1e10, MOST_DIGITS = 1e11, LARGEST_EXACT_POWER = 1e22;

double rounded_datum(double value)
{
    if (value == 0 || !isfinite(value))
        return value;
    /* An exact integer over an exact power of ten is what strtod would give, and far sooner. */
    double power = 1;
    while (fabs(value) * power < LEAST_DIGITS && power < LARGEST_EXACT_POWER)
        power *= 10;
    const double scaled = value * power, digits = rint(scaled);
    if (fabs(scaled) >= LEAST_DIGITS && fabs(scaled) < MOST_DIGITS && fabs(scaled - digits) < 0.499)
        return digits / power;
    char text[32];
    snprintf(text, sizeof text, "%.10e", value);
    return strtod(text, NULL);
}

double rounded_transform(double value)
{
    return fabs(value) < 1e6 ? (float)(rint(value * 1e5) / 1e5) : value;
}
