#include "system/clock.h"

#include <math.h>
#include <time.h>

double clock_read(clockid_t which)
{
    struct timespec now;
    if (clock_gettime(which, &now) != 0)
        return NAN;
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double clock_cpu(void)
{
    return clock_read(CLOCK_PROCESS_CPUTIME_ID);
}

double clock_wall(void)
{
    return clock_read(CLOCK_MONOTONIC);
}
