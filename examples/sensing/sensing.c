/* Compressed sensing as monotone equations. See docs/reference/equations.md.
 *
 * A sparse signal of length N is recovered from N/4 noisy measurements b, by minimising
 * |Ax - b|^2/2 + tau |x|_1. With x = u - v and q = A'(Ax - b), the conditions for a minimum are
 *
 *     min(u, tau + q) = 0 and min(v, tau - q) = 0, on u, v >= 0,
 *
 * which are n = 2N equations. A has orthonormal Gaussian rows, and the signal has N/64 Gaussian
 * spikes, as in the program HA-DFPM of jhyin-optim on GitHub. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <spawn.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cgbench_plugin.h"

enum { DRAW, NOISE, WEIGHT };

static const CgbenchParameter parameters[] = {
    [DRAW] = {.name = "draw", .standard = 1, .help = "which random matrix, signal and noise"},
    [NOISE] = {.name = "noise", .standard = 0.001, .help = "the deviation of the noise"},
    [WEIGHT] = {.name = "weight", .standard = 0.005, .help = "tau, as a share of max |A'b|"},
    {0},
};

typedef struct {
    size_t length, rows;
    double *A, *b;
    double *signal, *guess; /* the guess is A'b */
    double *x, *q;          /* room for one evaluation */
    double tau;
} Model;

/* Uniform on (0, 1), from the upper bits of Knuth's MMIX generator. */
static double uniform(uint64_t *state)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return ((double)(*state >> 12) + 0.5) * 0x1p-52;
}

/* By Box and Muller's method. */
static double gaussian(uint64_t *state)
{
    const double radius = sqrt(-2 * log(uniform(state)));
    return radius * cos(2 * M_PI * uniform(state));
}

/* The length is a multiple of 4. Four sums at once keep the processor busy. */
static double dot(size_t length, const double *u, const double *v)
{
    double sums[4] = {0};
    for (size_t i = 0; i < length; i += 4)
        for (size_t k = 0; k < 4; k++)
            sums[k] += u[i + k] * v[i + k];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* sum += factor u */
static void add_multiple(size_t length, double factor, const double *restrict u,
                         double *restrict sum)
{
    for (size_t i = 0; i < length; i += 4)
        for (size_t k = 0; k < 4; k++)
            sum[i + k] += factor * u[i + k];
}

/* By the modified Gram-Schmidt process. */
static void draw_matrix(const Model *model, uint64_t *random)
{
    const size_t length = model->length;
    for (size_t j = 0; j < model->rows; j++) {
        double *row = model->A + j * length;
        for (size_t i = 0; i < length; i++)
            row[i] = gaussian(random);
        for (const double *other = model->A; other < row; other += length)
            add_multiple(length, -dot(length, other, row), other, row);
        const double norm = sqrt(dot(length, row, row));
        for (size_t i = 0; i < length; i++)
            row[i] /= norm;
    }
}

static void draw_signal(const Model *model, uint64_t *random)
{
    for (size_t spikes = 0; spikes < model->length / 64;) {
        double *place = &model->signal[(size_t)(uniform(random) * (double)model->length)];
        spikes += *place == 0;
        *place = gaussian(random);
    }
}

static const char *check(CgbenchInstance *instance)
{
    const CgbenchValue *values = instance->parameters;
    const double draw = values[DRAW].number;
    if (!(draw >= 1 && draw <= 1e9 && draw == floor(draw)))
        return "draw must be a whole number from 1 to 1e9";
    if (values[NOISE].number < 0 || values[WEIGHT].number <= 0)
        return "noise must not be negative, and weight must be above 0";
    return NULL;
}

static bool prepare(CgbenchInstance *instance)
{
    Model *model = instance->state = instance->allocate(instance, 1, sizeof *model);
    if (!model)
        return false;
    const size_t length = model->length = instance->n / 2, rows = model->rows = length / 4;
    model->A = instance->allocate(instance, rows, length * sizeof(double));
    double **const vectors[] = {&model->b, &model->signal, &model->guess, &model->x, &model->q};
    for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++) {
        *vectors[k] = instance->allocate(instance, length, sizeof(double));
        if (!*vectors[k] || !model->A)
            return false;
    }

    uint64_t random = (uint64_t)instance->parameters[DRAW].number;
    draw_matrix(model, &random);
    draw_signal(model, &random);
    for (size_t j = 0; j < rows; j++) {
        const double *row = model->A + j * length;
        model->b[j] = dot(length, row, model->signal) +
                      instance->parameters[NOISE].number * gaussian(&random);
        add_multiple(length, model->b[j], row, model->guess);
    }
    for (size_t i = 0; i < length; i++)
        model->tau = fmax(model->tau, instance->parameters[WEIGHT].number * fabs(model->guess[i]));
    return true;
}

static void start(const CgbenchInstance *instance, double *uv)
{
    const Model *model = instance->state;
    for (size_t i = 0; i < model->length; i++) {
        uv[i] = fmax(model->guess[i], 0);
        uv[model->length + i] = fmax(-model->guess[i], 0);
    }
}

/* Sets model->x = u - v. */
static void recover(const Model *model, const double *uv)
{
    for (size_t i = 0; i < model->length; i++)
        model->x[i] = uv[i] - uv[model->length + i];
}

/* fmin would hide a NaN. */
static double least(double a, double b)
{
    return a < b ? a : b;
}

void cgbench_residual(const CgbenchInstance *instance, const double *x, double *F)
{
    const double *uv = x; /* the solver's point is (u, v), and the signal is u - v */
    const Model *model = instance->state;
    const size_t length = model->length;
    recover(model, uv);
    memset(model->q, 0, length * sizeof *model->q);
    for (size_t j = 0; j < model->rows; j++) {
        const double *row = model->A + j * length;
        add_multiple(length, dot(length, row, model->x) - model->b[j], row, model->q);
    }
    for (size_t i = 0; i < length; i++) {
        F[i] = least(uv[i], model->tau + model->q[i]);
        F[length + i] = least(uv[length + i], model->tau - model->q[i]);
    }
}

static double mean_squared_error(const Model *model, const double *x)
{
    double sum = 0;
    for (size_t i = 0; i < model->length; i++)
        sum += (x[i] - model->signal[i]) * (x[i] - model->signal[i]);
    return sum / (double)model->length;
}

static void figures(const CgbenchInstance *instance, const double *uv, double *values)
{
    const Model *model = instance->state;
    recover(model, uv);
    values[0] = mean_squared_error(model, model->x);
}

/* The script holds its data, and writes a PNG picture to standard output. */
static bool write_script(const Model *model, const char *path)
{
    FILE *file = fopen(path, "w");
    if (!file)
        return false;
    fputs("$signals << END\n# i, original, start, recovered\n", file);
    for (size_t i = 0; i < model->length; i++)
        fprintf(file, "%zu %.9g %.9g %.9g\n", i + 1, model->signal[i], model->guess[i],
                model->x[i]);
    fprintf(file,
            "END\n"
            "set terminal pngcairo size 900, 720 noenhanced\n"
            "stats $signals using (abs($2)) nooutput\n"
            "set xrange [1:%zu]; set yrange [-1.1*STATS_max:1.1*STATS_max]\n"
            "unset key; set xzeroaxis linetype -1; set multiplot layout 3, 1\n"
            "set title 'The original signal'; plot $signals using 1:2 with impulses\n"
            "set title \"The start A'b (mean squared error %.2e)\"\n"
            "plot $signals using 1:3 with impulses\n"
            "set title 'The recovered signal (mean squared error %.2e)'\n"
            "plot $signals using 1:4 with impulses\n"
            "unset multiplot\n",
            model->length, mean_squared_error(model, model->guess),
            mean_squared_error(model, model->x));
    const bool written = !ferror(file);
    return fclose(file) == 0 && written;
}

/* gnuplot < script > picture */
static bool draw(const char *script, const char *picture)
{
    posix_spawn_file_actions_t files;
    if (posix_spawn_file_actions_init(&files) != 0)
        return false;
    char name[] = "gnuplot";
    pid_t child = 0;
    int status = -1;
    if (posix_spawn_file_actions_addopen(&files, STDIN_FILENO, script, O_RDONLY, 0) == 0 &&
        posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, picture,
                                         O_WRONLY | O_CREAT | O_TRUNC, 0666) == 0 &&
        posix_spawnp(&child, name, &files, NULL, (char *[]){name, NULL}, environ) == 0)
        while (waitpid(child, &status, 0) < 0 && errno == EINTR)
            continue;
    posix_spawn_file_actions_destroy(&files);
    if (status != 0)
        unlink(picture);
    return status == 0;
}

static bool finish(const CgbenchInstance *instance, const CgbenchResult *result, char *line,
                   size_t size)
{
    const Model *model = instance->state;
    char script[PATH_MAX + sizeof ".gp"], picture[PATH_MAX + sizeof ".png"];
    snprintf(script, sizeof script, "%s.gp", result->stem);
    snprintf(picture, sizeof picture, "%s.png", result->stem);
    recover(model, result->x);
    if (!write_script(model, script)) {
        snprintf(line, size, "cannot write %s: %s", script, strerror(errno));
        return false;
    }
    if (!draw(script, picture))
        snprintf(line, size, "gnuplot could not draw %s", strrchr(script, '/') + 1);
    return true;
}

const CgbenchProblem cgbench_problem = {
    .version = CGBENCH_PLUGIN_VERSION,
    .title = "recovering a sparse signal",
    .n = 2048,
    .least = 128,
    .multiple = 128,
    .parameters = parameters,
    .check = check,
    .prepare = prepare,
    .start = start,
    .finish = finish,
};

const CgbenchFigures cgbench_figures = {.names = (const char *const[]){"mse", NULL},
                                        .evaluate = figures};
