/* An entry of the cache is a shared library, followed by its recipe (the machine's kind, the flags
 * and the source) and by a checksum of both. One that does not check is made again. */
#include "system/compiler.h"

#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "core/base/hash.h"
#include "system/alarm.h"
#include "system/exit.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/process.h"
#include "system/warning.h"

enum { COMPILER_SECONDS = 60, LARGEST_ENTRY = 1 << 26 };

typedef struct {
    uint64_t recipe; /* its hash */
    void *library;   /* NULL if there was none to be had */
} AskedLibrary;

static Arena asked_arena;
static LIST(AskedLibrary) asked;

/* Says that code cannot be loaded from the cache. All the processes of a command share it, so that
 * only the first one compiles and warns. */
static atomic_bool *cache_is_useless;

__attribute__((constructor)) static void share_state(void)
{
    static atomic_bool unshared;
    atomic_bool *shared = shared_memory_new(sizeof *shared);
    cache_is_useless = shared ? shared : &unshared;
}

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

/* The compiler gets a process group, and keeps its temporary files in the draft's folder. */
static bool confine_compiler(const void *folder)
{
    sigset_t none;
    sigemptyset(&none);
    return setpgid(0, 0) == 0 && setenv("TMPDIR", folder, 1) == 0 &&
           sigprocmask(SIG_SETMASK, &none, NULL) == 0;
}

static bool run_compiler(Arena *arena, const char *const *flags, const char *folder,
                         const char *source_path, const char *library_path)
{
    const char *const ending[] = {"-w", "-fPIC",      "-shared",   "-nostdlib",
                                  "-o", library_path, source_path, NULL};
    StringList words = {0};
    list_push(arena, &words, "cc");
    for (; *flags; flags++)
        list_push(arena, &words, *flags);
    for (size_t k = 0; k < COUNT_OF(ending); k++)
        list_push(arena, &words, ending[k]);
    const pid_t compiler = process_spawn(&(Spawn){.words = words.items,
                                                  .output = OUTPUT_DISCARDED,
                                                  .prepare = confine_compiler,
                                                  .context = folder});
    return compiler > 0 && guardian_wait(compiler, COMPILER_SECONDS) == 0;
}

/* Drafts are named HASH.so.XXXXXX. One is left only if the guardian was killed too. */
static void remove_abandoned_drafts(Arena *arena, const char *cache)
{
    enum { HASH_DIGITS = 16 };
    DIR *listing = opendir(cache);
    for (const struct dirent *item = NULL; listing && (item = readdir(listing));)
        if (strspn(item->d_name, "0123456789abcdef") == HASH_DIGITS &&
            strncmp(item->d_name + HASH_DIGITS, ".so.", strlen(".so.")) == 0)
            folder_remove(path_join(arena, cache, item->d_name));
    if (listing)
        (void)closedir(listing);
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
                run_compiler(arena, flags, folder, source_path, library_path) &&
                file_read(library_path, LARGEST_ENTRY, NOWHERE, &entry, &error);
    if (made) {
        text_add_bytes(&entry, recipe->data, recipe->length);
        const uint64_t checksum = hash_bytes(HASH_START, entry.data, entry.length);
        text_add_bytes(&entry, (const char *)&checksum, sizeof checksum);
        made = write_new(library_path, &entry) && rename(library_path, path) == 0;
    }
    text_free(&entry);
    folder_remove(folder);
    return made;
}

/* A guardian makes the entry, and so tidies up even if this process is killed. */
static bool make_entry_guarded(Arena *arena, const char *path, const Text *recipe,
                               const char *const *flags)
{
    const pid_t guardian = guardian_fork();
    if (guardian == 0)
        _exit(make_entry(arena, path, recipe, flags) ? EXIT_DONE : EXIT_FAILED);
    return guardian > 0 && process_wait(guardian) == 0;
}

static void give_up_cache(const char *folder)
{
    const char *cause = dlerror();
    if (cause && !atomic_exchange(cache_is_useless, true))
        warning(
            "compiled code cannot be loaded from %s, so formulas and SIF files are interpreted. "
            "That is slower, but gives the same counts. Set XDG_CACHE_HOME to a folder from "
            "which programs may run. The system says: %s",
            folder, cause);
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
    if (lock >= 0 && flock(lock, LOCK_EX) == 0)
        remove_abandoned_drafts(arena, folder);
    library = load_entry(path, recipe);
    if (!library && !*cache_is_useless && make_entry_guarded(arena, path, recipe, flags)) {
        library = load_entry(path, recipe);
        if (!library)
            give_up_cache(folder);
    }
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
