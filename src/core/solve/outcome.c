#include "core/solve/outcome.h"

#include <string.h>

const StatusInfo statuses[STATUS_COUNT] = {
    [STATUS_SOLVED] = {"solved", "", "the gradient is within the tolerance"},
    [STATUS_MAX_ITERATIONS] = {"max-iterations", "iter", "the limit on iterations was reached"},
    [STATUS_MAX_EVALUATIONS] = {"max-evaluations", "eval", "the limit on evaluations was reached"},
    [STATUS_TIME_LIMIT] = {"time-limit", "time", "the time limit was reached"},
    [STATUS_LINE_SEARCH_FAILED] = {"line-search-failed", "search", "the line search found no step"},
    [STATUS_NON_FINITE] = {"non-finite", "nan", "f or the gradient is not finite"},
    [STATUS_SMALL_CHANGE] = {"small-change", "small",
                             "Himmelblau's rule or the stop condition held"},
    [STATUS_OUT_OF_MEMORY] = {"out-of-memory", "memory",
                              "the run needed more memory than there is"},
    [STATUS_CRASHED] = {"crashed", "crash", "the code raised an error, or its process ended"},
    [STATUS_FAILED] = {"failed", "fail", "the cause is not known"},
    [STATUS_OUTSIDE_SET] = {"outside-set", "set", "the method was led to a zero outside the set"},
    [STATUS_ZERO_DIRECTION] = {"zero-direction", "zero", "the direction vanished before F did"},
};

const ReasonInfo reasons[REASON_COUNT] = {
    [REASON_NONE] = {"", "", NULL},
    [REASON_ROUNDING] =
        {"rounding", "any further decrease was lost in the rounding of f",
         "use approximate-wolfe, which tests slopes and not values of f, or a larger tolerance"},
    [REASON_UNBOUNDED] = {"unbounded", "f kept falling along the line",
                          "check that f has a minimum"},
    [REASON_TRIALS] = {"trials", "the line search reached its limit on trials",
                       "raise the search's setting `trials`, or change its setting `first`"},
    [REASON_KINK] = {"kink", "the line search closed in on a point where f or its slope jumps",
                     "check that f is smooth there"},
    [REASON_GRADIENT] =
        {"gradient", "f did not fall as its gradient predicts, so the gradient is wrong or jumps",
         "run cgbench check on the problem"},
    [REASON_UPHILL] =
        {"uphill", "the direction was not downhill",
         "set uphill = restart, unless the method is a program, which keeps its own rule"},
    [REASON_NO_STEP] = {"no-step", "the line search gave up", "try another search"},
    [REASON_NON_FINITE] = {"non-finite", "x, f or the gradient was not finite", NULL},
    [REASON_ITERATIONS] = {"iterations", "the limit on iterations was reached",
                           "raise max_iterations"},
    [REASON_EVALUATIONS] = {"evaluations", "the limit on evaluations was reached",
                            "raise max_evaluations"},
    [REASON_TIME] = {"time", "the time limit was reached", "raise time_limit"},
    [REASON_SMALL_CHANGE] = {"small-change",
                             "a stopping rule ended the run before the gradient was small", NULL},
    [REASON_MEMORY] = {"memory", "memory ran short", "run fewer jobs at once"},
    [REASON_CRASH] = {"crash", "the code raised an error, or its process ended", NULL},
    [REASON_GAVE_UP] = {"gave-up", "the solver stopped before the gradient was small",
                        "pass the tolerance to the solver, or set one that its own rule meets"},
    [REASON_OUTSIDE_SET] =
        {"outside-set",
         "the method found a zero of F outside the set, or stuck on the edge of the set",
         "check that F has a zero in the set"},
    [REASON_ZERO_DIRECTION] = {"zero-direction", "the direction was zero, or too short to move x",
                               "check the formula, or use a larger tolerance"},
};

const char *status_help(Status status, bool of_equations)
{
    static const char *const for_equations[STATUS_COUNT] = {
        [STATUS_SOLVED] = "|F| is within the tolerance at a point of the set",
        [STATUS_NON_FINITE] = "x, F or the direction is not finite",
        [STATUS_SMALL_CHANGE] = "the stop condition held",
    };
    return of_equations && for_equations[status] ? for_equations[status] : statuses[status].help;
}

const char *reason_words(Reason reason, bool of_equations)
{
    static const char *const for_equations[REASON_COUNT] = {
        [REASON_UPHILL] = "the direction had F'd >= 0",
        [REASON_NON_FINITE] = "x, F or the direction was not finite",
        [REASON_SMALL_CHANGE] = "a stopping rule ended the run before |F| was small",
    };
    return of_equations && for_equations[reason] ? for_equations[reason] : reasons[reason].words;
}

Reason reason_find(const char *name)
{
    for (Reason reason = 0; reason < REASON_COUNT; reason++)
        if (strcmp(name, reasons[reason].name) == 0)
            return reason;
    return REASON_NONE;
}

Reason reason_of_status(Status status)
{
    static const Reason of_status[STATUS_COUNT] = {
        [STATUS_MAX_ITERATIONS] = REASON_ITERATIONS,
        [STATUS_MAX_EVALUATIONS] = REASON_EVALUATIONS,
        [STATUS_TIME_LIMIT] = REASON_TIME,
        [STATUS_LINE_SEARCH_FAILED] = REASON_NO_STEP,
        [STATUS_NON_FINITE] = REASON_NON_FINITE,
        [STATUS_SMALL_CHANGE] = REASON_SMALL_CHANGE,
        [STATUS_OUT_OF_MEMORY] = REASON_MEMORY,
        [STATUS_CRASHED] = REASON_CRASH,
        [STATUS_FAILED] = REASON_GAVE_UP,
        [STATUS_OUTSIDE_SET] = REASON_OUTSIDE_SET,
        [STATUS_ZERO_DIRECTION] = REASON_ZERO_DIRECTION,
    };
    return of_status[status];
}
