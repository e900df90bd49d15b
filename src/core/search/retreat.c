#include "core/search/retreat.h"

#include <float.h>
#include <math.h>

enum { GRACE = 15 };         /* more misses, for a step that is not plainly too long */
enum { MOST_DOUBLINGS = 8 }; /* of a leap's exponent */

/* Changes of f along the tangent, as multiples of |f|. */
static const double ABSURD_CHANGE = 1e6, VISIBLE_CHANGE = 1e-10;
static const double NARROW = 4; /* a ratio of the ends that needs no more help */

static double step_for_change(const Retreat *retreat, double change)
{
    return change * fabs(retreat->origin.f / retreat->origin.slope);
}

/* Divides by 2^8, 2^16, 2^32 and so on, but stops short of the steps that f cannot tell apart. */
static double leap(const Retreat *retreat, double high)
{
    const int doublings = 3 + retreat->leaps;
    const int exponent = 1 << (doublings < MOST_DOUBLINGS ? doublings : MOST_DOUBLINGS);
    return fmax(ldexp(high, -exponent), fmax(step_for_change(retreat, VISIBLE_CHANGE), DBL_MIN));
}

double retreat_step(Retreat *retreat, double low, double high, double step)
{
    /* A leap goes too far as a rule, and is undone by bisecting the exponent. */
    if (low > 0)
        return retreat->leaps > 0 && high > NARROW * low ? sqrt(low) * sqrt(high) : step;
    const int overdue = ++retreat->misses - retreat->patience;
    if (overdue <= 0 || (overdue <= GRACE && step <= step_for_change(retreat, ABSURD_CHANGE)))
        return step;
    const double shorter = leap(retreat, high);
    if (!(shorter < step))
        return step;
    retreat->leaps++;
    return shorter;
}
