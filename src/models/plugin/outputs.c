#include "models/plugin/outputs.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "core/base/names.h"
#include "system/files.h"
#include "system/manifest.h"
#include "system/paths.h"

void file_name_add_label(Text *name, const char *label)
{
    for (const char *c = label; *c; c++) {
        if (is_letter(*c) || is_digit(*c) || (unsigned char)*c >= 0x80 || strchr("+-_.=,()", *c))
            text_add_char(name, *c);
        else
            text_printf(name, "@%02X", (unsigned)*c);
    }
}

const char *plugin_outputs_begin(Arena *arena, const char *folder, const char *name, Error *error)
{
    const char *drafts = arena_printf(arena, "%s/.%s" DRAFT_ENDING, folder, name);
    folder_remove(drafts); /* of a run that was killed */
    return folder_make(drafts, error) ? path_join(arena, drafts, name) : NULL;
}

bool plugin_outputs_end(const char *folder, const char *stem, bool wanted, Error *error)
{
    Arena arena = {0};
    const char *drafts = path_folder(&arena, stem);
    FileSet set = {.folder = folder, .purpose = PURPOSE_PLUGIN};
    DIR *listing = wanted ? opendir(drafts) : NULL;
    bool ok =
        !wanted || listing || fail_system(error, "cannot read %s: %s", drafts, strerror(errno));
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            list_push(&arena, &set.names, arena_copy(&arena, entry->d_name));
    if (listing)
        closedir(listing);
    for (size_t i = 0; ok && i < set.names.count; i++) {
        const char *path = path_join(&arena, folder, set.names.items[i]);
        if (rename(path_join(&arena, drafts, set.names.items[i]),
                   arena_printf(&arena, "%s" DRAFT_ENDING, path)) != 0)
            ok = fail_system(error, "cannot write %s: %s", path, strerror(errno));
    }
    if (!ok)
        file_set_discard(&set);
    ok = ok && (set.names.count == 0 || file_set_commit(&set, error));
    folder_remove(drafts);
    arena_free(&arena);
    return ok;
}
