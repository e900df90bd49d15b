#include "import/words.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/utf8.h"

/* A word in lower case without spaces and punctuation, between two spaces: " cputime ". */
typedef struct {
    char text[64];
} FoldedWord;

typedef struct {
    ColumnId column;
    NameMatch match;
    StatusCodes codes;
    const char *spellings;
} Alias;

#define CLEAR(name) .column = COLUMN_##name, .match = MATCH_CLEAR
#define VAGUE(name) .column = COLUMN_##name, .match = MATCH_VAGUE

/* From papers, MATLAB, SciPy, R's optim and optimx, and Julia's Optim and SolverBenchmark. */
static const Alias aliases[] = {
    {CLEAR(PROBLEM),
     .spellings = " problem problems prob problemname pname testproblem testfunction "},
    {VAGUE(PROBLEM),
     .spellings =
         " name function functions func functionname instance test "
         "namen namedim problemn problemdim problemsn problemsdim probn functionn functiondim "},
    {CLEAR(N), .spellings = " n dim dims dimension dimensions ndim nvar nvars "},
    {VAGUE(N), .spellings = " size variables vars problemsize "},
    {CLEAR(M), .spellings = " m "},
    {CLEAR(METHOD), .spellings = " method methods methodname solver solvers solvername algorithm "
                                 "algorithms alg algo algname optimizer optimiser "},
    {.column = COLUMN_STATUS,
     .match = MATCH_DECISIVE,
     .codes = CODES_TRUTH,
     .spellings = " success successful succeeded solved converged issuccess issuccessful issolved "
                  "isconverged hasconverged "},
    {.column = COLUMN_STATUS,
     .match = MATCH_DECISIVE,
     .codes = CODES_FAULT,
     .spellings = " failed fail failure unsolved diverged notconverged isfailed hasfailed "},
    {CLEAR(STATUS), .spellings = " status exitstatus "},
    {VAGUE(STATUS),
     .spellings = " exit flag result outcome termination retcode info statuscode exitcode "
                  "returncode returnstatus solverstatus terminationstatus stopreason ierr iflag "},
    {VAGUE(STATUS), .codes = CODES_MATLAB, .spellings = " exitflag "},
    {VAGUE(STATUS), .codes = CODES_R, .spellings = " convergence convcode "},
    {CLEAR(NI), .spellings = " ni iter iters iteration iterations it its itr nit niter niters noi "
                             "numiter numberofiterations niterations itercount iterationcount "},
    {VAGUE(NI), .spellings = " k steps "},
    {CLEAR(NF), .spellings =
                    " nf fn nfe nfev nfeval nfevals feval fevals fcalls funccount nof nfun "
                    "nevalobj countsfunction funcevals functionevaluations "
                    "functionevals functioncalls funccalls funevals fevaluations fcount nfunc numf "
                    "numfunc nfcalls objevals "},
    {CLEAR(NG),
     .spellings =
         " ng gn nge ngev ngeval ngevals geval gevals gcalls gradcount nog ngrad "
         "njev nevalgrad countsgradient gradevals gradientevaluations "
         "gradientevals gradientcalls gradcalls gevaluations gcount numg numgrad ngcalls "},
    {CLEAR(CPU), .spellings = " cpu cputime tcpu "},
    {VAGUE(CPU),
     .spellings = " time runtime timerun elapsed elapsedtime walltime xtime seconds secs "},
    {CLEAR(F), .spellings = " f fx fval ffinal finalf objective obj "},
    {VAGUE(F), .spellings = " fun value "},
    {CLEAR(GNORM), .spellings =
                       " gnorm normg gradnorm gradientnorm firstorderopt dualfeas |g| ||g|| "
                       "‖g‖ ||gx|| ||gx||∞ ‖gx‖ ‖gx‖∞ "},
};

static const struct {
    const char *spellings;
    double per_second;
    const char *field; /* as --columns names such a time */
} time_units[] = {
    {" s sec secs second seconds ", 1, "cpu"},
    {" ms msec msecs millis millisecond milliseconds ", 1e3, "cpu_ms"},
    {" us µs μs usec microsecond microseconds ", 1e6, "cpu_us"},
    {" ns nanosecond nanoseconds ", 1e9, "cpu_ns"},
    {" min mins minute minutes ", 1.0 / 60, "cpu_minutes"},
    {" h hr hrs hour hours ", 1.0 / 3600, "cpu_hours"},
};

/* Beside the names in runs.csv. */
static const char *const status_spellings[STATUS_COUNT] = {
    [STATUS_SOLVED] = (" c ok success successful succeeded converged optimal firstorder true t yes "
                       "y pass passed locallysolved solvesucceeded "
                       "optimizationterminatedsuccessfully "),
    [STATUS_MAX_ITERATIONS] = (" maxit maxiter maxiters maxiteration itmax iterationlimit "
                               "iterlimit maximumiterations maxiterreached maxiterationsreached "
                               "iterationlimitreached maximumiterationsexceeded "),
    [STATUS_MAX_EVALUATIONS] = " maxeval maxevals maxfev maxfun maxfunevals evaluationlimit ",
    [STATUS_TIME_LIMIT] = " timeout timedout maxtime ",
    [STATUS_LINE_SEARCH_FAILED] = " linesearch linesearchfailure linesearchfail lsfail smallstep ",
    [STATUS_NON_FINITE] = " overflow unbounded ",
    [STATUS_SMALL_CHANGE] = " stalled ",
    [STATUS_OUT_OF_MEMORY] = " oom ",
    [STATUS_CRASHED] = " crash exception error ",
    [STATUS_FAILED] = (" d f fail fails failure diverged false no n unsolved notsolved unconverged "
                       "notconverged nc dnf unsuccessful negpred notdesc infeasible "),
};

/* Keeps letters, digits, all that has no form in ASCII, and the punctuation in `marks`. A word that
 * is too long for any list matches nothing. */
static FoldedWord fold_keeping(const char *word, const char *marks)
{
    FoldedWord folded = {" "};
    size_t length = 1;
    if (word[0] == '#' && is_letter(word[1]) && word[2] == '\0')
        folded.text[length++] = 'n'; /* #f is the number of f */
    while (*word) {
        uint32_t code = 0;
        const size_t size = utf8_decode(word, &code);
        if (size == 0 || length + size + 2 > sizeof folded.text)
            return (FoldedWord){"?"};
        const char *plain = size > 1 ? utf8_plain_form(code) : NULL;
        const char *form = plain ? plain : word, *end = form + (plain ? strlen(plain) : size);
        for (const char *c = form; c < end; c++)
            if ((size > 1 && !plain) || is_letter(*c) || is_digit(*c) || strchr(marks, *c))
                folded.text[length++] = lower_case(*c);
        word += size;
    }
    folded.text[length] = ' ';
    return folded;
}

static FoldedWord fold(const char *word)
{
    return fold_keeping(word, "*|?!+=<>");
}

static bool is_among(const char *word, const char *spellings)
{
    return strstr(spellings, fold(word).text) != NULL;
}

static Field field_from_folded(const char *folded)
{
    for (const Alias *alias = aliases; alias < aliases + COUNT_OF(aliases); alias++)
        if (strstr(alias->spellings, folded))
            return (Field){alias->match, alias->column, alias->codes, .per_second = 0};
    for (ColumnId column = 0; column < COLUMN_COUNT; column++)
        if (strcmp(folded, fold(run_columns[column].name).text) == 0)
            return field_of(column);
    return (Field){0};
}

double time_unit_from_word(const char *word)
{
    const FoldedWord folded = fold(word);
    for (size_t i = 0; i < COUNT_OF(time_units); i++)
        if (strstr(time_units[i].spellings, folded.text))
            return time_units[i].per_second;
    return 0;
}

/* The name of a time and then its unit, as in "time (ms)" or "CPU in seconds". */
static Field time_from_folded(FoldedWord folded)
{
    for (size_t cut = strlen(folded.text) - 2; cut > 1 && cut < sizeof folded.text; cut--) {
        const char *unit = folded.text + cut;
        const double per_second =
            time_unit_from_word(strncmp(unit, "in", 2) == 0 ? unit + 2 : unit);
        /* time_min may be the least of several times. */
        if (per_second == 0 || strcmp(unit, "min ") == 0)
            continue;
        FoldedWord name = folded;
        memcpy(name.text + cut, " ", 2);
        Field field = field_from_folded(name.text);
        field.per_second = per_second;
        if (field.column == COLUMN_CPU)
            return field;
    }
    return (Field){0};
}

/* "No. of iterations" and the like. */
static Field count_from_folded(FoldedWord folded)
{
    static const char *const prefixes[] = {" numberof", " numof", " noof",
                                           " nrof",     " num",   " total"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        const size_t length = strlen(prefixes[i]);
        if (strncmp(folded.text, prefixes[i], length) != 0)
            continue;
        FoldedWord rest = folded;
        rest.text[length - 1] = ' ';
        Field field = field_from_folded(rest.text + length - 1);
        field.match = MATCH_VAGUE;
        if (field.column == COLUMN_N || run_columns[field.column].kind == CELL_COUNT)
            return field;
    }
    return (Field){0};
}

Field field_from_name(const char *name)
{
    const FoldedWord folded = fold_keeping(name, "*|!+=<>");
    Field field = field_from_folded(folded.text);
    if (!field.match)
        field = count_from_folded(folded);
    return field.match ? field : time_from_folded(folded);
}

Field field_of(ColumnId column)
{
    return (Field){.match = MATCH_CLEAR, .column = column};
}

bool field_is_cost(Field field)
{
    return field.column >= COLUMN_NI && field.column <= COLUMN_CPU;
}

const char *field_name(Field field)
{
    static const char *const by_codes[] = {[CODES_UNKNOWN] = "status",
                                           [CODES_TRUTH] = "success",
                                           [CODES_FAULT] = "failed",
                                           [CODES_MATLAB] = "exitflag",
                                           [CODES_R] = "convergence"};
    for (size_t i = 0; i < COUNT_OF(time_units); i++)
        if (field.per_second == time_units[i].per_second)
            return time_units[i].field;
    return field.column == COLUMN_STATUS ? by_codes[field.codes] : run_columns[field.column].name;
}

const char *heading_as_name(Arena *arena, const char *heading)
{
    char *name = arena_copy(arena, heading), *end = name;
    for (; *heading; heading++)
        if (is_letter(*heading) || is_digit(*heading))
            *end++ = *heading;
        else if (end > name && end[-1] != '_')
            *end++ = '_';
    end[end > name && end[-1] == '_' ? -1 : 0] = '\0';
    return name;
}

const char *heading_as_tag(const char *heading, ColumnId *label)
{
    *label = heading[0] == 'p' ? COLUMN_PROBLEM : COLUMN_METHOD;
    const size_t length = strlen(run_columns[*label].name);
    if (strncmp(heading, run_columns[*label].name, length) != 0 || heading[length] != '+')
        return NULL;
    const char *key = heading + length + 1, *end = key;
    while (is_letter(*end) || is_digit(*end) || *end == '_')
        end++;
    /* In a problem's label, n and m are its sizes. */
    const bool is_size =
        *label == COLUMN_PROBLEM && (strcmp(key, "n") == 0 || strcmp(key, "m") == 0);
    return is_letter(*key) && !*end && !is_size ? key : NULL;
}

bool status_from_word(const char *word, Status *status)
{
    for (*status = 0; *status < STATUS_COUNT; ++*status)
        if (strcmp(word, statuses[*status].name) == 0)
            return true;
    const FoldedWord folded = fold(word);
    for (*status = 0; *status < STATUS_COUNT; ++*status)
        if (strcmp(folded.text, fold(statuses[*status].name).text) == 0 ||
            (status_spellings[*status] && strstr(status_spellings[*status], folded.text)))
            return true;
    *status = STATUS_FAILED;
    return word_marks_failure(word);
}

bool status_from_fault(const char *word, Status *status)
{
    const bool denied = is_among(word, " no n false ");
    *status = denied ? STATUS_SOLVED : STATUS_FAILED;
    if (denied || is_among(word, " yes y true t "))
        return true;
    /* F may be false or failed, and a dash either. */
    return (is_among(word, " fail failed failure ") || !word_marks_failure(word)) &&
           status_from_word(word, status);
}

bool status_from_code(StatusCodes codes, double code, Status *status)
{
    *status = STATUS_FAILED;
    if (codes == CODES_UNKNOWN || code < 0)
        return code < 0;
    if (code == (codes == CODES_R || codes == CODES_FAULT ? 0 : 1))
        *status = STATUS_SOLVED;
    else if (codes == CODES_TRUTH || codes == CODES_FAULT)
        return code == 0 || code == 1;
    else if (code == 0 || code == 1)
        *status = STATUS_MAX_ITERATIONS;
    else if (codes == CODES_MATLAB)
        *status = STATUS_SMALL_CHANGE; /* in x or in f, and no small gradient */
    return true;
}

bool word_is_infinity(const char *word)
{
    return is_among(word, " inf +inf infinity +infinity ∞ +∞ ");
}

bool word_is_nan(const char *word)
{
    return is_among(word, " nan +nan nanind ");
}

bool word_names_time(const char *word)
{
    return field_from_name(word).column == COLUMN_CPU ||
           is_among(word, " times timing timings runtimes ");
}

bool word_marks_failure(const char *word)
{
    const bool only_dashes =
        strcmp(fold(word).text, "  ") == 0 && strchr(fold_keeping(word, "-").text, '-');
    return only_dashes || word_is_infinity(word) ||
           is_among(word,
                    " nan na null none nothing missing f fail fails failed failure * ** *** ");
}

bool word_is_total(const char *word)
{
    return is_among(word, " total totals grandtotal overall average geomean geometricmean ");
}

bool word_begins_summary(const char *word)
{
    return word_is_total(word) ||
           is_among(word, " sum avg mean median ratio all subtotal averages ave arithmeticmean "
                          "shiftedgeometricmean sgm percentage wins failures solved successrate ");
}

bool words_begin_summary(const char *words, bool lacks_size)
{
    const size_t length = strcspn(words, " ");
    char first[sizeof(FoldedWord)] = "";
    memcpy(first, words, length < sizeof first ? length : 0);
    if (!word_begins_summary(first) && !is_among(first, " geometric arithmetic number no  "))
        return false;
    const char *last = strrchr(words, ' ');
    const bool ends_as_one =
        last && (field_is_cost(field_from_name(last)) || word_begins_summary(last) ||
                 is_among(last, " problems failed runs "));
    /* There is a problem called Sum Squares. */
    return first[0] && (ends_as_one || (lacks_size && !is_among(first, " sum no  ")));
}

bool word_names_x0(const char *word)
{
    return is_among(word,
                    " x0 x₀ xinit x0name initialpoint initialpoints initialguess initialvalue "
                    "initpoint initial startingpoint startingpoints startpoint ");
}

bool word_names_standard_start(const char *word)
{
    return !word[0] || is_among(word, " standard default x0 ") || word_marks_failure(word);
}

bool word_names_type(const char *word)
{
    return is_among(word, " string symbol int64 float64 bool any string? symbol? int64? float64? ");
}

/* Whether the number at `text` is in its range; moves past it and the mark that follows. */
static bool take_date_part(const char **text, size_t digits, unsigned long least,
                           unsigned long most)
{
    const size_t length = count_digits(*text);
    const unsigned long value = strtoul(*text, NULL, 10);
    if (length == 0 || length > digits || value < least || value > most)
        return false;
    *text += length + ((*text)[length] && strchr("/-.", (*text)[length]) && (*text)[length + 1]);
    return true;
}

bool cell_is_date(const char *cell)
{
    enum { FIRST_YEAR = 1900, LAST_YEAR = 2099, MONTHS = 12, DAYS = 31 };
    static const char months[] = " jan feb mar apr may jun jul aug sep oct nov dec ";
    const char *dash = strchr(cell, '-');
    if (dash && is_digit(cell[0]) && is_among(dash + 1, months)) /* 20-Sep */
        return true;
    for (int order = 0; order < 3; order++) { /* y m d, m d y, d m y */
        const char *rest = cell;
        if ((order > 0 || take_date_part(&rest, 4, FIRST_YEAR, LAST_YEAR)) &&
            take_date_part(&rest, 2, 1, order == 2 ? DAYS : MONTHS) &&
            take_date_part(&rest, 2, 1, order == 2 ? MONTHS : DAYS) &&
            (order == 0 || take_date_part(&rest, 4, FIRST_YEAR, LAST_YEAR)) && !*rest)
            return true;
    }
    return false;
}

bool word_names_aside(const char *word)
{
    return is_among(word, "  no nr num number id index row unnamed0 source reference ref ") ||
           word_names_remarks(word);
}

bool word_names_remarks(const char *word)
{
    return is_among(word, " note notes comment comments remark remarks date ");
}
