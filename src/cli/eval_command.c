/* cgbench eval */
#include <math.h>
#include <string.h>

#include "cli/json.h"
#include "cli/single.h"
#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/number.h"
#include "core/base/utf8.h"
#include "experiment/run/start.h"
#include "system/files.h"

static bool read_number(const char *line, size_t length, Place place, double *x, size_t n,
                        size_t *count, Error *error)
{
    Arena arena = {0};
    const char *plain = utf8_plain_copy(&arena, arena_copy_bytes(&arena, line, length));
    const char *text = trimmed_copy(&arena, plain, strlen(plain));
    double value = 0;
    const bool ok =
        !text[0] || number_parse(text, &value) ||
        fail_input(error, place, "cannot read '%.60s', expected one number on each line%s", text,
                   strchr(text, ',') ? ", with a point before its decimals" : "");
    if (ok && text[0] && (*count)++ < n)
        x[*count - 1] = value;
    arena_free(&arena);
    return ok;
}

static bool read_point(Arena *arena, const char *path, size_t n, double *x, Error *error)
{
    const char *text = file_read_text(arena, path, MAX_DATA_BYTES, NOWHERE, error);
    if (!text)
        return false;
    Place place = {path, 0};
    size_t count = 0;
    for (const char *line = text; *line;) {
        const size_t length = strcspn(line, "\n");
        place.line++;
        if (!read_number(line, length, place, x, n, &count, error))
            return false;
        line += length + (line[length] == '\n');
    }
    return count == n ||
           fail_input(error, place, "the file has %zu numbers, expected n = %zu", count, n);
}

static void write_json(const ExperimentInstance *instance, double f, const double *x,
                       const double *g, Text *out)
{
    text_add(out, "{\n  \"problem\": ");
    json_add_string(out, instance->label);
    text_printf(out, ",\n  \"n\": %zu,\n", instance->n);
    if (instance->m > 0)
        text_printf(out, "  \"m\": %zu,\n", instance->m);
    const bool of_equations = instance->problem->residual != NULL;
    text_add(out, of_equations ? "  \"norm\": " : "  \"f\": ");
    json_add_number(out, f);
    text_add(out, ",\n  \"x\": ");
    json_add_numbers(out, x, instance->n);
    text_add(out, of_equations ? ",\n  \"F\": " : ",\n  \"g\": ");
    json_add_numbers(out, g, instance->n);
    text_add(out, "\n}\n");
}

static void write_text(const char *name, size_t n, bool of_equations, double f, const double *x,
                       const double *g, Text *out)
{
    text_printf(out, "problem  %s\n%-8s %s\n\n%8s %25s %25s\n", name, of_equations ? "|F|" : "f",
                number_text(f).text, "i", "x", of_equations ? "F" : "g");
    for (size_t i = 0; i < n; i++)
        text_printf(out, "%8zu %25s %25s\n", i + 1, number_text(x[i]).text, number_text(g[i]).text);
}

static bool eval(const Arguments *arguments, Text *out, Error *error)
{
    Arena *arena = arguments->arena;
    Experiment experiment;
    if (!single_build(arguments, "SD", &experiment, error))
        return false;
    const ExperimentInstance *instance = &experiment.instances.items[0];
    const char *name = instance_name(arena, instance), *point = option_value(arguments, "at");
    const size_t n = instance->n;
    double *x = arena_try_alloc(arena, n, sizeof *x), *g = arena_try_alloc(arena, n, sizeof *g);
    Objective objective;
    if (!x || !g || !objective_open(&objective, arena, instance->problem, n, instance->m))
        return fail_system(error, "there is not enough memory for %s", name);
    if (!point)
        start_write(&experiment.options, instance, &objective, 0, x);
    else if (!read_point(arena, point, n, x, error))
        return false;

    double f = objective_evaluate(&objective, x, g);
    if (experiment.of_equations) /* They have no f, so the norm of F is shown in its place. */
        f = vector_two_norm(n, g, vector_dot(n, g, g));
    if (option_value(arguments, "json"))
        write_json(instance, f, x, g, out);
    else
        write_text(name, n, experiment.of_equations, f, x, g, out);
    return true;
}

const Command eval_command = {
    .name = "eval",
    .operands = "PROBLEM",
    .least = 1,
    .most = 1,
    .summary = "Print f and the gradient at the start, or at another point",
    .details = "For equations it prints F and its norm.",
    .options =
        (const Option[]){
            {.name = "at",
             .value = "FILE",
             .help = "a file with the point, one number on each line"},
            OPTION_CONFIG,
            {.name = "json", .help = "print problem, n, f, x and g as JSON, to 17 digits"},
            {0},
        },
    .evaluates = true,
    .run = eval,
};
