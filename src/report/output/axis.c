#include "report/output/axis.h"

#include <math.h>

#include "core/vector/elementary.h"
#include "report/format/escape.h"

/* In printer's points. */
static const double CHARACTER_WIDTH = 5.4, ROOM_FOR_X_TICK = 34, ROOM_FOR_Y_TICK = 20;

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

bool axis_has_long_numbers(const PlotAxis *axis)
{
    return is_logarithmic(axis) || axis->to >= 1000 || axis->from <= -100 ||
           axis->to - axis->from < 0.4;
}

size_t axis_longest_word(const PlotAxis *axis)
{
    size_t longest = 0;
    FOR_EACH (const char *const, word, &axis->words)
        longest = display_width(*word) > longest ? display_width(*word) : longest;
    return longest;
}

bool axis_slants(const PlotAxis *axis, double length)
{
    return (double)((axis_longest_word(axis) + 1) * axis->words.count) * CHARACTER_WIDTH > length;
}

static void write_words(const PlotAxis *axis, bool slanted, Text *text)
{
    text_add(text, slanted ? "noenhanced rotate by 40 right (" : "noenhanced (");
    for (size_t i = 0; i < axis->words.count; i++) {
        /* A tick's label is a format. */
        Text format = {0};
        for (const char *c = axis->words.items[i]; *c; c++)
            text_repeat(&format, *c, *c == '%' ? 2 : 1);
        text_add(text, i ? ", " : "");
        quote_gnuplot(text, text_string(&format));
        text_printf(text, " %zu", i);
        text_free(&format);
    }
    text_add(text, ")\n");
}

static void write_powers(const PlotAxis *axis, double most_ticks, Text *text)
{
    const int base = axis->scale == SCALE_LOG2 ? 2 : 10;
    const int first = (int)ceil(real_log(axis->from) / real_log(base) - 1e-9);
    const int last = (int)floor(real_log(axis->to) / real_log(base) + 1e-9);
    const int stride = (int)fmax(1, ceil((last - first) / most_ticks));
    const bool in_full = base == 2 ? last <= 13 : first >= -2 && last <= 3;
    const char *separator = "";
    text_add(text, "enhanced (");
    for (int power = first; power <= last; power++) {
        if (power % stride != 0)
            continue;
        const double value = real_pow(base, power);
        if (in_full)
            text_printf(text, "%s\"%g\" %.12g", separator, value, value);
        else
            text_printf(text, "%s\"%d^{%d}\" %.12e", separator, base, power, value);
        separator = ", ";
    }
    text_add(text, ")\n");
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

void axis_write(const PlotAxis *axis, char name, double length, Text *text)
{
    const double most_ticks = fmax(3, length / (name == 'x' ? ROOM_FOR_X_TICK : ROOM_FOR_Y_TICK));
    /* gnuplot's rounding drops a tick that lies just on the end of a decade axis. */
    const double slack = axis->scale == SCALE_LOG10 ? 1.000001 : 1;
    const bool downwards = name == 'y' && axis->words.count > 0;
    text_printf(text, "  unset logscale %c; set %crange [%.12g:%.12g]", name, name,
                downwards ? axis->to : axis->from / slack,
                downwards ? axis->from : axis->to * slack);
    if (is_logarithmic(axis))
        text_printf(text, "; set logscale %c %d", name, axis->scale == SCALE_LOG2 ? 2 : 10);

    text_printf(text, "\n  set %clabel ", name);
    quote_gnuplot(text, axis->label ? axis->label : "");
    text_printf(text, " %senhanced offset %s\n  set %ctics ", axis->markup ? "" : "no",
                name == 'x' ? "0,0.7" : "0.8,0", name);
    if (axis->words.count > 0)
        write_words(axis, name == 'x' && axis_slants(axis, length), text);
    else if (axis->scale == SCALE_LOG2 && axis->from > 0.25 && axis->to < 4)
        text_add(text, "enhanced (0.3, 0.5, 0.7, 1, 1.5, 2, 3)\n");
    else if (is_logarithmic(axis))
        write_powers(axis, most_ticks, text);
    else
        text_printf(text, "%.3e\n", tick_step(axis, fmin(most_ticks, 8)));
}
