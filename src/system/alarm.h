/* The time limit of a run. */
#ifndef SYSTEM_ALARM_H
#define SYSTEM_ALARM_H

#include <signal.h>
#include <stdbool.h>

#include "core/base/error.h"

/* This is raised when the time is up, for the solver to see between evaluations. */
extern volatile sig_atomic_t alarm_expired;

/* Makes this process's timers, for a limit in seconds; 0 is none. */
bool alarm_open(double limit, Error *error);

/* Starts the clock anew, or stops it. */
void alarm_start(void);
void alarm_stop(void);
/* Whether the clock has been started, and not stopped since. */
bool alarm_running(void);

/* Returns the seconds after which a run that has not ended, as when f hangs, gets SIGKILL. */
double alarm_deadline(double limit);

#endif
