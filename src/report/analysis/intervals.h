/* Intervals and tests: Student's t, the sign test, and the mean of values that come in clusters. */
#ifndef REPORT_ANALYSIS_INTERVALS_H
#define REPORT_ANALYSIS_INTERVALS_H

#include <stddef.h>
#include <stdint.h>

#define SIGNIFICANCE 0.05

/* With fewer than 6 clusters, even equal signs have p > 0.05. */
enum { FEWEST_CLUSTERS = 6 };

/* Values that need not be independent of each other: their sum, and their number. */
typedef struct {
    double sum, size;
} Cluster;

typedef struct {
    double low, high;
} Interval;

typedef struct {
    double mean, error;
    size_t freedom; /* 0 if there is no estimate */
} MeanEstimate;

/* The mean of all the values; NaN if there are no clusters. */
double cluster_mean(const Cluster *clusters, size_t count);

/* The 95% interval of the mean, by the studentised bootstrap over whole clusters, but never bolder
 * than Student's t. NaN with fewer than two clusters. */
Interval bootstrap_mean(const Cluster *clusters, size_t count, uint64_t seed);

/* The mean with the jackknife's standard error, which allows for clusters of unequal size, and the
 * degrees of freedom for Student's t. There is no estimate with fewer than FEWEST_CLUSTERS. */
MeanEstimate jackknife_mean(const Cluster *clusters, size_t count);

/* The chance that Student's |T| exceeds |t|, with at least one degree of freedom. */
double student_tails(double t, size_t freedom);

/* The t whose two tails hold `chance`, which is at least 1e-6. */
double student_critical(double chance, size_t freedom);

/* The exact two-sided p of so uneven a split between two equally likely sides. */
double sign_test(size_t one_way, size_t other_way);

#endif
