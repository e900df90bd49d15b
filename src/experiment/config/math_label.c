#include "experiment/config/math_label.h"

#include <string.h>

#include "core/base/names.h"
#include "core/base/text.h"

enum { LONGEST_LABEL = 200 };

/* The width of a superscript or a subscript, as a share of the usual one. */
static const double SCRIPT_SIZE = 0.8;

/* Each command is followed by the characters that stand for it in a plot. */
static const char symbols[] =
    "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι "
    "kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ tau τ upsilon υ phi ϕ varphi φ "
    "chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ "
    "Omega Ω ell ℓ infty ∞ nabla ∇ partial ∂ prime ′ ast * star ⋆ dagger † ddagger ‡ circ ∘ "
    "bullet • cdot · times × pm ± mp ∓ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ sim ∼ to → top ⊤ "
    "perp ⊥ max max min min log log exp exp ";

/* Commands with an argument. In a plot, `before` and `after` stand around it. */
typedef struct {
    const char *name, *before, *after;
    const char *written; /* in the LaTeX, if that is not the name */
    bool fraction;       /* whether a second argument follows */
} MathCommand;

static const MathCommand math_commands[] = {
    {"mathrm", "", .after = ""},
    {"mathit", "", .after = ""},
    {"mathbf", "", .after = ""},
    {"mathsf", "", .after = ""},
    {"mathtt", "", .after = ""},
    {"mathcal", "", .after = ""},
    {"text", "", "", .written = "mathrm"},
    {"textrm", "", "", .written = "mathrm"},
    {"operatorname", "", "", .written = "mathrm"},
    {"hat", "", .after = "\u0302"},
    {"widehat", "", .after = "\u0302"},
    {"tilde", "", .after = "\u0303"},
    {"widetilde", "", .after = "\u0303"},
    {"bar", "", .after = "\u0304"},
    {"overline", "", .after = "\u0304"},
    {"dot", "", .after = "\u0307"},
    {"sqrt", "√(", .after = ")"},
    {"frac", "(", ")", .fraction = true},
};

typedef struct {
    Arena *arena;
    const Definition *entry;
    const char *at;
    Text latex, markup;
    double length, size;
    bool in_text; /* inside \text, where a space prints and a hyphen is no minus */
    Error *error;
} MathParser;

static bool refuse(const MathParser *parser, const char *fault)
{
    error_set(parser->error, ERROR_INPUT, parser->entry->place, "%s %s", parser->entry->name,
              fault);
    error_add_caret(parser->error, parser->entry->text, (size_t)(parser->at - parser->entry->text));
    return false;
}

static void add_both(MathParser *parser, const char *latex, const char *markup, double length)
{
    text_add(&parser->latex, latex);
    text_add(&parser->markup, markup);
    parser->length += parser->size * length;
}

static bool parse_sequence(MathParser *parser);
static bool parse_atom(MathParser *parser);

/* An argument is one atom, and is always written in braces. */
static bool parse_argument(MathParser *parser)
{
    parser->at += strspn(parser->at, " ");
    if (!*parser->at || strchr("^_}'", *parser->at))
        return refuse(parser, "lacks an argument here, expected a character or {...}");
    const char *open = *parser->at == '{' ? "" : "{", *close = *open ? "}" : "";
    text_add(&parser->latex, open);
    const bool ok = parse_atom(parser);
    text_add(&parser->latex, close);
    return ok;
}

static bool parse_arguments(MathParser *parser, const MathCommand *command)
{
    const bool was_in_text = parser->in_text;
    parser->in_text |= strncmp(command->name, "text", 4) == 0;
    text_printf(&parser->latex, "\\%s", command->written ? command->written : command->name);
    add_both(parser, "", command->before, *command->before ? 2 : 0);
    if (!parse_argument(parser))
        return false;
    parser->in_text = was_in_text;
    if (command->fraction) {
        add_both(parser, "", ")/(", 3);
        if (!parse_argument(parser))
            return false;
    }
    add_both(parser, "", command->after, 0);
    return true;
}

/* Reads the command `name`, or if that is NULL, the character that stands for some command. */
static bool parse_symbol(MathParser *parser, const char *name)
{
    char *rest = arena_copy(parser->arena, symbols);
    for (const char *known; *(known = strsep(&rest, " "));) {
        const char *shown = strsep(&rest, " ");
        if (name ? strcmp(name, known) != 0 : strncmp(parser->at, shown, strlen(shown)) != 0)
            continue;
        parser->at += name ? 1 + strlen(name) : strlen(shown);
        text_printf(&parser->latex, "\\%s%s", known, is_letter(*parser->at) ? " " : "");
        add_both(parser, "", shown, is_letter(*shown) ? 3 : 1.5);
        return true;
    }
    return false;
}

static bool parse_command(MathParser *parser)
{
    size_t length = 0;
    while (is_letter(parser->at[1 + length]))
        length++;
    if (length == 0 && parser->at[1] && strchr(",: ", parser->at[1])) {
        add_both(parser, arena_copy_bytes(parser->arena, parser->at, 2), " ", 1);
        parser->at += 2;
        return true;
    }
    const char *name = arena_copy_bytes(parser->arena, parser->at + 1, length);
    for (size_t i = 0; i < COUNT_OF(math_commands); i++) {
        if (strcmp(name, math_commands[i].name) == 0) {
            parser->at += 1 + length;
            return parse_arguments(parser, &math_commands[i]);
        }
    }
    return parse_symbol(parser, name) ||
           refuse(parser, "has a command that is not on the list of safe ones, expected Greek "
                          "letters, common symbols, accents such as \\hat, fonts such as \\mathrm, "
                          "\\frac or \\sqrt");
}

static bool parse_atom(MathParser *parser)
{
    const char c = *parser->at;
    if (c == '\\')
        return parse_command(parser);
    if (c == '{') {
        parser->at++;
        text_add(&parser->latex, "{");
        if (!parse_sequence(parser))
            return false;
        if (*parser->at != '}')
            return refuse(parser, "ends inside braces, expected }");
        parser->at++;
        text_add(&parser->latex, "}");
        return true;
    }
    if (!is_letter(c) && !is_digit(c) && !strchr("+-=<>()[]|/*,.:!", c))
        return parse_symbol(parser, NULL) ||
               refuse(parser, "has a character that is not allowed, expected letters, digits, "
                              "+ - = < > ( ) [ ] | / * , . : ! ' and commands such as \\beta");
    const char shown[] = {c, '\0'};
    const bool spaced = strchr("+-=<>*:", c) != NULL;
    add_both(parser, parser->in_text && c == '-' ? "\\mbox{-}" : shown, shown,
             spaced                 ? 2.2
             : c >= 'A' && c <= 'Z' ? 1.6
                                    : 1);
    parser->at++;
    return true;
}

static bool parse_script(MathParser *parser)
{
    const char mark = *parser->at++;
    text_add_char(&parser->latex, mark);
    text_printf(&parser->markup, "%c{", mark);
    const double size = parser->size;
    parser->size *= SCRIPT_SIZE;
    const bool ok = parse_argument(parser);
    parser->size = size;
    text_add_char(&parser->markup, '}');
    return ok;
}

/* Reads up to a closing brace or the end. */
static bool parse_sequence(MathParser *parser)
{
    bool raised = false, lowered = false; /* whether the last atom has each kind of script */
    while (*parser->at && *parser->at != '}') {
        const char c = *parser->at;
        bool ok = true;
        if (c == ' ') {
            add_both(parser, parser->in_text ? "\\ " : " ", parser->in_text ? " " : "", 0.5);
            parser->at++;
        } else if (c == '_' ? lowered : raised && strchr("^'", c)) {
            ok = refuse(parser, "has two scripts of one kind in a row, expected braces around "
                                "the first, as in {a^b}^c");
        } else if (c == '\'') {
            for (; *parser->at == '\''; parser->at++)
                add_both(parser, "'", "′", 0.6);
            raised = true;
        } else if (c == '^' || c == '_') {
            *(c == '^' ? &raised : &lowered) = true;
            ok = parse_script(parser);
        } else {
            raised = lowered = false;
            ok = parse_atom(parser);
        }
        if (!ok)
            return false;
    }
    return true;
}

bool math_label_parse(Arena *arena, const Definition *entry, MathLabel *label, Error *error)
{
    Definition bare = *entry;
    const size_t length = strlen(entry->text);
    if (length > 2 && entry->text[0] == '$' && entry->text[length - 1] == '$')
        bare.text = arena_copy_bytes(arena, entry->text + 1, length - 2);
    if (length == 0 || length > LONGEST_LABEL)
        return fail_input(error, entry->place,
                          "%s has %zu characters, expected mathematics of 1 to %d, such as "
                          "\\beta^{N}",
                          entry->name, length, LONGEST_LABEL);
    MathParser parser = {
        .arena = arena, .entry = &bare, .at = bare.text, .size = 1, .error = error};
    bool ok = parse_sequence(&parser);
    if (ok && *parser.at)
        ok = refuse(&parser, "closes a brace that was not opened");
    *label = (MathLabel){.latex = text_finish(&parser.latex, arena),
                         .markup = text_finish(&parser.markup, arena),
                         .length = parser.length};
    return ok;
}
