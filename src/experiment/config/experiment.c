#include "experiment/config/experiment.h"

#include <string.h>

size_t experiment_run_count(const Experiment *experiment)
{
    return experiment->instances.count * experiment->methods.count * experiment->options.starts;
}

const char *instance_name(Arena *arena, const ExperimentInstance *instance)
{
    const bool has_tags = name_ends_with(instance->label, ")");
    Text name = {0};
    text_add_bytes(&name, instance->label, strlen(instance->label) - has_tags);
    text_printf(&name, "%sn=%zu", has_tags ? ", " : "(", instance->n);
    if (instance->problem->m.adjustable)
        text_printf(&name, ", m=%zu", instance->m);
    text_add_char(&name, ')');
    return text_finish(&name, arena);
}
