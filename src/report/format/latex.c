#include "report/format/latex.h"

#include <math.h>
#include <string.h>

#include "core/base/utf8.h"
#include "report/format/escape.h"
#include "system/embed.h"

/* Brackets and stars are in braces because a row's closing \\ would take them for its options. */
static const char *const ascii[] = {
    ['"'] = "\\texttt{\\char34}",
    ['#'] = "\\#",
    ['$'] = "\\$",
    ['%'] = "\\%",
    ['&'] = "\\&",
    ['\''] = "\\textquotesingle{}",
    ['*'] = "{*}",
    ['<'] = "\\textless{}",
    ['>'] = "\\textgreater{}",
    ['['] = "{[}",
    ['\\'] = "\\textbackslash{}",
    [']'] = "{]}",
    ['^'] = "\\textasciicircum{}",
    ['_'] = "\\_",
    ['`'] = "\\textasciigrave{}",
    ['{'] = "\\{",
    ['|'] = "\\textbar{}",
    ['}'] = "\\}",
    ['~'] = "\\textasciitilde{}",
};

/* Runs of characters that mathematics has, from `first` on; "?" is a gap. */
static const struct {
    unsigned first;
    const char *forms;
} mathematics[] = {
    {0x00B0, "^\\circ \\pm ^2 ^3 ? \\mu ? \\cdot ? ^1"},
    {0x00D7, "\\times"},
    {0x00F7, "\\div"},
    {0x0391, "\\mathrm{A} \\mathrm{B} \\Gamma \\Delta \\mathrm{E} \\mathrm{Z} \\mathrm{H} \\Theta "
             "\\mathrm{I} \\mathrm{K} \\Lambda \\mathrm{M} \\mathrm{N} \\Xi \\mathrm{O} \\Pi "
             "\\mathrm{P} ? \\Sigma \\mathrm{T} \\Upsilon \\Phi \\mathrm{X} \\Psi \\Omega"},
    {0x03AC, "\\acute\\alpha \\acute\\varepsilon \\acute\\eta \\acute\\iota ? \\alpha \\beta "
             "\\gamma \\delta \\varepsilon \\zeta \\eta \\theta \\iota \\kappa \\lambda \\mu \\nu "
             "\\xi o \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\varphi \\chi \\psi \\omega "
             "\\ddot\\iota \\ddot\\upsilon \\acute{o} \\acute\\upsilon \\acute\\omega ? ? "
             "\\vartheta ? ? ? \\phi \\varpi"},
    {0x03F1, "\\varrho ? ? ? \\epsilon"},
    {0x2016, "\\|"},
    {0x2022, "\\bullet ? ? ? \\ldots"},
    {0x2032, "' ''"},
    {0x2070, "^0 ^i ? ? ^4 ^5 ^6 ^7 ^8 ^9 ^+ ^- ^= ^( ^) ^n _0 _1 _2 _3 _4 _5 _6 _7 _8 _9 _+ _- _= "
             "_( _) ? _a _e _o _x ? _h _k _l _m _n _p _s _t"},
    {0x2113, "\\ell"},
    {0x2190, "\\leftarrow \\uparrow \\rightarrow \\downarrow \\leftrightarrow"},
    {0x2202, "\\partial \\exists ? \\emptyset \\Delta \\nabla \\in"},
    {0x2211, "\\Sigma - \\mp ? / ? \\ast \\circ \\bullet \\surd ? ? \\propto \\infty"},
    {0x2248, "\\approx"},
    {0x2260, "\\neq \\equiv ? ? \\leq \\geq"},
    {0x22C5, "\\cdot \\star"},
};

static bool add_mathematics(Text *text, unsigned code)
{
    for (size_t i = 0; i < COUNT_OF(mathematics) && code >= mathematics[i].first; i++) {
        const char *form = mathematics[i].forms;
        for (unsigned at = mathematics[i].first; at < code && form; at++) {
            form = strchr(form, ' ');
            form = form ? form + 1 : NULL;
        }
        if (form && *form != '?') {
            text_printf(text, "\\ensuremath{%.*s}", (int)strcspn(form, " "), form);
            return true;
        }
    }
    return false;
}

static bool is_among(const char *letters, unsigned code)
{
    while (*letters)
        if (next_shown(&letters) == code)
            return true;
    return false;
}

/* LaTeX reads most Latin letters and these marks as they are; a few only in the T1 encoding. */
static bool add_latin(Text *text, unsigned code)
{
    const bool letter = (code >= 0xC0 && code < 0x17F) || (code >= 0x218 && code <= 0x21B);
    if ((!letter && !is_among("¡£§©«®¶»¿–—‘’“”€™", code)) || is_among("ĦħĸĿŀŉŦŧ", code))
        return false;
    const bool needs_t1 = is_among("«»ÐÞðþĄąĐđĘęĮįŊŋŲų", code);
    text_add(text, needs_t1 ? "{\\fontencoding{T1}\\selectfont " : "");
    utf8_add(text, code);
    text_add(text, needs_t1 ? "}" : "");
    return true;
}

static void add_character(Text *text, unsigned code)
{
    if (code < COUNT_OF(ascii) && ascii[code]) {
        text_add(text, ascii[code]);
    } else if (code == 0x2020 || code == 0x2021) {
        text_add(text, code == 0x2020 ? "\\dag{}" : "\\ddag{}");
    } else if (code < 0x80) {
        text_add_char(text, (char)code);
    } else if (!add_mathematics(text, code) && !add_latin(text, code)) {
        const char *plain = utf8_plain_form(code);
        if (plain)
            escape_latex(text, plain);
        else
            text_printf(text, "{[U+%04X]}", code);
    }
}

static void add_text(Text *text, const char *string, const char *end)
{
    while (string < end) {
        const unsigned code = next_shown(&string);
        add_character(text, code);
        const bool ligature = (code == '-' || code == ',') && *string == (char)code;
        text_add(text, ligature ? "\\kern0pt{}" : "");
    }
}

void escape_latex(Text *text, const char *string)
{
    add_text(text, string, string + strlen(string));
}

static void add_own_words(Text *text, const char *string, const char *end)
{
    static const char *const forms[][2] = {{"N_total", "$N_{\\mathrm{total}}$"}, {"'s ", "'s "}};
    const char *plain = string;
    for (; string < end; string++) {
        for (size_t i = 0; i < COUNT_OF(forms) && string >= plain; i++) {
            if (strncmp(string, forms[i][0], strlen(forms[i][0])) == 0) {
                add_text(text, plain, string);
                text_add(text, forms[i][1]);
                plain = string + strlen(forms[i][0]);
            }
        }
    }
    add_text(text, plain, end);
}

static void add_with_math(Text *text, const char *string, const Looks *looks, bool sentences)
{
    void (*const add)(Text *, const char *, const char *) = sentences ? add_own_words : add_text;
    size_t done = 0, start = 0;
    const Look *look;
    for (size_t from = 0; (look = looks_find_math(looks, string, from, &start));) {
        from = start + strlen(look->name);
        if (sentences && (start < 2 || string[start - 2] == '.'))
            continue;
        add(text, string + done, string + start);
        text_printf(text, "$%s$", look->math.latex);
        done = from;
    }
    add(text, string + done, string + strlen(string));
}

void escape_latex_label(Text *text, const char *string, const Looks *looks)
{
    add_with_math(text, string, looks, false);
}

void escape_latex_sentences(Text *text, const char *string, const Looks *looks)
{
    add_with_math(text, string, looks, true);
}

/* In tenths of a point and rounded up, from the space to the tilde: those of cmr8.tfm, or of the
 * glyph that `ascii` puts in a character's place. */
static const unsigned char ascii_widths[] = {
    29, 24, 43, 71, 43, 71, 67, 43, 34, 34, 43, 67, 24, 29, 24, 43, /* space to / */
    43, 43, 43, 43, 43, 43, 43, 43, 43, 43, 24, 24, 67, 67, 67, 41, /* 0 to ? */
    67, 64, 61, 62, 65, 58, 56, 67, 64, 31, 44, 67, 54, 78, 64, 67, /* @ to O */
    58, 67, 63, 48, 62, 64, 64, 88, 64, 64, 52, 24, 43, 24, 43, 67, /* P to _ */
    43, 43, 48, 38, 48, 38, 26, 43, 48, 24, 26, 45, 24, 71, 48, 43, /* ` to o */
    48, 45, 34, 34, 34, 48, 45, 62, 45, 45, 38, 43, 24, 43, 43,     /* p to ~ */
};

static double character_width(unsigned code)
{
    if (code - ' ' < COUNT_OF(ascii_widths))
        return ascii_widths[code - ' '] / 10.0;
    if (is_among("†‡§", code))
        return 4.3;
    Text form = {0};
    add_character(&form, code);
    const bool by_number = strstr(text_string(&form), "[U+") != NULL;
    text_free(&form);
    return by_number ? 45 : 7;
}

double latex_width(const char *string, const Looks *looks)
{
    double width = 0;
    for (const char *rest = string; *rest;) {
        size_t start = strlen(string);
        const Look *look = looks_find_math(looks, string, (size_t)(rest - string), &start);
        while (rest < string + start)
            width += character_width(next_shown(&rest));
        if (look) {
            width += look->math.length * character_width('n');
            rest += strlen(look->name);
        }
    }
    return width;
}

/* \begin{document} makes \@nodocument harmless, which tells whether a document has begun. The
 * typewriter font has the ASCII marks that the default one lacks. */
EMBED(latex_opening, "src/report/format/opening.tex");

void latex_begin_file(Text *text, const char *packages, double width)
{
    const char *rest = latex_opening;
    template_copy(&rest, "{{packages}}", text);
    text_add(text, packages);
    template_copy(&rest, "{{paper width}}", text);
    text_printf(text, "%.0f", fmin(5000, fmax(210, width / 72 * 25.4 + 32)));
    template_copy(&rest, "{{packages}}", text);
    text_printf(text, "%s%s", packages, rest);
}

void latex_end_file(Text *text)
{
    text_add(text, "\\endgroup\n\n\\cgbenchend\n");
}
