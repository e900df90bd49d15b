/* What Linux's control groups, of version 1 or 2, allow this process. */
#ifndef SYSTEM_CONTROL_GROUPS_H
#define SYSTEM_CONTROL_GROUPS_H

/* Each is the least of the process's group and those above it, and infinite if none is set. */
typedef struct {
    double memory; /* in bytes */
    double cores;  /* the quota of processor time, over its period */
} GroupLimits;

/* `root` stands before /proc and /sys: "" but in a test. */
GroupLimits group_limits(const char *root);

#endif
