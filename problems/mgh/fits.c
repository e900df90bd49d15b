/* The small least-squares problems of Moré, Garbow and Hillstrom (1981), in that paper's order. */
#include <string.h>

#include "common/common.h"

/* In each, f is the sum of the squares of m residuals in a few variables.
 * Such a problem gives its residuals and their slopes, and the fit_ functions do the rest. */

enum { FIT_MOST_VARIABLES = 11, FIT_MOST_COLUMNS = 3 };

typedef struct {
    double value;
    double slope[FIT_MOST_VARIABLES];
} Residual;

typedef struct {
    size_t m;
    const double *columns[FIT_MOST_COLUMNS]; /* the model's, m values each */
    Residual *r;
} Fit;

typedef struct {
    void (*residuals)(const Fit *fit, const double *x); /* sets all of fit->r */
    double (*columns[FIT_MOST_COLUMNS])(double i); /* constants worth computing once; i is from 1 */
    double start[FIT_MOST_VARIABLES];
    double minimum; /* 0 holds for every m, any other value for the default m alone */
} FitModel;

/* The fields of a Problem that follow from its model. */
#define FIT(model)                                                                          \
    .prepare = fit_prepare, .minimum = fit_minimum, .start = fit_start, .value = fit_value, \
    .gradient = fit_gradient, .definition = &(model)

static bool fit_prepare(Objective *objective, Arena *arena)
{
    const FitModel *model = objective->problem->definition;
    const size_t m = objective->m;
    Fit *fit = arena_new(arena, Fit, 1);
    *fit = (Fit){.m = m, .r = arena_try_alloc(arena, m, sizeof *fit->r)};
    objective->data = fit;
    for (size_t k = 0; fit->r && k < FIT_MOST_COLUMNS && model->columns[k]; k++) {
        double *column = arena_try_alloc(arena, m, sizeof *column);
        if (!column)
            return false;
        for (size_t i = 0; i < m; i++)
            column[i] = model->columns[k](ordinal(i));
        fit->columns[k] = column;
    }
    return fit->r != NULL;
}

static double fit_minimum(const Problem *problem, size_t n, size_t m)
{
    (void)n;
    const FitModel *model = problem->definition;
    return model->minimum == 0 || m == problem->m.constant ? model->minimum : (double)NAN;
}

static void fit_start(const Objective *objective, double *x)
{
    const FitModel *model = objective->problem->definition;
    memcpy(x, model->start, objective->n * sizeof *x);
}

static double fit_value(const Objective *objective, const double *x)
{
    const FitModel *model = objective->problem->definition;
    const Fit *fit = objective->data;
    model->residuals(fit, x);
    double f;
    SUM_OVER(f, i, 0, fit->m, square(fit->r[i].value));
    return f;
}

static void fit_gradient(const Objective *objective, const double *x, double *g)
{
    (void)x;
    const Fit *fit = objective->data;
    for (size_t j = 0; j < objective->n; j++)
        SUM_OVER(g[j], i, 0, fit->m, 2 * fit->r[i].value * fit->r[i].slope[j]);
}

/* Freudenstein and Roth (MGH 2):
 *   r_1 = -13 + x_1 + ((5 - x_2) x_2 - 2) x_2
 *   r_2 = -29 + x_1 + ((x_2 + 1) x_2 - 14) x_2 */
static void froth_residuals(const Fit *fit, const double *x)
{
    const double a = x[0], b = x[1];
    fit->r[0] = (Residual){-13 + a + ((5 - b) * b - 2) * b, {1, (10 - 3 * b) * b - 2}};
    fit->r[1] = (Residual){-29 + a + ((b + 1) * b - 14) * b, {1, (3 * b + 2) * b - 14}};
}

static const FitModel froth_model = {
    .residuals = froth_residuals,
    .start = {0.5, -2},
    .minimum = 0,
};

const Problem mgh_froth = {
    .name = "FROTH",
    .title = "Freudenstein and Roth",
    .source = MGH_SOURCE(2),
    .n = {.default_n = 2},
    .m = {.constant = 2},
    FIT(froth_model),
};

/* Powell badly scaled (MGH 3):
 *   r_1 = 1e4 x_1 x_2 - 1,   r_2 = exp(-x_1) + exp(-x_2) - 1.0001 */
static void badscp_residuals(const Fit *fit, const double *x)
{
    const double e1 = real_exp(-x[0]), e2 = real_exp(-x[1]);
    fit->r[0] = (Residual){1e4 * x[0] * x[1] - 1, {1e4 * x[1], 1e4 * x[0]}};
    fit->r[1] = (Residual){e1 + e2 - 1.0001, {-e1, -e2}};
}

static const FitModel badscp_model = {
    .residuals = badscp_residuals,
    .start = {0, 1},
    .minimum = 0,
};

const Problem mgh_badscp = {
    .name = "BADSCP",
    .title = "Powell badly scaled",
    .source = MGH_SOURCE(3),
    .n = {.default_n = 2},
    .m = {.constant = 2},
    FIT(badscp_model),
};

/* Brown badly scaled (MGH 4):
 *   r_1 = x_1 - 1e6,   r_2 = x_2 - 2e-6,   r_3 = x_1 x_2 - 2 */
static void badscb_residuals(const Fit *fit, const double *x)
{
    fit->r[0] = (Residual){x[0] - 1e6, {1, 0}};
    fit->r[1] = (Residual){x[1] - 2e-6, {0, 1}};
    fit->r[2] = (Residual){x[0] * x[1] - 2, {x[1], x[0]}};
}

static const FitModel badscb_model = {
    .residuals = badscb_residuals,
    .start = {1, 1},
    .minimum = 0,
};

const Problem mgh_badscb = {
    .name = "BADSCB",
    .title = "Brown badly scaled",
    .source = MGH_SOURCE(4),
    .n = {.default_n = 2},
    .m = {.constant = 3},
    FIT(badscb_model),
};

/* Beale (MGH 5):
 *   r_i = y_i - x_1 (1 - x_2^i),   y = (1.5, 2.25, 2.625) */
static void beale_residuals(const Fit *fit, const double *x)
{
    const double a = x[0], b = x[1];
    fit->r[0] = (Residual){1.5 - a * (1 - b), {b - 1, a}};
    fit->r[1] = (Residual){2.25 - a * (1 - square(b)), {square(b) - 1, 2 * a * b}};
    fit->r[2] = (Residual){2.625 - a * (1 - cube(b)), {cube(b) - 1, 3 * a * square(b)}};
}

static const FitModel beale_model = {
    .residuals = beale_residuals,
    .start = {1, 1},
    .minimum = 0,
};

const Problem mgh_beale = {
    .name = "BEALE",
    .title = "Beale",
    .source = MGH_SOURCE(5),
    .n = {.default_n = 2},
    .m = {.constant = 3},
    FIT(beale_model),
};

/* Jennrich and Sampson (MGH 6):
 *   r_i = 2 + 2 i - (exp(i x_1) + exp(i x_2)) */
static void jensam_residuals(const Fit *fit, const double *x)
{
    for (size_t i = 0; i < fit->m; i++) {
        const double t = ordinal(i), e1 = real_exp(t * x[0]), e2 = real_exp(t * x[1]);
        fit->r[i] = (Residual){2 + 2 * t - (e1 + e2), {-t * e1, -t * e2}};
    }
}

static const FitModel jensam_model = {
    .residuals = jensam_residuals,
    .start = {0.3, 0.4},
    .minimum = 124.3621824,
};

const Problem mgh_jensam = {
    .name = "JENSAM",
    .title = "Jennrich and Sampson",
    .source = MGH_SOURCE(6),
    .n = {.default_n = 2},
    .m = {.constant = 10, .adjustable = true},
    FIT(jensam_model),
};

/* Helical valley (MGH 7):
 *   r_1 = 10 (x_3 - 10 theta),   r_2 = 10 (sqrt(x_1^2 + x_2^2) - 1),   r_3 = x_3
 *   theta = atan(x_2/x_1) / (2 pi), plus 1/2 where x_1 < 0 */
/* The paper leaves out x_1 = 0, which takes the limit from the right. */
static double theta(double x1, double x2)
{
    if (x1 == 0)
        return x2 < 0 ? -0.25 : 0.25;
    return real_atan(x2 / x1) / (2 * PI) + (x1 < 0 ? 0.5 : 0);
}

static void helix_residuals(const Fit *fit, const double *x)
{
    const double radius2 = square(x[0]) + square(x[1]), radius = sqrt(radius2);
    const double turn = 100 / (2 * PI * radius2);
    fit->r[0] = (Residual){10 * (x[2] - 10 * theta(x[0], x[1])), {turn * x[1], -turn * x[0], 10}};
    fit->r[1] = (Residual){10 * (radius - 1), {10 * x[0] / radius, 10 * x[1] / radius, 0}};
    fit->r[2] = (Residual){x[2], {0, 0, 1}};
}

static const FitModel helix_model = {
    .residuals = helix_residuals,
    .start = {-1, 0, 0},
    .minimum = 0,
};

const Problem mgh_helix = {
    .name = "HELIX",
    .title = "Helical valley",
    .source = MGH_SOURCE(7),
    .n = {.default_n = 3},
    .m = {.constant = 3},
    FIT(helix_model),
};

/* Bard (MGH 8):
 *   r_i = y_i - (x_1 + u / (v x_2 + w x_3)),   u = i,  v = 16 - i,  w = min(u, v) */
static const double bard_y[] = {0.14, 0.18, 0.22, 0.25, 0.29, 0.32, 0.35, 0.39,
                                0.37, 0.58, 0.73, 0.96, 1.34, 2.10, 4.39};

static void bard_residuals(const Fit *fit, const double *x)
{
    for (size_t i = 0; i < fit->m; i++) {
        const double u = ordinal(i), v = 16 - u, w = u < v ? u : v;
        const double divisor = v * x[1] + w * x[2], q = u / divisor;
        fit->r[i] = (Residual){bard_y[i] - (x[0] + q), {-1, q * v / divisor, q * w / divisor}};
    }
}

static const FitModel bard_model = {
    .residuals = bard_residuals,
    .start = {1, 1, 1},
    .minimum = 8.214877307e-3,
};

const Problem mgh_bard = {
    .name = "BARD",
    .title = "Bard",
    .source = MGH_SOURCE(8),
    .n = {.default_n = 3},
    .m = {.constant = 15},
    FIT(bard_model),
};

/* Gaussian (MGH 9):
 *   r_i = x_1 exp(-x_2 (t - x_3)^2 / 2) - y_i,   t = (8 - i)/2 */
static const double gauss_y[] = {0.0009, 0.0044, 0.0175, 0.0540, 0.1295, 0.2420, 0.3521, 0.3989,
                                 0.3521, 0.2420, 0.1295, 0.0540, 0.0175, 0.0044, 0.0009};

static void gauss_residuals(const Fit *fit, const double *x)
{
    for (size_t i = 0; i < fit->m; i++) {
        const double d = (8 - ordinal(i)) / 2 - x[2], e = real_exp(-x[1] * square(d) / 2);
        const double bell = x[0] * e;
        fit->r[i] = (Residual){bell - gauss_y[i], {e, -bell * square(d) / 2, bell * x[1] * d}};
    }
}

static const FitModel gauss_model = {
    .residuals = gauss_residuals,
    .start = {0.4, 1, 0},
    .minimum = 1.127932770e-8,
};

const Problem mgh_gauss = {
    .name = "GAUSS",
    .title = "Gaussian",
    .source = MGH_SOURCE(9),
    .n = {.default_n = 3},
    .m = {.constant = 15},
    FIT(gauss_model),
};

/* Meyer (MGH 10):
 *   r_i = x_1 exp(x_2 / (t + x_3)) - y_i,   t = 45 + 5 i */
static const double meyer_y[] = {34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744,
                                 8261,  7030,  6005,  5147,  4427,  3820,  3307,  2872};

static void meyer_residuals(const Fit *fit, const double *x)
{
    for (size_t i = 0; i < fit->m; i++) {
        const double d = 45 + 5 * ordinal(i) + x[2], e = real_exp(x[1] / d);
        const double slope = x[0] * e / d;
        fit->r[i] = (Residual){x[0] * e - meyer_y[i], {e, slope, -slope * x[1] / d}};
    }
}

static const FitModel meyer_model = {
    .residuals = meyer_residuals,
    .start = {0.02, 4000, 250},
    .minimum = 87.94585517,
};

const Problem mgh_meyer = {
    .name = "MEYER",
    .title = "Meyer",
    .source = MGH_SOURCE(10),
    .n = {.default_n = 3},
    .m = {.constant = 16},
    FIT(meyer_model),
};

/* Gulf research and development (MGH 11):
 *   r_i = exp(-|y_i - x_2|^x_3 / x_1) - t,   t = i/100,  y_i = 25 + (-50 ln t)^(2/3) */
static double gulf_observation(double i)
{
    return 25 + real_pow(-50 * real_log(i / 100), 2.0 / 3);
}

static void gulf_residuals(const Fit *fit, const double *x)
{
    const double *y = fit->columns[0];
    for (size_t i = 0; i < fit->m; i++) {
        const double d = y[i] - x[1], q = real_pow(fabs(d), x[2]) / x[0], e = real_exp(-q);
        /* e q tends to 0 where either factor does, and so do the slopes. */
        fit->r[i] = (Residual){.value = e - ordinal(i) / 100};
        if (e == 0 || q == 0)
            continue;
        fit->r[i].slope[0] = e * q / x[0];
        fit->r[i].slope[1] = e * q * x[2] / d;
        fit->r[i].slope[2] = -e * q * real_log(fabs(d));
    }
}

static const FitModel gulf_model = {
    .residuals = gulf_residuals,
    .columns = {gulf_observation},
    .start = {5, 2.5, 0.15},
    .minimum = 0,
};

const Problem mgh_gulf = {
    .name = "GULF",
    .title = "Gulf research and development",
    .source = MGH_SOURCE(11),
    .n = {.default_n = 3},
    .m = {.constant = 10, .adjustable = true, .most = 100},
    FIT(gulf_model),
};

/* Box three-dimensional (MGH 12):
 *   r_i = exp(-t x_1) - exp(-t x_2) - x_3 (exp(-t) - exp(-10 t)),   t = i/10 */
static double box_observation(double i)
{
    return real_exp(-i / 10) - real_exp(-i);
}

static void box_residuals(const Fit *fit, const double *x)
{
    const double *y = fit->columns[0];
    for (size_t i = 0; i < fit->m; i++) {
        const double t = ordinal(i) / 10, e1 = real_exp(-t * x[0]), e2 = real_exp(-t * x[1]);
        fit->r[i] = (Residual){e1 - e2 - x[2] * y[i], {-t * e1, t * e2, -y[i]}};
    }
}

static const FitModel box_model = {
    .residuals = box_residuals,
    .columns = {box_observation},
    .start = {0, 10, 20},
    .minimum = 0,
};

const Problem mgh_box = {
    .name = "BOX",
    .title = "Box three-dimensional",
    .source = MGH_SOURCE(12),
    .n = {.default_n = 3},
    .m = {.constant = 10, .adjustable = true},
    FIT(box_model),
};

/* Kowalik and Osborne (MGH 15):
 *   r_i = y_i - x_1 (u_i^2 + u_i x_2) / (u_i^2 + u_i x_3 + x_4) */
static const double kowosb_y[] = {0.1957, 0.1947, 0.1735, 0.1600, 0.0844, 0.0627,
                                  0.0456, 0.0342, 0.0323, 0.0235, 0.0246};
static const double kowosb_u[] = {4, 2, 1, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625};

static void kowosb_residuals(const Fit *fit, const double *x)
{
    for (size_t i = 0; i < fit->m; i++) {
        const double divisor = kowosb_u[i] * (kowosb_u[i] + x[2]) + x[3],
                     q = kowosb_u[i] * (kowosb_u[i] + x[1]) / divisor;
        const double scale = x[0] / divisor;
        fit->r[i] = (Residual){kowosb_y[i] - x[0] * q,
                               {-q, -scale * kowosb_u[i], scale * q * kowosb_u[i], scale * q}};
    }
}

static const FitModel kowosb_model = {
    .residuals = kowosb_residuals,
    .start = {0.25, 0.39, 0.415, 0.39},
    .minimum = 3.075056038e-4,
};

const Problem mgh_kowosb = {
    .name = "KOWOSB",
    .title = "Kowalik and Osborne",
    .source = MGH_SOURCE(15),
    .n = {.default_n = 4},
    .m = {.constant = 11},
    FIT(kowosb_model),
};

/* Brown and Dennis (MGH 16):
 *   r_i = (x_1 + t x_2 - exp t)^2 + (x_3 + x_4 sin t - cos t)^2,   t = i/5 */
static double exp_t(double i)
{
    return real_exp(i / 5);
}

static double sin_t(double i)
{
    return real_sin(i / 5);
}

static double cos_t(double i)
{
    return real_cos(i / 5);
}

static void bd_residuals(const Fit *fit, const double *x)
{
    const double *exps = fit->columns[0], *sines = fit->columns[1], *cosines = fit->columns[2];
    for (size_t i = 0; i < fit->m; i++) {
        const double t = ordinal(i) / 5, sine = sines[i];
        const double a = x[0] + t * x[1] - exps[i], b = x[2] + x[3] * sine - cosines[i];
        fit->r[i] = (Residual){square(a) + square(b), {2 * a, 2 * a * t, 2 * b, 2 * b * sine}};
    }
}

static const FitModel bd_model = {
    .residuals = bd_residuals,
    .columns = {exp_t, sin_t, cos_t},
    .start = {25, 5, -5, -1},
    .minimum = 85822.20163,
};

const Problem mgh_bd = {
    .name = "BD",
    .title = "Brown and Dennis",
    .source = MGH_SOURCE(16),
    .n = {.default_n = 4},
    .m = {.constant = 20, .adjustable = true},
    FIT(bd_model),
};

/* Osborne 1 (MGH 17):
 *   r_i = y_i - (x_1 + x_2 exp(-t x_4) + x_3 exp(-t x_5)),   t = 10 (i - 1) */
static const double osb1_y[] = {0.844, 0.908, 0.932, 0.936, 0.925, 0.908, 0.881, 0.850, 0.818,
                                0.784, 0.751, 0.718, 0.685, 0.658, 0.628, 0.603, 0.580, 0.558,
                                0.538, 0.522, 0.506, 0.490, 0.478, 0.467, 0.457, 0.448, 0.438,
                                0.431, 0.424, 0.420, 0.414, 0.411, 0.406};

static void osb1_residuals(const Fit *fit, const double *x)
{
    for (size_t i = 0; i < fit->m; i++) {
        const double t = 10 * (double)i, e4 = real_exp(-t * x[3]), e5 = real_exp(-t * x[4]);
        fit->r[i] = (Residual){osb1_y[i] - (x[0] + x[1] * e4 + x[2] * e5),
                               {-1, -e4, -e5, t * x[1] * e4, t * x[2] * e5}};
    }
}

static const FitModel osb1_model = {
    .residuals = osb1_residuals,
    .start = {0.5, 1.5, -1, 0.01, 0.02},
    .minimum = 5.464894697e-5,
};

const Problem mgh_osb1 = {
    .name = "OSB1",
    .title = "Osborne 1",
    .source = MGH_SOURCE(17),
    .n = {.default_n = 5},
    .m = {.constant = 33},
    FIT(osb1_model),
};

/* Biggs EXP6 (MGH 18):
 *   r_i = x_3 exp(-t x_1) - x_4 exp(-t x_2) + x_6 exp(-t x_5) - y_i,   t = i/10
 *   y_i = exp(-t) - 5 exp(-10 t) + 3 exp(-4 t) */
static double biggs_observation(double i)
{
    const double t = i / 10;
    return real_exp(-t) - 5 * real_exp(-10 * t) + 3 * real_exp(-4 * t);
}

static void biggs_residuals(const Fit *fit, const double *x)
{
    const double *y = fit->columns[0];
    for (size_t i = 0; i < fit->m; i++) {
        const double t = ordinal(i) / 10;
        const double e1 = real_exp(-t * x[0]), e2 = real_exp(-t * x[1]), e5 = real_exp(-t * x[4]);
        fit->r[i] = (Residual){x[2] * e1 - x[3] * e2 + x[5] * e5 - y[i],
                               {-t * x[2] * e1, t * x[3] * e2, e1, -e2, -t * x[5] * e5, e5}};
    }
}

static const FitModel biggs_model = {
    .residuals = biggs_residuals,
    .columns = {biggs_observation},
    .start = {1, 2, 1, 1, 1, 1},
    .minimum = 0,
};

const Problem mgh_biggs = {
    .name = "BIGGS",
    .title = "Biggs EXP6",
    .source = MGH_SOURCE(18),
    .n = {.default_n = 6},
    .m = {.constant = 13, .adjustable = true},
    FIT(biggs_model),
};

/* Osborne 2 (MGH 19):
 *   r_i = y_i - (x_1 exp(-t x_5) + sum_{k=2..4} x_k exp(-(t - x_{k+7})^2 x_{k+4})),
 *   t = (i - 1)/10 */
static const double osb2_y[] = {
    1.366, 1.191, 1.112, 1.013, 0.991, 0.885, 0.831, 0.847, 0.786, 0.725, 0.746, 0.679, 0.608,
    0.655, 0.616, 0.606, 0.602, 0.626, 0.651, 0.724, 0.649, 0.649, 0.694, 0.644, 0.624, 0.661,
    0.612, 0.558, 0.533, 0.495, 0.500, 0.423, 0.395, 0.375, 0.372, 0.391, 0.396, 0.405, 0.428,
    0.429, 0.523, 0.562, 0.607, 0.653, 0.672, 0.708, 0.633, 0.668, 0.645, 0.632, 0.591, 0.559,
    0.597, 0.625, 0.739, 0.710, 0.729, 0.720, 0.636, 0.581, 0.428, 0.292, 0.162, 0.098, 0.054};

static void osb2_residuals(const Fit *fit, const double *x)
{
    for (size_t i = 0; i < fit->m; i++) {
        const double t = (double)i / 10;
        double e[4] = {-t * x[4]};
        for (size_t k = 1; k < 4; k++)
            e[k] = -square(t - x[k + 7]) * x[k + 4];
        vector_exp(4, e, e);

        Residual *r = &fit->r[i];
        r->value = osb2_y[i] - (x[0] * e[0] + x[1] * e[1] + x[2] * e[2] + x[3] * e[3]);
        r->slope[0] = -e[0];
        r->slope[4] = t * x[0] * e[0];
        for (size_t k = 1; k < 4; k++) {
            const double d = t - x[k + 7];
            r->slope[k] = -e[k];
            r->slope[k + 4] = x[k] * e[k] * square(d);
            r->slope[k + 7] = -2 * x[k] * e[k] * d * x[k + 4];
        }
    }
}

static const FitModel osb2_model = {
    .residuals = osb2_residuals,
    .start = {1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5},
    .minimum = 4.013773629e-2,
};

const Problem mgh_osb2 = {
    .name = "OSB2",
    .title = "Osborne 2",
    .source = MGH_SOURCE(19),
    .n = {.default_n = 11},
    .m = {.constant = 65},
    FIT(osb2_model),
};
