#include "system/machine.h"

#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "core/base/bounds.h"
#include "system/control_groups.h"
#include "system/files.h"
#include "system/processor.h"

/* Empty where the system has no such file. */
static const char *system_file(Arena *arena, const char *path)
{
    Error ignored;
    const char *text = file_read_text(arena, path, MAX_CONFIG_BYTES, NOWHERE, &ignored);
    return text ? text : "";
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
             processor_name(&arena, system_file(&arena, "/proc/cpuinfo")), system.sysname,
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
    /* Rounded down: a worker that is throttled would meet time_limit early. */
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
        (double)strtoll(system_file(&arena, "/proc/self/statm"), &rest, 10) * page;
    const double resident = (double)strtoll(rest, NULL, 10) * page;
    arena_free(&arena);
    return fmax(fmin(machine_memory() - resident, address_space_limit() - mapped), 0);
}

size_t terminal_width(void)
{
    struct winsize size;
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}
