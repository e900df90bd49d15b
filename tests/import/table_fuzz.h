/* What must hold for any bytes that are read as a file of runs. */
#ifndef TESTS_IMPORT_TABLE_FUZZ_H
#define TESTS_IMPORT_TABLE_FUZZ_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* They are refused with a message that names the file, or give runs that runs.csv keeps exactly.
 * Returns the rule that is broken, or NULL. */
const char *fuzz_reader(const char *bytes, size_t length, bool *accepted);

/* The same for libFuzzer: `make fuzz-data`. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

#endif
