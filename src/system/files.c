#include "system/files.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <iconv.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/bounds.h"
#include "core/base/hash.h"
#include "core/base/index.h"
#include "core/base/utf8.h"
#include "system/exit.h"
#include "system/paths.h"
#include "system/warning.h"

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

static void note_input(const struct stat *status)
{
    if (inputs.noting)
        index_intern(&inputs.arena, &inputs.index, identity_of(status).text, 0);
}

FILE *file_open_regular(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return NULL;
    note_input(&status);
    return fopen(path, "re");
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
        note_input(&status);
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

/* iconv's name for the encoding. Without a byte-order mark, UTF-16 shows in the zero half of its
 * first character. */
static const char *encoding_of(const char *path, const char *bytes, size_t length)
{
    if (length >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] && !bytes[1])))
        return "UTF-16LE";
    if (length >= 2 && (memcmp(bytes, "\xFE\xFF", 2) == 0 || (!bytes[0] && bytes[1])))
        return "UTF-16BE";
    uint32_t code = 0;
    for (size_t i = 0, line = 1, step = 0; i < length && bytes[i]; i += step) {
        line += bytes[i] == '\n' || (bytes[i] == '\r' && bytes[i + 1] != '\n');
        step = (unsigned char)bytes[i] < 0x80 ? 1 : utf8_decode(bytes + i, &code);
        if (step > 0)
            continue;
        if (!memchr(bytes, '\0', length))
            warning("%s:%zu: this line is not UTF-8, so the whole file is read as Windows-1252; "
                    "if names come out wrong, save it as UTF-8",
                    path, line);
        return "CP1252";
    }
    return "UTF-8";
}

char *text_from_bytes(Arena *arena, const char *path, const char *bytes, size_t length,
                      Error *error)
{
    const char *encoding = encoding_of(path, bytes, length);
    size_t room = strcmp(encoding, "UTF-8") == 0 ? length : 3 * length;
    char *text = arena_alloc(arena, room + 1, 1), *end = text, *in = NULL;
    memcpy(&in, &bytes, sizeof in); /* iconv only reads through it, but does not declare it const */
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        error_set(error, ERROR_SYSTEM, (Place){.file = path}, "this system cannot read %s text",
                  encoding);
        return NULL;
    }
    iconv(converter, &in, &length, &end, &room);
    iconv_close(converter);
    if (length > 0 || text + strlen(text) != end) {
        error_set(error, ERROR_INPUT, (Place){.file = path},
                  "the file holds binary data or damaged text, expected UTF-8, UTF-16 or "
                  "Windows-1252");
        return NULL;
    }
    end = text;
    for (const char *c = text + (strncmp(text, "\uFEFF", 3) == 0 ? 3 : 0); *c; c++)
        if (c[0] != '\r' || c[1] != '\n')
            *end++ = (char)(*c == '\r' ? '\n' : *c);
    *end = '\0';
    return text;
}

char *file_read_text(Arena *arena, const char *path, size_t limit, Place asked_at, Error *error)
{
    Text bytes = {0};
    char *text = file_read(path, limit, asked_at, &bytes, error)
                     ? text_from_bytes(arena, path, text_string(&bytes), bytes.length, error)
                     : NULL;
    text_free(&bytes);
    return text;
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

static int remove_item(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

void folder_remove(const char *folder)
{
    enum { MOST_OPEN_FOLDERS = 4 };
    (void)nftw(folder, remove_item, MOST_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}
