#include "report/analysis/intervals.h"

#include <math.h>
#include <stdlib.h>

#include "core/base/number.h"
#include "core/base/random.h"
#include "core/vector/elementary.h"

/* The numbers of resamples are one less than multiples of 40, so that a 2.5% tail ends on a
 * resample. With very many clusters Student's t is all but exact, and fewer will do. */
enum { RESAMPLES = 1999, FEWER_RESAMPLES = 399, VERY_MANY_CLUSTERS = 1000 };

/* A mean or an error below this is rounding. */
static const double NEGLIGIBLE = 1e-12;

/* A resample of equal values has no spread and would give an infinite t, so its standard error is
 * taken as at least this share of the sample's. */
static const double LEAST_SHARE_OF_ERROR = 1.0 / 3;

/* With t = sqrt(freedom) tan(a), the density of a is proportional to cos(a)^(freedom - 1), whose
 * integral is a finite series in cos(a)^2. */
double student_tails(double t, size_t freedom)
{
    const double angle = real_atan(fabs(t) / sqrt((double)freedom));
    const double sine = real_sin(angle), cosine = real_cos(angle);
    const size_t odd = freedom % 2;
    double sum = 0, term = odd ? cosine : 1;
    for (size_t power = odd; power + 2 <= freedom && term > 1e-20; power += 2) {
        sum += term;
        term *= cosine * cosine * (double)(power + 1) / (double)(power + 2);
    }
    const double inside = odd ? (angle + sine * sum) * 2 / PI : sine * sum;
    return fmax(0, 1 - inside);
}

double student_critical(double chance, size_t freedom)
{
    double low = 0, high = 0x1p20;
    for (int halving = 0; halving < 60; halving++) {
        const double middle = (low + high) / 2;
        if (student_tails(middle, freedom) > chance)
            low = middle;
        else
            high = middle;
    }
    return high;
}

double sign_test(size_t one_way, size_t other_way)
{
    const size_t count = one_way + other_way, fewer = one_way < other_way ? one_way : other_way;
    /* The terms are kept as logarithms, as 2^-count may underflow where the later terms do not. */
    double log_term = -(double)count * real_log(2), tail = 0;
    for (size_t i = 0; i <= fewer; i++) {
        if (i > 0)
            log_term += real_log((double)(count - i + 1) / (double)i);
        tail += real_exp(log_term);
    }
    return fmin(1, 2 * tail);
}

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

/* The standard error of K clusters about their own mean: sqrt(K/(K - 1) sum e^2) / sum n. */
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
     * nothing of the spread, and is not counted. */
    const double terms = fmax(FEWEST_CLUSTERS, round(n2 * n2 / fmax(n4, 1)));
    return (MeanEstimate){.mean = fabs(mean) < NEGLIGIBLE ? 0 : mean,
                          .error = sqrt(squares * (double)(count - 1) / (double)count),
                          .freedom = (size_t)terms - 1};
}
