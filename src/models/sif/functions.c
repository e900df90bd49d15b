#include "models/sif/functions.h"

#include <string.h>

bool functions_check_self_contained(const Deck *deck, SifFailure *failure)
{
    for (Part part = PART_ELEMENTS; part < PART_COUNT; part++)
        FOR_EACH (const Card, card, &deck->parts[part])
            if (card->section == INDICATOR_TEMPORARIES && strcmp(card->code, "F") == 0)
                return fail_unsupported(failure, deck_place(deck, card->line),
                                        "the problem calls external Fortran (the function %s), "
                                        "expected expressions alone",
                                        card->subject);
    return true;
}

static bool check_code(const Functions *functions, const Card *card)
{
    const bool continues = card->code[0] && card->code[1] == '+';
    const char *letters = card->section == INDICATOR_TEMPORARIES ? "IRLM"
                          : card->section == INDICATOR_GLOBALS   ? "AIE"
                          : functions->part == PART_ELEMENTS     ? "TRAIEFGH"
                                                                 : "TAIEFGH";
    if (card->section == INDICATOR_OPENING)
        return fail_function(
            functions, card,
            "a card outside any section, expected TEMPORARIES, GLOBALS or INDIVIDUALS");
    if (!card->code[0] || (card->code[1] && !continues) || !strchr(letters, card->code[0]))
        return fail_function(
            functions, card,
            "the code '%s' has no place in the %s section, expected one of the letters "
            "%s",
            card->code, section_name(card->section), letters);
    const Card *first = functions->deck->parts[functions->part].items;
    if (card > first && card[-1].section > card->section)
        return fail_function(functions, card, "%s comes late, expected it before %s",
                             section_name(card->section), section_name(card[-1].section));
    if (continues && (card == first || card[-1].code[0] != card->code[0] || card->code[0] == 'T' ||
                      card[-1].section != card->section))
        return fail_function(functions, card, "%s continues nothing, expected a %c card before it",
                             card->code, card->code[0]);
    return true;
}

bool functions_open(Functions *functions)
{
    const Cards *cards = &functions->deck->parts[functions->part];
    functions->of_types = arena_new(functions->scratch, CardSpan, functions->family->types.count);
    functions->shared = (CardSpan){cards->items, cards->items};
    CardSpan *span = &functions->shared;
    FOR_EACH (const Card, card, cards) {
        if (!check_code(functions, card))
            return false;
        if (card->code[0] == 'T') {
            uint32_t type = 0;
            if (!declared_find(&functions->family->type_names, "type", card->subject,
                               functions_place(functions, card), &type, functions->failure->error))
                return false;
            span = &functions->of_types[type];
            if (span->first)
                return fail_function(functions, card,
                                     "%s is defined twice, expected once (see line %d)",
                                     card->subject, span->first->line);
            span->first = card;
        } else if (card->section == INDICATOR_INDIVIDUALS && span == &functions->shared) {
            return fail_function(functions, card,
                                 "the card belongs to no type, expected a T card first");
        }
        span->end = card + 1;
    }
    return true;
}
