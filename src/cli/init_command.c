/* cgbench init: a starter config, or with --from the config that reruns somebody else's table. */
#include <string.h>

#include "cli/command.h"
#include "cli/reading.h"
#include "core/base/names.h"
#include "core/base/text.h"
#include "import/impossible.h"
#include "import/meanings.h"
#include "registry/aliases.h"
#include "registry/registry.h"
#include "system/warning.h"

static const char starter[] =
    "; Save this text with `cgbench init > mine.ini`, and run it with `cgbench run mine.ini`.\n"
    "; A semicolon starts a comment. `cgbench list methods` prints the names that you can use,\n"
    "; and so do `cgbench list searches`, `cgbench list problems` and `cgbench list sets`.\n"
    "\n"
    "[experiment]\n"
    "title           = My method against its rivals\n"
    "methods         = Mine, PRP+, HZ, DY   ; Mine is below; the others are built in.\n"
    "problems        = mgh, TRIDIA(1000)    ; mgh is a set of problems, and 1000 is a size.\n"
    "baseline        = PRP+                 ; Each method's cost is divided by this one's.\n"
    "search          = approximate-wolfe    ; This line search is CG-DESCENT's own.\n"
    "tolerance       = 1e-6                 ; A run is solved when norm(g) is at most this.\n"
    "norm            = 2                    ; The norm is Euclidean; inf gives the max norm.\n"
    "max_iterations  = 9999                 ; This may also be a formula in n, such as 500*n.\n"
    "gradient_weight = 5                    ; A gradient costs this many values of f.\n"
    "starts          = 1                    ; With 20, nearby starts measure the noise.\n"
    "\n"
    "; The new direction is -g + beta*d. Here g is the new gradient, p is the one before it, d\n"
    "; is the last direction, y is g - p, and s is the last step, alpha*d. An inner product is\n"
    "; written g'*y. For a direction of another form, replace beta by the whole vector, as in\n"
    "; next = -g + 0.1*s.\n"
    "[method Mine]\n"
    "c       = 0.5                          ; A list such as 0.3, 0.5, 1 runs each value.\n"
    "beta    = max(0, g'*y/(d'*y) - c*norm(y)^2*abs(g'*d)/(d'*y)^2)\n"
    "restart = none                         ; This may also be n, powell or a condition.\n"
    "\n"
    "; To use a problem of your own, remove the semicolons below and add CHAINED to the\n"
    "; problems. cgbench works out the gradient from the formula.\n"
    "; [problem CHAINED]\n"
    "; n  = 100\n"
    "; f  = sum(i, 1, n-1, 100*(x[i+1] - x[i]^2)^2 + (1 - x[i])^2)\n"
    "; x0 = cycle(i, -1.2, 1)\n";

static const char equations_starter[] =
    "; Save this text with `cgbench init --equations > mine.ini`, and run it with\n"
    "; `cgbench run mine.ini`. `cgbench check mine.ini` tests whether each F is monotone.\n"
    "; A semicolon starts a comment. `cgbench list methods` ends with the methods for equations.\n"
    "\n"
    "[experiment]\n"
    "title          = My projection method against its rivals\n"
    "methods        = Mine, PDY, HTTCGP, DF-SANE   ; Mine is below; the others are built in.\n"
    "; The 13 built-in systems are each run at two sizes and from two starting points.\n"
    "problems       = equations(1000, 10000, x0=1/i), equations(1000, 10000, x0=1.5)\n"
    "baseline       = PDY    ; Each method's cost is divided by this one's.\n"
    "tolerance      = 1e-6   ; A run is solved when norm(F) is at most this, inside the set.\n"
    "max_iterations = 2000   ; A run that needs more iterations has failed.\n"
    "\n"
    "; The formula next is the new direction. Here g is F at the new point, p is F at the point\n"
    "; before it, d is the last direction, and y is g - p. The vector s is the step between the\n"
    "; two points, which after a projection is not alpha*d. An inner product is written g'*y.\n"
    "[method Mine]\n"
    "next       = -g + ((g'*y)*d - (g'*d)*y)/norm(p)^2\n"
    "search     = projection(first=1, shrink=0.5, sigma=0.01, low=1, high=1)\n"
    "relaxation = 1.6        ; This factor, between 0 and 2, scales the projection step.\n"
    "inertia    = none       ; This may also be a formula, such as min(0.2, 1/(k^2*moved)).\n"
    "\n"
    "; To use equations of your own, remove the semicolons below and add CUBIC to the problems.\n"
    "; The residual is component i of F, and lower restricts the solution to x >= 0.\n"
    "; [problem CUBIC]\n"
    "; n        = 1000\n"
    "; x0       = 1\n"
    "; residual = x[i]^3 + 2*x[i] - if(i > 1, x[i-1], 0) - 1\n"
    "; lower    = 0\n";

enum { MOST_SUGGESTIONS = 500 };

typedef struct {
    Arena *arena;
    Index seen; /* the items of all the lists */
    StringList problems, methods, unknown, unknown_methods, doubts;
} Rerun;

static void add_once(Rerun *rerun, StringList *list, const char *item)
{
    const size_t count = rerun->seen.count;
    const bool of_method = list == &rerun->methods || list == &rerun->unknown_methods;
    const char *key = arena_printf(rerun->arena, "%d %s", of_method, item);
    if (index_intern(rerun->arena, &rerun->seen, key, count) == count)
        list_push(rerun->arena, list, item);
}

static const char *why_unknown(Rerun *rerun, const Instance *instance,
                               const InstanceMeaning *meaning)
{
    Arena *arena = rerun->arena;
    if (meaning->fitting.count > 0)
        return arena_printf(arena, "%s: its start or its parameters are not understood",
                            instance_label(arena, instance));
    if (meaning->named.count > 0) {
        const StringList extended =
            problem_meanings(arena, arena_printf(arena, "Extended %s", meaning->name));
        return arena_printf(
            arena, "%s: %s has no such size%s", instance_label(arena, instance),
            strings_join(arena, &meaning->named, " or "),
            extended.count > 0 ? arena_printf(arena, "; is it %s?", extended.items[0]) : "");
    }
    const StringList near = rerun->unknown.count < MOST_SUGGESTIONS
                                ? problem_suggestions(arena, meaning->name, &(StringList){0})
                                : (StringList){0};
    return near.count == 0 ? instance_label(arena, instance)
                           : arena_printf(arena, "%s: is it %s?", instance_label(arena, instance),
                                          strings_join(arena, &near, " or "));
}

static void add_instance(Rerun *rerun, MeaningCache *cache, const Instance *instance)
{
    Arena *arena = rerun->arena, scratch = {0};
    const InstanceMeaning meaning = instance_meaning(cache, instance);
    if (meaning.fitting.count == 0 || !meaning.tags_known) {
        add_once(rerun, &rerun->unknown, why_unknown(rerun, instance, &meaning));
        return;
    }
    const char *name = meaning.fitting.items[0];
    const Problem *problem = problem_find(&scratch, name);
    const bool fixed = size_rule_is_fixed(&problem->n);
    StringList arguments = {0};
    if (instance->n > 0 && !fixed)
        list_push(arena, &arguments, arena_printf(arena, "%zu", instance->n));
    if (instance->m > 0 && problem->m.adjustable && !instance->m_implied)
        list_push(arena, &arguments, arena_printf(arena, "m=%zu", instance->m));
    if (meaning.tags[0])
        list_push(arena, &arguments, meaning.tags);
    add_once(rerun, &rerun->problems,
             arguments.count
                 ? arena_printf(arena, "%s(%s)", name, strings_join(arena, &arguments, ", "))
                 : name);
    if (meaning.fitting.count > 1)
        add_once(rerun, &rerun->doubts, meaning_doubt(arena, &meaning, name));
    const char *of_cutest = cutest_doubt(arena, &meaning, name);
    if (of_cutest)
        add_once(rerun, &rerun->doubts, of_cutest);
    if (instance->n == 0 && !fixed)
        add_once(rerun, &rerun->doubts,
                 arena_printf(arena, "%s has no size in the table, and gets n = %zu", meaning.name,
                              problem->n.default_n));
    arena_free(&scratch);
}

static void write_left_out(Arena *arena, const char *what, const StringList *items, Text *out)
{
    if (items->count == 0)
        return;
    warning("%s:\n  %s", what, strings_join(arena, items, "\n  "));
    text_printf(out, "\n; Note: %s.\n", what);
    FOR_EACH (const char *const, item, items)
        text_printf(out, ";   %s\n", *item);
}

/* Warns of all that the config leaves out. It is an error if no instance is known. */
static bool write_rerun_config(const RunTable *table, const char *path, Text *out, Error *error)
{
    Arena *arena = table->arena;
    Rerun rerun = {.arena = arena};
    MeaningCache cache = {.arena = arena};
    FOR_EACH (const Instance, instance, &table->instances)
        add_instance(&rerun, &cache, instance);
    FOR_EACH (const char *const, label, &table->methods) {
        const char *known = method_meaning(arena, *label);
        add_once(&rerun, known ? &rerun.methods : &rerun.unknown_methods, known ? known : *label);
    }
    if (rerun.problems.count == 0)
        return fail_input(error, ((Place){.file = path}),
                          "no instance is built in, expected names from `cgbench list problems`, "
                          "or --rename OLD=NEW to make them so:\n  %s",
                          strings_join(arena, &rerun.unknown, "\n  "));

    text_printf(out,
                "; Reruns %zu of the %zu instances of a table. Set the search and the stopping "
                "rule as its\n"
                "; authors did, then `cgbench run FILE`, and `cgbench compare` its results with "
                "the table.\n"
                "\n"
                "[experiment]\n"
                "methods        = %s\n"
                "search         = %s\n"
                "tolerance      = 1e-6\n"
                "norm           = 2\n"
                "max_iterations = 9999\n"
                "problems       = %s\n",
                table->instances.count - rerun.unknown.count, table->instances.count,
                rerun.methods.count > 0 ? strings_join(arena, &rerun.methods, ", ") : "PRP+",
                table_is_of_equations(table) ? "projection" : "strong-wolfe(delta=0.01, sigma=0.1)",
                strings_join(arena, &rerun.problems, ",\n                 "));
    write_left_out(
        arena,
        "these instances are not built in, and are left out; each needs a --rename, a SIF "
        "file or a [problem NAME] section",
        &rerun.unknown, out);
    write_left_out(arena,
                   "these methods are not built in, and are left out; each needs a --rename or a "
                   "[method NAME] section and a place in methods",
                   &rerun.unknown_methods, out);
    write_left_out(arena, "these names are in doubt", &rerun.doubts, out);
    return true;
}

static bool init(const Arguments *arguments, Text *out, Error *error)
{
    const char *path = option_value(arguments, "from");
    RunTable table = {.arena = arguments->arena};
    if (arguments->operands.count > 0)
        return fail_input(error, NOWHERE,
                          "init prints a config and takes no file name, expected `> %s` to save "
                          "the config, or --from before the name of a table to rerun",
                          arguments->operands.items[0]);
    if (option_value(arguments, "equations")) {
        if (arguments->options.count > 1)
            return fail_input(error, NOWHERE,
                              "--equations prints a config of its own, expected no other option");
        text_add(out, equations_starter);
        return true;
    }
    if (path) {
        if (!reading_table(arguments, path, &table, error) ||
            !write_rerun_config(&table, path, out, error))
            return false;
        const char *options = reading_sentence(arguments);
        if (options)
            text_printf(out, "\n; Note: %s; `cgbench compare` needs them too.\n", options);
        const StringList doubts =
            doubtful_runs(table.arena, &table, 0, option_value(arguments, "solved-if") != NULL);
        FOR_EACH (const char *const, sentence, &doubts)
            warning("%s: %s", path, *sentence);
        return true;
    }
    if (arguments->options.count > 0)
        return fail_input(error, NOWHERE, "--%s has no table to read, expected --from TABLE too",
                          arguments->options.items[0].name);
    text_add(out, starter);
    return true;
}

const Command init_command = {
    .name = "init",
    .operands = "",
    .most = 1, /* so that init itself can say how to save the config */
    .summary = "Print a commented config to start from",
    .options =
        (const Option[]){
            {.name = "equations", .help = "print one for monotone equations"},
            {.name = "from",
             .value = "TABLE",
             .help = "print the config that reruns this table's instances"},
            OPTIONS_READING,
            {0},
        },
    .run = init,
};
