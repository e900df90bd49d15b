#include "experiment/config/experiment_build.h"

#include <math.h>
#include <string.h>

#include "core/base/bounds.h"
#include "experiment/config/builder.h"
#include "experiment/config/equations.h"
#include "experiment/config/grid.h"
#include "experiment/config/results.h"
#include "experiment/config/scripts.h"
#include "experiment/config/searches.h"
#include "system/paths.h"
#include "system/warning.h"

enum { MOST_UNUSED_NAMED = 20 };
enum { BYTES_A_RUN = 400 }; /* as tests/bench/scale.sh measures, with room to spare */

static bool read_list(Builder *builder, const char *key, SectionKind kind, const char *example,
                      Items *items)
{
    const Definition *list = builder_entry(builder, key);
    if (!list)
        return fail_input(builder->error, ini_find(builder->ini, SECTION_EXPERIMENT, "")->place,
                          "[experiment] has no %s, expected a line such as %s = %s", key, key,
                          example);
    /* A list of one name in quotes has lost them by now. */
    if (ini_find(builder->ini, kind, list->text))
        list_push(builder->arena, items, (Item){.text = list->text, .place = list->place});
    else if (!list_of_names(builder->arena, list, items, builder->error))
        return false;
    return items->count > 0 || fail_input(builder->error, list->place,
                                          "%s is empty, expected a list such as %s", key, example);
}

static bool find_baseline(Builder *builder)
{
    Experiment *experiment = builder->experiment;
    const Definition *wanted = builder_entry(builder, "baseline");
    const char *plain = wanted ? label_canonical(builder->arena, wanted->text) : NULL;
    Suggestion suggestion = {.wanted = wanted ? wanted->text : ""};
    FOR_EACH (const ExperimentMethod, method, &experiment->methods) {
        if (!wanted || names_equal(method->label, wanted->text) ||
            names_equal(method->label, plain)) {
            ini_set(&experiment->explicit_form, SECTION_EXPERIMENT, "baseline", method->label,
                    NOWHERE);
            return true;
        }
        suggestion_offer(&suggestion, method->label);
    }
    /* A method that runs under several searches means the first of them. */
    FOR_EACH (const ExperimentMethod, method, &experiment->methods) {
        const Tag *search = variant_tag(&method->variant, "search");
        if (search && names_equal(variant_label(builder->arena, &method->variant, search), plain)) {
            ini_set(&experiment->explicit_form, SECTION_EXPERIMENT, "baseline", method->label,
                    NOWHERE);
            return true;
        }
    }
    error_set(builder->error, ERROR_INPUT, wanted ? wanted->place : NOWHERE,
              "the baseline '%s' is not in the experiment, expected one of its methods",
              suggestion.wanted);
    error_suggest(builder->error, &suggestion);
    return false;
}

static bool check_run_count(const Builder *builder)
{
    const Experiment *experiment = builder->experiment;
    const Place problems = builder_entry(builder, "problems")->place;
    if (experiment->instances.count == 0) {
        error_set(builder->error, ERROR_INPUT, problems,
                  "no problem is left after min_n, max_n, classification and the files "
                  "that were skipped, expected at least one");
        for (size_t i = 0; i < experiment->notes.count && i < 3; i++)
            error_append(builder->error, "\n%s", experiment->notes.items[i]);
        return false;
    }
    const size_t pairs = experiment->instances.count * experiment->methods.count;
    const size_t starts = experiment->options.starts;
    return starts <= MAX_RUNS / pairs ||
           fail_input(builder->error,
                      starts > 1 ? builder_entry(builder, "starts")->place : problems,
                      "the experiment has %.0f runs, expected at most %zu",
                      (double)pairs * (double)starts, MAX_RUNS);
}

static bool check_memory(const Builder *builder)
{
    Experiment *experiment = builder->experiment;
    FOR_EACH (const ExperimentInstance, instance, &experiment->instances) {
        const Problem *problem = instance->problem;
        const size_t work = problem->work_size ? problem->work_size(instance->n, instance->m) : 0;
        double needed = 0;
        FOR_EACH (const ExperimentMethod, method, &experiment->methods)
            needed = fmax(needed, solver_memory(&method->method, instance->n));
        needed += (double)work * sizeof(double);
        experiment->peak_memory = fmax(experiment->peak_memory, needed);
        if (!builder_check_memory(builder, needed, instance_name(builder->arena, instance),
                                  instance->place))
            return false;
    }
    return builder_check_memory(builder,
                                (double)experiment_run_count(experiment) * (double)BYTES_A_RUN,
                                "the table of all runs", builder_entry(builder, "starts")->place);
}

/* A fault is one even in a section that no list names. A user's code is loaded only when it is
 * used. */
static bool check_unused(const Builder *builder, Section *section)
{
    if (section->used || section->included || !section->name[0] || code_line(&section->entries))
        return true;
    Arena arena = {0};
    Experiment scratch = {.options = builder->experiment->options,
                          .of_equations = builder->experiment->of_equations,
                          .explicit_form = {.arena = &arena}};
    Builder trial = *builder;
    trial.arena = &arena;
    trial.experiment = &scratch;
    Item item = {.text = quoted_if_needed(&arena, section->name, ",()[]"), .place = section->place};
    const Items list = {.items = &item, .count = 1};
    const bool ok = section->kind == SECTION_METHOD ? build_methods(&trial, &list)
                    : section->kind == SECTION_PROBLEM
                        ? build_instances(&trial, &list)
                        : searches_resolve(&trial, &(Definition){"search", item.text, item.place},
                                           &(Definitions){0}, false, &(SearchChoices){0});
    section->used = false;
    arena_free(&arena);
    return ok;
}

static bool check_published(const Builder *builder)
{
    const char *path = builder->experiment->options.published;
    return !path || (path_exists(path) && !path_is_folder(path)) ||
           fail_input(builder->error, builder_entry(builder, "published")->place,
                      "there is no file %s, expected the path of the printed table from the "
                      "config's folder, or published = none",
                      path);
}

static bool check_the_rest(Builder *builder)
{
    const Ini *ini = builder->ini;
    if (!searches_resolve(builder, builder_entry(builder, "search"), &(Definitions){0}, false,
                          &(SearchChoices){0}))
        return false;
    for (size_t i = 0; i < ini->sections.count; i++)
        if (!check_unused(builder, ini->sections.items[i]))
            return false;
    size_t unused = 0;
    for (size_t i = 0; i < ini->sections.count; i++) {
        const Section *section = ini->sections.items[i];
        if (section->name[0] && !section->used && !section->included &&
            ++unused <= MOST_UNUSED_NAMED)
            warning("%s:%d: nothing uses [%s %s]", section->place.file, section->place.line,
                    section_words[section->kind], section->name);
    }
    if (unused > MOST_UNUSED_NAMED)
        warning("nothing uses %zu more sections", unused - MOST_UNUSED_NAMED);
    return true;
}

/* The lists and the baseline get their places now, and their values later. */
static void begin_explicit_form(const Builder *builder)
{
    for (const ExperimentKey *key = experiment_keys; key->name; key++) {
        const Definition *entry = builder_entry(builder, key->name);
        const bool later = strcmp(key->name, "methods") == 0 ||
                           strcmp(key->name, "problems") == 0 || strcmp(key->name, "baseline") == 0;
        if (later || (entry && key->scope != SCOPE_CHOICE))
            ini_set(&builder->experiment->explicit_form, SECTION_EXPERIMENT, key->name,
                    later ? "" : entry->text, NOWHERE);
    }
    const char *published = builder->experiment->options.published;
    if (published)
        ini_set(&builder->experiment->explicit_form, SECTION_EXPERIMENT, "published",
                explicit_path(builder->arena, NOWHERE, published), NOWHERE);
}

static bool build(Ini *ini, BuildMode mode, Experiment *experiment, Error *error)
{
    *experiment = (Experiment){.explicit_form = {.arena = ini->arena}};
    Builder builder = {ini->arena, ini, experiment, mode, error};
    Items methods = {0}, problems = {0};
    results_upgrade(ini);
    const Definitions given = ini_section(ini, SECTION_EXPERIMENT, "", NOWHERE)->entries;
    if (!results_check_format(ini, error) || !options_read(ini, &experiment->options, error) ||
        !read_list(&builder, "methods", SECTION_METHOD, "PRP+, HZ", &methods) ||
        !read_list(&builder, "problems", SECTION_PROBLEM, "mgh, ROSEX(1000)", &problems))
        return false;
    begin_explicit_form(&builder);
    /* The problems come first, since the defaults of a method depend on their kind. */
    if (!build_instances(&builder, &problems) || !equations_settle(&builder, &given) ||
        !build_methods(&builder, &methods) || !find_baseline(&builder))
        return false;
    StringList labels = {0};
    FOR_EACH (const ExperimentMethod, method, &experiment->methods)
        list_push(ini->arena, &labels, method->label);
    ini_set(&experiment->explicit_form, SECTION_EXPERIMENT, "methods",
            list_text(ini->arena, &labels), NOWHERE);
    return check_run_count(&builder) && equations_check_methods(&builder) &&
           check_memory(&builder) &&
           (mode != BUILD_WHOLE || (check_published(&builder) && check_the_rest(&builder)));
}

bool experiment_build(Ini *ini, BuildMode mode, Experiment *experiment, Error *error)
{
    const bool built = build(ini, mode, experiment, error);
    scripts_stop(); /* whichever process runs a script has an interpreter of its own */
    return built;
}
