#include "report/plots/convergence.h"

#include <math.h>

#include "report/format/csv_columns.h"
#include "report/output/output.h"
#include "system/files.h"
#include "system/paths.h"

/* A long trace is thinned: of each span of iterations, only the lowest and the highest point are
 * drawn. A span that begins at iteration k is about k/THINNING long. */
enum { THINNING = 200 };

typedef struct {
    const char *method;
    TracePoint point;
} TraceRow;

static const CsvColumn trace_columns[] = {
    CSV_COLUMN(TraceRow, "method", method),
    CSV_COLUMN(TraceRow, "k", point.k),
    CSV_COLUMN(TraceRow, "f", point.f),
    CSV_COLUMN(TraceRow, "gnorm", point.gnorm),
    {0},
};

static const CsvColumn equation_columns[] = {
    CSV_COLUMN(TraceRow, "method", method),
    CSV_COLUMN(TraceRow, "k", point.k),
    CSV_COLUMN(TraceRow, "gnorm", point.gnorm),
    {0},
};

static Point point_at(const Trace *trace, size_t at, bool of_f)
{
    const TracePoint *point = &trace->points.items[at];
    return (Point){.x = point->k, .y = of_f ? point->f : point->gnorm};
}

static Series series_of(Arena *arena, const Trace *trace, bool of_f)
{
    Series series = {.label = trace->label, .style = trace->style};
    const size_t count = trace->points.count;
    for (size_t first = 0, end = 0; first < count; first = end) {
        end = first + 1 + first / THINNING;
        end = end < count ? end : count;
        size_t lowest = first, highest = first;
        for (size_t at = first; at < end; at++) {
            const double y = point_at(trace, at, of_f).y;
            lowest = y < point_at(trace, lowest, of_f).y ? at : lowest;
            highest = y > point_at(trace, highest, of_f).y ? at : highest;
        }
        for (size_t at = first; at < end; at++)
            if (at == lowest || at == highest || at + 1 == count)
                list_push(arena, &series.points, point_at(trace, at, of_f));
    }
    return series;
}

/* On a linear axis one slow method would squeeze the others against the edge. */
static Scale scale_for_k(const Trace *traces, size_t count)
{
    size_t shortest = SIZE_MAX, longest = 0;
    for (const Trace *trace = traces; trace < traces + count; trace++) {
        shortest = trace->points.count < shortest ? trace->points.count : shortest;
        longest = trace->points.count > longest ? trace->points.count : longest;
    }
    return shortest > 1 && longest / 20 > shortest ? SCALE_LOG10 : SCALE_LINEAR;
}

/* An exact zero is off a logarithmic axis, but is no reason to give one up. */
static Scale scale_for_f(const Trace *traces, size_t count)
{
    double least = INFINITY, most = 0;
    for (const Trace *trace = traces; trace < traces + count; trace++) {
        FOR_EACH (const TracePoint, point, &trace->points) {
            least = point->f == 0 ? least : fmin(least, point->f);
            most = fmax(most, point->f);
        }
    }
    return least > 0 && most >= 100 * least ? SCALE_LOG10 : SCALE_LINEAR;
}

bool report_convergence(const Trace *traces, size_t count, const char *title, const char *stem,
                        bool of_equations, const PlotForm *form, Error *error)
{
    Arena arena = {0};
    Panel norms = {.x = {.label = "iteration", .scale = scale_for_k(traces, count), .whole = true},
                   .drawing = DRAW_LINES};
    Panel values = norms;
    norms.title = title;
    if (!of_equations)
        norms.x.label = NULL;
    norms.y =
        (PlotAxis){.label = of_equations ? "norm of F" : "gradient norm", .scale = SCALE_LOG10};
    values.y = (PlotAxis){.label = "f", .scale = scale_for_f(traces, count)};
    for (size_t i = 0; i < count; i++) {
        list_push(&arena, &norms.series, series_of(&arena, &traces[i], false));
        list_push(&arena, &values.series, series_of(&arena, &traces[i], true));
    }
    Figure figure = {.stem = path_name(stem)};
    list_push(&arena, &figure.panels, norms);
    if (!of_equations)
        list_push(&arena, &figure.panels, values);

    Output output = {.arena = &arena,
                     .folder = path_folder(&arena, stem),
                     .purpose = PURPOSE_PLOT,
                     .error = error,
                     .form = *form};
    output.failed = !folder_make(output.folder, error);
    Text text = {0};
    const CsvColumn *columns = of_equations ? equation_columns : trace_columns;
    csv_write_headings(columns, &text);
    for (const Trace *trace = traces; trace < traces + count; trace++)
        FOR_EACH (const TracePoint, point, &trace->points)
            csv_write_row(columns, &(TraceRow){trace->label, *point}, &text);
    output_file(&output, arena_printf(&arena, "%s.csv", figure.stem), &text);
    output_figure(&output, &figure);
    const bool drawn = output_draw(&output, true, 1);
    const bool ok = output_commit(&output) && drawn;
    arena_free(&arena);
    return ok;
}
