#include "system/machine.h"

#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/text.h"
#include "system/exit.h"
#include "system/files.h"

/* Returns the bytes of one of the kernel's files, or "" where the system has no such file. */
static char *kernel_file(Arena *arena, const char *folder, const char *name)
{
    Text bytes = {0};
    Error absent;
    if (!file_read(arena_printf(arena, "%s/%s", folder, name), MAX_CONFIG_BYTES, NOWHERE, &bytes,
                   &absent))
        text_free(&bytes);
    return text_finish(&bytes, arena);
}

/* The kernel writes "max" or -1 where there is no limit. */
static double limit_in(const char *text)
{
    const double limit = (double)strtoll(text, NULL, 10);
    return limit > 0 ? limit : INFINITY;
}

static void apply_group(Arena *arena, const char *folder, GroupLimits *limits)
{
    limits->memory = fmin(limits->memory, limit_in(kernel_file(arena, folder, "memory.max")));
    limits->memory =
        fmin(limits->memory, limit_in(kernel_file(arena, folder, "memory.limit_in_bytes")));

    const char *both = kernel_file(arena, folder, "cpu.max");
    const double quota = limit_in(*both ? both : kernel_file(arena, folder, "cpu.cfs_quota_us"));
    const double period = limit_in(*both ? both + strcspn(both, " ")
                                         : kernel_file(arena, folder, "cpu.cfs_period_us"));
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
    char *lines = kernel_file(&arena, root, "proc/self/cgroup");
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

const char *processor_name(Arena *arena, const char *cpuinfo)
{
    const char *model = NULL;
    StringList cores = {0};
    long implementer = 0;
    char *rest = arena_copy(arena, cpuinfo);
    for (const char *line; (line = strsep(&rest, "\n"));) {
        const char *colon = strchr(line, ':');
        if (!colon)
            continue;
        if (strstr(line, "CPU implementer") == line)
            implementer = strtol(colon + 1, NULL, 16);
        else if (strstr(line, "CPU part") == line)
            strings_add_once(arena, &cores,
                             arena_printf(arena, "Arm implementer 0x%02lx part 0x%03lx",
                                          implementer, strtol(colon + 1, NULL, 16)));
        else if (!model && strstr(line, "model name") == line)
            model = trimmed_copy(arena, colon + 1, strcspn(colon + 1, "\t"));
    }
    /* An Arm core gives the numbers of its main ID register. Its model, if it has one, is only
     * "ARMv8 Processor". */
    return cores.count > 0 ? strings_join(arena, &cores, " + ")
           : model         ? model
                           : "unknown processor";
}

const char *machine_description(void)
{
    static char description[256];
    if (description[0])
        return description;
    Arena arena = {0};
    struct utsname system;
    if (uname(&system) != 0)
        system = (struct utsname){0};
    snprintf(description, sizeof description, "%.100s under %s %s",
             processor_name(&arena, kernel_file(&arena, "/proc", "cpuinfo")), system.sysname,
             system.machine);
    arena_free(&arena);
    return description;
}

size_t machine_cores(void)
{
    cpu_set_t allowed;
    const long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                           ? CPU_COUNT(&allowed)
                           : sysconf(_SC_NPROCESSORS_ONLN);
    /* The quota is rounded down, since a throttled worker would meet time_limit early. */
    return (size_t)fmax(fmin((double)count, group_limits("").cores), 1);
}

double machine_memory(void)
{
    static double memory;
    if (memory > 0)
        return memory;
    const long pages = sysconf(_SC_PHYS_PAGES), page_size = sysconf(_SC_PAGESIZE);
    memory = fmin(pages > 0 && page_size > 0 ? (double)pages * (double)page_size : INFINITY,
                  group_limits("").memory);
    return memory;
}

double process_memory(void)
{
    return fmin(machine_memory(), address_space_limit());
}

double process_memory_left(void)
{
    Arena arena = {0};
    char *rest = NULL;
    const double page = (double)sysconf(_SC_PAGESIZE);
    const double mapped =
        (double)strtoll(kernel_file(&arena, "/proc/self", "statm"), &rest, 10) * page;
    const double resident = (double)strtoll(rest, NULL, 10) * page;
    arena_free(&arena);
    return fmax(fmin(machine_memory() - resident, address_space_limit() - mapped), 0);
}

size_t terminal_width(void)
{
    struct winsize size;
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

bool terminal_takes_colour(void)
{
    const char *refusal = getenv("NO_COLOR"), *kind = getenv("TERM");
    return isatty(STDOUT_FILENO) && !(refusal && *refusal) && !(kind && strcmp(kind, "dumb") == 0);
}
