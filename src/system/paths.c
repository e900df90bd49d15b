#include "system/paths.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "core/base/text.h"

bool path_exists(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0;
}

bool path_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_stem(Arena *arena, const char *path)
{
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    return arena_copy_bytes(arena, name, dot && dot > name ? (size_t)(dot - name) : strlen(name));
}

char *path_folder(Arena *arena, const char *path)
{
    const char *slash = strrchr(path, '/');
    if (!slash)
        return arena_copy(arena, ".");
    return arena_copy_bytes(arena, path, slash == path ? 1 : (size_t)(slash - path));
}

char *path_join(Arena *arena, const char *folder, const char *name)
{
    if (name[0] == '/' || folder[0] == '\0' || strcmp(folder, ".") == 0)
        return arena_copy(arena, name);
    return arena_printf(arena, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
                        name);
}

/* The folder's absolute path without links, ending in a slash; NULL if it does not exist. */
static const char *resolve_folder(Arena *arena, const char *folder)
{
    char resolved[PATH_MAX];
    return realpath(folder, resolved) ? path_join(arena, resolved, "") : NULL;
}

char *path_relative(Arena *arena, const char *folder, const char *path)
{
    const char *from = resolve_folder(arena, folder);
    const char *to = resolve_folder(arena, path_folder(arena, path));
    if (!from || !to)
        return arena_copy(arena, path);

    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/')
            shared = i + 1;
    Text way = {0};
    for (const char *c = from + shared; *c; c++)
        if (*c == '/')
            text_add(&way, "../");
    text_printf(&way, "%s%s", to + shared, path_name(path));
    return text_finish(&way, arena);
}

bool paths_same_file(const char *a, const char *b)
{
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}
