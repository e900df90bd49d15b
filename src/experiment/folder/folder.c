#include "experiment/folder/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/base/text.h"
#include "experiment/config/results.h"
#include "experiment/folder/inventory.h"
#include "experiment/run/scalar_equations.h"
#include "store/runs_csv.h"
#include "system/files.h"
#include "system/machine.h"
#include "system/paths.h"
#include "system/warning.h"

static bool has_file(Arena *arena, const char *folder, const char *name)
{
    return path_exists(path_join(arena, folder, name));
}

FolderKind folder_kind(Arena *arena, const char *folder)
{
    const bool has_store = has_file(arena, folder, STORE_NAME);
    if (!has_file(arena, folder, CONFIG_NAME))
        return has_store                            ? FOLDER_OF_RUN
               : has_file(arena, folder, RUNS_NAME) ? FOLDER_FOREIGN
                                                    : FOLDER_NEW;
    Ini config = {.arena = arena};
    Error ignored;
    const bool whole = ini_read(&config, path_join(arena, folder, CONFIG_NAME), NOWHERE, &ignored);
    const char *command = ini_value(&config, SECTION_RESULTS, "command");
    if (command && has_store)
        return FOLDER_OF_RUN;
    if (command)
        return strcmp(command, "run") == 0 ? FOLDER_WITHOUT_STORE : FOLDER_OF_REPORT;
    /* Beside a store, a damaged or empty config.ini is ours; a sound one is somebody's work. */
    return has_store && (!whole || config.sections.count == 0) ? FOLDER_OF_RUN : FOLDER_FOREIGN;
}

bool folder_accepts_run(Arena *arena, const char *folder, Error *error)
{
    const FolderKind kind = folder_kind(arena, folder);
    return (kind != FOLDER_OF_REPORT && kind != FOLDER_WITHOUT_STORE) ||
           fail_input(error, (Place){.file = folder},
                      "the folder holds runs that are in no store.log, and this run would replace "
                      "them; expected "
                      "another folder after -o, or --fresh to set them aside");
}

/* Whether a report in the folder would write over or remove a file. For a name that is missing
 * here the refusal comes later, from file_set_commit. */
static bool is_file_of_report(Arena *arena, const char *folder, const char *path)
{
    static const char *const patterns[] = {"ratios.csv",    "ratios.tex", "table.txt",
                                           "table.md",      "table.tex",  "audit.csv",
                                           "missing.csv",   "pairs.csv",  "data-profile.csv",
                                           "profile-*.csv", "band-*.csv", "sweep-*.csv"};
    char resolved[PATH_MAX];
    if (!realpath(path, resolved))
        return false;
    const char *name = path_relative(arena, folder, resolved);
    for (size_t i = 0; i < COUNT_OF(patterns); i++)
        if (fnmatch(patterns[i], name, FNM_PATHNAME) == 0)
            return true;
    return manifest_lists(folder, name);
}

bool folder_accepts_report(Arena *arena, const char *folder, const StringList *sources,
                           Error *error)
{
    bool is_source = false;
    for (size_t i = 0; i < sources->count; i++)
        is_source = is_source || paths_same_file(sources->items[i], folder) ||
                    paths_same_file(sources->items[i], path_join(arena, folder, RUNS_NAME));
    for (size_t i = 0; !is_source && i < sources->count; i++)
        if (is_file_of_report(arena, folder, sources->items[i]))
            return fail_input(error, (Place){.file = sources->items[i]},
                              "the report would replace this file, its own source; expected "
                              "another folder after -o");
    const FolderKind kind = folder_kind(arena, folder);
    return !(is_source || kind == FOLDER_OF_RUN || kind == FOLDER_WITHOUT_STORE) ||
           fail_input(error, (Place){.file = folder},
                      "the report would replace the runs in this folder, expected another folder "
                      "after -o");
}

const char *folder_default(Arena *arena, const char *named_after, const char *suffix)
{
    char resolved[PATH_MAX];
    const char *name = path_is_folder(named_after) && realpath(named_after, resolved)
                           ? path_name(resolved)
                           : path_stem(arena, named_after);
    const char *shard = path_is_folder(named_after) ? strstr(name, SHARD_SUFFIX) : NULL;
    return arena_printf(arena, "results/%.*s%s",
                        (int)(shard ? (size_t)(shard - name) : strlen(name)), name, suffix);
}

/* The lock is the kernel's, so it cannot outlast its process, and no worker inherits it. */
static bool take_lock(Arena *arena, const char *folder, Error *error)
{
    const char *path = path_join(arena, folder, ".lock");
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return fail_system(error, "cannot write %s: %s", path, strerror(errno));
    struct flock whole_file = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    if (fcntl(descriptor, F_SETLK, &whole_file) == 0)
        return true;
    const int cause = errno;
    close(descriptor);
    if (cause == EACCES || cause == EAGAIN)
        return fail_system(error,
                           "%s is in use by another cgbench; wait for that one, or choose another "
                           "folder with -o",
                           folder);
    warning("cannot lock %s (%s); make sure that no other cgbench uses it", folder,
            strerror(cause));
    return true;
}

bool folder_lock(Arena *arena, const char *folder, Error *error)
{
    if (folder_kind(arena, folder) == FOLDER_FOREIGN)
        return fail_input(
            error, (Place){.file = folder},
            "the folder has a %s that cgbench did not write, and the results would replace it; "
            "expected another folder after -o",
            has_file(arena, folder, CONFIG_NAME) ? CONFIG_NAME : RUNS_NAME);
    Ini config = {.arena = arena};
    Error ignored;
    ini_read(&config, path_join(arena, folder, CONFIG_NAME), NOWHERE, &ignored);
    return results_check_format(&config, error) && folder_make(folder, error) &&
           take_lock(arena, folder, error) && manifest_adopt(folder, error);
}

/* config.ini comes first and goes last, since it marks the folder as cgbench's. */
bool folder_save(const char *folder, const RunTable *table, RunCopies *elsewhere, Ini *config,
                 Error *error)
{
    const char *names[] = {CONFIG_NAME, RUNS_NAME};
    const FileSet set = {.folder = folder,
                         .purpose = PURPOSE_RUNS,
                         .names = {.items = names, .count = table ? 2 : 1}};
    const char *config_path = path_join(config->arena, folder, CONFIG_NAME);
    const char *runs_path = path_join(config->arena, folder, RUNS_NAME);
    results_move_paths(config, ".", folder);
    Text text = {0};
    ini_write(config, &text);
    bool ok = file_draft(config_path, &text, error);
    if (ok && table) {
        text_truncate(&text, 0);
        table_write_csv(table, &text);
        ok = file_draft(runs_path, &text, error);
    }
    text_free(&text);
    if (ok && table && folder_holds_only_copy(folder, elsewhere ? elsewhere : &(RunCopies){0}))
        ok = file_set_aside(runs_path, "may be the only copy of some runs", error) &&
             file_set_aside(config_path, "describes them", error);
    if (!ok)
        file_set_discard(&set);
    return ok && file_set_commit(&set, error);
}

void config_add_lines(Ini *config, const char *key, const StringList *more)
{
    StringList lines = results_lines(config, key);
    for (size_t i = 0; i < more->count; i++)
        strings_add_once(config->arena, &lines, more->items[i]);
    results_set_lines(config, key, &lines);
}

void config_add_caution(Ini *config, const char *sentence)
{
    warning("%s", sentence);
    config_add_lines(config, "notes", &(StringList){.items = &sentence, .count = 1});
}

void config_check_machines(Ini *config)
{
    const StringList machines = results_lines(config, "machine");
    if (machines.count > 1)
        config_add_caution(config, arena_printf(config->arena, MIXED_MACHINES "%s",
                                                strings_join(config->arena, &machines, "; ")));
}

void folder_describe_run(Experiment *experiment, Shard shard, const ExperimentRuns *results)
{
    Ini *config = &experiment->explicit_form;
    Arena *arena = config->arena;
    StringList machines = results->machines, notes = experiment->notes;
    if (machines.count == 0)
        list_push(arena, &machines, machine_description());
    for (size_t i = 0; i < results->remarks.count; i++)
        list_push(arena, &notes, results->remarks.items[i]);
    const char *scalar = scalar_equations_note(arena, experiment);
    if (scalar)
        list_push(arena, &notes, scalar);
    results_stamp(config, "run", results->table.runs.count);
    ini_set(config, SECTION_RESULTS, "experiment",
            arena_printf(arena, "%016" PRIx64, experiment_key(experiment)), NOWHERE);
    results_set_lines(config, "machine", &machines);
    results_set_lines(config, "notes", &notes);
    config_check_machines(config);
    if (shard.count > 1)
        ini_set(config, SECTION_RESULTS, "shard",
                arena_printf(arena, "%zu/%zu", shard.index, shard.count), NOWHERE);
    inventory_describe(experiment, &results->table);
}
