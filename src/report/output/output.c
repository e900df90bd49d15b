#include "report/output/output.h"

#include <string.h>
#include <unistd.h>

#include "core/base/utf8.h"
#include "report/format/escape.h"
#include "report/output/figure_files.h"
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
 * if it has no such character. Mathematics may have some, and gives way to the names. */
static const char *script_with_common_glyphs(Arena *arena, const Figure *figure,
                                             const PlotForm *form)
{
    Arena scratch = {0};
    bool changed = form->looks && form->looks->count > 0;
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
    if (changed) {
        const FigureLayout layout = figure_layout(&scratch, &copy, form->width, NULL);
        figure_script(&layout, form, figure->stem, &script);
    }
    arena_free(&scratch);
    return changed ? text_finish(&script, arena) : NULL;
}

void output_figure(Output *output, const Figure *figure)
{
    Arena *arena = output->arena, scratch = {0};
    const PlotForm *form = &output->form;
    const char *stem = arena_copy(arena, figure->stem);
    const FigureLayout layout = figure_layout(&scratch, figure, form->width, form->looks);
    Text text = {0};
    figure_script(&layout, form, stem, &text);
    output_file(output, arena_printf(arena, "%s.gp", stem), &text);
    if (form->kinds[PICTURE_WITHOUT_TEXT]) {
        figure_latex(&layout,
                     arena_printf(arena, "%s%s", stem, picture_endings[PICTURE_WITHOUT_TEXT]),
                     &text);
        output_file(output,
                    arena_printf(arena, "%s.tex", figure->latex_stem ? figure->latex_stem : stem),
                    &text);
    }
    arena_free(&scratch);
    if (output->failed)
        return;
    gnuplot_remove_drafts(output->folder, stem); /* of a report that was killed */
    list_push(arena, &output->pictures, (Picture){stem, figure->caption});
    list_push(arena, &output->scripts,
              (PlotScript){stem, script_with_common_glyphs(arena, figure, form)});
    for (size_t i = 0; i < PICTURE_KINDS; i++)
        list_push(arena, &output->files, arena_printf(arena, "%s%s", stem, picture_endings[i]));
}

bool output_draw(Output *output, bool wanted, size_t jobs)
{
    return !output->failed && (!wanted || gnuplot_draw(output->folder, &output->scripts,
                                                       &output->form, jobs, output->error));
}

bool output_commit(Output *output)
{
    if (output->form.for_page && !output->form.kinds[PICTURE_SVG])
        FOR_EACH (const Picture, picture, &output->pictures)
            unlink(arena_printf(output->arena, "%s/%s.svg" DRAFT_ENDING, output->folder,
                                picture->stem));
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
