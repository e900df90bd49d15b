#include "report/plot/glyphs.h"

#include <string.h>

#include "core/base/utf8.h"
#include "report/format/escape.h"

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

const char *script_with_common_glyphs(Arena *arena, const Figure *figure)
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
