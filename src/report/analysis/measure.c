#include "report/analysis/measure.h"

#include <math.h>

const MeasureInfo measures[MEASURE_COUNT] = {
    [MEASURE_NTOTAL] = {.name = "ntotal",
                        .symbol = "N_total",
                        .markup = "N_{total}",
                        .title = "weighted evaluations"},
    [MEASURE_NF] = {.name = "nf", .symbol = "NF", .markup = "NF", .title = "function evaluations"},
    [MEASURE_NG] = {.name = "ng", .symbol = "NG", .markup = "NG", .title = "gradient evaluations"},
    [MEASURE_NI] = {.name = "ni", .symbol = "NI", .markup = "NI", .title = "iterations"},
    [MEASURE_CPU] = {.name = "cpu", .symbol = "CPU", .markup = "CPU", .title = "CPU time"},
};

static double as_cost(double value)
{
    return value >= 0 && isfinite(value) ? value : NAN;
}

double measure_of(const Run *run, Measure measure, double gradient_weight)
{
    switch (measure) {
    case MEASURE_NF:
        return as_cost(run->nf);
    case MEASURE_NG:
        return as_cost(run->ng);
    case MEASURE_NI:
        return as_cost(run->ni);
    case MEASURE_CPU:
        return as_cost(run->cpu);
    default:
        return as_cost(as_cost(run->nf) + gradient_weight * as_cost(run->ng));
    }
}
