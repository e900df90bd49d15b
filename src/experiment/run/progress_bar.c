#include "experiment/run/progress_bar.h"

#include <stdio.h>
#include <unistd.h>

enum { BAR_WIDTH = 24 };

static int shown_width;

void progress_bar_show(size_t done, size_t total, double seconds)
{
    if (!isatty(STDERR_FILENO) || total == 0)
        return;
    char bar[BAR_WIDTH + 1] = {0};
    for (size_t i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < done * BAR_WIDTH / total ? '#' : '.';
    const long whole = (long)seconds;
    shown_width = fprintf(stderr, "\r[%s] %zu of %zu runs, %ld:%02ld", bar, done, total, whole / 60,
                          whole % 60);
}

void progress_bar_clear(void)
{
    if (shown_width > 0)
        fprintf(stderr, "\r%*s\r", shown_width, "");
    shown_width = 0;
}
