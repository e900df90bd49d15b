#include "report/output/output.h"

#include <string.h>

#include "core/base/utf8.h"
#include "report/format/escape.h"
#include "report/output/figure_script.h"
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

/* Latin-1, Latin Extended-A, the Greek and Russian letters, and dashes. */
static bool is_common(unsigned code)
{
    return code < 0x180 || (code >= 0x391 && code <= 0x3C9 && code != 0x3A2) ||
           (code >= 0x410 && code <= 0x44F) || code == 0x2013 || code == 0x2014 || code == 0x2212;
}

static const char *spelled_out(Arena *arena, const char *label, bool *changed)
{
    if (!label)
        return NULL;
    Text text = {0};
    while (*label) {
        const unsigned code = next_shown(&label);
        if (is_common(code))
            utf8_add(&text, code);
        else
            text_printf(&text, "[U+%04X]", code);
        *changed = *changed || !is_common(code);
    }
    return text_finish(&text, arena);
}

static void spell_out_axis(Arena *arena, PlotAxis *axis, bool *changed)
{
    if (!axis->markup)
        axis->label = spelled_out(arena, axis->label, changed);
    StringList words = {0};
    FOR_EACH (const char *const, word, &axis->words)
        list_push(arena, &words, spelled_out(arena, *word, changed));
    axis->words = words;
}

/* With some versions of cairo, gnuplot 6 writes no PDF if a label has a character that no font has.
 * This is the figure's script with each character that a font may lack written as [U+4E2D], or NULL
 * if it has no such character. */
static const char *script_with_common_glyphs(Arena *arena, const Figure *figure)
{
    Arena scratch = {0};
    bool changed = false;
    Figure copy = *figure;
    memset(&copy.panels, 0, sizeof copy.panels);
    FOR_EACH (const Panel, original, &figure->panels) {
        Panel panel = *original;
        panel.title = spelled_out(&scratch, panel.title, &changed);
        spell_out_axis(&scratch, &panel.x, &changed);
        spell_out_axis(&scratch, &panel.y, &changed);
        memset(&panel.series, 0, sizeof panel.series);
        FOR_EACH (const Series, given, &original->series) {
            Series series = *given;
            series.label = spelled_out(&scratch, series.label, &changed);
            list_push(&scratch, &panel.series, series);
        }
        list_push(&scratch, &copy.panels, panel);
    }
    Text script = {0};
    if (changed)
        figure_script(&copy, &script);
    arena_free(&scratch);
    return changed ? text_finish(&script, arena) : NULL;
}

void output_figure(Output *output, const Figure *figure)
{
    Arena *arena = output->arena;
    list_push(arena, &output->pictures,
              (Picture){arena_copy(arena, figure->stem), figure->caption});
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
