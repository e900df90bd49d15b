/* Performance and data profiles, as files and plots. */
#include "report/plots/plots.h"

#include <math.h>

#include "core/base/number.h"
#include "core/vector/elementary.h"
#include "report/analysis/profile.h"
#include "report/format/csv_columns.h"
#include "store/csv_writer.h"

/* The parts into which a plot divides the shares, and at most how many grey curves it has. */
enum { RESOLUTION = 1000, GREY_RESOLUTION = 100, MOST_GREY_CURVES = 200 };

/* A file's rows and columns both grow with the methods, so its size is bounded: by this many cells,
 * or this many for each run, whichever is more. */
enum { MOST_CELLS = 2000000, MOST_CELLS_A_RUN = 5 };

/* Among grey curves, the axis ends when each named one has this share of its successes. */
static const double SHOWN_AMONG_GREY = 0.95;

static bool has_grey_curves(const Profile *profile)
{
    return profile->curves.count > STYLE_COUNT;
}

static PlotAxis value_axis(Arena *arena, const Profile *profile, const size_t *styles)
{
    const double shown = has_grey_curves(profile) ? SHOWN_AMONG_GREY : 1;
    double least = INFINITY, most = 1;
    FOR_EACH (const Curve, curve, &profile->curves) {
        if (curve->successes.count == 0)
            continue;
        const size_t last = (size_t)ceil(shown * (double)curve->successes.count) - 1;
        least = fmin(least, curve->successes.items[0].value);
        if (styles[curve->method] < STYLE_COUNT)
            most = fmax(most, curve->successes.items[last].value);
    }
    const char *symbol = measures[profile->measure].markup;
    PlotAxis axis = {.label = arena_printf(arena, "τ, factor over the best %s", symbol),
                     .markup = true,
                     .scale = SCALE_LOG2,
                     .from = 1};
    if (profile->kind == PROFILE_DATA)
        axis = (PlotAxis){.label = arena_printf(arena, "budget of %s", symbol),
                          .markup = true,
                          .scale = SCALE_LOG10,
                          .from = real_pow(10, floor(real_log10(fmax(1e-9, fmin(least, most)))))};
    /* Past the last step, so that the final level shows. */
    axis.to = fmax(most * real_pow(most / axis.from, 0.015) * 1.1,
                   axis.from * (profile->kind == PROFILE_DATA ? 10 : 2));
    axis.to = fmin(axis.to, 1e302);
    return axis;
}

static void add_steps(Arena *arena, const StepList *steps, const PlotAxis *x, Series *series)
{
    Point point = {.x = x->from};
    if (steps->count == 0 || steps->items[0].value > x->from)
        list_push(arena, &series->points, point);
    FOR_EACH (const Step, step, steps) {
        if (step->value > x->to)
            break;
        point = (Point){.x = step->value, .y = step->share, .low = step->low, .high = step->high};
        list_push(arena, &series->points, point);
    }
    point.x = x->to;
    list_push(arena, &series->points, point);
}

static Panel profile_panel(Arena *arena, const Study *study, const Profile *profile,
                           const size_t *styles)
{
    Panel panel = {
        .x = value_axis(arena, profile, styles),
        .y = {.label = profile->kind == PROFILE_DATA ? "share of instances solved"
                                                     : "share of instances within τ",
              .from = -0.01,
              .to = 1.02},
        .drawing = DRAW_STEPS,
        .spread = profile->starts_used > 1,
    };
    size_t grey = 0;
    FOR_EACH (const Curve, curve, &profile->curves) {
        Series series = {.label = study->table->methods.items[curve->method],
                         .style = styles[curve->method]};
        const bool named = series.style < STYLE_COUNT;
        if (!named && grey++ >= MOST_GREY_CURVES)
            continue;
        const StepList steps =
            profile_steps(arena, profile, curve, named ? RESOLUTION : GREY_RESOLUTION);
        add_steps(arena, &steps, &panel.x, &series);
        list_push(arena, &panel.series, series);
    }
    return panel;
}

/* A share is formatted only when it changes: that is most of the cost of a large file. */
typedef struct {
    size_t reached;
    NumberText share;
} CurveCursor;

static void add_shares(const Profile *profile, double value, CurveCursor *cursors, Text *text)
{
    for (size_t i = 0; i < profile->curves.count; i++) {
        const Curve *curve = &profile->curves.items[i];
        CurveCursor *cursor = &cursors[i];
        const size_t before = cursor->reached;
        while (cursor->reached < curve->successes.count &&
               curve->successes.items[cursor->reached].value <= value)
            cursor->reached++;
        if (cursor->reached != before)
            cursor->share = number_text((double)cursor->reached / (double)profile->cases);
        text_add_char(text, ',');
        text_add(text, cursor->reached ? cursor->share.text : "0");
    }
}

/* Returns false if it left out rows, because there were too many steps. */
static bool write_csv(Arena *scratch, const Study *study, const Profile *profile, Text *text)
{
    CsvWriter csv = {.text = text};
    csv_add_text(&csv, profile->kind == PROFILE_DATA ? "budget" : "tau");
    FOR_EACH (const Curve, curve, &profile->curves)
        csv_add_text(&csv, study->table->methods.items[curve->method]);
    csv_end_row(&csv);

    const NumberList values = profile_values(scratch, profile);
    const size_t by_runs = MOST_CELLS_A_RUN * study->table->runs.count;
    const size_t stride = 1 + values.count * profile->curves.count /
                                  (1 + (by_runs > MOST_CELLS ? by_runs : MOST_CELLS));
    CurveCursor *cursors = arena_new(scratch, CurveCursor, profile->curves.count);
    for (size_t row = 0; row < values.count; row++) {
        if (row % stride != 0 && row + 1 < values.count)
            continue;
        csv_add_number(&csv, values.items[row]);
        add_shares(profile, values.items[row], cursors, text);
        csv_end_row(&csv);
    }
    return stride == 1;
}

typedef struct {
    const char *method;
    Step step;
} BandRow;

static const CsvColumn band_columns[] = {
    CSV_COLUMN(BandRow, "method", method),    CSV_COLUMN(BandRow, "tau", step.value),
    CSV_COLUMN(BandRow, "share", step.share), CSV_COLUMN(BandRow, "low", step.low),
    CSV_COLUMN(BandRow, "high", step.high),   {0},
};

static void write_bands(Arena *scratch, const Study *study, const Profile *profile, Output *output)
{
    Text text = {0};
    csv_write_headings(band_columns, &text);
    FOR_EACH (const Curve, curve, &profile->curves) {
        const char *method = study->table->methods.items[curve->method];
        const StepList steps = profile_steps(scratch, profile, curve, RESOLUTION);
        FOR_EACH (const Step, step, &steps)
            csv_write_row(band_columns, &(BandRow){method, *step}, &text);
    }
    output_file(output, arena_printf(scratch, "band-%s.csv", measures[profile->measure].name),
                &text);
}

static const char *profile_caption(const Findings *findings, const Profile *profile)
{
    Text text = {0};
    const char *cost = findings_cost(findings, profile->measure);
    if (profile->kind == PROFILE_DATA)
        text_printf(&text,
                    "This data profile shows the share of instances that a method solves within a "
                    "budget of %s. Higher is better.",
                    cost);
    else
        text_printf(
            &text,
            "This performance profile shows the share of instances that a method solves within τ "
            "times the least cost of any method. Cost is %s, and higher is better.",
            cost);
    if (profile->starts_used > 1)
        text_printf(&text,
                    " A line pools %zu starts, and its band runs from the lowest of them to "
                    "the highest.",
                    profile->starts_used);
    if (has_grey_curves(profile))
        text_printf(&text, " The axis ends where every named method has %.0f%% of its successes.",
                    100 * SHOWN_AMONG_GREY);
    return text_finish(&text, findings->arena);
}

static void write_profile(Findings *findings, ProfileKind kind, Measure measure, Output *output)
{
    Arena scratch = {0};
    const Study *study = &findings->study;
    const Profile profile = profile_make(&scratch, study, kind, measure, NULL, 0);
    const char *stem = kind == PROFILE_DATA
                           ? "data-profile"
                           : arena_printf(findings->arena, "profile-%s", measures[measure].name);
    if (profile.cases == 0) {
        findings_note(findings,
                      "The plot %s is left out, since no instance was run by every method.", stem);
    } else {
        Text text = {0};
        if (!write_csv(&scratch, study, &profile, &text))
            findings_note(findings,
                          "The profile in %s.csv has too many steps to list them all, but the rows "
                          "that it has are exact.",
                          stem);
        output_file(output, arena_printf(&scratch, "%s.csv", stem), &text);
        Panel panel = profile_panel(&scratch, study, &profile, findings->styles);
        output_figure(output, &(Figure){.stem = stem,
                                        .caption = profile_caption(findings, &profile),
                                        .panels = {.items = &panel, .count = 1}});
        if (kind == PROFILE_PERFORMANCE && profile.starts_used > 1)
            write_bands(&scratch, study, &profile, output);
    }
    arena_free(&scratch);
}

typedef struct {
    const char *method, *measure;
    double tau, share, baseline_share;
} PairRow;

static const CsvColumn pair_columns[] = {
    CSV_COLUMN(PairRow, "method", method),
    CSV_COLUMN(PairRow, "measure", measure),
    CSV_COLUMN(PairRow, "tau", tau),
    CSV_COLUMN(PairRow, "share", share),
    CSV_COLUMN(PairRow, "baseline_share", baseline_share),
    {0},
};

static void add_pair_rows(Arena *scratch, const char *label, const Profile *pair, Text *text)
{
    const NumberList values = profile_values(scratch, pair);
    FOR_EACH (const double, tau, &values) {
        const PairRow row = {label, measures[pair->measure].name, *tau,
                             profile_share(pair, &pair->curves.items[0], *tau),
                             profile_share(pair, &pair->curves.items[1], *tau)};
        csv_write_row(pair_columns, &row, text);
    }
}

/* Each method against the baseline alone, on the measure of its ratio. */
static void write_pairs(Findings *findings, Output *output)
{
    Arena panels = {0};
    Text text = {0};
    Figure figure = {.stem = "pairs"};
    csv_write_headings(pair_columns, &text);
    for (size_t row = 0; row < findings->study.methods; row++) {
        const size_t method = findings_method_at(findings, row);
        const Assessment *assessment = &findings->assessments[method];
        if (method == findings->baseline || !assessment->comparable || assessment->runs == 0)
            continue;
        Arena scratch = {0};
        const Profile pair =
            profile_make(&scratch, &findings->study, PROFILE_PERFORMANCE, assessment->measure,
                         (const size_t[]){method, findings->baseline}, 2);
        add_pair_rows(&scratch, findings_label(findings, method), &pair, &text);
        if (findings->styles[method] < STYLE_COUNT) {
            Panel panel = profile_panel(&panels, &findings->study, &pair, findings->styles);
            panel.x.label = arena_printf(&panels, "τ (%s)", measures[pair.measure].markup);
            panel.y.label = "share within τ";
            panel.title = findings_label(findings, method);
            panel.title_names_method = true;
            list_push(&panels, &figure.panels, panel);
        }
        arena_free(&scratch);
    }

    if (figure.panels.count > 0) {
        figure.columns = figure.panels.count > 6 ? 3 : figure.panels.count > 1 ? 2 : 1;
        output_file(output, "pairs.csv", &text);
        figure.caption = arena_printf(
            findings->arena,
            "Each panel sets one method against %s alone, since a profile of many methods can "
            "mislead about second place.",
            findings_label(findings, findings->baseline));
        output_figure(output, &figure);
    }
    text_free(&text);
    arena_free(&panels);
}

/* Where nothing is solved no cost need be given, and the profiles are all zero. */
static bool has_profile(const Study *study, Measure measure)
{
    bool any_known = false, any_lacked = false, all_lack = true;
    for (Measure other = 0; other < MEASURE_COUNT; other++)
        any_known |= study->has[other];
    for (size_t method = 0; method < study->methods; method++) {
        any_lacked |= study->lacks[method][measure];
        all_lack &= study->lacks[method][measure];
    }
    return any_known ? study->has[measure] && !all_lack : !any_lacked;
}

void plot_profiles(Findings *findings, Output *output)
{
    const Study *study = &findings->study;
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
        if (has_profile(study, measure))
            write_profile(findings, PROFILE_PERFORMANCE, measure, output);
    if (study->methods > 2)
        write_pairs(findings, output);
    const Measure budget = study_main_measure(
        study, findings->measure <= MEASURE_NG ? findings->measure : MEASURE_NTOTAL);
    if (budget <= MEASURE_NG && has_profile(study, budget))
        write_profile(findings, PROFILE_DATA, budget, output);
    if (study->methods > STYLE_COUNT)
        findings_note(findings,
                      "Plots name only a few methods, among them the baseline and the best. "
                      "Up to %d others are grey; the CSV files have all.",
                      MOST_GREY_CURVES);
}
