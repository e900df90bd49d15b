#include "models/plugin/inputs.h"

#include <sys/stat.h>

#include "core/base/bounds.h"
#include "core/base/hash.h"
#include "core/base/index.h"
#include "core/method/notation.h"
#include "system/files.h"
#include "system/paths.h"

typedef struct {
    const char *path;
    InputUse use;
    struct stat status;
} PluginInput;

static struct {
    Arena arena;
    Index paths;
    LIST(PluginInput) files;
} inputs = {.paths.exact_case = true};

bool fingerprint_file(uint64_t *fingerprint, const char *path, InputUse use, Place place,
                      Error *error)
{
    PluginInput file = {.use = use};
    const size_t count = inputs.files.count;
    if (stat(path, &file.status) == 0 &&
        index_intern(&inputs.arena, &inputs.paths, path, count) == count) {
        file.path = arena_copy(&inputs.arena, path);
        list_push(&inputs.arena, &inputs.files, file);
    }
    Text bytes = {0};
    const bool found = file_read(path, MAX_DATA_BYTES, place, &bytes, error);
    if (found)
        *fingerprint = hash_bytes(*fingerprint, text_string(&bytes), bytes.length);
    text_free(&bytes);
    return found;
}

/* Commas and the ends of lines part the names, unless the whole value is one file's name. */
StringList watched_files(Arena *arena, const Definition *watch)
{
    const char *folder = watch->place.file ? path_folder(arena, watch->place.file) : ".";
    const char *whole = path_join(arena, folder, watch->text);
    StringList files = {0};
    Items items = {0};
    Error ignored;
    if (path_exists(whole) || !list_of_names(arena, watch, &items, &ignored)) {
        list_push(arena, &files, whole);
        return files;
    }
    FOR_EACH (const Item, item, &items)
        list_push(arena, &files, path_join(arena, folder, unquoted(arena, item->text)));
    return files;
}

bool fingerprint_watched(uint64_t *fingerprint, const Definition *watch, Error *error)
{
    Arena arena = {0};
    const StringList files = watched_files(&arena, watch);
    bool ok = true;
    for (size_t i = 0; ok && i < files.count; i++)
        ok = fingerprint_file(fingerprint, files.items[i], INPUT_REOPENED, watch->place, error);
    arena_free(&arena);
    return ok;
}

static bool has_changed(const PluginInput *file)
{
    const struct stat *then = &file->status;
    struct stat now;
    if (stat(file->path, &now) != 0 || now.st_ino != then->st_ino || now.st_dev != then->st_dev)
        return file->use == INPUT_REOPENED;
    /* cp -p and rsync set the time of modification back, but not that of the inode's change. The
     * latter also moves when the file gets another link, as in a backup. */
    const bool by_inode = now.st_nlink == then->st_nlink;
    const struct timespec a = by_inode ? now.st_ctim : now.st_mtim;
    const struct timespec b = by_inode ? then->st_ctim : then->st_mtim;
    return now.st_size != then->st_size || a.tv_sec != b.tv_sec || a.tv_nsec != b.tv_nsec;
}

bool plugin_inputs_unchanged(Error *error)
{
    FOR_EACH (const PluginInput, file, &inputs.files)
        if (has_changed(file))
            return fail_system(
                error, "%s changed while it was in use, so the run in progress was discarded",
                file->path);
    return true;
}
