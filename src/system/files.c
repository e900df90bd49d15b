#include "system/files.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/bounds.h"
#include "core/base/hash.h"
#include "core/base/index.h"
#include "core/base/utf8.h"
#include "system/paths.h"

/* The files that the process has read, by device and inode. */
static struct {
    bool noting;
    Arena arena;
    Index index;
} inputs;

typedef struct {
    char text[40];
} FileIdentity;

static FileIdentity identity_of(const struct stat *status)
{
    FileIdentity identity;
    snprintf(identity.text, sizeof identity.text, "%jx %jx", (uintmax_t)status->st_dev,
             (uintmax_t)status->st_ino);
    return identity;
}

void files_note_inputs(void)
{
    inputs.noting = true;
}

bool file_was_read(const char *path)
{
    struct stat status;
    size_t place = 0;
    return stat(path, &status) == 0 && index_find(&inputs.index, identity_of(&status).text, &place);
}

uint64_t file_checksum(const char *path)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return 0;
    uint64_t hash = HASH_START;
    char block[65536];
    ssize_t got = 0;
    while ((got = read(descriptor, block, sizeof block)) > 0 || (got < 0 && errno == EINTR))
        hash = hash_bytes(hash, block, got > 0 ? (size_t)got : 0);
    return close(descriptor) == 0 && got == 0 ? hash : 0;
}

/* Returns 0, or the errno of the failure: EFBIG past the limit. */
static int read_all(int descriptor, size_t limit, Text *bytes)
{
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        if ((size_t)status.st_size > limit)
            return EFBIG;
        if (inputs.noting)
            index_intern(&inputs.arena, &inputs.index, identity_of(&status).text, 0);
    }

    char block[65536];
    for (size_t total = 0; total <= limit;) {
        const ssize_t got = read(descriptor, block, sizeof block);
        if (got == 0)
            return 0;
        if (got < 0 && errno != EINTR)
            return errno;
        if (got > 0) {
            text_add_bytes(bytes, block, (size_t)got);
            total += (size_t)got;
        }
    }
    return EFBIG;
}

bool file_read(const char *path, size_t limit, Place asked_at, Text *bytes, Error *error)
{
    /* Reading and decoding a file holds several copies of it. */
    limit = (size_t)fmin((double)limit, address_space_limit() / 6);
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    int cause = descriptor < 0 ? errno : read_all(descriptor, limit, bytes);
    if (descriptor >= 0 && close(descriptor) != 0 && cause == 0)
        cause = errno;
    if (cause == EFBIG)
        return fail_input(error, asked_at, "%s is too large, expected at most %zu MiB", path,
                          limit / MEBIBYTE);
    return cause == 0 || fail_input(error, asked_at, "cannot read %s: %s", path, strerror(cause));
}

char *file_read_text(Arena *arena, const char *path, size_t limit, Place asked_at, Error *error)
{
    Text bytes = {0}, text = {0};
    const bool ok =
        file_read(path, limit, asked_at, &bytes, error) &&
        (utf8_from_bytes(text_string(&bytes), bytes.length, &text) ||
         fail_input(error, asked_at, "%s holds binary data, expected plain text", path));
    text_free(&bytes);
    char *content = ok ? text_finish(&text, arena) : NULL;
    text_free(&text);
    return content;
}

bool file_write_all(int descriptor, const void *bytes, size_t length)
{
    const char *next = bytes;
    while (length > 0) {
        const ssize_t written = write(descriptor, next, length);
        if (written < 0 && errno != EINTR)
            return false;
        if (written > 0) {
            next += written;
            length -= (size_t)written;
        }
    }
    return true;
}

/* Returns 0, or the errno of the failure. */
static int write_new_file(const char *path, const Text *content)
{
    unlink(path); /* never write through a link */
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return errno;
    const int cause = file_write_all(descriptor, text_string(content), content->length) ? 0 : errno;
    return close(descriptor) != 0 && cause == 0 ? errno : cause;
}

bool file_draft(const char *path, const Text *content, Error *error)
{
    Arena arena = {0};
    const char *draft = arena_printf(&arena, "%s" DRAFT_ENDING, path);
    const int cause = path_is_folder(path) ? EISDIR : write_new_file(draft, content);
    if (cause != 0)
        unlink(draft);
    arena_free(&arena);
    return cause == 0 || fail_system(error, "cannot write %s: %s", path, strerror(cause));
}

bool file_replace(const char *path, const Text *content, Error *error)
{
    Arena arena = {0};
    const char *draft = arena_printf(&arena, "%s" DRAFT_ENDING, path);
    bool ok = file_draft(path, content, error);
    if (ok && rename(draft, path) != 0) {
        ok = fail_system(error, "cannot write %s: %s", path, strerror(errno));
        unlink(draft);
    }
    arena_free(&arena);
    return ok;
}

/* Returns 0, or the errno of the failure. */
static int make_each_level(char *path)
{
    for (char *end = path + (path[0] == '/');; end++) {
        const char separator = *end;
        if (separator != '/' && separator != '\0')
            continue;
        *end = '\0';
        if (mkdir(path, 0777) != 0) {
            const int cause = errno == EEXIST ? ENOTDIR : errno;
            if (!path_is_folder(path))
                return cause;
        }
        *end = separator;
        if (separator == '\0')
            return access(path, W_OK | X_OK) == 0 ? 0 : errno;
    }
}

bool folder_make(const char *path, Error *error)
{
    Arena arena = {0};
    const int cause = make_each_level(arena_copy(&arena, path));
    arena_free(&arena);
    return cause == 0 ||
           fail_system(error, "cannot write in the folder %s: %s", path, strerror(cause));
}
