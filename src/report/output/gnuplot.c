#include "report/output/gnuplot.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "core/base/names.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/process.h"
#include "system/warning.h"

typedef struct {
    const char *stem;
    const char *ending; /* of the drafts of its script and its pictures */
    pid_t process;
    int messages; /* a file in memory, which takes what gnuplot prints */
    int cause;    /* the errno if it could not be started */
} GnuplotCall;

void gnuplot_remove_drafts(const char *folder, const char *stem)
{
    Arena arena = {0};
    for (size_t i = 0; i < PICTURE_KINDS; i++)
        unlink(arena_printf(&arena, "%s/%s%s" DRAFT_ENDING, folder, stem, picture_endings[i]));
    arena_free(&arena);
}

static const char *last_message(Arena *arena, const GnuplotCall *call)
{
    char tail[400];
    const off_t size = lseek(call->messages, 0, SEEK_END), room = sizeof tail;
    const ssize_t got = pread(call->messages, tail, sizeof tail, size > room ? size - room : 0);
    const char *text = trimmed_copy(arena, tail, got > 0 ? (size_t)got : 0);
    const char *line = strrchr(text, '\n');
    return line ? line + 1 : *text ? text : "it gave no reason";
}

/* gnuplot does not check its writes, so a full disk shows only in a picture's last bytes. */
static bool is_whole(const char *path, size_t kind)
{
    static const char *const closings[PICTURE_KINDS] = {"</svg>", "%%EOF", "IEND", "%%EOF"};
    char tail[16];
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    const bool whole = lseek(file, -(off_t)sizeof tail, SEEK_END) >= 0 &&
                       read(file, tail, sizeof tail) == sizeof tail &&
                       memmem(tail, sizeof tail, closings[kind], strlen(closings[kind]));
    close(file);
    return whole;
}

static bool is_drawn(const PlotForm *form, size_t kind)
{
    return form->kinds[kind] || (kind == PICTURE_SVG && form->for_page);
}

static GnuplotCall start_call(Arena *arena, const char *folder, const char *stem,
                              const char *ending)
{
    GnuplotCall call = {
        .stem = stem, .ending = ending, .messages = memfd_create("gnuplot", MFD_CLOEXEC)};
    /* -d keeps the user's own settings out of the pictures. */
    const char *const words[] = {"gnuplot",
                                 "-d",
                                 "-e",
                                 arena_printf(arena, "draft = '%s'", ending),
                                 arena_printf(arena, "./%s.gp%s", stem, ending),
                                 NULL};
    const Spawn spawn = {.words = words, .folder = folder, .output = call.messages};
    call.process = call.messages < 0 ? -1 : process_spawn(&spawn);
    call.cause = call.process < 0 ? errno : 0;
    return call;
}

/* Waits for the call, and removes the drafts that it left unfinished. */
static bool collect(Arena *arena, const char *folder, const PlotForm *form, const GnuplotCall *call,
                    Error *error)
{
    bool ok =
        call->cause == 0 || fail_system(error, "cannot run gnuplot: %s", strerror(call->cause));
    if (ok && process_wait(call->process) > 0)
        ok = fail_system(error, "gnuplot failed on %s/%s.gp: %s", folder, call->stem,
                         last_message(arena, call));
    if (call->messages >= 0)
        close(call->messages);

    for (size_t i = 0; i < PICTURE_KINDS; i++) {
        const char *path = arena_printf(arena, "%s/%s%s", folder, call->stem, picture_endings[i]);
        const char *draft = arena_printf(arena, "%s%s", path, call->ending);
        if (!is_drawn(form, i) || is_whole(draft, i))
            continue;
        unlink(draft);
        ok = ok && fail_system(error, "gnuplot left %s unfinished; is the disk full?", path);
    }
    return ok;
}

/* Fills in the pictures that the first script left out, and says whether all are there now. */
static bool draw_again(Arena *arena, const char *folder, const PlotForm *form,
                       const PlotScript *script)
{
    const char *stem = arena_printf(arena, "%s/%s", folder, script->stem);
    Text text = {0};
    Error ignored;
    text_add(&text, script->second_script);
    const bool written = file_draft(arena_printf(arena, "%s.gp.2", stem), &text, &ignored);
    text_free(&text);
    if (!written)
        return false;
    const GnuplotCall call = start_call(arena, folder, script->stem, ".2" DRAFT_ENDING);
    collect(arena, folder, form, &call, &ignored);
    unlink(arena_printf(arena, "%s.gp%s", stem, call.ending));

    bool ok = true;
    for (size_t i = 0; i < PICTURE_KINDS; i++) {
        const char *first = arena_printf(arena, "%s%s" DRAFT_ENDING, stem, picture_endings[i]);
        const char *second = arena_printf(arena, "%s%s%s", stem, picture_endings[i], call.ending);
        if (is_drawn(form, i) && !path_exists(first) && rename(second, first) != 0)
            ok = false;
        unlink(second);
    }
    return ok;
}

bool gnuplot_draw(const char *folder, const PlotScripts *scripts, const PlotForm *form, size_t jobs,
                  Error *error)
{
    Arena arena = {0};
    GnuplotCall *calls = arena_new(&arena, GnuplotCall, scripts->count);
    bool ok = true, spelled_out = false;
    for (size_t started = 0, finished = 0; finished < scripts->count; finished++) {
        for (; started < scripts->count && started - finished < (jobs ? jobs : 1); started++)
            calls[started] = start_call(&arena, folder, scripts->items[started].stem, DRAFT_ENDING);
        Error later;
        const GnuplotCall *call = &calls[finished];
        const PlotScript *script = &scripts->items[finished];
        if (collect(&arena, folder, form, call, ok ? error : &later) || call->cause == ENOENT)
            continue;
        if (script->second_script && draw_again(&arena, folder, form, script))
            spelled_out = true;
        else
            ok = false;
    }
    if (spelled_out)
        warning(
            "gnuplot cannot draw a label, perhaps for lack of a font, so some pictures show its "
            "characters by number, as [U+4E2D]");
    if (scripts->count > 0 && calls[0].cause == ENOENT)
        warning("gnuplot is not installed, so no plots were drawn. Their data and scripts are "
                "in %s. On Debian or Ubuntu, `sudo apt-get install gnuplot-nox` installs it.",
                folder);
    arena_free(&arena);
    return ok;
}
