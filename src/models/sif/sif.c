#include "models/sif/sif.h"

#include "core/base/hash.h"
#include "core/base/number.h"
#include "models/sif/bounds.h"
#include "models/sif/plan/plan.h"
#include "models/sif/sizes.h"
#include "system/files.h"
#include "system/paths.h"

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
    if (loaded)
        model->plan = plan_build(arena, model);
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
