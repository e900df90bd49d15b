#include "models/sif/sif.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "core/base/hash.h"
#include "core/base/index.h"
#include "core/base/names.h"
#include "core/base/number.h"
#include "models/sif/model.h"
#include "system/files.h"
#include "system/paths.h"

/* The parameters that a file offers to its user: those marked $-PARAMETER. */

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

/* The summary outlives the deck. Where several cards set a parameter, the last one holds. */
static SifSummary deck_summary(Arena *arena, const Deck *deck)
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
    error_set(error, ERROR_INPUT, place, "%s has no parameter %s, expected %s",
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

/* Writes the user's values on the cards. */
static bool deck_adjust(Deck *deck, const Definitions *parameters, Place asked_at, Error *error)
{
    FOR_EACH (const Definition, parameter, parameters)
        if (!adjust(deck, parameter, parameter->place.file ? parameter->place : asked_at, error))
            return false;
    return true;
}

/* A parameter set to the value that it has anyway changes nothing. */
static uint64_t fingerprint(const char *text, const Deck *deck)
{
    uint64_t hash = hash_string(HASH_START, text);
    FOR_EACH (const Card, card, &deck->parts[PART_DATA])
        if (card->adjustable)
            hash = hash_string(hash, number_text(card_value(card)).text);
    return hash;
}

static Problem *make_problem(Arena *arena, const char *text, const Deck *deck, const Model *model)
{
    Problem *problem = arena_new(arena, Problem, 1);
    *problem = model_problem(model);
    problem->name = arena_copy(arena, path_name(deck->path));
    problem->title = arena_printf(arena, "SIF problem%s%s", deck->classification[0] ? ", " : "",
                                  deck->classification);
    problem->source = arena_copy(arena, deck->path);
    problem->fingerprint = fingerprint(text, deck);
    return problem;
}

SifResult sif_load_text(Arena *arena, const char *path, const char *text,
                        const Definitions *parameters, Place asked_at, const Problem **problem,
                        Error *error)
{
    Arena scratch = {0};
    SifFailure failure = {.error = error};
    Deck deck;
    DataPart data_part;
    Model *model = arena_new(arena, Model, 1);
    const bool loaded = deck_read(&scratch, path, text, &deck, error) &&
                        functions_check_self_contained(&deck, &failure) &&
                        (!parameters || deck_adjust(&deck, parameters, asked_at, error)) &&
                        data_part_read(&scratch, &deck, &data_part, &failure) &&
                        model_build(arena, &scratch, &deck, &data_part, model, &failure);
    *problem = loaded ? make_problem(arena, text, &deck, model) : NULL;
    arena_free(&scratch);
    if (failure.short_of_memory)
        return SIF_TOO_LARGE;
    return loaded ? SIF_LOADED : failure.unsupported ? SIF_UNSUPPORTED : SIF_FAULTY;
}

SifResult sif_load(Arena *arena, const char *path, const Definitions *parameters, Place asked_at,
                   const Problem **problem, Error *error)
{
    Arena scratch = {0};
    *problem = NULL;
    const char *text = file_read_text(&scratch, path, MAX_SIF_BYTES, asked_at, error);
    const SifResult result =
        text ? sif_load_text(arena, path, text, parameters, asked_at, problem, error) : SIF_FAULTY;
    arena_free(&scratch);
    return result;
}

bool sif_summarise(Arena *arena, const char *path, Place asked_at, SifSummary *summary,
                   Error *error)
{
    Arena scratch = {0};
    Deck deck;
    const char *text = file_read_text(&scratch, path, MAX_SIF_BYTES, asked_at, error);
    const bool read = text && deck_read(&scratch, path, text, &deck, error);
    if (read)
        *summary = deck_summary(arena, &deck);
    arena_free(&scratch);
    return read;
}
