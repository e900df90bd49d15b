/* The machine that this process runs on, and how much of it the process may use. */
#ifndef SYSTEM_MACHINE_H
#define SYSTEM_MACHINE_H

#include <stddef.h>

#include "core/base/memory.h"

/* Names the processor and the system, such as "AMD EPYC under Linux x86_64". */
const char *machine_description(void);

/* Counts the cores that this process may use, and that its quota of time can keep busy. */
size_t machine_cores(void);

/* These three are in bytes, and infinite if the system does not say. The first is what this process
 * and its children may use together, as in a container or a batch job. The second is what each may
 * use, as under `ulimit -v`, and the third is that less what this process has now. */
double machine_memory(void);
double process_memory(void);
double process_memory_left(void);

/* Returns the number of columns, or 0 if standard output is not a terminal. */
size_t terminal_width(void);
/* Whether standard output is a terminal with colours, and the user has not set NO_COLOR. */
bool terminal_takes_colour(void);

/* What Linux's control groups, of version 1 or 2, allow this process. Each limit is the least of
 * those of its group and the groups above it, and infinite if none is set. */
typedef struct {
    double memory; /* in bytes */
    double cores;  /* the quota of processor time, divided by its period */
} GroupLimits;

/* Reads the limits from `root`/proc and `root`/sys. The root is "" except in a test. */
GroupLimits group_limits(const char *root);

/* Finds the name in the text of /proc/cpuinfo. Cores of different kinds are joined by " + ". */
const char *processor_name(Arena *arena, const char *cpuinfo);

#endif
