#include "system/exit.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "core/base/memory.h"

double address_space_limit(void)
{
    const unsigned resources[] = {RLIMIT_AS, RLIMIT_DATA};
    double least = INFINITY;
    for (size_t i = 0; i < COUNT_OF(resources); i++) {
        struct rlimit limit;
        if (getrlimit(resources[i], &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            least = fmin(least, (double)limit.rlim_cur);
    }
    return least;
}

void exit_for_lack_of_memory(void)
{
    const double limit = address_space_limit();
    if (isfinite(limit))
        fprintf(
            stderr,
            "cgbench: out of memory: the input needs more than the %.0f MiB that ulimit allows\n",
            limit / 0x1p20);
    else
        fputs("cgbench: out of memory\n", stderr);
    _Exit(EXIT_FAILED);
}
