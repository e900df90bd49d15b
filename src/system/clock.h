/* Clocks, in seconds from an arbitrary origin. */
#ifndef SYSTEM_CLOCK_H
#define SYSTEM_CLOCK_H

#include <time.h>

/* Returns NaN if the clock cannot be read. */
double clock_read(clockid_t which);
/* The processor time of this process. It costs a system call. */
double clock_cpu(void);
/* Elapsed time, which stands still while the machine sleeps. */
double clock_wall(void);

#endif
