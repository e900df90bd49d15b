/* What must hold for any bytes that are read as a file of runs. */
#ifndef TESTS_IMPORT_TABLE_FUZZ_H
#define TESTS_IMPORT_TABLE_FUZZ_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    READER_TEXT, /* with a delimiter, between spaces, drawn, or perprof-py's */
    READER_LATEX,
    READER_WORKBOOK, /* given as its XML */
    READER_RUNS_CSV,
    READER_NUMBERS,
} TableReader;

/* The one of the first three that reads a text. */
TableReader reader_of(const char *text);

/* The bytes are refused with a message that names the file, or give runs that runs.csv keeps
 * exactly, or finite numbers. Returns the rule that is broken, or NULL. */
const char *fuzz_reader(TableReader reader, const char *bytes, size_t length, bool *accepted);

/* The same for libFuzzer, in a build that defines FUZZED_READER: `make fuzz-data`. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

#endif
