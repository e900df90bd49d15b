#include "sif/random_file.h"

#include "core/base/random.h"
#include "core/base/text.h"

#define ONE_OF(writer, choices) (choices)[random_below(&(writer)->random, COUNT_OF(choices))]

enum { FAMILIES = 4, LONGEST_STEP = 3, LONGEST_SHIFT = 4 };

typedef enum { GROUPS, CONSTANTS, ELEMENT_USES, GROUP_USES, SECTIONS } Section;

typedef struct {
    Arena *arena;
    Random random;
    int length;
    Text sections[SECTIONS];
} Writer;

static const char TYPES[] = "ELEMENT TYPE\n"
                            " EV SQUARE    V\n"
                            " EV PRODUCT   V                        W\n"
                            " EP PRODUCT   P\n"
                            " EV GAP       V                        W\n"
                            " IV GAP       U\n"
                            " EV WAVE      V                        W\n"
                            "GROUP TYPE\n"
                            " GV L2        A\n"
                            " GV RATIO     A\n"
                            " GP RATIO     P\n"
                            " GV ROOT      A\n";

static const char FUNCTIONS[] = "ENDATA\nELEMENTS      RANDOM\nINDIVIDUALS\n"
                                " T  SQUARE\n"
                                " F                      V * V\n"
                                " T  PRODUCT\n"
                                " F                      P * V * W - V * V * W + ( 0.3 - V * W )\n"
                                " T  GAP\n"
                                " R  U         V         1.0            W         -0.7\n"
                                " F                      - U ** 3 / ( 1.0 + U * U )\n"
                                " T  WAVE\n"
                                " F                      V * SIN( W )\n"
                                "ENDATA\nGROUPS        RANDOM\nINDIVIDUALS\n"
                                " T  L2\n"
                                " F                      A * A\n"
                                " T  RATIO\n"
                                " F                      A * A / ( P * P + A * A + 1.0 )\n"
                                " T  ROOT\n"
                                " F                      SQRT( 1.0 + A * A )\n"
                                "ENDATA\n";

/* A card whose last field names a parameter or a variable. */
static void card(Text *text, const char *code, const char *name, const char *key, const char *last)
{
    text_printf(text, " %-2s %-10s%-25s%s\n", code, name, key, last);
}

/* Sets J, in steps of 0 for one variable that all iterations share. */
static void choose_variable(Writer *writer, Text *text)
{
    static const int steps[] = {1, 1, 1, 1, 1, 0, 2, LONGEST_STEP, -1};
    const int step = ONE_OF(writer, steps);
    const int shift = 1 + (int)random_below(&writer->random, LONGEST_SHIFT);
    text_printf(text, " IM J         I         %d\n IA J         J         %d\n", step,
                shift + (step < 0 ? writer->length : 0));
}

/* Sets C, which may change with I. */
static void choose_number(Writer *writer, Text *text)
{
    static const char *const cards[] = {
        " RE C                   1.0\n", " RE C                   -1.0\n",
        " RE C                   0.37\n",
        " RI C         I\n RD C         C         1.0\n RA C         C         0.5\n"};
    text_add(text, ONE_OF(writer, cards));
}

static void add_element(Writer *writer, const char *group, const char *name)
{
    static const char *const types[] = {"SQUARE", "PRODUCT", "GAP", "WAVE"};
    const size_t type = random_below(&writer->random, COUNT_OF(types));
    const char *element = arena_printf(writer->arena, "%s(I)", name);
    Text *text = &writer->sections[ELEMENT_USES];
    card(text, "XT", element, types[type], "");
    for (size_t k = 0; k < (type == 0 ? 1 : 2); k++) {
        choose_variable(writer, text);
        card(text, "ZV", element, k == 0 ? "V" : "W", "X(J)");
    }
    if (type == 1) {
        choose_number(writer, text);
        card(text, "ZP", element, "P", "C");
    }
    /* A group may also use the first element, which all then share. */
    text = &writer->sections[GROUP_USES];
    choose_number(writer, text);
    card(text, "ZE", group, element, "C");
    if (random_below(&writer->random, 4) == 0)
        card(text, "ZE", group, arena_printf(writer->arena, "%s1", name), "C");
}

/* One loop's groups, or one group of all that the loop makes. */
static void add_family(Writer *writer, char letter)
{
    static const char *const types[] = {NULL, "L2", "L2", "RATIO", "ROOT"};
    const int lengths[] = {writer->length, writer->length, writer->length - 3, 5};
    const int length = ONE_OF(writer, lengths);
    const bool is_one = random_below(&writer->random, 5) == 0;
    const char *group = arena_printf(writer->arena, is_one ? "%c" : "%c(I)", letter);
    Text *sections = writer->sections;
    for (size_t k = 0; k < SECTIONS; k++)
        text_printf(&sections[k], " IE LAST                %d\n DO I         1%28s\n", length,
                    "LAST");
    choose_number(writer, &sections[GROUPS]);
    card(&sections[GROUPS], "ZN", group, "'SCALE'", "C");
    for (size_t k = random_below(&writer->random, 3); k > 0; k--) {
        choose_variable(writer, &sections[GROUPS]);
        choose_number(writer, &sections[GROUPS]);
        card(&sections[GROUPS], "ZN", group, "X(J)", "C");
    }
    choose_number(writer, &sections[CONSTANTS]);
    card(&sections[CONSTANTS], "Z", "RANDOM", group, "C");
    const size_t type = random_below(&writer->random, COUNT_OF(types));
    if (types[type])
        card(&sections[GROUP_USES], "XT", group, types[type], "");
    if (type == 3) {
        choose_number(writer, &sections[GROUP_USES]);
        card(&sections[GROUP_USES], "ZP", group, "P", "C");
    }
    for (size_t k = random_below(&writer->random, 3); k > 0; k--)
        add_element(writer, group,
                    arena_printf(writer->arena, "E%c%c", letter, (char)('A' + (int)k)));
    for (size_t k = 0; k < SECTIONS; k++)
        text_add(&sections[k], " ND\n");
}

const char *random_sif_file(Arena *arena, uint64_t seed, int length)
{
    Writer writer = {.arena = arena, .random = {seed}, .length = length};
    for (int k = 0; k < FAMILIES; k++)
        add_family(&writer, (char)('A' + k));
    const char *sections[SECTIONS];
    for (size_t k = 0; k < SECTIONS; k++)
        sections[k] = text_finish(&writer.sections[k], arena);
    const char *fixed = seed % 3 == 0 ? " FX RANDOM    X3        0.6\n" : "";
    const char *quadratic = seed % 4 == 0 ? "QUADRATIC\n    X2        X5        1.5\n" : "";
    return arena_printf(arena,
                        "NAME          RANDOM\n IE 1                   1\n"
                        " IE N                   %d\n"
                        "VARIABLES\n DO I         1                        N\n X  X(I)\n ND\n"
                        "GROUPS\n%sCONSTANTS\n%sBOUNDS\n FR RANDOM    'DEFAULT'\n%s"
                        "START POINT\n V  RANDOM    'DEFAULT' 0.3\n%s%s"
                        "ELEMENT USES\n%sGROUP USES\n%s%s",
                        LONGEST_STEP * length + LONGEST_SHIFT, sections[GROUPS],
                        sections[CONSTANTS], fixed, quadratic, TYPES, sections[ELEMENT_USES],
                        sections[GROUP_USES], FUNCTIONS);
}
