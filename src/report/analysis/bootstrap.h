/* A mean of values that come in clusters, and how far it can be trusted. */
#ifndef REPORT_ANALYSIS_BOOTSTRAP_H
#define REPORT_ANALYSIS_BOOTSTRAP_H

#include <stddef.h>
#include <stdint.h>

#define SIGNIFICANCE 0.05

/* Fewer than these all fall on one side of 0 more often than SIGNIFICANCE. */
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

/* NaN if there are no clusters. */
double cluster_mean(const Cluster *clusters, size_t count);

/* The 95% interval of the mean, by the studentised bootstrap over whole clusters, but never bolder
 * than Student's t. NaN with fewer than two clusters. */
Interval bootstrap_mean(const Cluster *clusters, size_t count, uint64_t seed);

/* For Student's t, with the jackknife's standard error, which allows for clusters of unequal size.
 * There is none with fewer than FEWEST_CLUSTERS. */
MeanEstimate jackknife_mean(const Cluster *clusters, size_t count);

#endif
