#include "report/output.h"

#include <string.h>

#include "report/plot/glyphs.h"
#include "system/files.h"
#include "system/paths.h"

void output_file(Output *output, const char *name, Text *content)
{
    Arena *arena = output->arena;
    const char *path = path_join(arena, output->folder, name);
    output->failed = output->failed ||
                     (strchr(name, '/') && !folder_make(path_folder(arena, path), output->error)) ||
                     !file_draft(path, content, output->error);
    if (!output->failed)
        list_push(arena, &output->files, arena_copy(arena, name));
    text_free(content);
}

void output_figure(Output *output, const Figure *figure)
{
    Arena *arena = output->arena;
    Text script = {0};
    figure_script(figure, &script);
    output_file(output, arena_printf(arena, "%s.gp", figure->stem), &script);
    if (output->failed)
        return;
    gnuplot_remove_drafts(output->folder, figure->stem); /* of a report that was killed */
    list_push(
        arena, &output->scripts,
        (PlotScript){arena_copy(arena, figure->stem), script_with_common_glyphs(arena, figure)});
    for (size_t i = 0; i < PICTURE_KINDS; i++)
        list_push(arena, &output->files,
                  arena_printf(arena, "%s.%s", figure->stem, picture_endings[i]));
}

bool output_draw(Output *output, bool wanted, size_t jobs)
{
    return !output->failed &&
           (!wanted || gnuplot_draw(output->folder, &output->scripts, jobs, output->error));
}

bool output_commit(Output *output)
{
    const FileSet set = {.folder = output->folder,
                         .purpose = output->purpose,
                         .names = output->files,
                         .complete = output->purpose == PURPOSE_REPORT};
    if (output->failed)
        file_set_discard(&set);
    else
        output->failed = !file_set_commit(&set, output->error);
    return !output->failed;
}
