#include "import/import.h"

#include <string.h>

#include "core/base/utf8.h"
#include "system/warning.h"

static const char *const notice_texts[NOTICE_COUNT] = {
    [NOTICE_NO_STATUS] = "there is no status column, so a run with its costs counts as solved; "
                         "--solved-if states another rule",
    [NOTICE_MATLAB_CODES] = "the status is read as MATLAB's exitflag: only 1 is solved",
    [NOTICE_R_CODES] = "the status is read as R's convergence code: only 0 is solved",
    [NOTICE_NO_COST] = "a run without any cost counts as failed",
    [NOTICE_MARKED_COST] = "a solved run has a mark of failure for a cost, which is left unknown",
    [NOTICE_PARTLY_MARKED] = "a run with a mark of failure for some of its costs counts as failed",
    [NOTICE_NOT_FINITE] = "a run whose f or gnorm is NaN or infinite is not solved",
    [NOTICE_THREE_PARTS] = "no legend was found, so cells of three parts are read as NI/NF/NG",
    [NOTICE_FOUR_PARTS] = "no legend was found, so cells of four parts are read as NI/NF/NG/CPU",
    [NOTICE_UNKNOWN_PART] =
        "a part of the cells is ignored, since its name in the legend is not known",
    [NOTICE_NOTED_UNIT] = "times are turned into seconds from the unit that a title or note names",
    [NOTICE_SECONDS] = "no unit of time was found, so CPU is read as seconds",
    [NOTICE_SUMMARY] = "a row of totals is left out",
    [NOTICE_NO_RUN] = "a row without any run is left out",
    [NOTICE_SUBSET] = "the subset is not applied; choose problems with --problems",
    [NOTICE_LIKE_SUMMARY] = "the last row is read as a problem, but it is the sum of those above; "
                            "name it Total to leave it out",
    [NOTICE_LIKE_DATE] = "a cell looks like a date; check that no spreadsheet has changed it",
    [NOTICE_FILE_METHOD] = "no column is named method, so the file's or the sheet's name is the "
                           "label; --rename changes it",
    [NOTICE_FILE_PROBLEM] =
        "no column is named problem, so the file's or the sheet's name is the problem",
    [NOTICE_ROWS_METHODS] = "the first column has no heading, and is read as methods; if they are "
                            "problems, say so with --columns",
    [NOTICE_ROWS_PROBLEMS] =
        "the first column has no heading, and is read as problems; if they are "
        "methods, say so with --columns",
    [NOTICE_MATRIX] = "the numbers are read as a matrix: a row is a problem, and a column a method",
    [NOTICE_MATRIX_COST] = "nothing says what the numbers are, so they are read as CPU seconds; "
                           "--columns ni,... makes them iterations",
    [NOTICE_NAMED_COST] = "the file's or the sheet's name is taken to say what the numbers are",
    [NOTICE_SIZED_NAMES] = "the number at the end of a name is read as its size; with --columns, "
                           "problem keeps names whole",
    [NOTICE_NUMBERED_NAMES] = "names that differ in their last number count as different problems; "
                              "with --columns, problem/n makes that number the size",
    [NOTICE_STATED_HEADER] = "the row is taken for a header; --header-rows says how many rows are",
    [NOTICE_OVERRIDDEN] = "a heading has another meaning than --columns gives it",
    [NOTICE_BLANK] =
        "a blank cell is read as a missing run; --blank says whether it is missing or failed",
    [NOTICE_MEANS] = "a count is no whole number, so the counts are read as means",
    [NOTICE_JUNK] = "a failed run has cells that cannot be read, whose numbers are left unknown",
    [NOTICE_REPEAT] = "a run has several rows, and one is left out as --repeats says",
    [NOTICE_UNJUDGED] = "a run lacks a number that --solved-if reads, and counts as failed",
    [NOTICE_EMPTY_LINE] = "an empty row above this one is not counted as a problem; write NaN in "
                          "its cells if every method failed on it",
    [NOTICE_OWN_HEADER] = "--columns does not fit this file, so its own header is read",
};

void import_notice_at(Import *import, Notice notice, int line)
{
    if (import->notices[notice].count++ == 0)
        import->notices[notice].line = line;
}

void import_notice(Import *import, Notice notice)
{
    import_notice_at(import, notice, import->place.line);
}

void import_notice_once(Import *import, Notice notice)
{
    if (import->notices[notice].count == 0)
        import_notice(import, notice);
}

void import_ignore(Import *import, const char *heading)
{
    const StringList *ignored = &import->ignored;
    if (heading[0] &&
        (ignored->count == 0 || strcmp(ignored->items[ignored->count - 1], heading) != 0))
        list_push(import->arena, &import->ignored,
                  arena_copy(import->arena, excerpt_of(heading).text));
}

void import_take_warnings(Import *first, Import *later)
{
    for (Notice notice = 0; notice < NOTICE_COUNT; notice++) {
        if (first->notices[notice].count == 0)
            first->notices[notice].line = later->notices[notice].line;
        first->notices[notice].count += later->notices[notice].count;
        later->notices[notice].count = 0;
    }
    bool same = first->ignored.count == later->ignored.count;
    for (size_t i = 0; same && i < later->ignored.count; i++)
        same = strcmp(first->ignored.items[i], later->ignored.items[i]) == 0;
    later->ignored.count = same ? 0 : later->ignored.count;
}

static void warn_of_ignored(const Import *import)
{
    enum { MOST_NAMED = 40 };
    const size_t count = import->ignored.count;
    if (count == 0)
        return;
    Text names = {0};
    for (size_t i = 0; i < count && i < MOST_NAMED; i++)
        text_printf(&names, "%s'%s'", i ? ", " : "", import->ignored.items[i]);
    if (count > MOST_NAMED)
        text_printf(&names, " and %zu more", count - MOST_NAMED);
    warning("%s:%d: %s ignored: %s", import->place.file, import->header_line,
            count > 1 ? "these columns are" : "this column is", text_string(&names));
    text_free(&names);
}

void import_warn(const Import *import)
{
    warn_of_ignored(import);
    for (Notice notice = 0; notice < NOTICE_COUNT; notice++) {
        const size_t count = import->notices[notice].count;
        if (count > 0)
            warning("%s:%d: %s%s", import->place.file, import->notices[notice].line,
                    notice_texts[notice],
                    count > 1 ? arena_printf(import->arena, " (%zu in all)", count) : "");
    }
}

size_t printable_length(const char *text)
{
    uint32_t code = 0;
    const size_t length = utf8_decode(text, &code);
    return utf8_is_control(code) ? 0 : length;
}

Excerpt excerpt_of(const char *cell)
{
    enum { SHOWN = 48 };
    Excerpt excerpt = {""};
    size_t used = 0;
    while (*cell && used < SHOWN) {
        const size_t length = printable_length(cell), step = length ? length : 1;
        memcpy(excerpt.text + used, length ? cell : "?", step);
        used += step;
        cell += step;
    }
    if (*cell)
        memcpy(excerpt.text + used, "...", sizeof "...");
    return excerpt;
}

void error_append_quoted(Error *error, const char *text)
{
    error_append(error, "'");
    for (; *text; text++)
        error_append(error, *text == '\'' ? "%c\\''" : "%c",
                     (unsigned char)*text < ' ' ? '?' : *text);
    error_append(error, "'");
}
