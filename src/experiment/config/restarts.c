#include "experiment/config/restarts.h"

#include <string.h>

#include "core/solve/restart.h"
#include "experiment/config/quotes.h"

typedef struct {
    const char *word, *condition;
    const RestartRule *rule;
} RestartWord;

static const RestartWord words[] = {
    {.word = "none"},
    {.word = "n", .condition = "mod(k, n) == 0"},
    {.word = "powell", .condition = "abs(gp) >= 0.2*gg"}, /* Powell, Math. Program. 12 (1977) */
    {.word = "adaptive", .rule = &restart_adaptive},
    {.word = "dai-kou", .rule = &restart_dai_kou},
};

static bool read_item(Builder *builder, const Item *item, const Definitions *named,
                      RestartWord *meaning)
{
    const char *text = unquoted(builder->arena, item->text);
    const bool is_named = entry_find(named, text) != NULL;
    Suggestion suggestion = {.wanted = text};
    for (const RestartWord *word = words; word < words + COUNT_OF(words); word++) {
        suggestion_offer(&suggestion, word->word);
        if (names_equal(text, word->word) && !(word->rule && is_named)) {
            *meaning = *word;
            return true;
        }
    }
    *meaning = (RestartWord){.word = text, .condition = text};
    if (is_named || strpbrk(text, "<>=!( "))
        return true;
    /* A lone word that names no value is a slip for one of those. */
    error_set(builder->error, EXIT_BAD_INPUT, item->place,
              "restart is '%s', expected none, n, powell, adaptive, dai-kou, or a condition such "
              "as mod(k, 10) == 0",
              text);
    error_suggest(builder->error, &suggestion);
    return false;
}

bool restarts_read(Builder *builder, const Definition *value, const Definitions *named,
                   RestartChoice *choice)
{
    Arena *arena = builder->arena;
    Items items = {0};
    const char *text = NULL;
    *choice = (RestartChoice){.rule = &restart_never};
    if (value && !list_of_values(arena, value, &items, builder->error))
        return false;
    FOR_EACH (const Item, item, &items) {
        RestartWord meaning;
        if (!read_item(builder, item, named, &meaning))
            return false;
        if (meaning.condition)
            list_push(arena, &choice->conditions,
                      (Definition){"restart", meaning.condition, item->place});
        else if (meaning.rule)
            choice->rule = restart_either(arena, choice->rule, meaning.rule);
        else
            continue;
        text = text ? arena_printf(arena, "%s, %s", text, meaning.word) : meaning.word;
    }
    choice->text = text ? text : "none";
    return true;
}
