#include "experiment/config/equations.h"

#include "core/method/build.h"

/* The published methods never restart by themselves, so a direction is kept as it comes. */
static const Definition defaults[] = {
    {.name = "search", .text = "projection"},
    {.name = "uphill", .text = "keep"},
    {.name = "measure", .text = "nf"},
    {.name = "cells", .text = "ni, nf, cpu, gnorm"},
};

static bool check_one_kind(const Builder *builder)
{
    const ExperimentInstances *instances = &builder->experiment->instances;
    const ExperimentInstance *first = instances->items;
    FOR_EACH (const ExperimentInstance, instance, instances) {
        if (!instance->problem->residual == !first->problem->residual)
            continue;
        const bool later = instance->problem->residual != NULL;
        return fail_input(builder->error, builder_entry(builder, "problems")->place,
                          "%s is a system of equations and %s is a function to minimise, expected "
                          "one kind of problem in an experiment",
                          (later ? instance : first)->label, (later ? first : instance)->label);
    }
    return true;
}

/* `key` is the line's name without any prefix stop. */
static bool check_needs_no_f(const Builder *builder, const char *key, const Definition *line)
{
    const bool reads_f = formula_uses(line->text, "f") || formula_uses(line->text, "fprev");
    if ((reads_f && (names_equal(key, "tolerance") || names_equal(key, "stop"))) ||
        (names_equal(key, "himmelblau") && !names_equal(line->text, "none")))
        return fail_input(
            builder->error, line->place,
            "%s needs an f, which equations do not have; expected a rule in gnorm, which is |F|",
            line->name);
    if ((names_equal(key, "measure") || names_equal(key, "cells")) &&
        (formula_uses(line->text, "ng") || reads_f))
        return fail_input(builder->error, line->place,
                          "%s has %s, which equations do not have; expected ni, nf%s", line->name,
                          reads_f ? "f" : "ng",
                          names_equal(key, "cells") ? ", cpu or gnorm" : " or cpu");
    return true;
}

bool equations_settle(Builder *builder, const Definitions *given)
{
    Experiment *experiment = builder->experiment;
    if (!check_one_kind(builder))
        return false;
    experiment->of_equations =
        experiment->instances.count > 0 && experiment->instances.items[0].problem->residual;
    if (!experiment->of_equations)
        return true;

    FOR_EACH (const Definition, line, given)
        if (!check_needs_no_f(builder, line->name, line))
            return false;
    FOR_EACH (const ExperimentInstance, instance, &experiment->instances)
        FOR_EACH (const Definition, rule, &instance->stop_rules)
            if (!check_needs_no_f(builder, stop_key_of(rule->name), rule))
                return false;

    for (size_t i = 0; i < COUNT_OF(defaults); i++) {
        const char *key = defaults[i].name, *text = defaults[i].text;
        if (entry_find(given, key))
            continue;
        ini_set(builder->ini, SECTION_EXPERIMENT, key, text, builder_entry(builder, key)->place);
        if (ini_value(&experiment->explicit_form, SECTION_EXPERIMENT, key))
            ini_set(&experiment->explicit_form, SECTION_EXPERIMENT, key, text, NOWHERE);
    }
    return options_read(builder->ini, &experiment->options, builder->error);
}

bool equations_check_methods(const Builder *builder)
{
    const Experiment *experiment = builder->experiment;
    FOR_EACH (const ExperimentMethod, method, &experiment->methods)
        if (!method_check_kind(&method->method, method->label, experiment->of_equations,
                               method->spec.place, builder->error))
            return false;
    return true;
}
