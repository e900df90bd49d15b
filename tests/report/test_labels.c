/* Any label shows in a picture as it was typed. */
#include <expat.h>

#include "core/base/random.h"
#include "report/plots/convergence.h"
#include "report/reporting.h"
#include "support/sandbox.h"

typedef struct {
    Arena *arena;
    Text text;
    StringList found; /* the content of each <text> */
} SvgTexts;

static void on_start(void *context, const char *name, const char **attributes)
{
    (void)attributes;
    if (strcmp(name, "text") == 0)
        text_truncate(&((SvgTexts *)context)->text, 0);
}

static void on_characters(void *context, const char *characters, int length)
{
    for (int i = 0; i < length; i++) {
        /* Less gnuplot's layout, and the zero-width space that keeps "]]>" from being markup. */
        if (length - i >= 3 && memcmp(characters + i, "\u200B", 3) == 0)
            i += 2;
        else if (characters[i] != '\n' && characters[i] != '\t')
            text_add_char(&((SvgTexts *)context)->text, characters[i]);
    }
}

static void on_end(void *context, const char *name)
{
    SvgTexts *texts = context;
    if (strcmp(name, "text") == 0)
        list_push(texts->arena, &texts->found, arena_copy(texts->arena, text_string(&texts->text)));
}

static void expect_shown(Sandbox *sandbox, const char *file, const char *const *labels,
                         size_t count)
{
    const char *svg = sandbox_read(sandbox, file);
    SvgTexts texts = {.arena = &sandbox->arena};
    XML_Parser parser = XML_ParserCreate(NULL);
    XML_SetUserData(parser, &texts);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetCharacterDataHandler(parser, on_characters);
    expect(XML_Parse(parser, svg, (int)strlen(svg), true) == XML_STATUS_OK, "%s:%lu: %s", file,
           XML_GetCurrentLineNumber(parser), XML_ErrorString(XML_GetErrorCode(parser)));
    XML_ParserFree(parser);
    text_free(&texts.text);
    for (size_t i = 0; i < count; i++) {
        bool shown = false;
        FOR_EACH (const char *const, text, &texts.found)
            shown = shown || strcmp(*text, labels[i]) == 0;
        expect(shown, "%s does not show: %s", file, labels[i]);
    }
}

static const char *random_label(Arena *arena, Random *random)
{
    static const char *const pieces[] = {
        "\\U+03B1", "\\n", "\\101", "]]>", "&#x41;", "&amp;", "&lt;", "&gt;", "&quot;", "&apos;",
        "%s",       "$1",  "${x}",  "@a",  "`id`",   "END",   "<<",   "β",    "é",      "–",
        "1",        "7",   "8",     "0",   "#",      "\\",    "\"",   "'"};
    Text text = {0};
    for (int length = (int)random_between(random, 1, 12); length > 0; length--) {
        if (random_between(random, 0, 1) < 0.5)
            text_add(&text, pieces[(size_t)random_between(random, 0, 1e6) % COUNT_OF(pieces)]);
        else /* a label has no space at an end */
            text_add_char(&text,
                          (char)random_between(random, text.length && length > 1 ? ' ' : '!', 127));
    }
    return text_finish(&text, arena);
}

static void random_labels_show_as_typed(void **state)
{
    enum { FIGURES = 8, CURVES = 16 };
    Sandbox *sandbox = *state;
    Random random = {20};
    for (size_t figure = 0; figure < FIGURES; figure++) {
        const char *labels[CURVES + 1];
        Trace traces[CURVES] = {0};
        for (size_t i = 0; i <= CURVES; i++)
            labels[i] = random_label(&sandbox->arena, &random);
        for (size_t i = 0; i < CURVES; i++) {
            traces[i].label = labels[i];
            traces[i].style = i;
            list_push(&sandbox->arena, &traces[i].points, (TracePoint){0, 2, 2});
            list_push(&sandbox->arena, &traces[i].points, (TracePoint){1, 1, 1});
        }
        Error error;
        expect(report_convergence(traces, CURVES, labels[CURVES], sandbox_path(sandbox, "p"), false,
                                  &USUAL_FORM, &error),
               "%s", error.message);
        expect_shown(sandbox, "p.svg", labels, CURVES + 1);
    }
}

static void a_digit_may_follow_a_sign(void **state)
{
    sandbox_write(*state, "a.csv",
                  "problem,method,status,ni\nP,CG #1,solved,1\nP,CG '2',solved,2\n");
    sandbox_succeed(*state, "cgbench report a.csv -o out");
    expect_shown(*state, "out/profile-ni.svg", (const char *[]){"CG #1", "CG '2'"}, 2);
}

/* The stand-in fails as gnuplot 6 may: it exits with 0, and leaves the PDF a stump. */
static void a_label_without_a_glyph_costs_no_picture(void **state)
{
    sandbox_write(*state, "a.csv", "problem,method,status,ni\nP,A,solved,1\nP,β中,solved,2\n");
    sandbox_write(*state, "bin/gnuplot",
                  "#!/bin/sh\nPATH=${PATH#*:} gnuplot \"$@\" || exit\n"
                  "! grep -q 中 \"$4\" || echo %PDF > \"$(echo \"$4\" | sed 's/[.]gp/.pdf/')\"\n");
    const Finished finished =
        sandbox_shell(*state, "chmod +x bin/* && PATH=$PWD/bin:$PATH cgbench report a.csv -o out");
    expect(finished.status == 0, "%s", finished.err);
    expect_contains(finished.err, "by number");
    expect_shown(*state, "out/profile-ni.svg", (const char *[]){"β中"}, 1);
    assert_string_equal(
        sandbox_succeed(*state, "tail -c 6 out/profile-ni.pdf; find out -name '*-part'"),
        "%%EOF\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(random_labels_show_as_typed),
        sandbox_test(a_digit_may_follow_a_sign),
        sandbox_test(a_label_without_a_glyph_costs_no_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
