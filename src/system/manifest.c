#include "system/manifest.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/bounds.h"
#include "core/base/index.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/warning.h"

static const char *const purposes[PURPOSE_COUNT] = {
    [PURPOSE_RUNS] = "runs",
    [PURPOSE_REPORT] = "report",
    [PURPOSE_COMPARISON] = "comparison",
    [PURPOSE_PLOT] = "plot",
    [PURPOSE_POINT] = "point",
    [PURPOSE_CONFIG] = "config",
    [PURPOSE_PLUGIN] = "plug-in",
    [PURPOSE_PUBLISHED] = "published",
};

typedef struct {
    uint64_t checksum; /* 0 matches no file */
    Purpose purpose;
    const char *name;
} ManifestLine;

typedef struct {
    Arena *arena;
    const char *folder;
    LIST(ManifestLine) lines; /* the oldest first */
    Index by_name;            /* places in `latest` */
    LIST(size_t) latest;      /* the last line with each name */
    Index versions;           /* each name, with each checksum and purpose that it has had */
    /* How much of which file has been read. */
    off_t length;
    ino_t inode;
} Manifest;

static Manifest remembered; /* by manifest_of */

static const char *version_key(Arena *arena, const char *name, uint64_t checksum, Purpose purpose)
{
    return arena_printf(arena, "%" PRIx64 " %d %s", checksum, (int)purpose, name);
}

/* A manifest may have come with a folder from anywhere, so it cannot name a file outside it. */
static bool is_inside(Arena *arena, const char *folder, const char *name)
{
    const char *slash = strchr(name, '/');
    if (!slash)
        return name[0] && strcmp(name, ".") != 0 && strcmp(name, "..") != 0;
    char target;
    return name[0] != '.' && slash != name && !strchr(slash + 1, '/') &&
           readlink(path_folder(arena, path_join(arena, folder, name)), &target, 1) < 0;
}

static StringList lines_of(Arena *arena, const char *path)
{
    Text bytes = {0};
    Error absent;
    file_read(path, MAX_DATA_BYTES, NOWHERE, &bytes, &absent);
    StringList lines = {0};
    char *rest = text_finish(&bytes, arena);
    for (const char *line; (line = strsep(&rest, "\r\n"));)
        if (*line)
            list_push(arena, &lines, line);
    return lines;
}

static bool parse_line(const char *text, ManifestLine *line)
{
    char *rest = NULL;
    line->checksum = strtoull(text, &rest, 16);
    if (*rest++ != ' ')
        return false;
    const size_t length = strcspn(rest, " ");
    line->name = rest + length + (rest[length] == ' ');
    for (line->purpose = 0; line->purpose < PURPOSE_COUNT; line->purpose++)
        if (strncmp(rest, purposes[line->purpose], length) == 0 && !purposes[line->purpose][length])
            return true;
    return false;
}

static void write_line(const ManifestLine *line, Text *text)
{
    if (!strpbrk(line->name, "\r\n"))
        text_printf(text, "%016" PRIx64 " %s %s\n", line->checksum, purposes[line->purpose],
                    line->name);
}

static void manifest_add(Manifest *manifest, ManifestLine line)
{
    Arena *arena = manifest->arena, scratch = {0};
    const size_t name = index_intern(arena, &manifest->by_name, line.name, manifest->latest.count);
    if (name == manifest->latest.count)
        list_push(arena, &manifest->latest, 0);
    manifest->latest.items[name] = manifest->lines.count;
    index_intern(arena, &manifest->versions,
                 version_key(&scratch, line.name, line.checksum, line.purpose), 0);
    line.name = arena_copy(arena, line.name);
    list_push(arena, &manifest->lines, line);
    arena_free(&scratch);
}

/* The folder's manifest as it is now, valid until the next call. The process remembers the last
 * one, and reads only the lines that were appended since, so that saving many files takes linear
 * time. */
static const Manifest *manifest_of(const char *folder)
{
    static Arena arena;
    Arena scratch = {0};
    FILE *file = file_open_regular(path_join(&scratch, folder, MANIFEST_NAME));
    struct stat status = {0};
    if (!file || fstat(fileno(file), &status) != 0 || !remembered.folder ||
        strcmp(remembered.folder, folder) != 0 || status.st_ino != remembered.inode ||
        status.st_size < remembered.length) {
        arena_free(&arena);
        remembered = (Manifest){.arena = &arena,
                                .folder = arena_copy(&arena, folder),
                                .by_name = {.exact_case = true},
                                .versions = {.exact_case = true},
                                .inode = status.st_ino};
    }
    char text[PATH_MAX + 64];
    const bool readable = file && fseeko(file, remembered.length, SEEK_SET) == 0;
    while (readable && fgets(text, sizeof text, file)) {
        if (!feof(file)) /* an unfinished line is read again */
            remembered.length = ftello(file);
        text[strcspn(text, "\r\n")] = '\0';
        ManifestLine line;
        if (parse_line(text, &line))
            manifest_add(&remembered, line);
    }
    if (file)
        (void)fclose(file); /* nothing was written to it */
    arena_free(&scratch);
    return &remembered;
}

/* NULL if no line has the name. */
static const ManifestLine *latest_line(const Manifest *manifest, const char *name)
{
    size_t place = 0;
    return index_find(&manifest->by_name, name, &place)
               ? &manifest->lines.items[manifest->latest.items[place]]
               : NULL;
}

/* The lines go out in one write, which starts a line of its own even after one that was cut short.
 */
static bool manifest_append(Arena *arena, const char *folder, const Text *lines, Error *error)
{
    if (lines->length == 0)
        return true;
    const char *path = path_join(arena, folder, MANIFEST_NAME);
    const char *bytes = arena_printf(arena, "\n%s", text_string(lines));
    const int file = open(path, O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW | O_CLOEXEC, 0666);
    int cause = file >= 0 && file_write_all(file, bytes, strlen(bytes)) ? 0 : errno;
    if (file >= 0 && close(file) != 0 && cause == 0)
        cause = errno;
    return cause == 0 || fail_system(error, "cannot write %s: %s", path, strerror(cause));
}

bool manifest_lists(const char *folder, const char *name)
{
    return latest_line(manifest_of(folder), name) != NULL;
}

/* The checksum is 0 for a link, or anything else that is not a plain, readable file. */
static uint64_t checksum_of(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISREG(status.st_mode) ? file_checksum(path) : 0;
}

static bool name_is_taken(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}

char *path_set_aside(Arena *arena, const char *path, size_t number)
{
    return number == 1 ? arena_printf(arena, "%s.old", path)
                       : arena_printf(arena, "%s.old.%zu", path, number);
}

bool file_set_aside(const char *path, const char *reason, Error *error)
{
    if (!name_is_taken(path))
        return true;
    Arena arena = {0};
    const char *kept = path;
    for (size_t number = 1; name_is_taken(kept); number++)
        kept = path_set_aside(&arena, path, number);
    const bool ok = rename(path, kept) == 0 ||
                    fail_system(error, "cannot rename %s: %s", path, strerror(errno));
    if (ok)
        warning("%s %s, so it is kept as %s", path, reason, path_name(kept));
    arena_free(&arena);
    return ok;
}

/* Applies the rule of manifest.h to one file. `next` is the file's new version, or NULL if it has
 * none. */
static bool make_way(Arena *arena, const Manifest *manifest, const char *name, Purpose purpose,
                     const ManifestLine *next, Error *error)
{
    const char *path = path_join(arena, manifest->folder, name);
    const ManifestLine *last = latest_line(manifest, name);
    const bool listed = last && last->purpose == purpose;
    if (!name_is_taken(path) || (!next && (!listed || path_is_folder(path))))
        return true;

    const uint64_t checksum = checksum_of(path);
    if (checksum && next && checksum == next->checksum)
        return true;
    if (!checksum ||
        !index_find(&manifest->versions, version_key(arena, name, checksum, purpose), &(size_t){0}))
        return file_set_aside(path,
                              !last || !last->checksum ? "is not known to be cgbench's own"
                              : listed                 ? "has been edited"
                                                       : "was written by another command",
                              error);
    return next || unlink(path) == 0 ||
           fail_system(error, "cannot remove %s: %s", path, strerror(errno));
}

static const char *draft_of(Arena *arena, const char *folder, const char *name)
{
    return arena_printf(arena, "%s" DRAFT_ENDING, path_join(arena, folder, name));
}

void file_set_discard(const FileSet *set)
{
    Arena arena = {0};
    FOR_EACH (const char *const, name, &set->names) {
        const char *draft = draft_of(&arena, set->folder, *name);
        unlink(draft);
        if (strchr(*name, '/'))
            rmdir(path_folder(&arena, draft));
    }
    arena_free(&arena);
}

static bool refuse_input(const char *path, Error *error)
{
    return fail_input(error, (Place){.file = path},
                      "this command reads the file and would replace it, expected another place "
                      "for the output");
}

/* Removes the purpose's other files, and writes the manifest anew without the lines of the past. */
static bool remove_others(Arena *arena, const FileSet *set, const Manifest *manifest,
                          const Text *new_lines, Error *error)
{
    Index names = {.exact_case = true};
    FOR_EACH (const char *const, name, &set->names)
        index_intern(arena, &names, *name, 0);
    Text text = {0};
    bool ok = true;
    for (size_t i = 0, place = 0; ok && i < manifest->lines.count; i++) {
        const ManifestLine *line = &manifest->lines.items[i];
        const char *path = path_join(arena, set->folder, line->name);
        if (index_find(&names, line->name, &place) && line->purpose == set->purpose)
            continue;
        if (line->purpose != set->purpose || file_was_read(path)) {
            if (line->checksum == checksum_of(path))
                write_line(line, &text);
        } else if (is_inside(arena, set->folder, line->name)) {
            ok = make_way(arena, manifest, line->name, set->purpose, NULL, error);
            if (strchr(line->name, '/'))
                rmdir(path_folder(arena, path));
        }
    }
    text_add(&text, text_string(new_lines));
    ok = ok && file_replace(path_join(arena, set->folder, MANIFEST_NAME), &text, error);
    remembered.inode = 0; /* a later file may get the number of the one that is gone */
    text_free(&text);
    return ok;
}

bool file_set_commit(const FileSet *set, Error *error)
{
    Arena arena = {0};
    const size_t count = set->names.count;
    const Manifest *manifest = manifest_of(set->folder);
    ManifestLine *drafts = arena_new(&arena, ManifestLine, count); /* nameless if there is none */
    Text lines = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        const char *name = set->names.items[i], *draft = draft_of(&arena, set->folder, name);
        const char *path = path_join(&arena, set->folder, name);
        /* A folder may be run or reported from its own config.ini. */
        if (set->purpose != PURPOSE_RUNS && file_was_read(path))
            ok = refuse_input(path, error);
        if (name_is_taken(draft)) {
            drafts[i] = (ManifestLine){checksum_of(draft), set->purpose, name};
            write_line(&drafts[i], &lines);
        }
    }
    ok = ok && manifest_append(&arena, set->folder, &lines, error);
    for (size_t i = 0; ok && i < count; i++) {
        const char *name = set->names.items[i], *path = path_join(&arena, set->folder, name);
        ok = make_way(&arena, manifest, name, set->purpose, drafts[i].name ? &drafts[i] : NULL,
                      error);
        if (ok && drafts[i].name && rename(draft_of(&arena, set->folder, name), path) != 0)
            ok = fail_system(error, "cannot write %s: %s", path, strerror(errno));
    }
    if (!ok)
        file_set_discard(set);
    if (ok && set->complete && manifest->lines.count + count > 0)
        ok = remove_others(&arena, set, manifest, &lines, error);
    text_free(&lines);
    arena_free(&arena);
    return ok;
}

bool file_may_save(const char *path, Purpose purpose, Error *error)
{
    if (file_was_read(path))
        return refuse_input(path, error);
    Arena arena = {0};
    const char *name = path_name(path), *folder = path_folder(&arena, path);
    const ManifestLine *last = latest_line(manifest_of(folder), name);
    Purpose held = last ? last->purpose : purpose;
    if (strcmp(name, RUNS_NAME) == 0 || strcmp(name, STORE_NAME) == 0 ||
        (strcmp(name, CONFIG_NAME) == 0 && path_exists(path_join(&arena, folder, RUNS_NAME))))
        held = last ? held : PURPOSE_RUNS;
    arena_free(&arena);
    if (path_is_folder(path))
        return fail_input(error, (Place){.file = path}, "this is a folder, expected a file's name");
    return held == purpose || !path_exists(path) ||
           fail_input(error, (Place){.file = path},
                      "the file holds the %s of a results folder, which would be lost; expected "
                      "another name",
                      purposes[held]);
}

/* A pipe or a device, such as /dev/stdout, holds nothing that could be lost. */
static bool write_to_stream(const char *path, const Text *content, Error *error)
{
    const int stream = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    int cause =
        stream >= 0 && file_write_all(stream, text_string(content), content->length) ? 0 : errno;
    if (stream >= 0 && close(stream) != 0 && cause == 0)
        cause = errno;
    return cause == 0 || fail_system(error, "cannot write %s: %s", path, strerror(cause));
}

bool file_save(const char *path, Purpose purpose, const Text *content, Error *error)
{
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISDIR(status.st_mode) &&
        (!S_ISREG(status.st_mode) || strcmp(path, "/dev/stdout") == 0))
        return write_to_stream(path, content, error);
    Arena arena = {0};
    const char *name = path_name(path);
    const FileSet set = {.folder = path_folder(&arena, path),
                         .purpose = purpose,
                         .names = {.items = &name, .count = 1}};
    const bool ok = file_draft(path, content, error) && file_set_commit(&set, error);
    arena_free(&arena);
    return ok;
}

bool manifest_adopt(const char *folder, Error *error)
{
    Arena arena = {0};
    const char *list = path_join(&arena, folder, ".report-files");
    const StringList names = lines_of(&arena, list);
    Text lines = {0};
    FOR_EACH (const char *const, name, &names)
        write_line(&(ManifestLine){.purpose = PURPOSE_REPORT, .name = *name}, &lines);
    const bool ok = manifest_append(&arena, folder, &lines, error);
    if (ok)
        unlink(list);
    text_free(&lines);
    arena_free(&arena);
    return ok;
}
