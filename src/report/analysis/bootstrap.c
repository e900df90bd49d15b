#include "report/analysis/bootstrap.h"

#include <math.h>
#include <stdlib.h>

#include "core/base/random.h"
#include "report/analysis/order.h"
#include "report/analysis/student.h"

/* One less than multiples of 40, so that a 2.5% tail ends on a resample. With very many clusters
 * Student's t is all but exact, and fewer will do. */
enum { RESAMPLES = 1999, FEWER_RESAMPLES = 399, VERY_MANY_CLUSTERS = 1000 };

/* A mean or an error below this is rounding. */
static const double NEGLIGIBLE = 1e-12;

/* A resample of equal values has no spread, and would give an infinite t. */
static const double LEAST_SHARE_OF_ERROR = 1.0 / 3;

/* Sums over clusters of the residual e = sum - mean * size, and of the size n. */
typedef struct {
    double e, n, ee, en, nn;
} Moments;

static void moments_add(Moments *moments, Cluster cluster, double mean)
{
    const double e = cluster.sum - mean * cluster.size, n = cluster.size;
    moments->e += e;
    moments->n += n;
    moments->ee += e * e;
    moments->en += e * n;
    moments->nn += n * n;
}

/* For K clusters about their own mean: sqrt(K/(K - 1) sum e^2) / sum n. */
static double standard_error(const Moments *m, size_t count)
{
    const double shift = m->e / m->n;
    const double squares = m->ee - 2 * shift * m->en + shift * shift * m->nn;
    return sqrt(fmax(0, squares) * (double)count / (double)(count - 1)) / m->n;
}

double cluster_mean(const Cluster *clusters, size_t count)
{
    Cluster all = {0};
    for (size_t i = 0; i < count; i++) {
        all.sum += clusters[i].sum;
        all.size += clusters[i].size;
    }
    return count ? all.sum / all.size : NAN;
}

static double resampled_t(const Cluster *clusters, size_t count, double mean, double error,
                          Random *random)
{
    Moments moments = {0};
    for (size_t i = 0; i < count; i++)
        moments_add(&moments, clusters[random_below(random, count)], mean);
    return moments.e / moments.n /
           fmax(standard_error(&moments, count), LEAST_SHARE_OF_ERROR * error);
}

Interval bootstrap_mean(const Cluster *clusters, size_t count, uint64_t seed)
{
    const double mean = cluster_mean(clusters, count);
    if (count < 2)
        return (Interval){NAN, NAN};

    Moments moments = {0};
    for (size_t i = 0; i < count; i++)
        moments_add(&moments, clusters[i], mean);
    const double error = standard_error(&moments, count);
    if (error < NEGLIGIBLE)
        return (Interval){mean, mean};

    const size_t resamples = count > VERY_MANY_CLUSTERS ? FEWER_RESAMPLES : RESAMPLES;
    double t[RESAMPLES];
    Random random = {seed};
    for (size_t b = 0; b < resamples; b++)
        t[b] = resampled_t(clusters, count, mean, error, &random);
    qsort(t, resamples, sizeof *t, numbers_compare);

    const size_t tail = (resamples + 1) / 40;
    const double critical = student_critical(SIGNIFICANCE, count - 1);
    return (Interval){mean - error * fmax(t[resamples - tail], critical),
                      mean - error * fmin(t[tail - 1], -critical)};
}

MeanEstimate jackknife_mean(const Cluster *clusters, size_t count)
{
    if (count < FEWEST_CLUSTERS)
        return (MeanEstimate){0};
    const double mean = cluster_mean(clusters, count);
    double size = 0, squares = 0, n2 = 0, n4 = 0;
    for (size_t i = 0; i < count; i++)
        size += clusters[i].size;
    for (size_t i = 0; i < count; i++) {
        const double shift =
            (clusters[i].sum - mean * clusters[i].size) / (size - clusters[i].size);
        squares += shift * shift;
        if (fabs(clusters[i].sum) > NEGLIGIBLE) {
            const double weight = clusters[i].size * clusters[i].size;
            n2 += weight;
            n4 += weight * weight;
        }
    }
    /* Satterthwaite's count of the terms of `squares`: a few large clusters leave few. A tie says
     * nothing of the spread, and is none. */
    const double terms = fmax(FEWEST_CLUSTERS, round(n2 * n2 / fmax(n4, 1)));
    return (MeanEstimate){.mean = fabs(mean) < NEGLIGIBLE ? 0 : mean,
                          .error = sqrt(squares * (double)(count - 1) / (double)count),
                          .freedom = (size_t)terms - 1};
}
