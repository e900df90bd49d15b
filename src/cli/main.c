#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/command_line.h"
#include "system/exit.h"
#include "system/files.h"

/* Nothing needs tidying: files are replaced whole, and runs are stored as they finish. */
static void leave_at_once(int signal_number)
{
    (void)signal_number;
    _exit(EXIT_INTERRUPTED);
}

static ExitStatus exit_status_of(ErrorKind kind)
{
    if (kind == ERROR_INTERRUPTED)
        return EXIT_INTERRUPTED;
    return kind == ERROR_INPUT ? EXIT_BAD_INPUT : EXIT_FAILED;
}

int main(int count, char **words)
{
    signal(SIGINT, leave_at_once);
    signal(SIGXFSZ, SIG_IGN); /* so that a write past a quota fails, and can be reported */
    signal(SIGCHLD, SIG_DFL); /* a caller may have left it ignored, which hides exit statuses */
    memory_on_exhaustion(exit_for_lack_of_memory);

    Arena arena = {0};
    Text out = {0};
    Error error, later;
    files_note_inputs();
    bool ok = command_line_run(&arena, count, words, &out, &error);
    ok = output_flush(&out, ok ? &error : &later) && ok;
    if (!ok)
        fprintf(stderr, "%s%s\n", error.has_place ? "" : "cgbench: ", error.message);
    text_free(&out);
    arena_free(&arena);
    return ok ? EXIT_DONE : (int)exit_status_of(error.kind);
}
