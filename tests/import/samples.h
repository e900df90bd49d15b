/* The same four runs, as many programs and people write them. */
#ifndef TESTS_IMPORT_SAMPLES_H
#define TESTS_IMPORT_SAMPLES_H

#include <stddef.h>

extern const char *const samples[];
extern const size_t sample_count;
/* As table_as_lines gives them. */
extern const char sample_runs[];

#endif
