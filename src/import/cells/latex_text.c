#include "import/cells/latex_text.h"

#include <string.h>

#include "core/base/names.h"
#include "store/csv_reader.h"

enum { DEEPEST = 20, MOST_EXPANSIONS = 32, LONGEST_MACRO = 200 };

/* A command prints `text`, drops so many arguments, and leaves any others to be printed. */
static const struct {
    const char *names, *text;
    int dropped;
} commands[] = {
    {" bf it em rm sf tt sc sl bfseries itshape mdseries upshape scshape rmfamily sffamily "
     "ttfamily normalfont boldmath unboldmath tiny scriptsize footnotesize small normalsize large "
     "Large centering raggedright raggedleft arraybackslash displaystyle textstyle scriptstyle "
     "left right big Big strut relax protect xspace hfill hfil nobreak pagebreak nopagebreak "
     "newpage smallskip medskip bigskip addlinespace morecmidrules footnotemark selectfont "
     "hline toprule midrule bottomrule hdashline ! / - ' ` ^ \" ~ = . ( ) ",
     "", 0},
    {" label cite citep citet ref eqref footnote phantom hphantom vphantom hspace vspace color "
     "textcolor cellcolor rowcolor colorbox arrayrulecolor rowfont noalign cline cmidrule "
     "cdashline hhline Xhline rotatebox raisebox scalebox parbox end SetCell SetRow ",
     "", 1},
    {" rule setlength addtolength renewcommand fontsize resizebox Xcline multicolumn multirow ", "",
     2},
    {" specialrule ", "", 3},
    {" , ; : enspace thinspace ", " ", 0},
    {" \\ quad qquad newline linebreak par ", "\n", 0},
    {" dots ldots cdots ", "...", 0},
    {" times cdot texttimes ", "×", 0},
    {" ast star textasteriskcentered ", "*", 0},
    {" dag dagger textdagger ", "†", 0},
    {" ddag ddagger ", "‡", 0},
    {" textendash textemdash textminus ", "-", 0},
    {" slash ", "/", 0},
    {" textunderscore ", "_", 0},
    {" | Vert lVert rVert parallel ", "||", 0},
    {" vert lvert rvert ", "|", 0},
    {" textgreater gt ", ">", 0},
    {" infty ", "∞", 0},
    {" nabla ", "∇", 0},
    {" pm ", "±", 0},
    {" sharp ", "#", 0},
    {" tnote textsuperscript ", "^", 0},
    {" checkmark cmark ", "yes", 0},
};

/* These print their argument and nothing else. What any other command does with its digits is not
 * known. */
static const char STYLES[] =
    " text textbf textit textrm textsf texttt textsc textsl textup textmd textnormal emph mathbf "
    "mathit mathrm mathsf mathtt mathnormal bm boldsymbol pmb underline uline uuline uwave hl mbox "
    "makebox hbox fbox framebox boxed ensuremath makecell thead shortstack num numprint ";
/* Under these, digits are struck out or mean another number. */
static const char CHANGES[] = " sout xout st cancel bcancel xcancel deleted DIFdel DIFdelFL sqrt ";

static const char GREEK[] = " alpha beta gamma delta epsilon varepsilon eta theta kappa lambda mu "
                            "nu xi pi rho sigma tau phi varphi psi omega ";

static void skip_spaces(LatexSource *source)
{
    while (source->at < source->end && is_space(*source->at))
        source->at++;
}

static bool is_at(const LatexSource *source, char c)
{
    return source->at < source->end && *source->at == c;
}

LatexName latex_command(LatexSource *source)
{
    const char *first = ++source->at;
    while (source->at < source->end && is_letter(*source->at))
        source->at++;
    if (source->at == first && first < source->end)
        source->at++;
    LatexName name = {""};
    const size_t length = (size_t)(source->at - first);
    memcpy(name.text, first, length < sizeof name.text ? length : sizeof name.text - 1);
    if (is_letter(name.text[0]) && is_at(source, '*'))
        source->at++;
    return name;
}

LatexSource latex_argument(LatexSource *source)
{
    skip_spaces(source);
    const char *first = source->at;
    if (!is_at(source, '{')) {
        if (is_at(source, '\\'))
            latex_command(source);
        else
            source->at += source->at < source->end;
        return (LatexSource){first, source->at};
    }
    for (size_t depth = 0; source->at < source->end;) {
        const char c = *source->at++;
        source->at += c == '\\' && source->at < source->end;
        depth += c == '{';
        if (c == '}' && --depth == 0)
            return (LatexSource){first + 1, source->at - 1};
    }
    return (LatexSource){first + 1, source->end};
}

static void skip_bracketed(LatexSource *source, char open, char close)
{
    enum { LONGEST = 100 };
    for (LatexSource rest = *source;; *source = rest) {
        skip_spaces(&rest);
        const size_t left = (size_t)(rest.end - rest.at);
        const char *last =
            is_at(&rest, open) ? memchr(rest.at, close, left < LONGEST ? left : LONGEST) : NULL;
        if (!last)
            return;
        rest.at = last + 1;
    }
}

void latex_skip_options(LatexSource *source)
{
    skip_bracketed(source, '[', ']');
}

static bool is_among(const char *names, LatexName name)
{
    const size_t length = strlen(name.text);
    for (const char *at = names + 1; length > 0 && (at = strstr(at, name.text)); at++)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

LatexMacros latex_macros(Arena *arena, LatexSource source)
{
    LatexMacros macros = {.names.exact_case = true};
    while ((source.at = memchr(source.at, '\\', (size_t)(source.end - source.at)))) {
        if (!is_among(" newcommand renewcommand providecommand def ", latex_command(&source)))
            continue;
        LatexSource name = latex_argument(&source);
        skip_spaces(&source);
        if (!is_at(&name, '\\') || !is_at(&source, '{'))
            continue;
        const LatexSource body = latex_argument(&source);
        if (body.end - body.at > LONGEST_MACRO)
            continue;
        const size_t place =
            index_intern(arena, &macros.names, latex_command(&name).text, macros.bodies.count);
        if (place == macros.bodies.count)
            list_push(arena, &macros.bodies, body);
    }
    return macros;
}

typedef struct {
    size_t first, end;
} TextRange;

typedef struct {
    const LatexMacros *macros;
    Text text;
    bool in_math;
    int depth, expansions;
    Arena arena;
    LIST(TextRange) unknown; /* what commands that are not known have printed */
    LIST(size_t) breaks;     /* the places of line breaks and wide gaps */
    bool in_doubt;           /* whether the digits may not be the number that a reader sees */
} LatexPrinter;

static void print(LatexPrinter *printer, LatexSource source);

static void print_space(LatexPrinter *printer)
{
    const Text *text = &printer->text;
    if (text->length > 0 && text->data[text->length - 1] != ' ')
        text_add_char(&printer->text, ' ');
}

static bool print_known(LatexPrinter *printer, LatexName name, LatexSource *source)
{
    size_t i = 0;
    while (i < COUNT_OF(commands) && !is_among(commands[i].names, name))
        i++;
    if (i == COUNT_OF(commands))
        return false;
    if (commands[i].text[0] == '\n') /* digits on two lines are not one number */
        list_push(&printer->arena, &printer->breaks, printer->text.length);
    if (is_space(commands[i].text[0]))
        print_space(printer);
    else
        text_add(&printer->text, commands[i].text);
    if (commands[i].dropped > 0 || name_ends_with(name.text, "rule") ||
        is_among(" addlinespace footnotemark pagebreak hdashline \\ ", name))
        latex_skip_options(source);
    if (strcmp(name.text, "cmidrule") == 0)
        skip_bracketed(source, '(', ')');
    for (int dropped = 0; dropped < commands[i].dropped; dropped++) {
        latex_argument(source);
        if (strcmp(name.text, "multirow") == 0)
            latex_skip_options(source);
    }
    return true;
}

static const char NUMBER_PARTS[] = "0123456789.,eE+- ";

/* Whether the range holds a digit, and no word. */
static bool is_number(const Text *text, TextRange range)
{
    bool has_digit = false;
    for (size_t i = range.first; i < range.end && i < text->length; i++) {
        if (is_letter(text->data[i]) && !strchr(NUMBER_PARTS, text->data[i]))
            return false;
        has_digit |= is_digit(text->data[i]);
    }
    return has_digit;
}

/* Whether a number ends at a place in the text, or one begins there. One in a name does not count.
 */
static bool number_ends_at(const Text *text, size_t place)
{
    size_t first = place < text->length ? place : text->length;
    while (first > 0 && place - first < LONGEST_MACRO &&
           strchr(NUMBER_PARTS, text->data[first - 1]))
        first--;
    return is_number(text, (TextRange){first - (first > 0), place});
}

static bool number_begins_at(const Text *text, size_t place)
{
    size_t end = place;
    while (end < text->length && end - place < LONGEST_MACRO &&
           strchr(NUMBER_PARTS, text->data[end]))
        end++;
    return is_number(text, (TextRange){place, end});
}

/* \textbf{26}, and any other whose argument is its text. Several arguments must not run together
 * as one number. */
static bool print_arguments(LatexPrinter *printer, LatexName name, LatexSource *source)
{
    LatexSource rest = *source;
    latex_skip_options(&rest);
    skip_spaces(&rest);
    if (!is_at(&rest, '{'))
        return false;
    const bool in_math = printer->in_math;
    printer->in_math &= !is_among(" text textrm textbf textit mbox ", name);
    const size_t first = printer->text.length;
    print(printer, latex_argument(&rest));
    printer->in_math = in_math;
    const TextRange range = {first, printer->text.length};
    if (!is_among(STYLES, name) && is_number(&printer->text, range)) {
        printer->in_doubt |= is_among(CHANGES, name);
        list_push(&printer->arena, &printer->unknown, range);
    }
    while (is_at(&rest, '{') && strncmp(name.text, "text", 4) != 0 &&
           strncmp(name.text, "math", 4) != 0) {
        const LatexSource next = latex_argument(&rest);
        if (is_among(" diagbox backslashbox slashbox ", name)) /* the first names the rows */
            continue;
        text_add(&printer->text, name_ends_with(name.text, "frac") ? "/" : "; ");
        print(printer, next);
    }
    *source = rest;
    return true;
}

static void print_command(LatexPrinter *printer, LatexSource *source)
{
    const LatexName name = latex_command(source);
    size_t macro = 0;
    if (name.text[0] == '(' || name.text[0] == ')')
        printer->in_math = name.text[0] == '(';
    if (is_space(name.text[0])) {
        print_space(printer);
    } else if (strcmp(name.text, "begin") == 0) { /* a small table that breaks a cell's line */
        latex_argument(source);
        latex_skip_options(source);
        latex_argument(source);
    } else if (print_known(printer, name, source)) {
        return;
    } else if (index_find(&printer->macros->names, name.text, &macro) &&
               printer->expansions++ < MOST_EXPANSIONS) {
        print(printer, printer->macros->bodies.items[macro]);
    } else if (!is_letter(name.text[0]) || is_among(GREEK, name)) {
        text_add(&printer->text, name.text);
    } else if (!print_arguments(printer, name, source)) {
        text_printf(&printer->text, "\\%s", name.text);
    }
}

/* After a number, ×10^{-3} is e-3. A sign, as in PRP^+ or 26^*, needs no caret. */
static void print_superscript(LatexPrinter *printer, LatexSource *source)
{
    Text *text = &printer->text;
    const char *before = text_string(text);
    const size_t ten = name_ends_with(before, "× 10")  ? strlen("× 10")
                       : name_ends_with(before, "×10") ? strlen("×10")
                                                       : 0;
    const LatexSource power = latex_argument(source);
    const bool is_sign = power.at < power.end && strchr("+*\\", *power.at);
    if (ten > 0) {
        text_truncate(text, text->length - ten);
        if (name_ends_with(text_string(text), " "))
            text_truncate(text, text->length - 1);
        text_add_char(text, 'e');
    } else if (strcmp(before, "10") == 0 && power.at < power.end && !is_sign) {
        text_truncate(text, 1);
        text_add_char(text, 'e');
    } else if (!is_sign) {
        text_add_char(text, '^');
    }
    print(printer, power);
}

static void print(LatexPrinter *printer, LatexSource source)
{
    if (printer->depth++ > DEEPEST) {
        text_add(&printer->text, "{...}");
        source.at = source.end;
    }
    while (source.at < source.end) {
        const char c = *source.at;
        if (c == '\\') {
            print_command(printer, &source);
            continue;
        }
        source.at++;
        if (c == '$')
            printer->in_math = !printer->in_math;
        else if (c == '^')
            print_superscript(printer, &source);
        else if (c == '~' || (is_space(c) && !printer->in_math))
            print_space(printer);
        else if (c != '{' && c != '}' && !is_space(c))
            text_add_char(&printer->text, c);
    }
    printer->depth--;
}

const char *latex_plain(Arena *arena, const LatexMacros *macros, LatexSource source)
{
    LatexPrinter printer = {.macros = macros};
    Text *text = &printer.text;
    print(&printer, source);
    FOR_EACH (const TextRange, range, &printer.unknown)
        printer.in_doubt |=
            number_ends_at(text, range->first) || number_begins_at(text, range->end);
    FOR_EACH (const size_t, place, &printer.breaks)
        printer.in_doubt |= number_ends_at(text, *place) && number_begins_at(text, *place);
    if (printer.in_doubt) {
        text_truncate(text, 0);
        for (const char *c = source.at; c < source.end; c++)
            text_add_char(text, (char)(is_space(*c) ? ' ' : *c));
    }
    const char *plain = cell_trimmed_copy(arena, text_string(text));
    text_free(text);
    arena_free(&printer.arena);
    return plain;
}
