/* Runs configs that name Python and Octave files, through the program. */
#ifndef SCRIPT_RUNNING_H
#define SCRIPT_RUNNING_H

#include "support/sandbox.h"
#include "support/sheet.h"

/* This finds the python3 that has Debian's NumPy, and the Octave that `make check-octaves` names.
 */
#define CGBENCH "PATH=${OCTAVE_BIN:+$OCTAVE_BIN:}/usr/bin:$PATH cgbench"
#define QUICK "timing = once\nplots = no\n"

/* Writes the config as a.ini, and runs it into the folder `out` with one worker. */
Finished run_config(Sandbox *sandbox, const char *config);

Sheet runs_of(Sandbox *sandbox);

/* Compares some fields of out/runs.csv, as `cut` numbers them, with spaces between the rows. */
void expect_fields(Sandbox *sandbox, const char *fields, const char *expected);
void expect_statuses(Sandbox *sandbox, const char *expected);

#endif
