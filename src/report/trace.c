#include "report/trace.h"

#include <math.h>

#include "store/csv_writer.h"

static void write_row(bool is_heading, bool as_csv, const char *method, const Iterate *iterate,
                      Text *out)
{
    const struct {
        const char *name;
        double value;
        int width, digits; /* a count has no digits after the point */
    } columns[] = {
        {"k", (double)iterate->k, 6, 0},       {"f", iterate->f, 18, 10},
        {"gnorm", iterate->gnorm, 11, 3},      {"alpha", iterate->alpha, 11, 3},
        {"theta", iterate->theta, 11, 3},      {"beta", iterate->beta, 11, 3},
        {"gamma", iterate->gamma, 11, 3},      {"descent", iterate->descent, 11, 3},
        {"nf", (double)iterate->nf, 7, 0},     {"ng", (double)iterate->ng, 7, 0},
        {"restart", iterate->restarted, 8, 0},
    };
    CsvWriter csv = {.text = out};
    if (as_csv)
        csv_add_text(&csv, method);
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        const int width = columns[i].width - 1, digits = columns[i].digits;
        const double value = columns[i].value;
        if (as_csv && is_heading)
            csv_add_text(&csv, columns[i].name);
        else if (as_csv)
            csv_add_number(&csv, value);
        else if (is_heading || isnan(value))
            text_printf(out, " %*s", width, is_heading ? columns[i].name : "-");
        else
            text_printf(out, digits == 0 ? " %*.*f" : " %*.*e", width, digits, value);
    }
    text_add_char(out, '\n');
}

void trace_write_heading(bool as_csv, Text *out)
{
    write_row(true, as_csv, "method", &(Iterate){0}, out);
}

void trace_write_line(bool as_csv, const char *method, const Iterate *iterate, Text *out)
{
    write_row(false, as_csv, method, iterate, out);
}
