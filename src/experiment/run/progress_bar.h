/* The progress line, which shows only on a terminal. */
#ifndef EXPERIMENT_RUN_PROGRESS_BAR_H
#define EXPERIMENT_RUN_PROGRESS_BAR_H

#include <stddef.h>

void progress_bar_show(size_t done, size_t total, double seconds);
void progress_bar_clear(void);

#endif
