/* Performance profiles (Dolan and Moré, 2002) and data profiles (Moré and Wild, 2009). */
#ifndef REPORT_ANALYSIS_PROFILE_H
#define REPORT_ANALYSIS_PROFILE_H

#include "report/analysis/study.h"

typedef enum {
    PROFILE_PERFORMANCE, /* of the cost over the least cost of the case */
    PROFILE_DATA,        /* of the cost itself */
} ProfileKind;

typedef struct {
    double value;
    uint32_t start;
} Success;

typedef struct {
    size_t method;
    LIST(Success) successes; /* rising */
} Curve;

/* A profile is over the cases, from all starts, of which each of its methods has a run. */
typedef struct {
    ProfileKind kind;
    Measure measure;
    LIST(Curve) curves;
    size_t cases;
    size_t starts;          /* of the study */
    size_t *cases_of_start; /* may be 0 */
    size_t starts_used;     /* the starts that have cases */
} Profile;

/* The profile of `count` methods, or of all if `methods` is NULL. A method that lacks the measure
 * has no curve. */
Profile profile_make(Arena *arena, const Study *study, ProfileKind kind, Measure measure,
                     const size_t *methods, size_t count);

/* The share of the cases that a curve has reached at `value`. */
double profile_share(const Profile *profile, const Curve *curve, double value);

typedef LIST(double) NumberList;

/* Every value at which some curve steps, rising; for a performance profile 1 is always the first.
 */
NumberList profile_values(Arena *arena, const Profile *profile);

typedef struct {
    double value, share;
    double low, high; /* the least and the greatest share of a single start */
} Step;

typedef LIST(Step) StepList;

/* A curve's steps. Those within 1/resolution of the last one kept are left out, but for the final
 * one, so there are at most resolution + 2. */
StepList profile_steps(Arena *arena, const Profile *profile, const Curve *curve, size_t resolution);

#endif
