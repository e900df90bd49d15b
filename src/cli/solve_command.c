/* cgbench solve */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "cli/single.h"
#include "core/base/bounds.h"
#include "core/base/number.h"
#include "experiment/run/perform.h"
#include "report/findings/findings.h"
#include "report/plots/convergence.h"
#include "report/setup.h"
#include "store/csv_writer.h"
#include "system/alarm.h"
#include "system/files.h"
#include "system/manifest.h"
#include "system/paths.h"
#include "system/warning.h"

enum { TRACE_BUFFER = 4096 };

typedef struct {
    Arena *arena;
    const Experiment *experiment;
    size_t start;
    bool traces, as_csv;
    const char *plot, *folder, *point; /* any may be NULL */
    ReportOptions report;              /* with --plot: how to draw */
    Trace *trace;                      /* of the method that is running */
    Text *out;
    bool output_failed;
    Error *error;
} SolveOutput;

/* One line of --trace or --csv: the headings, or an iteration. */
static void write_trace_line(const SolveOutput *output, bool is_heading, const char *method,
                             const Iterate *iterate)
{
    const bool as_csv = output->as_csv;
    Text *out = output->out;
    const struct {
        const char *name;
        double value;
        int width, digits; /* a count has no digits after the point */
        bool needs_f;      /* equations lack the column */
    } columns[] = {
        {"k", (double)iterate->k, 6, 0, false},       {"f", iterate->f, 18, 10, true},
        {"gnorm", iterate->gnorm, 11, 3, false},      {"alpha", iterate->alpha, 11, 3, false},
        {"theta", iterate->theta, 11, 3, false},      {"beta", iterate->beta, 11, 3, false},
        {"gamma", iterate->gamma, 11, 3, false},      {"descent", iterate->descent, 11, 3, false},
        {"nf", (double)iterate->nf, 7, 0, false},     {"ng", (double)iterate->ng, 7, 0, true},
        {"restart", iterate->restarted, 8, 0, false},
    };
    CsvWriter csv = {.text = out};
    if (as_csv)
        csv_add_text(&csv, method);
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        if (columns[i].needs_f && output->experiment->of_equations)
            continue;
        const int width = columns[i].width - 1, digits = columns[i].digits;
        const double value = columns[i].value;
        if (as_csv && is_heading)
            csv_add_text(&csv, columns[i].name);
        else if (as_csv)
            csv_add_number(&csv, value);
        else if (is_heading || isnan(value))
            text_printf(out, " %*s", width, is_heading ? columns[i].name : "-");
        else
            text_printf(out, digits == 0 ? " %*.*f" : " %*.*e", width, digits, value);
    }
    text_add_char(out, '\n');
}

static void record_iterate(void *observer, const Iterate *iterate)
{
    SolveOutput *output = observer;
    if (output->plot)
        list_push(output->arena, &output->trace->points,
                  (TracePoint){(double)iterate->k, iterate->f, iterate->gnorm});
    if (output->traces)
        write_trace_line(output, false, output->trace->label, iterate);
    if (output->out->length > TRACE_BUFFER && !output_flush(output->out, output->error))
        output->output_failed = true;
}

static void write_method(const SolveOutput *output, const ExperimentMethod *method)
{
    const MethodNote note =
        method_note(&output->experiment->explicit_form, &method->spec, method->label);
    text_printf(output->out, "\nmethod    %s: %s\n", note.label, note.formula);
    if (note.search)
        text_printf(output->out, "search    %s\n", note.search);
    if (note.restart)
        text_printf(output->out, "restart   %s\n", note.restart);
}

/* A method that goes by slopes already is not advised to. */
static const char *remedy_for(const ExperimentMethod *method, Reason reason)
{
    const SearchRule *rule = reason == REASON_ROUNDING ? method->method.search.rule : NULL;
    return rule == &rule_approximate_wolfe || rule == &rule_approximate_wolfe_6
               ? "use a larger tolerance"
               : reasons[reason].remedy;
}

static void write_result(const Run *run, bool of_equations, const char *remedy, const Text *remark,
                         Text *out)
{
    text_printf(out, "status    %s (%s)\n", statuses[run->status].name,
                status_help(run->status, of_equations));
    const ReasonInfo *reason = &reasons[run->reason];
    if (run->status == STATUS_LINE_SEARCH_FAILED ||
        (run->status == STATUS_FAILED && run->reason != REASON_NONE))
        text_printf(out, "reason    %s (%s)\n", reason->name,
                    reason_words(run->reason, of_equations));
    if (remedy)
        text_printf(out, "remedy    %s\n", remedy);
    if (isnan(run->nf))
        return;
    if (of_equations)
        text_printf(out, "NI/NF     %.0f/%.0f\n|F|       %s\n", run->ni, run->nf,
                    number_text(run->gnorm).text);
    else
        text_printf(out, "NI/NF/NG  %s/%.0f/%.0f\nf         %s\ngnorm     %s\n",
                    isnan(run->ni) ? "?" : number_text(run->ni).text, run->nf, run->ng,
                    number_text(run->f).text, number_text(run->gnorm).text);
    if (!isnan(run->least_f))
        text_printf(out, "least f   %s, at a trial step\n", number_text(run->least_f).text);
    if (run->stalls > 0)
        text_printf(out, "stalls    %.0f\n", run->stalls);
    text_printf(out, "restarts  %.0f\nCPU       %.3g s\n", run->restarts, run->cpu);
    if (!isnan(run->violations))
        text_printf(out, "audit     %.0f steps break their rule; the worst g.d/|g|^2 is %.6g\n",
                    run->violations, run->worst_descent);
    for (size_t i = 0; run->metrics && i < run->metrics->count; i++)
        text_printf(out, "%-9s %s\n", run->metrics->items[i].name,
                    number_text(run->metrics->items[i].value).text);
    if (remark->length > 0)
        text_printf(out, "remark    %s\n", text_string(remark));
}

static bool solve_with(SolveOutput *output, size_t method)
{
    const Experiment *experiment = output->experiment;
    output->trace->label = experiment->methods.items[method].label;
    if (!output->as_csv)
        write_method(output, &experiment->methods.items[method]);
    if (output->traces && (!output->as_csv || method == 0))
        write_trace_line(output, true, "method", &(Iterate){0});

    Text remark = {0};
    const RunHooks hooks = {.observe = output->traces || output->plot ? record_iterate : NULL,
                            .observer = output,
                            .folder = output->folder,
                            .remark = &remark,
                            .point_path = output->point,
                            .arena = output->arena};
    Run run;
    const Job job = (Job)(method * experiment->options.starts + output->start);
    const bool ok = job_perform(experiment, job, &hooks, &run, output->error);
    if (ok && !output->as_csv)
        write_result(&run, experiment->of_equations,
                     remedy_for(&experiment->methods.items[method], run.reason), &remark,
                     output->out);
    else if (ok)
        fprintf(stderr, "%s: %s\n", output->trace->label, statuses[run.status].name);
    text_free(&remark);
    return ok && !output->output_failed;
}

static bool prepare_plot(const Experiment *experiment, SolveOutput *output)
{
    if (!report_options_from(&experiment->explicit_form, &output->report, output->error))
        return false;
    const PlotForm form = plot_form(&output->report);
    StringList endings = {0};
    list_push(output->arena, &endings, ".csv");
    list_push(output->arena, &endings, ".gp");
    for (PictureKind kind = 0; kind < PICTURE_KINDS; kind++)
        if (form.kinds[kind])
            list_push(output->arena, &endings, picture_endings[kind]);
    if (form.kinds[PICTURE_WITHOUT_TEXT]) {
        list_push(output->arena, &endings, ".tex");
        for (const char *c = path_name(output->plot); *c; c++)
            if (!is_letter(*c) && !is_digit(*c) && !strchr("_.+-", *c))
                return fail_input(output->error, NOWHERE,
                                  "--plot is '%s', expected a name that LaTeX can include: one of "
                                  "letters, digits and _ . + -",
                                  output->plot);
    }
    FOR_EACH (const char *const, ending, &endings)
        if (!file_may_save(arena_printf(output->arena, "%s%s", output->plot, *ending), PURPOSE_PLOT,
                           output->error))
            return false;
    return true;
}

/* A method has the style that it has in the config's report. Others come after the config's. */
static void choose_styles(const Arguments *arguments, Trace *traces, size_t count, const Looks *own)
{
    Arena *arena = arguments->arena;
    Looks looks = {0};
    const StringList labels = single_config_labels(arguments, &looks);
    FOR_EACH (const Look, look, own)
        list_push(arena, &looks, *look);
    StringList drawn = {0};
    for (size_t i = 0; i < count; i++)
        list_push(arena, &drawn, traces[i].label);
    const size_t *styles = looks_styles_among(arena, &looks, &labels, &drawn);
    for (size_t i = 0; i < count; i++)
        traces[i].style = styles[i];
}

static bool prepare(const Arguments *arguments, Experiment *experiment, SolveOutput *output)
{
    Error *error = output->error;
    if (!single_build(arguments, option_value(arguments, "method"), experiment, error) ||
        !option_count(arguments, "start", 0, MAX_RUNS / experiment->methods.count, &output->start,
                      error))
        return false;
    experiment->options.starts = output->start + 1;
    FOR_EACH (const ExperimentMethod, method, &experiment->methods)
        if (method->is_program && option_value(arguments, "search"))
            warning("%s brings its own search, so --search does not change it", method->label);
    if (output->point && experiment->methods.count > 1)
        return fail_input(error, NOWHERE,
                          "--save-x writes one point, but there are %zu methods; expected one "
                          "method, or `cgbench run` with save_x = yes, which saves every point",
                          experiment->methods.count);
    if (output->point && (!file_may_save(output->point, PURPOSE_POINT, error) ||
                          !folder_make(path_folder(output->arena, output->point), error)))
        return false;
    if (output->plot && !prepare_plot(experiment, output))
        return false;
    return (!output->folder || folder_make(output->folder, error)) &&
           (!output->plot || folder_make(path_folder(output->arena, output->plot), error)) &&
           alarm_open(experiment->options.time_limit, error);
}

static bool solve(const Arguments *arguments, Text *out, Error *error)
{
    Experiment experiment;
    const bool as_csv = option_value(arguments, "csv") != NULL;
    SolveOutput output = {.arena = arguments->arena,
                          .experiment = &experiment,
                          .traces = as_csv || option_value(arguments, "trace"),
                          .as_csv = as_csv,
                          .plot = option_value(arguments, "plot"),
                          .folder = option_value(arguments, "output"),
                          .point = option_value(arguments, "save-x"),
                          .out = out,
                          .error = error};
    if (!prepare(arguments, &experiment, &output))
        return false;
    const char *name = instance_name(arguments->arena, &experiment.instances.items[0]);
    if (!as_csv)
        text_printf(out, "problem   %s\n", name);
    const Problem *problem = experiment.instances.items[0].problem;
    if (problem->caution)
        warning("%s: %s", problem->name, problem->caution);
    if (!as_csv && experiment.options.counting == COUNTING_SEARCHES)
        text_add(out, "counting  by searches: NF and NG count only those that returned a step\n");
    const size_t count = experiment.methods.count;
    Trace *traces = arena_new(arguments->arena, Trace, count);
    for (size_t method = 0; method < count; method++) {
        output.trace = &traces[method];
        if (!solve_with(&output, method))
            return false;
    }
    if (!output.plot)
        return true;
    choose_styles(arguments, traces, count, &output.report.looks);
    const PlotForm form = plot_form(&output.report);
    return report_convergence(traces, count, name, output.plot, experiment.of_equations, &form,
                              error);
}

const Command solve_command = {
    .name = "solve",
    .operands = "PROBLEM",
    .least = 1,
    .most = 1,
    .summary = "Run one problem, and show how it ended or every step of it",
    .details = "Names are written as in a config:\n"
               "  cgbench solve 'ROSEX(1000)' --method 'PRP+, HS2(rho=0.5)' --plot rosex",
    .options =
        (const Option[]){
            {.name = "method",
             .value = "LIST",
             .help = "the methods (default: the config's first, or PRP+)"},
            {.name = "search",
             .value = "SEARCH",
             .help = "the line search, in place of the methods' own"},
            OPTION_CONFIG,
            OPTION_SET,
            {.name = "start",
             .value = "K",
             .help = "begin at the Kth perturbed start, not the standard one"},
            {.name = "trace", .help = "print a line for each iteration"},
            {.name = "csv", .help = "print only those lines, as CSV"},
            {.name = "plot",
             .value = "STEM",
             .help = "draw the convergence as STEM.pdf and the other plot_formats"},
            {.name = "save-x",
             .value = "FILE",
             .help = "write the final point, as eval --at reads it"},
            {.name = "output",
             .letter = 'o',
             .value = "DIR",
             .help = "let a plug-in problem write its files there"},
            {0},
        },
    .evaluates = true,
    .run = solve,
};
