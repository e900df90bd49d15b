#include "experiment/config/builder.h"

#include <string.h>

#include "core/base/bounds.h"
#include "system/machine.h"
#include "system/paths.h"

const Definition *builder_entry(const Builder *builder, const char *key)
{
    return entry_find(&ini_find(builder->ini, SECTION_EXPERIMENT, "")->entries, key);
}

bool builder_look_up(Builder *builder, SectionKind kind, const Item *item, const char *first_key,
                     Call *call, Section **section)
{
    *call = (Call){.name = unquoted(builder->arena, item->text), .place = item->place};
    *section = ini_find(builder->ini, kind, call->name);
    if (!*section) {
        if (!call_parse(builder->arena, item, first_key, call, builder->error))
            return false;
        *section = ini_find(builder->ini, kind, call->name);
    }
    if (*section)
        (*section)->used = true;
    return true;
}

bool builder_check_label(const Builder *builder, const char *label, Place place)
{
    const size_t length = strlen(label);
    if (length > MAX_LABEL_BYTES)
        return fail_input(builder->error, place,
                          "the label '%.40s...' is too long, expected at most %d bytes", label,
                          MAX_LABEL_BYTES);
    bool plain = length > 0 && !is_space(label[0]) && !is_space(label[length - 1]);
    for (const unsigned char *c = (const unsigned char *)label; *c; c++)
        plain = plain && *c >= ' ';
    return plain ||
           fail_input(builder->error, place,
                      "the label '%s' has a tab, or a space at an end; expected neither", label);
}

bool builder_check_memory(const Builder *builder, double bytes, const char *what, Place place)
{
    const double gibibyte = 0x1p30;
    return bytes <= process_memory() ||
           fail_input(builder->error, place,
                      "%s needs %.2f GiB of memory, expected a size that fits in the %.2f GiB that "
                      "a process may use here",
                      what, bytes / gibibyte, process_memory() / gibibyte);
}

bool builder_unknown(const Builder *builder, SectionKind kind, Suggestion *suggestion, Place place)
{
    for (size_t i = 0; i < builder->ini->sections.count; i++)
        if (builder->ini->sections.items[i]->kind == kind)
            suggestion_offer(suggestion, builder->ini->sections.items[i]->name);
    const char *word = section_words[kind];
    error_set(builder->error, ERROR_INPUT, place,
              "unknown %s '%.200s', expected one from `cgbench list %s%s` or a [%s NAME] section",
              word, suggestion->wanted, word, kind == SECTION_SEARCH ? "es" : "s", word);
    if (strchr(suggestion->wanted, '%'))
        error_append(builder->error, "; start a comment with ; or #, not %%");
    else if (strchr(suggestion->wanted, ' '))
        error_append(builder->error, "; a list needs commas between its names");
    else
        error_suggest(builder->error, suggestion);
    return false;
}

const char *explicit_path(Arena *arena, Place place, const char *name)
{
    const char *path = path_from(arena, place, name);
    return path[0] == '/' ? path : arena_printf(arena, "./%s", path);
}
