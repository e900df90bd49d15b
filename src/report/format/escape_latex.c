/* Text for pdflatex, in whatever font encoding the document has. */
#include "report/format/escape.h"

#include <string.h>

#include "core/base/utf8.h"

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
    {0x2020, "\\dagger \\ddagger \\bullet ? ? ? \\ldots"},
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

static void add_all(Text *text, const char *string, const char *between)
{
    while (*string) {
        const unsigned code = next_shown(&string);
        add_character(text, code);
        const bool ligature = (code == '-' || code == ',') && *string == (char)code;
        text_add(text, ligature ? "\\kern0pt{}" : "");
        text_add(text, *string ? between : "");
    }
}

void escape_latex(Text *text, const char *string)
{
    add_all(text, string, "");
}

void escape_latex_breakable(Text *text, const char *string)
{
    add_all(text, string, "\\allowbreak{}");
}
