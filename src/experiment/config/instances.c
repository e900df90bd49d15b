/* The problem list -> the experiment's instances. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "core/base/hash.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "experiment/config/problems.h"

/* What runs.csv knows an instance by. */
static const char *identity_of(Arena *arena, const ExperimentInstance *instance)
{
    return arena_printf(arena, "%s %zu %zu",
                        label_with_tags(arena, instance->label, &instance->start), instance->n,
                        instance->m);
}

static const char *rules_text(Arena *arena, const ExperimentInstance *instance)
{
    return label_with_tags(arena, "", &instance->stop_rules);
}

/* Sets and patterns may overlap, with each other and with single problems. A single problem's
 * stopping rules replace those that it has in a set. */
static bool drop_repeats(Builder *builder, ExperimentInstances *instances)
{
    Arena *arena = builder->arena;
    Index seen = {0};
    size_t kept = 0;
    FOR_EACH (const ExperimentInstance, instance, instances) {
        const char *key = arena_printf(arena, "%s %" PRIx64, identity_of(arena, instance),
                                       instance->problem->fingerprint);
        const char *rules = rules_text(arena, instance);
        size_t first = index_intern(arena, &seen, key, kept);
        if (first < kept && strcmp(rules, rules_text(arena, &instances->items[first])) != 0) {
            if (instance->in_group != instances->items[first].in_group) {
                if (!instance->in_group)
                    instances->items[first] = *instance;
                continue;
            }
            first = index_intern(arena, &seen, arena_printf(arena, "%s %s", key, rules), kept);
        }
        if (first == kept)
            instances->items[kept++] = *instance;
        else if (!instance->in_group && !instances->items[first].in_group)
            return fail_input(builder->error, instance->place,
                              "%s is listed twice, expected it once",
                              instance_name(arena, instance));
    }
    instances->count = kept;
    return true;
}

/* One SIF file may give one n under two choices of its parameters, and one instance may be listed
 * under two stopping rules. Then the labels show them. */
static void tell_twins_apart(Arena *arena, ExperimentInstances *instances)
{
    Index seen = {0};
    bool *is_twin = arena_new(arena, bool, instances->count);
    for (size_t i = 0; i < instances->count; i++) {
        const size_t first =
            index_intern(arena, &seen, identity_of(arena, &instances->items[i]), i);
        if (first != i)
            is_twin[first] = is_twin[i] = true;
    }
    for (size_t i = 0; i < instances->count; i++) {
        ExperimentInstance *instance = &instances->items[i];
        if (is_twin[i] && is_sif_name(instance->source))
            instance->label =
                variant_extend(arena, &instance->variant, instance->label, &instance->arguments);
        if (is_twin[i])
            instance->label =
                variant_extend(arena, &instance->variant, instance->label, &instance->stop_rules);
    }
}

/* The line that gives a stopping rule: the instance's own, or the experiment's. */
static Place place_of_rule(const Builder *builder, const ExperimentInstance *instance,
                           const char *key)
{
    FOR_EACH (const Definition, rule, &instance->stop_rules)
        if (names_equal(stop_key_of(rule->name), key))
            return rule->place;
    return builder_entry(builder, key)->place;
}

static bool limit_at(Builder *builder, const char *key, const Formula *formula, size_t least,
                     const ExperimentInstance *instance, size_t *limit)
{
    const size_t n = instance->n;
    if (!formula)
        return true;
    const double value = formula_value(formula, &(double){(double)n});
    const double whole = value > 0x1p53 && isfinite(value) ? 0x1p53 : floor(value);
    return (count_from_number(whole, limit) && *limit >= least) ||
           fail_input(builder->error, place_of_rule(builder, instance, key),
                      "%s is %s at n = %zu, expected a number from %zu", key,
                      number_text(value).text, n, least);
}

static bool set_stopping(Builder *builder, ExperimentInstance *instance)
{
    Options own = builder->experiment->options;
    const Options *options = &own;
    FOR_EACH (Definition, rule, &instance->stop_rules)
        if (!options_read_stop_key(builder->arena, rule, &own, builder->error))
            return false;
    Stopping *stopping = &instance->stopping;
    *stopping = (Stopping){.stop = options->stop,
                           .relative_tolerance = options->relative_tolerance,
                           .norm = (Norm)options->norm,
                           .himmelblau = options->himmelblau};
    for (size_t name = 0; tolerance_names[name]; name++)
        if (name != TOLERANCE_N && formula_reads(options->tolerance, name))
            stopping->varying_tolerance = options->tolerance;
    if (!stopping->varying_tolerance)
        stopping->tolerance = formula_value(options->tolerance, &(double){(double)instance->n});
    if (!(stopping->tolerance >= 0 && isfinite(stopping->tolerance)))
        return fail_input(builder->error, place_of_rule(builder, instance, "tolerance"),
                          "tolerance is %s at n = %zu, expected a number that is not negative",
                          number_text(stopping->tolerance).text, instance->n);
    /* The start alone takes two evaluations. */
    return limit_at(builder, "max_iterations", options->max_iterations, 0, instance,
                    &stopping->max_iterations) &&
           limit_at(builder, "max_evaluations", options->max_evaluations, 2, instance,
                    &stopping->max_evaluations);
}

static void write_item(Arena *arena, const ExperimentInstance *instance, Text *list)
{
    text_printf(list, "%s%s", list->length ? ",\n" : "",
                quoted_if_needed(arena, instance->source, ",()[]="));
    const Definitions *parts[] = {&instance->arguments, &instance->start, &instance->stop_rules};
    size_t written = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        FOR_EACH (const Definition, value, parts[i])
            text_printf(list, "%s%s=%s", written++ ? ", " : "(", value->name,
                        canonical_value(arena, value->text));
    text_add(list, written ? ")" : "");
}

static uint64_t hash_set(uint64_t hash, const FeasibleSet *set, size_t n)
{
    const Bound bounds[] = {set->lower, set->upper, {set->sum_max, NULL}};
    for (const Bound *bound = bounds; bound < bounds + COUNT_OF(bounds); bound++)
        hash = hash_bytes(hash, bound->each ? bound->each : &bound->all,
                          (bound->each ? n : 1) * sizeof(double));
    return hash;
}

static bool add_instances(Builder *builder, ExperimentInstances *instances, Text *list)
{
    Arena *arena = builder->arena;
    uint64_t options = HASH_START; /* of the keys that decide how a run goes */
    for (const ExperimentKey *key = experiment_keys; key->name; key++)
        if (key->scope == SCOPE_RUN)
            options = hash_string(options, builder_entry(builder, key->name)->text);
    Index seen = {0};
    FOR_EACH (ExperimentInstance, instance, instances) {
        const char *identity = identity_of(arena, instance);
        const size_t count = seen.count;
        instance->label =
            variant_extend(arena, &instance->variant, instance->label, &instance->start);
        if (index_intern(arena, &seen, identity, count) != count)
            return fail_input(builder->error, instance->place,
                              "two different problems are both %s, expected one of them renamed",
                              instance_name(arena, instance));
        if (!builder_check_label(builder, instance->label, instance->place) ||
            !set_stopping(builder, instance))
            return false;
        instance->definition = instance->problem->fingerprint;
        if (instance->problem->residual)
            instance->definition = hash_set(instance->definition, &instance->set, instance->n);
        instance->fingerprint = hash_number(hash_string(options, identity), instance->definition);
        if (instance->rounded_probe)
            instance->fingerprint = hash_number(instance->fingerprint, instance->rounded_probe);
        if (instance->stop_rules.count > 0)
            instance->fingerprint = hash_string(instance->fingerprint, rules_text(arena, instance));
        if (instance->x0.high)
            instance->fingerprint = hash_number(
                hash_string(instance->fingerprint, canonical_value(arena, instance->x0.text)),
                builder->experiment->options.seed);
        list_push(arena, &builder->experiment->instances, *instance);
        write_item(arena, instance, list);
        if (instance->problem->caution)
            strings_add_once(
                arena, &builder->experiment->notes,
                arena_printf(arena, "%s: %s", instance->problem->name, instance->problem->caution));
    }
    return true;
}

bool build_instances(Builder *builder, const Items *list)
{
    ExperimentInstances instances = {0};
    ListedNames names = {0};
    if (!problem_names_resolve(builder, list, &names))
        return false;
    FOR_EACH (const ListedName, name, &names)
        if (!instances_from_name(builder, name, &instances))
            return false;
    if (!drop_repeats(builder, &instances))
        return false;
    tell_twins_apart(builder->arena, &instances);

    Text written = {0};
    const bool ok = add_instances(builder, &instances, &written);
    ini_set(&builder->experiment->explicit_form, SECTION_EXPERIMENT, "problems",
            text_finish(&written, builder->arena), NOWHERE);
    return ok;
}
