#include "report/output/axis.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/vector/elementary.h"

/* In printer's points. */
static const double ROOM_FOR_X_TICK = 32, ROOM_FOR_Y_TICK = 17;

enum { MOST_STEPS = 8 };

/* gnuplot's own arithmetic overflows on anything larger. */
static const double LARGEST = 1e305;

static bool is_logarithmic(const PlotAxis *axis)
{
    return axis->scale == SCALE_LOG2 || axis->scale == SCALE_LOG10;
}

bool axis_shows(const PlotAxis *axis, double value)
{
    return fabs(value) <= LARGEST && (value >= 1 / LARGEST || !is_logarithmic(axis));
}

double axis_value_at(const PlotAxis *axis, double share)
{
    if (!is_logarithmic(axis))
        return axis->from + share * (axis->to - axis->from);
    return real_exp((1 - share) * real_log(axis->from) + share * real_log(axis->to));
}

double axis_share_at(const PlotAxis *axis, double value)
{
    if (!is_logarithmic(axis))
        return (value - axis->from) / (axis->to - axis->from);
    return (real_log(value) - real_log(axis->from)) / (real_log(axis->to) - real_log(axis->from));
}

static void include(PlotAxis *axis, double value)
{
    if (axis_shows(axis, value)) {
        axis->from = fmin(axis->from, value);
        axis->to = fmax(axis->to, value);
    }
}

static void include_points(const Panel *panel, char name, PlotAxis *axis)
{
    const char of_values = panel_has_rows(panel) ? 'x' : 'y';
    FOR_EACH (const Series, series, &panel->series) {
        FOR_EACH (const Point, point, &series->points) {
            include(axis, name == 'x' ? point->x : point->y);
            if (name == of_values && panel->spread) {
                include(axis, point->low);
                include(axis, point->high);
            }
        }
    }
    if (name == of_values && panel->guide == GUIDE_AT_ONE)
        include(axis, 1);
}

/* Gives a range some length, and a margin at its ends. */
static void pad(PlotAxis *axis, bool with_margin)
{
    if (axis->scale == SCALE_LOG2) {
        include(axis, 0.8 * axis->from);
        include(axis, 1.25 * axis->to);
        return;
    }
    if (is_logarithmic(axis) && axis->to < 10 * axis->from) {
        axis->from = real_pow(10, floor(real_log10(axis->from)));
        axis->to = fmax(10 * axis->from, real_pow(10, ceil(real_log10(axis->to))));
    } else if (axis->to - axis->from <= 1e-9 * fabs(axis->to) + 1 / LARGEST) {
        const double half = axis->whole || fabs(axis->to) < 1e-100 ? 1 : fabs(axis->to) / 10;
        axis->from -= half;
        axis->to += half;
    }
    if (with_margin) {
        const double from = axis_value_at(axis, -0.05), to = axis_value_at(axis, 1.05);
        include(axis, from);
        include(axis, to);
    }
}

PlotAxis axis_fit(const Panel *panel, char name)
{
    PlotAxis axis = name == 'x' ? panel->x : panel->y;
    if (axis.words.count > 0) {
        axis.scale = SCALE_LINEAR;
        axis.from = -0.5;
        axis.to = (double)axis.words.count - 0.5;
    }
    const bool given = axis.from != axis.to;
    if (!given) {
        axis.from = axis.to = NAN;
        include_points(panel, name, &axis);
        if (isnan(axis.from))
            axis.from = axis.to = 1;
    }
    if (axis.scale == SCALE_FITTING)
        axis.scale =
            axis.from >= 1 / LARGEST && axis.to >= 100 * axis.from ? SCALE_LOG10 : SCALE_LINEAR;
    if (!given)
        pad(&axis, name == 'y' || panel->drawing == DRAW_LINKED || panel->drawing == DRAW_POINTS);
    return axis;
}

static Ticks ticks_at_powers(Arena *arena, const PlotAxis *axis, double most_ticks)
{
    const int base = axis->scale == SCALE_LOG2 ? 2 : 10;
    const int first = (int)ceil(real_log(axis->from) / real_log(base) - 1e-9);
    const int last = (int)floor(real_log(axis->to) / real_log(base) + 1e-9);
    const int stride = (int)fmax(1, ceil((last - first) / most_ticks));
    const bool in_full = base == 2 ? first >= -3 && last <= 13 : first >= -2 && last <= 3;
    Ticks ticks = {0};
    for (int power = first; power <= last; power++) {
        const double value = real_pow(base, power);
        if (power % stride == 0)
            list_push(arena, &ticks,
                      (Tick){value, in_full ? arena_printf(arena, "%g", value)
                                            : arena_printf(arena, "%d^{%d}", base, power)});
    }
    return ticks;
}

/* 1, 2 or 5 times a power of ten. */
static double tick_step(const PlotAxis *axis, double most_ticks)
{
    const double least = (axis->to - axis->from) / most_ticks;
    const double power = real_pow(10, floor(real_log10(least)));
    const double step = power * (least <= power       ? 1
                                 : least <= 2 * power ? 2
                                 : least <= 5 * power ? 5
                                                      : 10);
    return axis->whole ? fmax(1, step) : step;
}

/* 0.25, 20000 or 1.5×10^{6}. */
static const char *number_markup(Arena *arena, double value)
{
    if (value == 0 || (fabs(value) >= 1e-3 && fabs(value) < 1e5))
        return arena_printf(arena, "%.10g", value);
    char *digits = arena_printf(arena, "%.9e", value), *exponent = strchr(digits, 'e');
    *exponent = '\0';
    return arena_printf(arena, "%.10g×10^{%ld}", strtod(digits, NULL),
                        strtol(exponent + 1, NULL, 10));
}

static Ticks ticks_at_steps(Arena *arena, const PlotAxis *axis, double most_ticks)
{
    const double step = tick_step(axis, most_ticks);
    const double first = ceil(axis->from / step - 1e-9), last = floor(axis->to / step + 1e-9);
    Ticks ticks = {0};
    for (size_t i = 0; first + (double)i <= last && i <= 2 * (size_t)MOST_STEPS; i++) {
        const double value = (first + (double)i) * step + 0.0; /* the sum turns -0 into 0 */
        list_push(arena, &ticks, (Tick){value, number_markup(arena, value)});
    }
    return ticks;
}

Ticks axis_ticks(Arena *arena, const PlotAxis *axis, char name, double length)
{
    Ticks ticks = {0};
    for (size_t i = 0; i < axis->words.count; i++)
        list_push(arena, &ticks, (Tick){(double)i, axis->words.items[i]});
    if (ticks.count > 0)
        return ticks;
    const double most_ticks = fmax(3, length / (name == 'x' ? ROOM_FOR_X_TICK : ROOM_FOR_Y_TICK));
    /* An axis of ratios may be too short to hold two powers of 2. */
    if (axis->scale == SCALE_LOG10 || (axis->scale == SCALE_LOG2 && axis->to >= 4 * axis->from))
        return ticks_at_powers(arena, axis, most_ticks);
    return ticks_at_steps(arena, axis, fmin(most_ticks, MOST_STEPS));
}
