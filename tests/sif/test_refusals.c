/* Sound files with one thing changed, and what is said of them. */
#include "sif/trial.h"

/* The message must name the line that the edit starts on, or else the one that holds `at`. */
typedef struct {
    const char *old, *new;
    const char *message;
    const char *at;
    const char *sample; /* VALLEY unless given */
} Edit;

static const Edit UNSUPPORTED[] = {
    {" XN B(I)", " XE B(I)", .message = "has constraints (the group B(I) is of kind E)"},
    {" XN B(I)", " XG B(I)", .message = "has constraints"},
    {" XN B(I)", "  L B(I)", .message = "has constraints"},
    {" XN B(I)", " XE A(I+1)\n XN B(I)", .message = "the group A(I+1) is of kind E"},
    {"\nSTART", " UP VALLEY    X2        5.0\nSTART", .message = "has bounds (-inf <= X2 <= 5)"},
    {" FR VALLEY", " MI VALLEY", .message = "has bounds (-inf <= X1 <= 0)"},
    {" FR VALLEY    'DEFAULT'", "", "(0 <= X1 <= inf, the format's default)", .at = " X  X(I)"},
    {" X  X(I)", " X  X(I)      'INTEGER'", .message = "has integer variables"},
    {" M  SIN", " F  OWN", "calls external Fortran (the function OWN)", .sample = "MEDLEY"},
    {" R  SLOPE", " R  W(8)", "the temporary W(8) is an array", .sample = "MEDLEY"},
    {" DN MIX       P     ", " DN MIX       LINEAR", "only linear terms", .sample = "MEDLEY"},
};

static const Edit DAMAGED[] = {
    {"NAME ", "<html> ", .message = "expected the NAME card"},
    {"CONSTANTS", "CONSTANS", .message = "did you mean CONSTANTS?"},
    {"GROUPS        VALLEY", "NAME          AGAIN", .message = "a second NAME card"},
    {"ALPHA\nENDATA\n", "ALPHA\n", .message = "the file ends here, expected ENDATA"},
    {" X  X(I)", " X\tX(I)", .message = "holds a tab"},
    {" XN B(I)", " XQ B(I)", .message = "the code 'XQ' has no place in the GROUPS section"},
    {"VARIABLES", "", "there is no variable 'X2'", .at = " XN A(I)"},
    {"X(I+1)    1.0", "X(I+1)    1.O", .message = "columns 25 to 36 hold '1.O'"},
    {"N         -1", "N         -l", .message = "hold '-l', expected a number"},
    {"X(I+1)    1.0", "X(I+1     1.0", .message = "'X(I+1' is cut short"},
    {"X(I+1)    1.0", "X(I+2)    1.0", .message = "integer parameter 'I+2' has no value"},
    {"X(I+1)    1.0", "Y(I+1)    1.0",
     .message = "no variable 'Y2', expected one declared "
                "earlier; did you mean X2?"},
    {"1/STEEP   STEEP ", "1/STEEP   STEPE ", .message = "did you mean STEEP?"},
    {" RI RN        N", " RI RN", .message = "a field of the RI card is empty"},
    {" RI RN        N", " RF RN        SQR       2.0", .message = "did you mean SQRT?"},
    {" RI RN        N", " RE RN                  0.0", "'T' is inf", .at = " ZV VALLEY"},
    {" RI RN        N", " IM BIG       N         1000000000", .message = "would be 4000000000"},
    {" RI RN        N", " IE 0\n ID K         0         1", "division by zero", .at = " ID K"},
    {"STEEP     1.0", "STEEP     0.0", "the scale of A1 is 0", .at = " ZN A(I)"},
    {" X  X(I)\n ND", " X  X(I)", "the loop over I has no end", .at = " DO I"},
    {"\nGROUPS", " OD I\nGROUPS", .message = "OD closes no loop"},
    {" XN B(I)", " DI I         1\n XN B(I)", .message = "a stray DI card"},
    {" DO I ", " IE 0\n DO K         1                        N\n DI K         0\n DO I ",
     "the increment is 0", .at = " DI K"},
    {" X  X(I)", " X", .message = "expected the variable's name"},
    {"B(I)      1.0", "C(I)      1.0", .message = "no group 'C1'"},
    {"E(I)      SQ", "E(I)      SQR", .message = "no type 'SQR'"},
    {" XT E(I)", "*XT E(I)", "the element E1 has no type", .at = " ZV E(I)"},
    {" ZV E(I)      V", " ZV E(I)      W", .message = "no elemental variable 'W'"},
    {" ZV E(I)", "*ZV E(I)", "element of type SQ lacks its V", .at = " XT E(I)"},
    {"E(I)      -1.0", "F(I)      -1.0", .message = "no element 'F1'"},
    {" EV SQ        V", " EV SQ        V                        V", .message = "has 'V' twice"},
    {" GV L2", " GP L2", .message = "has 0 variables, expected one"},
    {" P  KB", "*P  KB", "lacks its SIZE", " V  KB", "MEDLEY"},
    {" P  MIX", "*P  MIX", "group of type POWER lacks its FACTOR", " DN MIX", "MEDLEY"},
    {"ELEMENTS      VALLEY", "", "type SQ is never defined", .at = " EV SQ"},
    {" T  SQ", " T  SO", .message = "did you mean SQ?"},
    {" T  SQ", "*T  SQ", "belongs to no type", .at = "V * V"},
    {" H  V ", " T  SQ\n H  V ", .message = "SQ is defined twice"},
    {" H  V ", " G  V ", .message = "a second G card"},
    {" H  V ", " Q  V ", .message = "the code 'Q' has no place in the INDIVIDUALS section"},
    {" H  V ", " F+ V ", .message = "F+ continues nothing"},
    {" F   ", "*F   ", "has no value, expected an F card", .at = " T  SQ"},
    {" G  V ", " G  W ", .message = "no variable 'W'"},
    {"V * V", "V * * * V", .message = "expected"},
    {"V * V", "V * Q", .message = "Q"},
    {"SIN( U2 )", "SIN( U3 )", "U3", .sample = "MEDLEY"},
    {" R  U2        V3", " R  U3        V3", "no internal variable 'U3'", .sample = "MEDLEY"},
    {"N SQUARE", "N MUCHTOOLONG", "too long for field 2", .sample = "FREEFORM"},
    {"F__V*W", "F__V * W", "is left over", .sample = "FREEFORM"},
};

static int line_at(const char *text, const char *point)
{
    int line = 1;
    for (; text < point; text++)
        line += *text == '\n';
    return line;
}

static const char *refusal(Arena *arena, const char *text, const char *parameters, SifResult result)
{
    const Definitions definitions = parameter_list(arena, parameters);
    const Problem *problem = NULL;
    Error error = {0};
    expect(sif_load_text(arena, "T.SIF", text, &definitions, (Place){"a.ini", 3}, &problem,
                         &error) == result,
           "a wrong verdict, with \"%s\", on:\n%s", error.message, text);
    assert_null(problem);
    assert_int_equal(error.kind, ERROR_INPUT);
    return arena_copy(arena, error.message);
}

static void check_edits(Arena *arena, const Edit *edits, size_t count, SifResult result)
{
    for (const Edit *edit = edits; edit < edits + count; edit++) {
        const char *sound = sample_text(arena, edit->sample ? edit->sample : "VALLEY");
        const char *text = text_edited(arena, sound, edit->old, edit->new);
        const int line = edit->at ? line_at(text, strstr(text, edit->at))
                                  : line_at(sound, strstr(sound, edit->old));
        const char *message = refusal(arena, text, "", result);
        expect_contains(message, edit->message);
        expect_contains(message, arena_printf(arena, "T.SIF:%d: ", line));
    }
}

static void unsupported_files(void **state)
{
    check_edits(&((Sandbox *)*state)->arena, UNSUPPORTED, COUNT_OF(UNSUPPORTED), SIF_UNSUPPORTED);
}

static void damaged_files(void **state)
{
    check_edits(&((Sandbox *)*state)->arena, DAMAGED, COUNT_OF(DAMAGED), SIF_FAULTY);
}

static void files_without_a_problem(void **state)
{
    Sandbox *sandbox = *state;
    Arena *arena = &sandbox->arena;
    expect_contains(refusal(arena, "", "", SIF_FAULTY), "there are no cards");
    expect_contains(refusal(arena, "NAME\nENDATA", "", SIF_FAULTY), "has no variables");
    expect_contains(
        refusal(arena, "NAME\nFREE FORMAT\nVARIABLES;_X;BOUNDS;FR B X;ENDATA", "", SIF_FAULTY),
        "has no objective");
    expect_contains(refusal(arena, "NAME\nFREE FORMAT\nVARIABLES;_X;BOUNDS;FX B X 1;ENDATA", "",
                            SIF_UNSUPPORTED),
                    "every variable is fixed");
    const Problem *problem = NULL;
    Error error;
    assert_int_equal(
        sif_load(arena, sandbox_path(sandbox, "NONE.SIF"), NULL, NOWHERE, &problem, &error),
        SIF_FAULTY);
    expect_contains(error.message, "cannot read");
}

static void no_truncated_file_loads(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const char *text = sample_text(arena, "MEDLEY");
    for (size_t length = 0; length + 1 < strlen(text); length++)
        refusal(arena, arena_copy_bytes(arena, text, length), "", SIF_FAULTY);
}

static void wrong_parameters(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const char *text = sample_text(arena, "VALLEY");
    assert_string_equal(
        refusal(arena, text, "STEP=1", SIF_FAULTY),
        "a.ini:3: T.SIF has no parameter STEP, expected N or STEEP; did you mean STEEP?");
    expect_contains(refusal(arena, text, "RN=1", SIF_FAULTY), "has no parameter RN");
    expect_contains(refusal(arena, text, "N=2.5", SIF_FAULTY), "expected a whole number");
    expect_contains(refusal(arena, text, "N=ten", SIF_FAULTY), "expected a number");
    expect_contains(refusal(arena, text, "N=2 n=3", SIF_FAULTY), "N is given twice");
    expect_contains(refusal(arena, sample_text(arena, "MEDLEY"), "N=2", SIF_FAULTY),
                    "expected none");
}

static void loops_past_the_limits(void **state)
{
    static const struct {
        const char *cards, *message;
    } CASES[] = {
        {"IE N_2000000000;DO I 1_N;X X(I);ND", "at most 50000000 data cards"},
        {"IE N_2000000000;DO I 1_N;ND", "at most 300000000 steps"},
        {"IE N_100000;DO I 1_N;DO J 1_N;X X(I,J);ND", "at most 50000000 data cards"},
        {"IE N_100000;DO I 1_N;DO J I_N;X X(I,J);ND", "at most 50000000 data cards"},
        {"IE N_3000000;DO I 1_N;AE Y(I)_1;ND", "too many parameters"},
        {"IE N_5000;DO I 1_N;DO J 1_N;DO K 1_N;RE R_1;ND", "at most 300000000 steps"},
        {"DO I 1_1;DO I 1_1;DO I 1_1;DO I 1_1;DO I 1_1;DO I 1_1;DO I 1_1;DO I 1_1;DO I 1_1;ND",
         "at most 8 levels"},
    };
    Arena *arena = &((Sandbox *)*state)->arena;
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const char *text =
            arena_printf(arena, "NAME\nFREE FORMAT\nIE 1_1;VARIABLES\n%s\nENDATA", CASES[i].cards);
        const char *message = refusal(arena, text, "", SIF_FAULTY);
        expect_contains(message, "T.SIF:4: ");
        expect_contains(message, CASES[i].message);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(unsupported_files),       sandbox_test(damaged_files),
        sandbox_test(files_without_a_problem), sandbox_test(no_truncated_file_loads),
        sandbox_test(wrong_parameters),        sandbox_test(loops_past_the_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
