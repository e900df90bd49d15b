/* File names. */
#ifndef SYSTEM_PATHS_H
#define SYSTEM_PATHS_H

#include <stdbool.h>

#include "core/base/memory.h"

bool path_exists(const char *path);
bool path_is_folder(const char *path);
bool paths_same_file(const char *a, const char *b);

/* For a/b.ini: the name is b.ini, the stem b and the folder a. */
const char *path_name(const char *path);
char *path_stem(Arena *arena, const char *path);
char *path_folder(Arena *arena, const char *path);

/* Returns `name` inside `folder`, or `name` itself if it is absolute. */
char *path_join(Arena *arena, const char *folder, const char *name);

/* Returns the way to `path` from `folder`, or `path` itself if either does not exist. */
char *path_relative(Arena *arena, const char *folder, const char *path);

#endif
