#include "experiment/run/start.h"

#include <math.h>

#include "core/base/hash.h"
#include "core/base/random.h"

/* What perturbation = rounding has in place of `perturb`: a few units in the last place. */
static const double LAST_BITS = 1e-15;

/* No multiple moves a start of zeros, such as WATSON's, so that of ones is scaled instead. */
static void apply_scale(double scale, size_t n, double *x)
{
    bool all_zero = true;
    for (size_t i = 0; i < n; i++)
        all_zero = all_zero && x[i] == 0;
    for (size_t i = 0; i < n; i++)
        x[i] = all_zero ? scale : scale * x[i];
}

static uint64_t seed_of_start(const Options *options, const ExperimentInstance *instance,
                              size_t start)
{
    Random random = {hash_string(HASH_START, instance->label)};
    const uint64_t parts[] = {options->seed, instance->n, instance->m, start};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        random.state = random_bits(&random) ^ parts[i];
    return random_bits(&random);
}

bool start_noise(const Options *options, const ExperimentInstance *instance, size_t start,
                 Noise *noise)
{
    if (start == 0 || options->perturbation != PERTURBATION_ROUNDING)
        return false;
    *noise = noise_make(~seed_of_start(options, instance, start), instance->n);
    return true;
}

/* x_i += perturb u_i |x_i|, with u_i uniform on [-1, 1), and 1 in place of an |x_i| of zero.
 * Equal components stay equal throughout a run on many problems, which makes those easy. So a
 * symmetric u_i depends on |x_i| alone, and has the sign of x_i as a factor. */
static void perturb(const Options *options, const ExperimentInstance *instance, size_t start,
                    double *x)
{
    Random random = {seed_of_start(options, instance, start)};
    double share = options->perturb;
    bool independent = options->perturbation == PERTURBATION_INDEPENDENT;
    Noise noise;
    if (start_noise(options, instance, start, &noise)) {
        share = LAST_BITS;
        independent = noise.breaks_symmetry;
    }
    for (size_t i = 0; i < instance->n; i++) {
        const double size = fabs(x[i]);
        double u;
        if (independent) {
            u = random_between(&random, -1, 1);
        } else {
            Random of_size = {hash_bytes(random.state, &size, sizeof size)};
            u = random_between(&of_size, -1, 1) * (x[i] < 0 ? -1 : 1);
        }
        x[i] += share * u * (size == 0 ? 1 : size);
    }
}

void start_write(const Options *options, const ExperimentInstance *instance,
                 const Objective *objective, size_t start, double *x)
{
    instance->problem->start(objective, x);
    given_start_apply(&instance->x0, options->seed, instance->n, x);
    if (instance->scale != 1)
        apply_scale(instance->scale, instance->n, x);
    if (start > 0)
        perturb(options, instance, start, x);
}
