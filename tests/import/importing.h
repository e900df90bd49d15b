/* Tables of runs from text, for the tests of the readers. */
#ifndef TESTS_IMPORT_IMPORTING_H
#define TESTS_IMPORT_IMPORTING_H

#include "import/read.h"
#include "store/runs_csv.h"
#include "support/sandbox.h"

typedef struct {
    bool ok;
    RunTable table;
    Error error;
    const char *warnings;
} Imported;

/* Reads bytes as the file in.csv would be read. */
Imported import_with(Sandbox *sandbox, const char *bytes, size_t length, ReadOptions *options);
Imported import_bytes(Sandbox *sandbox, const char *bytes, size_t length);
Imported import_text(Sandbox *sandbox, const char *text);
/* The same for a text that must be accepted. */
RunTable table_from_text(Sandbox *sandbox, const char *text);

/* The content of runs.csv. */
const char *table_as_text(Sandbox *sandbox, const RunTable *table);
/* A line a run: "ROSEX(100) VLS solved 26/118/97/0.08", with nan for what is unknown. */
const char *table_as_lines(Sandbox *sandbox, const RunTable *table);

#endif
