/* A scratch folder and an arena for one test, and the program run as a user runs it.
 * Tests start in the project's root. */
#ifndef SUPPORT_SANDBOX_H
#define SUPPORT_SANDBOX_H

#include "core/base/memory.h"
#include "support/check.h"

typedef struct {
    Arena arena;
    const char *folder;
} Sandbox;

int sandbox_open(void **state);
int sandbox_close(void **state);

/* A test whose state is a Sandbox. */
#define sandbox_test(function) \
    cmocka_unit_test_setup_teardown(function, sandbox_open, sandbox_close)

/* Names are relative to the sandbox's folder. sandbox_write returns the path. */
const char *sandbox_path(Sandbox *sandbox, const char *name);
const char *sandbox_write(Sandbox *sandbox, const char *name, const char *content);
const char *sandbox_write_bytes(Sandbox *sandbox, const char *name, const void *bytes,
                                size_t length);
char *sandbox_read(Sandbox *sandbox, const char *name);
bool sandbox_has(Sandbox *sandbox, const char *name);

typedef struct {
    int status; /* 128 + the signal, if one ended it */
    const char *out, *err;
} Finished;

/* Runs a shell command in the folder. There `cgbench` is the program under test, and $ROOT the
 * project's root. */
Finished sandbox_shell(Sandbox *sandbox, const char *format, ...) PRINTF_LIKE(2);

/* The same for a command that must exit with 0; returns its standard output. */
const char *sandbox_succeed(Sandbox *sandbox, const char *format, ...) PRINTF_LIKE(2);

/* Each skips the test unless its interpreter is installed: Debian's python3 with SciPy, or Octave.
 */
void need_python(void);
void need_octave(void);

#endif
