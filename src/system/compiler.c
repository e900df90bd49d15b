/* An entry of the cache is a shared library, followed by its recipe (the machine's kind, the flags
 * and the source) and by a checksum of both. One that does not check is made again. */
#include "system/compiler.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "core/base/hash.h"
#include "system/alarm.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/process.h"

enum { COMPILER_SECONDS = 60, LARGEST_ENTRY = 1 << 26 };

typedef struct {
    uint64_t recipe; /* its hash */
    void *library;   /* NULL if there was none to be had */
} AskedLibrary;

static Arena asked_arena;
static LIST(AskedLibrary) asked;

/* Returns NULL unless the user alone can reach into the folder, since what is in it gets run. */
static const char *cache_folder(Arena *arena)
{
    const char *caches = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    if (!caches || caches[0] != '/')
        caches = home && home[0] == '/' ? path_join(arena, home, ".cache") : NULL;
    if (!caches)
        return NULL;
    const char *folder = path_join(arena, caches, "cgbench");
    struct stat status;
    (void)mkdir(caches, S_IRWXU);
    (void)mkdir(folder, S_IRWXU);
    /* Whoever can write above it could put another folder in its place. */
    if (stat(caches, &status) != 0 || (status.st_uid != geteuid() && status.st_uid != 0) ||
        (status.st_mode & S_IWOTH && !(status.st_mode & S_ISVTX)))
        return NULL;
    if (lstat(folder, &status) != 0 || !S_ISDIR(status.st_mode) || status.st_uid != geteuid() ||
        status.st_mode & (S_IRWXG | S_IRWXO))
        return NULL;
    return folder;
}

static void *load_entry(const char *path, const Text *recipe)
{
    Text entry = {0};
    Error error;
    uint64_t checksum = 0;
    bool whole = file_read(path, LARGEST_ENTRY, NOWHERE, &entry, &error) &&
                 entry.length > recipe->length + sizeof checksum;
    if (whole) {
        const size_t end = entry.length - sizeof checksum;
        memcpy(&checksum, entry.data + end, sizeof checksum);
        whole = checksum == hash_bytes(HASH_START, entry.data, end) &&
                memcmp(entry.data + end - recipe->length, recipe->data, recipe->length) == 0;
    }
    text_free(&entry);
    return whole ? dlopen(path, RTLD_NOW | RTLD_LOCAL) : NULL;
}

static bool limit_compiler_time(const void *context)
{
    (void)context;
    alarm(COMPILER_SECONDS);
    return true;
}

static bool run_compiler(Arena *arena, const char *const *flags, const char *source_path,
                         const char *library_path)
{
    const char *const ending[] = {"-w", "-fPIC",      "-shared",   "-nostdlib",
                                  "-o", library_path, source_path, NULL};
    StringList words = {0};
    list_push(arena, &words, "cc");
    for (; *flags; flags++)
        list_push(arena, &words, *flags);
    for (size_t k = 0; k < COUNT_OF(ending); k++)
        list_push(arena, &words, ending[k]);
    const pid_t compiler = process_spawn(
        &(Spawn){.words = words.items, .output = OUTPUT_DISCARDED, .prepare = limit_compiler_time});
    return compiler > 0 && process_wait(compiler) == 0;
}

static bool write_new(const char *path, const Text *content)
{
    const int file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0)
        return false;
    const bool written = file_write_all(file, content->data, content->length);
    return close(file) == 0 && written;
}

/* An entry is made in a folder of its own and renamed, so that an entry in use never changes. */
static bool make_entry(Arena *arena, const char *path, const Text *recipe, const char *const *flags)
{
    char *folder = arena_printf(arena, "%s.XXXXXX", path);
    if (!mkdtemp(folder))
        return false;
    const char *source_path = path_join(arena, folder, "source.c");
    const char *library_path = path_join(arena, folder, "library");
    Text entry = {0};
    Error error;
    bool made = write_new(source_path, recipe) &&
                run_compiler(arena, flags, source_path, library_path) &&
                file_read(library_path, LARGEST_ENTRY, NOWHERE, &entry, &error);
    if (made) {
        text_add_bytes(&entry, recipe->data, recipe->length);
        const uint64_t checksum = hash_bytes(HASH_START, entry.data, entry.length);
        text_add_bytes(&entry, (const char *)&checksum, sizeof checksum);
        made = write_new(library_path, &entry) && rename(library_path, path) == 0;
    }
    text_free(&entry);
    (void)unlink(source_path);
    (void)unlink(library_path);
    (void)rmdir(folder);
    return made;
}

static void *find_library(Arena *arena, const Text *recipe, uint64_t hash, const char *const *flags)
{
    const char *folder = cache_folder(arena);
    if (!folder)
        return NULL;
    const char *path = arena_printf(arena, "%s/%016" PRIx64 ".so", folder, hash);
    void *library = load_entry(path, recipe);
    if (library)
        return library;

    /* Workers that want the same entry wait for the first. Without locks, each makes its own. */
    const int lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (lock >= 0)
        (void)flock(lock, LOCK_EX);
    library = load_entry(path, recipe);
    if (!library && make_entry(arena, path, recipe, flags))
        library = load_entry(path, recipe);
    if (lock >= 0)
        (void)close(lock);
    return library;
}

const void *compiler_load(const char *source, const char *const *flags, const char *symbol)
{
    struct utsname machine = {0};
    (void)uname(&machine);
    Text recipe = {0};
    text_printf(&recipe, "/* %s", machine.machine);
    for (const char *const *flag = flags; *flag; flag++)
        text_printf(&recipe, " %s", *flag);
    text_printf(&recipe, " */\n%s", source);

    const uint64_t hash = hash_bytes(HASH_START, recipe.data, recipe.length);
    size_t at = 0;
    while (at < asked.count && asked.items[at].recipe != hash)
        at++;
    if (at == asked.count) {
        /* Compiling, and waiting for another worker's compiler, are no part of a run's time. */
        const bool timed = alarm_running();
        alarm_stop();
        Arena scratch = {0};
        const AskedLibrary found = {hash, find_library(&scratch, &recipe, hash, flags)};
        list_push(&asked_arena, &asked, found);
        arena_free(&scratch);
        if (timed)
            alarm_start();
    }
    text_free(&recipe);
    return asked.items[at].library ? dlsym(asked.items[at].library, symbol) : NULL;
}
