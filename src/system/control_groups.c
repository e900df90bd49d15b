#include "system/control_groups.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/bounds.h"
#include "system/files.h"

/* Empty where the system has no such file. */
static char *read_file(Arena *arena, const char *folder, const char *name)
{
    Error absent;
    char *text = file_read_text(arena, arena_printf(arena, "%s/%s", folder, name), MAX_CONFIG_BYTES,
                                NOWHERE, &absent);
    return text ? text : arena_copy(arena, "");
}

/* No limit is written "max" or -1. */
static double limit_in(const char *text)
{
    const double limit = (double)strtoll(text, NULL, 10);
    return limit > 0 ? limit : INFINITY;
}

static void apply_group(Arena *arena, const char *folder, GroupLimits *limits)
{
    limits->memory = fmin(limits->memory, limit_in(read_file(arena, folder, "memory.max")));
    limits->memory =
        fmin(limits->memory, limit_in(read_file(arena, folder, "memory.limit_in_bytes")));

    const char *both = read_file(arena, folder, "cpu.max");
    const double quota = limit_in(*both ? both : read_file(arena, folder, "cpu.cfs_quota_us"));
    const double period =
        limit_in(*both ? both + strcspn(both, " ") : read_file(arena, folder, "cpu.cfs_period_us"));
    if (isfinite(period))
        limits->cores = fmin(limits->cores, quota / period);
}

/* A line of /proc/self/cgroup is NUMBER:CONTROLLERS:/PATH, without controllers in version 2.
 * Version 1 mounts each hierarchy under its controllers' names. A container often sees only its own
 * group, at the mount point, which the walk upwards reaches last. */
GroupLimits group_limits(const char *root)
{
    Arena arena = {0};
    GroupLimits limits = {INFINITY, INFINITY};
    char *lines = read_file(&arena, root, "proc/self/cgroup");
    for (char *path; (path = strsep(&lines, "\n"));) {
        strsep(&path, ":");
        char *controllers = strsep(&path, ":");
        for (const char *name; path && (name = strsep(&controllers, ","));) {
            if (*name && strcmp(name, "memory") != 0 && strcmp(name, "cpu") != 0)
                continue;
            char *group = arena_copy(&arena, path);
            for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
                *end = '\0';
                apply_group(&arena,
                            arena_printf(&arena, "%s/sys/fs/cgroup/%s%s", root, name, group),
                            &limits);
            }
        }
    }
    arena_free(&arena);
    return limits;
}
