#include "import/cells/cells.h"

#include <string.h>

#include "import/cells/delimited.h"
#include "import/cells/latex.h"
#include "import/cells/workbook.h"
#include "system/files.h"
#include "system/paths.h"

bool cells_from_text(Arena *arena, const char *path, const char *text, char delimiter,
                     CellGrids *grids, Error *error)
{
    if (latex_has_rows(text))
        return latex_read(arena, path, text, grids, error);
    return delimited_read(arena, path, text, delimiter, grids, error);
}

static bool begins_with(const char *bytes, const char *signature)
{
    return strncmp(bytes, signature, strlen(signature)) == 0;
}

/* In MATLAB's strings a quote is doubled. */
static const char *matlab_string(Arena *arena, const char *text)
{
    Text quoted = {0};
    for (; *text; text++)
        text_repeat(&quoted, *text, *text == '\'' ? 2 : 1);
    return text_finish(&quoted, arena);
}

static bool is_mat_file(const char *bytes)
{
    if (begins_with(bytes, "MATLAB ") && strstr(bytes, "MAT-file"))
        return true;
    /* Octave's text is a plain matrix only if it holds one variable. */
    const char *name = begins_with(bytes, "# Created by Octave") ? strstr(bytes, "# name:") : NULL;
    return begins_with(bytes, "Octave-1-") || (name && strstr(name + 1, "# name:"));
}

bool cells_decode(Arena *arena, const char *path, const char *bytes, size_t length, char **text,
                  CellGrids *grids, Error *error)
{
    const Place file = {.file = path};
    *text = NULL;
    if (begins_with(bytes, "PK\3\4"))
        return workbook_read(arena, path, bytes, length, grids, error);
    if (begins_with(bytes, "\xD0\xCF\x11\xE0"))
        return fail_input(error, file,
                          "this is an old or an encrypted workbook, expected it saved as xlsx "
                          "without a password, or as CSV");
    if (is_mat_file(bytes)) {
        const char *quoted = matlab_string(arena, path);
        const char *stem = matlab_string(arena, path_stem(arena, path));
        return fail_input(error, file,
                          "this is a MAT file, expected CSV. In MATLAB or Octave, this lists its "
                          "variables:\n  whos('-file', '%s')\n"
                          "and this writes the one that you put in the place of NAME:\n"
                          "  s = load('%s'); dlmwrite('%s.csv', s.NAME, 'precision', 17)\n"
                          "For a table, use writetable(s.NAME, '%s.csv') instead of dlmwrite.",
                          quoted, quoted, stem, stem);
    }
    *text = text_from_bytes(arena, path, bytes, length, error);
    return *text != NULL;
}
