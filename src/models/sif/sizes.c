#include "models/sif/sizes.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "core/base/index.h"
#include "core/base/names.h"
#include "core/base/number.h"
#include "system/paths.h"

static void offer(Arena *arena, SifParameter *parameter, const Card *card)
{
    const NumberText value = number_text(field_number(card->numbers[0]));
    if (strcmp(value.text, parameter->default_value) == 0)
        return;
    FOR_EACH (const char *const, known, &parameter->offered)
        if (strcmp(*known, value.text) == 0)
            return;
    list_push(arena, &parameter->offered, arena_copy(arena, value.text));
}

static void offer_all(Arena *arena, SifSummary *summary, const Index *index, const Cards *cards)
{
    size_t position = 0;
    FOR_EACH (const Card, card, cards)
        if (card->adjustable && index_find(index, card->subject, &position))
            offer(arena, &summary->parameters.items[position], card);
}

/* Where several cards set a parameter, the last one holds. */
SifSummary deck_summary(Arena *arena, const Deck *deck)
{
    SifSummary summary = {.classification = arena_copy(arena, deck->classification)};
    Arena scratch = {0};
    Index index = {.exact_case = true};
    FOR_EACH (const Card, card, &deck->parts[PART_DATA]) {
        if (!card->adjustable)
            continue;
        const size_t at = index_intern(&scratch, &index, card->subject, summary.parameters.count);
        if (at >= summary.parameters.count)
            list_push(arena, &summary.parameters,
                      (SifParameter){.name = arena_copy(arena, card->subject),
                                     .whole = card->code[0] == 'I'});
        summary.parameters.items[at].default_value =
            arena_copy(arena, number_text(field_number(card->numbers[0])).text);
    }
    if (summary.parameters.items) {
        offer_all(arena, &summary, &index, &deck->parts[PART_DATA]);
        offer_all(arena, &summary, &index, &deck->proposals);
    }
    arena_free(&scratch);
    return summary;
}

/* The file's spelling of the name, or NULL. Letter case counts only where it must. */
static const char *offered_name(const Deck *deck, const char *name)
{
    const char *found = NULL;
    FOR_EACH (const Card, card, &deck->parts[PART_DATA])
        if (card->adjustable && names_equal(card->subject, name) &&
            (!found || strcmp(card->subject, name) == 0))
            found = card->subject;
    return found;
}

static bool fail_unknown(const Deck *deck, const char *name, Place place, Error *error)
{
    Arena scratch = {0};
    const SifSummary summary = deck_summary(&scratch, deck);
    Suggestion suggestion = {.wanted = name};
    error_set(error, EXIT_BAD_INPUT, place, "%s has no parameter %s, expected %s",
              path_name(deck->path), name,
              summary.parameters.count ? "" : "none: it marks no card with $-PARAMETER");
    for (size_t i = 0; i < summary.parameters.count; i++) {
        const char *joint = i == 0 ? "" : i + 1 < summary.parameters.count ? ", " : " or ";
        error_append(error, "%s%s", joint, summary.parameters.items[i].name);
        suggestion_offer(&suggestion, summary.parameters.items[i].name);
    }
    if (summary.parameters.count == 1)
        suggestion.best = summary.parameters.items[0].name;
    error_suggest(error, &suggestion);
    arena_free(&scratch);
    return false;
}

static bool adjust(Deck *deck, const Definition *parameter, Place place, Error *error)
{
    const char *name = offered_name(deck, parameter->name);
    if (!name)
        return fail_unknown(deck, parameter->name, place, error);
    double value = 0;
    if (!number_parse(parameter->text, &value))
        return fail_input(error, place, "%s is '%s', expected a number", name, parameter->text);
    FOR_EACH (Card, card, &deck->parts[PART_DATA]) {
        if (!card->adjustable || strcmp(card->subject, name) != 0)
            continue;
        if (!isnan(card->setting))
            return fail_input(error, place, "%s is given twice, expected once", name);
        if (card->code[0] == 'I' && !(value == floor(value) && fabs(value) <= INT32_MAX))
            return fail_input(error, place, "%s is '%s', expected a whole number up to %d", name,
                              parameter->text, INT32_MAX);
        card->setting = value;
    }
    return true;
}

bool deck_adjust(Deck *deck, const Definitions *parameters, Place asked_at, Error *error)
{
    FOR_EACH (const Definition, parameter, parameters)
        if (!adjust(deck, parameter, parameter->place.file ? parameter->place : asked_at, error))
            return false;
    return true;
}
