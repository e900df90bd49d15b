#include "registry/aliases.h"

#include <string.h>

#include "core/base/names.h"
#include "registry/registry.h"

enum { KEY_SIZE = 64, LONG_KEY = 9, SHORTEST_SUGGESTED = 3, MOST_SUGGESTED = 2 };

/* What papers call a problem, apart from its name and its title. A spelling that fits two
 * functions is listed under both. */
static const struct {
    const char *name;
    const char *spellings; /* parted by commas */
} aliases[] = {
    {"ROSE", "ROSENBR"},
    {"BADSCP", "POWELLBS"},
    {"BADSCB", "BROWNBS"},
    {"JENSAM", "JENSMP"},
    {"GULF", "Gulf research"},
    {"BOX", "Box 3D, BOX3"},
    {"SING", "Powell"},
    {"BD", "BROWNDEN"},
    {"OSB1", "OSBORNEA"},
    {"OSB2", "OSBORNEB"},
    {"BIGGS", "BIGGS6"},
    {"BV", "Boundary value"},
    {"IE", "Integral equation"},
    {"VARDIM", "Variable dimension"},
    {"CHNROSNB", "Chained Rosenbrock"},
    {"ARWHEAD", "Arrowhead"},
    {"EXT-FROTH", "Extended Freudenstein, EXT-FR"},
    {"EXT-TET", "Extended three exponential, Extended three expo terms, Three exponential terms"},
    {"EXT-PSC1", "SINCOS"},
    {"EXT-BD1", "Extended block diagonal, Extended block diagonal 1"},
    {"EXT-EP1", "Extended quadratic exponential"},
    {"EXT-DENSCHNB", "DENSCHNB"},
    {"EXT-DENSCHNF", "DENSCHNF"},
    {"EXT-HIMMELBG", "HIMMELBG"},
    {"EXT-HIMMELH", "HIMMELH, HIMMELBH, Extended HIMMELBH"},
    {"EXT-QP1", "QP1, Quadratic penalty QP1, Extended quadratic penalty 1"},
    {"EXT-QP2", "QP2, Quadratic penalty QP2, Extended quadratic penalty 2"},
    {"GEN-QUARTIC", "Generalized quartic 1, Generalized quartic GQ1, GQ1"},
    {"PERT-TRIDIAG", "Tridiagonal perturbed quadratic"},
    {"PERT-QUAD-DIAG", "Quadratic diagonal perturbed"},
    {"FH1", "Full Hessian 1"},
    {"FH2", "Full Hessian 2"},
    {"FH3", "Full Hessian 3"},
    {"STAIRCASE1", "Staircase S1"},
    {"STAIRCASE2", "Staircase S2"},
    {"A-BDEXP", "BDEXP"},
    {"A-BIGGSB1", "BIGGSB1"},
    {"A-CUBE", "CUBE"},
    {"A-DIXON3DQ", "DIXON3DQ"},
    {"A-EDENSCH", "EDENSCH"},
    {"A-EG2", "EG2"},
    {"A-FLETCHCR", "FLETCHCR"},
    {"A-EXPLIN1", "EXPLIN1, EXPLIN"},
    {"A-EXPLIN2", "EXPLIN2"},
    {"A-FLETCBV3", "FLETCBV3"},
    {"A-GENHUMPS", "GENHUMPS"},
    {"A-HARKERP2", "HARKERP2, HARKERP"},
    {"A-MCCORMCK", "MCCORMCK"},
    {"A-NONSCOMP", "NONSCOMP"},
    {"A-POWER", "POWER"},
    {"A-QUARTC", "QUARTC"},
    {"A-SINQUAD", "SINQUAD"},
    {"CAMEL3", "Three-hump, Three-hump camel back"},
    {"CAMEL6", "Six-hump, Six-hump camel back"},
    {"TRECANNI", "Treccani"},
    {"ZETTL", "Zettle"},
    {"SUM-SQUARES", "Sum of squares, Sum square"},
};

/* Built-ins that differ only in their default sizes and the order of their sums. */
static const char *const same_functions[][3] = {
    {"ROSEX", "EXT-ROSENBROCK"}, {"SINGX", "POWELLSG", "EXT-POWELL"},
    {"WOODS", "EXT-WOOD"},       {"PEN1", "PENALTY1"},
    {"PEN2", "PENALTY2"},        {"DQRTIC", "QUARTC"},
    {"LIN", "ARGLINA"},          {"LIN1", "ARGLINB"},
    {"LIN0", "ARGLINC"},
};

/* What a key has for a word. One that is `in_front` may also run into the next, as in
 * ExtendedBeale. */
static const struct {
    const char *word, *key;
    bool in_front;
} words[] = {
    {"extended", "ext", true},
    {"generalized", "gen", true},
    {"generalised", "gen", true},
    {"tridiagonal", "tridiag", true},
    {"perturbed", "pert", true},
    {"quadratic", "quad", true},
    {"ex", "ext", false},
    {"and", "", false},
    {"the", "", false},
    {"function", "", false},
    {"problem", "", false},
    {"cute", "", false},
    {"i", "1", false},
    {"ii", "2", false},
    {"three", "3", false},
    {"six", "6", false},
};

/* A spelling without what does not count; empty if it is too long. */
typedef struct {
    char text[KEY_SIZE];
} SpellingKey;

static bool is_word(const char *text, size_t length, const char *word, bool in_front)
{
    size_t i = 0;
    while (i < length && lower_case(text[i]) == word[i])
        i++;
    return !word[i] && (i == length || in_front);
}

static SpellingKey key_of(const char *spelling, size_t length)
{
    SpellingKey key = {{0}};
    size_t used = 0;
    for (const char *at = spelling, *end = spelling + length; at < end;) {
        size_t taken = 1;
        while (is_letter(*at) && at + taken < end && is_letter(at[taken]))
            taken++;
        const char *part = at;
        size_t size = is_letter(*at) || is_digit(*at) ? taken : 0;
        for (size_t w = 0; w < COUNT_OF(words) && part == at; w++) {
            if (is_word(at, taken, words[w].word, words[w].in_front)) {
                part = words[w].key;
                size = strlen(part);
                taken = strlen(words[w].word);
            }
        }
        if (used + size >= KEY_SIZE)
            return (SpellingKey){{0}};
        for (size_t i = 0; i < size; i++)
            key.text[used++] = lower_case(part[i]);
        at += taken;
    }
    return key;
}

typedef struct {
    const char *name;
    SpellingKey key;
} Spelling;

typedef LIST(Spelling) Spellings;

/* Names, then aliases, then titles. */
static Spellings all_spellings(Arena *arena)
{
    const ProblemNames names = problem_names(arena);
    Spellings all = {0};
    FOR_EACH (const ProblemName, row, &names)
        list_push(arena, &all, (Spelling){row->name, key_of(row->name, strlen(row->name))});
    for (size_t a = 0; a < COUNT_OF(aliases); a++) {
        for (const char *at = aliases[a].spellings; *at;) {
            const size_t length = strcspn(at, ",");
            list_push(arena, &all, (Spelling){aliases[a].name, key_of(at, length)});
            at += length + (at[length] == ',');
        }
    }
    FOR_EACH (const ProblemName, row, &names)
        list_push(arena, &all, (Spelling){row->name, key_of(row->title, strlen(row->title))});
    return all;
}

const char *problem_aliases(const char *name)
{
    for (size_t a = 0; a < COUNT_OF(aliases); a++)
        if (names_equal(aliases[a].name, name))
            return aliases[a].spellings;
    return NULL;
}

bool problems_are_same(const char *a, const char *b)
{
    for (size_t row = 0; row < COUNT_OF(same_functions); row++) {
        size_t found = 0;
        for (size_t k = 0; k < COUNT_OF(same_functions[row]) && same_functions[row][k]; k++)
            found +=
                names_equal(same_functions[row][k], a) || names_equal(same_functions[row][k], b);
        if (found == 2)
            return true;
    }
    return names_equal(a, b);
}

static void add_if_different(Arena *arena, StringList *names, const char *name)
{
    FOR_EACH (const char *const, earlier, names)
        if (problems_are_same(*earlier, name))
            return;
    list_push(arena, names, name);
}

StringList problem_meanings(Arena *arena, const char *spelling)
{
    Arena scratch = {0};
    const Spellings all = all_spellings(&scratch);
    const SpellingKey key = key_of(spelling, strlen(spelling));
    StringList names = {0};
    FOR_EACH (const Spelling, known, &all)
        if (key.text[0] && strcmp(known->key.text, key.text) == 0)
            add_if_different(arena, &names, known->name);
    arena_free(&scratch);
    return names;
}

/* Diagonal 10 is another function than Diagonal 1, and no slip for it. */
static bool have_same_digits(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strcspn(a, "0123456789");
        b += strcspn(b, "0123456789");
        if (*a != *b || !*a)
            return *a == *b;
    }
}

StringList problem_suggestions(Arena *arena, const char *spelling, const StringList *others)
{
    Arena scratch = {0};
    Spellings all = all_spellings(&scratch);
    FOR_EACH (const char *const, other, others)
        list_push(&scratch, &all, (Spelling){*other, key_of(*other, strlen(*other))});
    const SpellingKey key = key_of(spelling, strlen(spelling));
    const size_t length = strlen(key.text);
    size_t nearest = length >= LONG_KEY ? 2 : 1;
    StringList names = {0};
    FOR_EACH (const Spelling, known, &all) {
        Suggestion near = {.wanted = key.text};
        if (length >= SHORTEST_SUGGESTED && have_same_digits(key.text, known->key.text))
            suggestion_offer(&near, known->key.text);
        if (!near.best || near.distance > nearest)
            continue;
        if (near.distance < nearest)
            names.count = 0;
        nearest = near.distance;
        add_if_different(arena, &names, known->name);
    }
    arena_free(&scratch);
    return names.count <= MOST_SUGGESTED ? names : (StringList){0};
}
