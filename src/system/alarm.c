#include "system/alarm.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <time.h>

static const double LONGEST_LIMIT = 1e9; /* thirty years, which any time_t holds */

volatile sig_atomic_t alarm_expired;

static double seconds_allowed;
static bool running;
static timer_t flag_timer, kill_timer;

static void raise_flag(int signal_number)
{
    (void)signal_number;
    alarm_expired = 1;
}

double alarm_deadline(double limit)
{
    return 1.5 * limit + 1;
}

static bool make_timer(int signal_number, timer_t *timer)
{
    struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = signal_number};
    return timer_create(CLOCK_MONOTONIC, &event, timer) == 0;
}

bool alarm_open(double limit, Error *error)
{
    seconds_allowed = fmin(limit, LONGEST_LIMIT);
    const struct sigaction action = {.sa_handler = raise_flag, .sa_flags = SA_RESTART};
    return limit == 0 ||
           (sigaction(SIGALRM, &action, NULL) == 0 && make_timer(SIGALRM, &flag_timer) &&
            make_timer(SIGKILL, &kill_timer)) ||
           fail_system(error, "cannot set the time limit: %s", strerror(errno));
}

/* A time of zero stops a timer, so any other is rounded up. */
static void set_timer(timer_t timer, double seconds)
{
    const long long nanoseconds = (long long)ceil(seconds * 1e9), billion = 1000000000;
    const struct itimerspec when = {.it_value = {nanoseconds / billion, nanoseconds % billion}};
    timer_settime(timer, 0, &when, NULL);
}

void alarm_start(void)
{
    if (seconds_allowed == 0)
        return;
    set_timer(flag_timer, 0);
    alarm_expired = 0;
    running = true;
    set_timer(flag_timer, seconds_allowed);
    set_timer(kill_timer, alarm_deadline(seconds_allowed));
}

void alarm_stop(void)
{
    if (seconds_allowed == 0)
        return;
    set_timer(flag_timer, 0);
    set_timer(kill_timer, 0);
    running = false;
}

bool alarm_running(void)
{
    return running;
}
