/* cgbench list */
#include <math.h>

#include "cli/command.h"
#include "core/base/names.h"
#include "core/base/text.h"
#include "core/method/spec.h"
#include "equations/equations.h"
#include "models/sif/sif.h"
#include "registry/aliases.h"
#include "registry/registry.h"
#include "system/paths.h"
#include "system/warning.h"

static void write_defaults(const Setting *settings, Text *out)
{
    const Settings defaults = settings_default(settings);
    text_add(out, settings[0].name ? " | " : "");
    settings_write(settings, &defaults, out);
}

static void end_with_provenance(Provenance provenance, Text *out)
{
    text_printf(out, " | %s\n", provenance_name(provenance));
}

static void list_catalogue(const CatalogueEntry *table, Text *out)
{
    for (const CatalogueEntry *entry = table; entry->name; entry++) {
        text_printf(out, "%-11s %s", entry->name, entry->formula);
        if (entry->parameters)
            text_printf(out, " | %s", entry->parameters);
        if (entry->usage)
            text_printf(out, " | for equations: %s", entry->usage);
        text_printf(out, " | %s", entry->source);
        if (entry->alias)
            text_printf(out, " | also called %s", entry->alias);
        if (entry->note)
            text_printf(out, " | %s", entry->note);
        end_with_provenance(entry->provenance, out);
    }
}

static void list_programs(Arena *arena, const Program *const *table, Text *out)
{
    for (const Program *const *program = table; *program; program++) {
        text_printf(out, "%-11s a whole program: %s", (*program)->name, (*program)->help);
        const Definitions defaults = program_defaults(arena, *program);
        FOR_EACH (const Definition, value, &defaults)
            text_printf(out, "%s%s=%s", value == defaults.items ? " | " : ", ", value->name,
                        value->text);
        text_printf(out, " | %s", (*program)->source);
        end_with_provenance((*program)->provenance, out);
    }
}

static void list_methods(Arena *arena, Text *out)
{
    list_catalogue(catalogue, out);
    list_programs(arena, programs, out);
    list_catalogue(equation_catalogue, out);
    list_programs(arena, equation_programs, out);
}

static void write_search(const SearchRule *rule, Text *out)
{
    text_printf(out, "%-18s %s", rule->name, rule->condition);
    write_defaults(rule->settings, out);
    if (rule->exhausted == EXHAUSTED_ACCEPT)
        text_add(out, ", exhausted=accept");
    text_printf(out, " | %s", rule->source);
    if (rule->caution)
        text_printf(out, " | %s", rule->caution);
    text_add_char(out, '\n');
}

static void list_searches(Arena *arena, Text *out)
{
    (void)arena;
    for (const SearchRule *const *rule = search_rules; *rule; rule++)
        write_search(*rule, out);
    write_search(&rule_projection, out);
}

static void write_problem(const Problem *problem, Text *out)
{
    text_printf(out, "%-16s %s | ", problem->name, problem->title);
    problem_describe_sizes(problem, out);
    text_printf(out, " | %s", problem->source);
    const size_t n = problem->n.default_n;
    const double minimum =
        problem_minimum(problem, n, problem->m.constant + problem->m.per_variable * n);
    if (!isnan(minimum))
        text_printf(out, " | least f = %.6g", minimum);
    if (problem->formula)
        text_printf(out, " | %s", problem->formula);
    if (problem->residual)
        text_printf(out, " | %s", problem->set ? problem->set : "no set");
    if (problem_aliases(problem->name))
        text_printf(out, " | also called %s", problem_aliases(problem->name));
    text_add_char(out, '\n');
}

static void list_problems(Arena *arena, Text *out)
{
    const ProblemList problems = problems_built_in(arena);
    for (size_t i = 0; i < problems.count; i++)
        write_problem(problems.items[i], out);
    for (const Problem *problem = equation_problems; problem->name; problem++)
        write_problem(problem, out);
}

static void list_sets(Arena *arena, Text *out)
{
    (void)arena;
    for (const ProblemSet *set = problem_sets; set->name; set++)
        text_printf(out, "%-11s %s | %s\n", set->name, set->help, set->members);
}

static void list_statuses(Arena *arena, Text *out)
{
    (void)arena;
    for (Status status = 0; status < STATUS_COUNT; status++)
        text_printf(out, "%-19s %s\n", statuses[status].name, statuses[status].help);
}

static void list_reasons(Arena *arena, Text *out)
{
    (void)arena;
    for (const ReasonInfo *reason = reasons + 1; reason < reasons + REASON_COUNT; reason++)
        text_printf(out, "%-13s %s%s%s\n", reason->name, reason->words, reason->remedy ? " | " : "",
                    reason->remedy ? reason->remedy : "");
}

static bool list_file(Arena *arena, const char *path, Text *out, Error *error)
{
    SifSummary summary = {0};
    if (!sif_summarise(arena, path, NOWHERE, &summary, error))
        return false;
    text_printf(out, "%s %s |", path,
                summary.classification[0] ? summary.classification : "unclassified");
    text_add(out, summary.parameters.count ? "" : " no size parameters");
    FOR_EACH (const SifParameter, parameter, &summary.parameters) {
        text_printf(out, "%s %s = %s", parameter == summary.parameters.items ? "" : ";",
                    parameter->name, parameter->default_value);
        if (parameter->offered.count > 0)
            text_printf(out, " (also %s)", strings_join(arena, &parameter->offered, ", "));
    }
    text_add_char(out, '\n');
    return true;
}

static bool list_one(Arena *arena, const char *subject, Text *out, Error *error)
{
    static const char *const subjects[] = {"methods",  "searches", "problems", "sets",
                                           "statuses", "reasons",  NULL};
    static void (*const writers[])(Arena *, Text *) = {list_methods, list_searches, list_problems,
                                                       list_sets,    list_statuses, list_reasons};
    size_t chosen = 0;
    if (name_ends_with(subject, ".sif"))
        return list_file(arena, subject, out, error);
    if (!word_parse(subjects, "the subject", subject, NOWHERE, &chosen, error))
        return false;
    writers[chosen](arena, out);
    return true;
}

static bool list(const Arguments *arguments, Text *out, Error *error)
{
    for (size_t i = 0; i < arguments->operands.count; i++) {
        const char *subject = arguments->operands.items[i];
        if (list_one(arguments->arena, subject, out, error))
            continue;
        if (arguments->operands.count == 1 || !name_ends_with(subject, ".sif") ||
            !path_exists(subject))
            return false;
        warning("skipped %s", error->message);
    }
    return true;
}

const Command list_command = {
    .name = "list",
    .operands = "methods|searches|problems|sets|statuses|reasons|FILE.SIF...",
    .least = 1,
    .most = SIZE_MAX,
    .summary = "Show what is built in, or the sizes that a SIF file offers",
    .details = "Each line has a name, and then fields such as its formula, defaults and source.",
    .run = list,
};
