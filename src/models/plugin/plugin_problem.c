/* A plug-in's problem, as a Problem. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core/base/hash.h"
#include "core/base/names.h"
#include "core/base/number.h"
#include "models/plugin/inputs.h"
#include "models/plugin/library.h"
#include "models/plugin/outputs.h"
#include "models/plugin/plugin.h"
#include "system/paths.h"
#include "system/process.h"

enum { LINE_BYTES = 1024 };

/* A double of these bytes is a NaN, and not one that arithmetic makes. */
enum { UNSET_BYTE = 0xFF };

typedef struct {
    Problem problem;
    const CgbenchProblem *plugin;
    const CgbenchFigures *metrics;
    PluginResidual *residual;
    const Setting *table;
    CgbenchValue values[CGBENCH_MAX_PARAMETERS];
} Loaded;

static const CgbenchProblem *plugin_of(const Problem *problem)
{
    return ((const Loaded *)problem->definition)->plugin;
}

static void *allocate(const CgbenchInstance *instance, size_t count, size_t size)
{
    return arena_try_alloc(instance->host, count, size);
}

static CgbenchInstance instance_of(const Loaded *loaded, Arena *arena, size_t n)
{
    return (CgbenchInstance){
        .n = n, .parameters = loaded->values, .allocate = allocate, .host = arena};
}

static bool prepare(Objective *objective, Arena *arena)
{
    const Loaded *loaded = objective->problem->definition;
    CgbenchInstance *instance = arena_new(arena, CgbenchInstance, 1);
    *instance = instance_of(loaded, arena, objective->n);
    objective->data = instance;
    return !loaded->plugin->prepare || loaded->plugin->prepare(instance);
}

static void start(const Objective *objective, double *x)
{
    memset(x, 0, objective->n * sizeof *x);
    plugin_of(objective->problem)->start(objective->data, x);
}

static double both(const Objective *objective, const double *x, double *g)
{
    if (g) /* so that what it leaves unset cannot pass for a small gradient */
        memset(g, UNSET_BYTE, objective->n * sizeof *g);
    return plugin_of(objective->problem)->evaluate(objective->data, x, g);
}

static double value(const Objective *objective, const double *x)
{
    return both(objective, x, NULL);
}

static void residual(const Objective *objective, const double *x, double *F)
{
    memset(F, UNSET_BYTE, objective->n * sizeof *F);
    ((const Loaded *)objective->problem->definition)->residual(objective->data, x, F);
}

static void metrics(const Objective *objective, const double *x, double *values)
{
    const Loaded *loaded = objective->problem->definition;
    for (size_t i = 0; i < loaded->problem.metric_names.count; i++)
        values[i] = NAN;
    loaded->metrics->evaluate(objective->data, x, values);
}

/* What the plug-in's `check` found. */
typedef struct {
    size_t n;
    char fault[LINE_BYTES];
} Checked;

static void call_check(const void *context, void *result)
{
    const Loaded *loaded = context;
    Checked *checked = result;
    Arena arena = {0};
    CgbenchInstance instance = instance_of(loaded, &arena, checked->n);
    const char *fault = loaded->plugin->check(&instance);
    snprintf(checked->fault, sizeof checked->fault, "%s", fault ? fault : "");
    checked->n = instance.n;
}

static bool run_check(const Loaded *loaded, const Library *library, size_t *n, Error *error)
{
    Checked checked = {.n = *n};
    Subprocess subprocess = {
        .work = call_check, .context = loaded, .result = &checked, .size = sizeof checked};
    if (!subprocess_run(&subprocess, error))
        return false;
    if (!subprocess.returned)
        return fail_input(error, library->place, "%s crashed in .check, expected it to return",
                          library->path);
    *n = checked.n;
    return !checked.fault[0] ||
           fail_input(error, library->place, "%s: %s", loaded->problem.name, checked.fault);
}

static bool read_parameter(Loaded *loaded, Arena *arena, const Definition *line, Error *error)
{
    size_t i = 0;
    if (!settings_find(loaded->table, line->name, &i) ||
        loaded->plugin->parameters[i].kind == CGBENCH_NUMBER) {
        Settings numbers = {0};
        if (!settings_assign(loaded->table, loaded->problem.name, line->name, line->text,
                             line->place, &numbers, error))
            return false;
        loaded->values[i].number = numbers.values[i];
    } else if (loaded->plugin->parameters[i].kind == CGBENCH_FILE) {
        const char *folder = line->place.file ? path_folder(arena, line->place.file) : ".";
        loaded->values[i].text = path_join(arena, folder, line->text);
        return fingerprint_file(&(uint64_t){0}, loaded->values[i].text, INPUT_REOPENED, line->place,
                                error);
    } else {
        loaded->values[i].text = arena_copy(arena, line->text);
    }
    return true;
}

/* Takes in the values in the table's order, and of a file its bytes but not its path, so that
 * neither moving a folder nor spelling out a default makes another problem. */
static bool fingerprint_parameters(Loaded *loaded, Place place, Error *error)
{
    uint64_t *hash = &loaded->problem.fingerprint;
    for (size_t i = 0; loaded->table[i].name; i++) {
        const CgbenchValue *given = &loaded->values[i];
        *hash = hash_string(*hash, number_text(given->number).text);
        if (given->text && loaded->plugin->parameters[i].kind != CGBENCH_FILE)
            *hash = hash_string(*hash, given->text);
        else if (given->text && !fingerprint_file(hash, given->text, INPUT_REOPENED, place, error))
            return false;
    }
    return true;
}

/* `size` is the section's line for n, or NULL. */
static bool settle_sizes(Loaded *loaded, const Library *library, const Definition *size,
                         Error *error)
{
    const CgbenchProblem *plugin = loaded->plugin;
    size_t wanted = 0;
    if (size && (!count_parse(size->text, &wanted) || wanted == 0))
        return fail_input(error, size->place, "n is '%s', expected a whole number from 1",
                          size->text);

    const size_t proposed = size && (plugin->least || plugin->multiple) ? wanted : plugin->n;
    size_t n = proposed, m = 0;
    if (plugin->check && !run_check(loaded, library, &n, error))
        return false;
    loaded->problem.n = (SizeRule){.default_n = n};
    if (n == proposed) {
        loaded->problem.n.least = plugin->least;
        loaded->problem.n.multiple = plugin->multiple;
    }
    return library_require(library, n > 0, "n", error) &&
           problem_resolve_size(&loaded->problem, &wanted, &m, size ? size->place : library->place,
                                error);
}

/* The set of equations is the config's affair, but a plug-in may have a parameter of that name. */
static bool is_only_for_set(const Loaded *loaded, const Definition *line)
{
    return loaded->residual && name_is_among(set_keys, line->name) &&
           !settings_find(loaded->table, line->name, &(size_t){0});
}

static bool read_section(Loaded *loaded, Arena *arena, const Library *library,
                         const Definitions *parameters, Error *error)
{
    for (size_t i = 0; loaded->table[i].name; i++)
        loaded->values[i].number = loaded->table[i].default_value;
    const Definition *size = NULL, *watch = NULL;
    FOR_EACH (const Definition, line, parameters) {
        if (names_equal(line->name, "n"))
            size = line;
        else if (names_equal(line->name, "watch") &&
                 !settings_find(loaded->table, "watch", &(size_t){0}))
            watch = line;
        else if (!is_only_for_set(loaded, line) && !read_parameter(loaded, arena, line, error))
            return false;
    }
    return fingerprint_parameters(loaded, library->place, error) &&
           (!watch || fingerprint_watched(&loaded->problem.fingerprint, watch, error)) &&
           settle_sizes(loaded, library, size, error);
}

const Problem *plugin_problem(Arena *arena, const char *name, const char *path,
                              const Definitions *parameters, Place place, Error *error)
{
    Library library;
    if (!library_open(&library, arena, path, "cgbench_problem", place, error))
        return NULL;
    const CgbenchProblem *plugin = library.descriptor;
    if (!library_require(&library, plugin->start, "start", error) ||
        !library_require(&library, plugin->evaluate || library.residual, "evaluate", error))
        return NULL;

    Loaded *loaded = arena_new(arena, Loaded, 1);
    loaded->plugin = plugin;
    loaded->residual = plugin->evaluate ? NULL : library.residual;
    loaded->table = library_settings(&library, arena, plugin->parameters, false, error);
    loaded->problem = (Problem){
        .name = arena_copy(arena, name),
        .title = plugin->title ? plugin->title : "a plug-in",
        .source = library.path,
        .prepare = prepare,
        .start = start,
        .value = plugin->evaluate ? value : NULL,
        .both = plugin->evaluate ? both : NULL,
        .residual = plugin->evaluate ? NULL : residual,
        .metrics = metrics,
        .definition = loaded,
        .fingerprint = library.fingerprint,
    };
    loaded->metrics = library.metrics;
    if (library.metrics && (!library.metrics->names || !library.metrics->evaluate)) {
        error_set(error, ERROR_INPUT, place,
                  "cgbench_figures in %s lacks .names or .evaluate, expected both", path);
        return NULL;
    }
    for (size_t i = 0; library.metrics && library.metrics->names[i]; i++)
        list_push(arena, &loaded->problem.metric_names, library.metrics->names[i]);
    return loaded->table && read_section(loaded, arena, &library, parameters, error)
               ? &loaded->problem
               : NULL;
}

bool plugin_parameter_is_path(const Problem *problem, const char *parameter)
{
    const Loaded *loaded = problem->definition;
    size_t i = 0;
    return problem->prepare == prepare && settings_find(loaded->table, parameter, &i) &&
           loaded->plugin->parameters[i].kind == CGBENCH_FILE;
}

bool plugin_has_finish(const Problem *problem)
{
    return problem->prepare == prepare && plugin_of(problem)->finish;
}

void plugin_explain_failure(const Objective *objective, const double *x, Text *line)
{
    Arena arena = {0};
    double *g = objective->problem->prepare == prepare
                    ? arena_try_alloc(&arena, objective->n, sizeof *g)
                    : NULL;
    if (g)
        objective_evaluate(objective, x, g);
    const char *name = objective->problem->residual ? "F" : "g";
    for (size_t i = 0; g && i < objective->n; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &g[i], sizeof bits);
        if (bits == UINT64_MAX) {
            text_printf(line, "%sthe plug-in leaves %s[%zu] unset, expected all of %s",
                        line->length ? "; " : "", name, i, name);
            break;
        }
    }
    arena_free(&arena);
}

bool plugin_finish(const Objective *objective, const double *x, const char *method,
                   const char *folder, Text *line, Error *error)
{
    const Problem *problem = objective->problem;
    Arena arena = {0};
    Text text = {0};
    file_name_add_label(&text, problem->name);
    if (problem->n.least || problem->n.multiple)
        text_printf(&text, "(%zu)", objective->n);
    text_add_char(&text, '-');
    file_name_add_label(&text, method);
    const char *name = text_finish(&text, &arena);

    char said[LINE_BYTES] = "";
    const char *stem = plugin_outputs_begin(&arena, folder, name, error);
    const CgbenchResult result = {.x = x, .method = method, .folder = folder, .stem = stem};
    const bool done =
        stem && plugin_of(problem)->finish(objective->data, &result, said, sizeof said - 1);
    said[strcspn(said, "\n")] = '\0';
    /* The line names the files as they will be. */
    const char *rest = said;
    for (const char *found; stem && (found = strstr(rest, stem)); rest = found + strlen(stem))
        text_printf(line, "%.*s%s", (int)(found - rest), rest, path_join(&arena, folder, name));
    text_add(line, rest);

    bool ok = stem && plugin_outputs_end(folder, stem, done, error);
    if (ok && !done)
        ok = fail_system(error, "%s: %s", problem->name, text_string(line));
    arena_free(&arena);
    return ok;
}
