#include "support/sandbox.h"

#include <ftw.h>
#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/base/bounds.h"
#include "system/files.h"
#include "system/paths.h"

int sandbox_open(void **state)
{
    Sandbox *sandbox = memory_resize(NULL, 1, sizeof *sandbox);
    *sandbox = (Sandbox){0};
    *state = sandbox;
    const char *scratch = getenv("TMPDIR");
    char *pattern = path_join(&sandbox->arena, scratch ? scratch : "/tmp", "cgbench-test-XXXXXX");
    sandbox->folder = mkdtemp(pattern);
    char root[PATH_MAX];
    return sandbox->folder && getcwd(root, sizeof root) ? setenv("ROOT", root, 1) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

int sandbox_close(void **state)
{
    Sandbox *sandbox = *state;
    const int result = nftw(sandbox->folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    arena_free(&sandbox->arena);
    free(sandbox);
    return result;
}

const char *sandbox_path(Sandbox *sandbox, const char *name)
{
    return path_join(&sandbox->arena, sandbox->folder, name);
}

const char *sandbox_write_bytes(Sandbox *sandbox, const char *name, const void *bytes,
                                size_t length)
{
    const char *path = sandbox_path(sandbox, name);
    Text text = {0};
    Error error;
    text_add_bytes(&text, bytes, length);
    const bool written = folder_make(path_folder(&sandbox->arena, path), &error) &&
                         file_replace(path, &text, &error);
    text_free(&text);
    expect(written, "%s", error.message);
    return path;
}

const char *sandbox_write(Sandbox *sandbox, const char *name, const char *content)
{
    return sandbox_write_bytes(sandbox, name, content, strlen(content));
}

char *sandbox_read(Sandbox *sandbox, const char *name)
{
    Text bytes = {0};
    Error error;
    const bool found =
        file_read(sandbox_path(sandbox, name), MAX_DATA_BYTES, NOWHERE, &bytes, &error);
    expect(found, "%s", error.message);
    return text_finish(&bytes, &sandbox->arena);
}

bool sandbox_has(Sandbox *sandbox, const char *name)
{
    return path_exists(sandbox_path(sandbox, name));
}

__attribute__((format(printf, 2, 0))) static Finished
run_shell(Sandbox *sandbox, const char *format, va_list arguments)
{
    char *command = NULL;
    expect(vasprintf(&command, format, arguments) >= 0, "out of memory");
    Arena *arena = &sandbox->arena;
    char *script = arena_printf(arena,
                                "cd \"$0\" && exec >.stdout 2>.stderr </dev/null\n"
                                "PATH=\"${CGBENCH_BUILD:-$ROOT/build}:$PATH\"\n%s",
                                command);
    free(command);

    char *words[] = {arena_copy(arena, "sh"), arena_copy(arena, "-c"), script,
                     arena_copy(arena, sandbox->folder), NULL};
    pid_t child = 0;
    int status = 0;
    expect(posix_spawnp(&child, "sh", NULL, NULL, words, environ) == 0, "cannot start sh");
    expect(waitpid(child, &status, 0) == child, "cannot wait for sh");
    return (Finished){.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                      .out = sandbox_read(sandbox, ".stdout"),
                      .err = sandbox_read(sandbox, ".stderr")};
}

Finished sandbox_shell(Sandbox *sandbox, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const Finished finished = run_shell(sandbox, format, arguments);
    va_end(arguments);
    return finished;
}

const char *sandbox_succeed(Sandbox *sandbox, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const Finished finished = run_shell(sandbox, format, arguments);
    va_end(arguments);
    expect(finished.status == 0, "exit status %d from: %s\n%s%s", finished.status, format,
           finished.err, finished.out);
    return finished.out;
}

void need_python(void)
{
    if (!path_exists("/usr/lib/python3/dist-packages/scipy"))
        skip_because("Python with SciPy is not installed (python3-scipy)");
}

void need_octave(void)
{
    /* NOLINTNEXTLINE(cert-env33-c): a fixed command, which searches PATH as the program does */
    if (system("command -v octave-cli >/dev/null") != 0)
        skip_because("Octave is not installed (octave)");
}
