#include "import/importing.h"

#include <fcntl.h>
#include <unistd.h>

#include "core/base/number.h"

Imported import_with(Sandbox *sandbox, const char *bytes, size_t length, ReadOptions *options)
{
    Imported imported = {.table = {.arena = &sandbox->arena}};
    const int saved = dup(STDERR_FILENO);
    const int log = open(sandbox_path(sandbox, "warnings"), O_WRONLY | O_CREAT | O_TRUNC, 0600);
    expect(saved >= 0 && log >= 0 && dup2(log, STDERR_FILENO) >= 0, "cannot catch the warnings");
    imported.ok = table_read_bytes(&imported.table, "in.csv",
                                   arena_copy_bytes(&sandbox->arena, bytes, length), length,
                                   options, &imported.error);
    expect(dup2(saved, STDERR_FILENO) >= 0 && close(saved) == 0 && close(log) == 0,
           "cannot restore standard error");
    imported.warnings = sandbox_read(sandbox, "warnings");
    return imported;
}

Imported import_bytes(Sandbox *sandbox, const char *bytes, size_t length)
{
    return import_with(sandbox, bytes, length, &(ReadOptions){0});
}

Imported import_text(Sandbox *sandbox, const char *text)
{
    return import_bytes(sandbox, text, strlen(text));
}

RunTable table_from_text(Sandbox *sandbox, const char *text)
{
    const Imported imported = import_text(sandbox, text);
    expect(imported.ok, "%s\nin:\n%s", imported.error.message, text);
    return imported.table;
}

const char *table_as_text(Sandbox *sandbox, const RunTable *table)
{
    Text text = {0};
    table_write_csv(table, &text);
    return text_finish(&text, &sandbox->arena);
}

const char *table_as_lines(Sandbox *sandbox, const RunTable *table)
{
    Text text = {0};
    FOR_EACH (const Run, run, &table->runs)
        text_printf(&text, "%s %s %s %s/%s/%s/%s\n",
                    instance_label(&sandbox->arena, &table->instances.items[run->instance]),
                    table->methods.items[run->method], statuses[run->status].name,
                    number_text(run->ni).text, number_text(run->nf).text, number_text(run->ng).text,
                    number_text(run->cpu).text);
    return text_finish(&text, &sandbox->arena);
}
