#include "support/folders.h"

#include "core/base/text.h"

Sheet folder_runs(Sandbox *sandbox, const char *folder)
{
    const char *name = arena_printf(&sandbox->arena, "%s/runs.csv", folder);
    return sheet_read(&sandbox->arena, sandbox_path(sandbox, name));
}

const char *folder_counts(Sandbox *sandbox, const char *folder)
{
    const Sheet runs = folder_runs(sandbox, folder);
    Text text = {0};
    for (size_t i = 0; i < runs.cells.count; i++)
        if (strcmp(runs.cells.items[i % runs.columns], "cpu") != 0)
            text_printf(&text, "%s%c", runs.cells.items[i], (i + 1) % runs.columns ? ',' : '\n');
    return text_finish(&text, &sandbox->arena);
}

void build_trouble_plugin(Sandbox *sandbox, const char *flags)
{
    sandbox_succeed(sandbox,
                    "cc %s -shared -fPIC -I\"$ROOT/include\" -o trouble.so "
                    "\"$ROOT/tests/run/plugins/trouble.c\"",
                    flags);
}
