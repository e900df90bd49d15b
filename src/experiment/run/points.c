#include "experiment/run/points.h"

#include <inttypes.h>
#include <stdio.h>

#include "core/base/hash.h"
#include "models/plugin/outputs.h"
#include "system/files.h"
#include "system/manifest.h"
#include "system/paths.h"

enum { LONGEST_STEM = 160 };

bool point_save(const char *path, size_t n, const double *x, Error *error)
{
    Arena arena = {0};
    Text text = {0};
    for (size_t i = 0; i < n; i++)
        text_printf(&text, "%.17g\n", x[i]);
    const bool ok = folder_make(path_folder(&arena, path), error) &&
                    file_save(path, PURPOSE_POINT, &text, error);
    text_free(&text);
    arena_free(&arena);
    return ok;
}

const char *point_path(Arena *arena, const char *folder, const Experiment *experiment, Job job)
{
    const Run run = job_run(experiment, job);
    const ExperimentInstance *instance = &experiment->instances.items[run.instance];
    Text stem = {0};
    file_name_add_label(&stem, instance->label);
    text_printf(&stem, "-n%zu", instance->n);
    if (instance->problem->m.adjustable)
        text_printf(&stem, "-m%zu", instance->m);
    text_add_char(&stem, '-');
    file_name_add_label(&stem, experiment->methods.items[run.method].label);
    if (stem.length > LONGEST_STEM) {
        const uint64_t hash = hash_string(HASH_START, stem.data);
        text_truncate(&stem, LONGEST_STEM);
        text_printf(&stem, "-%016" PRIx64, hash);
    }
    if (run.start > 0)
        text_printf(&stem, "-start%" PRIu32, run.start);
    return arena_printf(arena, "%s/points/%s.txt", folder, text_finish(&stem, arena));
}

uint64_t job_key_with_point(const char *folder, const Experiment *experiment, Job job)
{
    const uint64_t key = job_key(experiment, job);
    if (!experiment->options.save_x)
        return key;
    Arena arena = {0};
    uint64_t with_point = hash_string(key, "point");
    /* Not file_read, since an input may not be replaced. */
    FILE *file = fopen(point_path(&arena, folder, experiment, job), "re");
    char bytes[BUFSIZ];
    for (size_t count = 0; file && (count = fread(bytes, 1, sizeof bytes, file)) > 0;)
        with_point = hash_bytes(with_point, bytes, count);
    if (file)
        (void)fclose(file);
    arena_free(&arena);
    return with_point;
}
