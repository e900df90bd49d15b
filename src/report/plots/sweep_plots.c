/* The ratio against each parameter that the methods' labels vary. */
#include "report/plots/plots.h"

#include <math.h>
#include <string.h>

#include "report/analysis/sweep.h"
#include "report/format/csv_columns.h"

/* Beyond a few lines, their bars hide each other. */
enum { MOST_SWEEPS = 12, MOST_LINES_WITH_BARS = 4, LONGEST_KEY = 100 };

typedef struct {
    const char *line, *method;
    SweepPoint point;
    Assessment assessment;
} SweepRow;

static void write_csv(const Findings *findings, const Sweep *sweep, const char *stem,
                      Output *output)
{
    const CsvColumn word = CSV_COLUMN(SweepRow, "value", point.value);
    const CsvColumn number = CSV_COLUMN(SweepRow, "value", point.position);
    const CsvColumn columns[] = {
        CSV_COLUMN(SweepRow, "line", line),
        sweep->words.count > 0 ? word : number,
        CSV_COLUMN(SweepRow, "method", method),
        CSV_COLUMN(SweepRow, "ratio", assessment.ratio),
        CSV_COLUMN(SweepRow, "solved", assessment.solved),
        CSV_COLUMN(SweepRow, "problems", assessment.instances),
        CSV_COLUMN(SweepRow, "low", assessment.low),
        CSV_COLUMN(SweepRow, "high", assessment.high),
        {0},
    };
    Text text = {0};
    csv_write_headings(columns, &text);
    FOR_EACH (const SweepLine, line, &sweep->lines) {
        FOR_EACH (const SweepPoint, point, &line->points) {
            const SweepRow row = {line->label, findings_label(findings, point->method), *point,
                                  findings->assessments[point->method]};
            csv_write_row(columns, &row, &text);
        }
    }
    output_file(output, arena_printf(findings->arena, "%s.csv", stem), &text);
}

/* On an axis of words the points are not joined, and those of different lines stand side by side.
 */
static double sideways(const Sweep *sweep, size_t line)
{
    const double lines = (double)sweep->lines.count;
    return sweep->words.count ? ((double)line - (lines - 1) / 2) * fmin(0.12, 0.7 / lines) : 0;
}

/* A line has the style of the first of its methods that has one. */
static size_t style_of(const Findings *findings, const SweepLine *line)
{
    FOR_EACH (const SweepPoint, point, &line->points)
        if (findings->styles[point->method] < STYLE_COUNT)
            return findings->styles[point->method];
    return STYLE_COUNT;
}

static void add_line(const Findings *findings, const Sweep *sweep, size_t place, Panel *ratios,
                     Panel *successes)
{
    Arena *arena = findings->arena;
    const SweepLine *line = &sweep->lines.items[place];
    const Measure measure = findings->assessments[findings->baseline].measure;
    Series ratio = {.label = line->label, .style = style_of(findings, line)}, solved = ratio;
    FOR_EACH (const SweepPoint, point, &line->points) {
        const Assessment *s = &findings->assessments[point->method];
        const double x = point->position + sideways(sweep, place);
        if (s->measure == measure)
            list_push(arena, &ratio.points, (Point){x, s->ratio, s->low, s->high});
        if (s->runs > 0)
            list_push(arena, &solved.points,
                      (Point){.x = x, .y = 100 * (double)s->runs_solved / (double)s->runs});
    }
    list_push(arena, &ratios->series, ratio);
    list_push(arena, &successes->series, solved);
}

/* The share solved stands below the ratio, which can flatter a method that fails. */
static void write_figure(const Findings *findings, const Sweep *sweep, const char *stem,
                         Output *output)
{
    Arena *arena = findings->arena;
    const Measure measure = findings->assessments[findings->baseline].measure;
    Panel successes = {.x = {.label = sweep->key, .scale = SCALE_FITTING, .words = sweep->words},
                       .y = {.label = "solved (%)", .from = -4, .to = 104},
                       .drawing = sweep->words.count ? DRAW_POINTS : DRAW_LINKED};
    Panel ratios = successes;
    ratios.y = (PlotAxis){.label = arena_printf(arena, "ratio of %s", measures[measure].markup),
                          .markup = true,
                          .scale = SCALE_FITTING};
    ratios.spread = sweep->lines.count <= MOST_LINES_WITH_BARS;
    ratios.x.label = NULL;
    ratios.guide = GUIDE_AT_ONE;
    for (size_t line = 0; line < sweep->lines.count; line++)
        add_line(findings, sweep, line, &ratios, &successes);

    Figure figure = {.stem = stem};
    list_push(arena, &figure.panels, ratios);
    list_push(arena, &figure.panels, successes);
    figure.caption = arena_printf(arena,
                                  "The upper panel shows the ratio to %s%s, and the lower one the "
                                  "share of runs solved, as %s varies.",
                                  findings_label(findings, findings->baseline),
                                  ratios.spread ? " with its 95% interval" : "", sweep->key);
    output_figure(output, &figure);
}

void plot_sweeps(Findings *findings, Output *output)
{
    const SweepList sweeps = sweeps_find(findings->arena, findings->study.table);
    size_t written = 0;
    FOR_EACH (const Sweep, sweep, &sweeps) {
        if (written == MOST_SWEEPS || strlen(sweep->key) > LONGEST_KEY)
            continue;
        const char *stem = arena_printf(findings->arena, "sweep-%s", sweep->key);
        write_csv(findings, sweep, stem, output);
        write_figure(findings, sweep, stem, output);
        written++;
    }
    if (written < sweeps.count)
        findings_note(findings, "Only %zu of the %zu parameters that vary have a sweep plot.",
                      written, sweeps.count);
}
