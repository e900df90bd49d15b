/* Whether the verdicts survive a change of line search. */
#include "report/findings/findings.h"

#include <string.h>

#include "core/base/text.h"
#include "report/format/wording.h"

/* The table and the plot stay small; searches.csv has all. */
enum { MOST_DIRECTIONS = 8 };

/* A method's parts come from the config, or for imported runs from its label. */
static MethodParts parts_of(const Findings *findings, size_t method)
{
    const MethodNote *note = findings->method_notes[method];
    if (note)
        return (MethodParts){arena_printf(findings->arena, "%s; %s", note->formula,
                                          note->restart ? note->restart : ""),
                             note->search_call};
    const Variant *variant = &findings->study.table->variants.items[method];
    const Tag *search = variant_tag(variant, "search");
    return search ? (MethodParts){variant_label(findings->arena, variant, search), search->value}
                  : (MethodParts){0};
}

/* The names of the matches' methods, or of their baselines, with the tags that all of them share.
 */
static const char *shared_label(const Findings *findings, const Matches *matches, bool of_baselines)
{
    Arena *arena = findings->arena;
    StringList names = {0};
    Variant shared = {0};
    FOR_EACH (const Match, match, matches) {
        const Variant *own =
            &findings->study.table->variants.items[of_baselines ? match->baseline : match->method];
        const Variant before = match == matches->items ? *own : shared;
        strings_add_once(arena, &names, own->name);
        shared = (Variant){0};
        FOR_EACH (const Tag, tag, &before.tags) {
            const Tag *theirs = variant_tag(own, tag->key);
            if (theirs && strcmp(theirs->value, tag->value) == 0)
                list_push(arena, &shared.tags, *tag);
        }
    }
    shared.name = strings_join(arena, &names, "/");
    return variant_label(arena, &shared, NULL);
}

/* Where there are too many directions to show, those that the other plots name come first, then the
 * best. */
static void put_best_first(const Findings *findings, Crossing *crossing)
{
    const size_t methods = findings->study.methods;
    Matches *directions = crossing->directions.items;
    size_t *owner = arena_new(findings->arena, size_t, methods), placed = 0;
    Matches *before = arena_new(findings->arena, Matches, crossing->directions.count + 1);
    for (size_t d = 0; d < crossing->directions.count; d++) {
        before[d + 1] = directions[d];
        FOR_EACH (const Match, match, &directions[d])
            owner[match->method] = d + 1;
    }
    for (size_t turn = 0; turn < 2 * methods; turn++) {
        const size_t method = findings->ranking.order[turn % methods];
        Matches *matches = &before[owner[method]];
        if (matches->count > 0 && (turn >= methods || findings->styles[method] < STYLE_COUNT)) {
            directions[placed++] = *matches;
            matches->count = 0;
        }
    }
}

static bool has_one_name(const Findings *findings, const Matches *matches)
{
    const Variant *variants = findings->study.table->variants.items;
    FOR_EACH (const Match, match, matches)
        if (strcmp(variants[match->method].name, variants[matches->items[0].method].name) != 0)
            return false;
    return true;
}

/* Two methods may share a direction by chance: a user may define both, or pick both from a ranking.
 * Unless the baseline ran under the same searches, it takes more to show a crossing: each direction
 * goes by one name, and no other rival's label names a search. */
static void drop_chance_crossings(const Findings *findings, Crossing *crossing)
{
    bool *crossed = arena_new(findings->arena, bool, findings->study.methods);
    size_t kept = 0;
    FOR_EACH (const Matches, matches, &crossing->directions) {
        if (!has_one_name(findings, matches))
            continue;
        FOR_EACH (const Match, match, matches)
            crossed[match->method] = true;
        crossing->directions.items[kept++] = *matches;
    }
    for (size_t method = 0; method < findings->study.methods; method++)
        if (!crossed[method] && method != findings->baseline &&
            variant_tag(&findings->study.table->variants.items[method], "search"))
            kept = 0;
    crossing->directions.count = kept;
}

BySearch findings_by_search(const Findings *findings)
{
    Arena *arena = findings->arena;
    MethodParts *parts = arena_new(arena, MethodParts, findings->study.methods);
    for (size_t method = 0; method < findings->study.methods; method++)
        parts[method] = parts_of(findings, method);
    Crossing crossing =
        crossing_make(arena, &findings->study, parts, findings->baseline, findings->options->seed);
    if (!crossing.baseline_crossed)
        drop_chance_crossings(findings, &crossing);
    const size_t count = crossing.directions.count;
    if (count == 0)
        return (BySearch){0};
    if (count > MOST_DIRECTIONS)
        put_best_first(findings, &crossing);

    BySearch by_search = {.shown = count < MOST_DIRECTIONS ? count : MOST_DIRECTIONS,
                          .searches = words_distinguish(arena, &crossing.searches),
                          .baseline = shared_label(findings, crossing.directions.items, true),
                          .baseline_crossed = crossing.baseline_crossed};
    if (!crossing.baseline_crossed) {
        /* These are the comparisons of the table of ratios, and must have its verdicts. */
        FOR_EACH (Matches, matches, &crossing.directions)
            FOR_EACH (Match, match, matches)
                match->assessment = &findings->assessments[match->method];
    }
    FOR_EACH (const Matches, matches, &crossing.directions)
        list_push(arena, &by_search.directions,
                  (CrossedDirection){shared_label(findings, matches, false), *matches});
    return by_search;
}
