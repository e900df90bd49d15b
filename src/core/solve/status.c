#include "core/solve/status.h"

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
    [STATUS_CRASHED] = {"crashed", "crash", "the run's process died"},
    [STATUS_FAILED] = {"failed", "fail", "the cause is not known"},
};
