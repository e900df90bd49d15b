#include "store/perprof.h"

#include <math.h>
#include <string.h>

#include "core/base/number.h"

/* In single quotes YAML reads everything as text, and a quote is doubled. */
static void write_yaml_string(const char *string, Text *text)
{
    text_add_char(text, '\'');
    for (const char *c = string; *c; c++)
        text_repeat(text, *c, *c == '\'' ? 2 : 1);
    text_add_char(text, '\'');
}

/* A name is one word, and must not look like a comment or the header's rule. What would make it
 * otherwise is written as in a URL: %20 for a space. */
static void write_name(const char *label, Text *text)
{
    for (const char *c = label; *c; c++) {
        if (*c == ' ' || *c == '%' || (c == label && strchr("#-", *c)))
            text_printf(text, "%%%02X", (unsigned)*c);
        else
            text_add_char(text, *c);
    }
}

void perprof_write(const RunTable *table, size_t method, const char *measure, const double *costs,
                   Text *text)
{
    /* No run has a field for N_total, so its parts follow it, where perprof-py ignores them. */
    const bool with_parts = strcmp(measure, "ntotal") == 0;
    text_printf(text, "---\n" PERPROF_COLUMNS " problem status %s%s\nalgname: ", measure,
                with_parts ? " nf ng" : "");
    write_yaml_string(table->methods.items[method], text);
    text_add(text, "\nsuccess: c\n---\n");

    for (size_t i = 0; i < table->instances.count; i++) {
        const Run *run = table_find(table, i, method, 0);
        if (!run || isnan(costs[i]))
            continue;
        Arena arena = {0};
        write_name(instance_label(&arena, &table->instances.items[i]), text);
        arena_free(&arena);
        /* A failure needs a finite cost too, or perprof-py drops the row. */
        const bool solved = isfinite(costs[i]);
        text_printf(text, " %c %s", solved ? 'c' : 'd', number_text(solved ? costs[i] : 1).text);
        if (solved && with_parts)
            text_printf(text, " %s %s", number_text(run->nf).text, number_text(run->ng).text);
        text_add_char(text, '\n');
    }
}
