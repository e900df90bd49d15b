#include "cli/explain_output.h"

#include <string.h>

#include "cli/json.h"
#include "core/base/number.h"
#include "core/formula/scope.h"
#include "report/format/wording.h"

enum { WIDTH = 100, MOST_RIVALS = 4 };

static double share_of(size_t part, size_t whole)
{
    return whole > 0 ? (double)part / (double)whole : 0;
}

/* Only none is 0%, and only all is 100%. */
static const char *percent(Arena *arena, size_t part, size_t whole)
{
    const double share = 100 * share_of(part, whole);
    if (part == 0 || part == whole)
        return part == 0 ? "0%" : "100%";
    if (share < 0.05 || share >= 99.95)
        return share < 50 ? "<0.1%" : ">99.9%";
    return arena_printf(arena, "%.1f%%", share);
}

/* 41,000 */
static const char *grouped(Arena *arena, size_t count)
{
    return count < 1000
               ? arena_printf(arena, "%zu", count)
               : arena_printf(arena, "%s,%03zu", grouped(arena, count / 1000), count % 1000);
}

/* Writes the words as an indented paragraph. */
static void say(const char *words, Text *out)
{
    while (*words) {
        size_t length = strlen(words);
        if (length > WIDTH - 2) {
            const char *space = memrchr(words, ' ', WIDTH - 1);
            length = space ? (size_t)(space - words) : strcspn(words, " ");
        }
        text_printf(out, "  %.*s\n", (int)length, words);
        words += length + strspn(words + length, " ");
    }
}

/* Whether the lengths differ on a share of the agreeing steps that is worth a mention. */
static bool differs_in_length(const Rival *rival)
{
    return share_of(rival->on_runs.parallel - rival->on_runs.same, rival->on_runs.parallel) > 0.01;
}

static void say_nearest(Arena *arena, const Explanation *explanation, Text *out)
{
    const Nearest *nearest = &explanation->nearest;
    const char *label = explanation->method->label;
    const Rival *best = nearest->rivals.items;
    if (explanation->method->spec.entry) /* a built-in is no news beside itself */
        while (names_equal(bare_name(arena, best->name), explanation->method->spec.entry->name) &&
               best->on_runs.parallel == nearest->steps)
            best++;
    if (best->on_runs.parallel == 0) {
        say(arena_printf(arena, "No built-in direction agrees with %s on any of %s steps.", label,
                         grouped(arena, nearest->steps)),
            out);
        return;
    }
    Text words = {0};
    if (2 * best->on_runs.parallel < nearest->steps)
        text_printf(&words, "No built-in direction agrees with %s on most steps. It", label);
    else
        text_add(&words, label);
    text_printf(&words, " is the same as %s%s on %s of %s steps.", best->name,
                differs_in_length(best) ? ", up to length," : "",
                percent(arena, best->on_runs.parallel, nearest->steps),
                grouped(arena, nearest->steps));
    if (nearest->made_up_steps > 0 && best->on_made_up.parallel == nearest->made_up_steps)
        text_printf(&words,
                    " They also agree on all of %zu made-up steps, so they seem to be one formula.",
                    nearest->made_up_steps);
    else if (nearest->made_up_steps > 0 && best->on_runs.parallel == nearest->steps)
        text_add(&words,
                 " The formulas do differ on made-up steps, but these problems never show it.");
    StringList others = {0};
    for (const Rival *rival = best + 1; rival < best + MOST_RIVALS && rival->on_runs.parallel > 0;
         rival++)
        list_push(arena, &others,
                  arena_printf(arena, "%s (%s%s)", rival->name,
                               percent(arena, rival->on_runs.parallel, nearest->steps),
                               differs_in_length(rival) ? ", up to length" : ""));
    if (others.count > 0)
        text_printf(&words, " Next come%s %s.", others.count == 1 ? "s" : "",
                    words_join(arena, &others, others.count));
    say(text_finish(&words, arena), out);
}

static void say_branch(Arena *arena, const Explanation *explanation, const Branch *branch,
                       Text *out)
{
    const char *share = percent(arena, branch->taken, explanation->steps);
    if (!branch->choice) {
        say(arena_printf(arena, "The restart %s fires on %s of steps.", branch->text, share), out);
        return;
    }
    const Choice *choice = branch->choice;
    if (branch == explanation->branches.items || branch[-1].choice != choice)
        say(arena_printf(arena, "In %s, %s takes", choice->subject,
                         canonical_value(arena, choice->text)),
            out);
    text_printf(out, "    on %6s of steps: %s", share, branch->text);
    if (branch->acted < branch->taken)
        text_printf(out, "   (%s without a restart)",
                    percent(arena, branch->acted, explanation->steps));
    text_add_char(out, '\n');
}

static void say_branches(Arena *arena, const Explanation *explanation, Text *out)
{
    if (explanation->branches.count == 0)
        say("The formulas have no max, min or if, and the method has no restart rule.", out);
    size_t rare = 0;
    FOR_EACH (const Branch, branch, &explanation->branches) {
        say_branch(arena, explanation, branch, out);
        rare += share_of(branch->acted, explanation->steps) < 0.01;
    }
    if (explanation->uphill > 0)
        say(arena_printf(
                arena,
                "On %s of steps the direction was not downhill, or not finite, and -g replaced it.",
                percent(arena, explanation->uphill, explanation->steps)),
            out);
    if (rare > 0)
        say(arena_printf(
                arena,
                "%s on fewer than 1%% of steps. Before you credit %s with a gain, race the "
                "method without it.",
                rare == 1 ? "One part acts" : arena_printf(arena, "%zu parts act", rare),
                rare == 1 ? "it" : "one"),
            out);
}

static const char *vector_text(Arena *arena, const double v[SMALL_N])
{
    return arena_printf(arena, "(%s, %s, %s)", number_text(v[0]).text, number_text(v[1]).text,
                        number_text(v[2]).text);
}

static void say_counterexample(Arena *arena, const Explanation *explanation, const ClaimTest *claim,
                               Text *out)
{
    const SmallStep *step = &claim->step;
    const DirectionFormulas *formulas = explanation->direction.definition;
    const bool has_rule = explanation->method->method.search.rule->holds != NULL;
    say(arena_printf(arena, "No. In this step the last direction met the claim%s:",
                     has_rule ? ", and the search's conditions hold"
                              : "; the search's conditions are not known"),
        out);
    text_printf(out, "    p = %s, d = %s, g = %s\n", vector_text(arena, step->p),
                vector_text(arena, step->d), vector_text(arena, step->g));
    text_printf(out, "    alpha = %s, fprev - f = %s", number_text(step->alpha).text,
                number_text(step->fall).text);
    if (formulas_read(formulas, offsetof(Scalars, f)) ||
        formulas_read(formulas, offsetof(Scalars, fprev)))
        text_printf(out, ", f = %s", number_text(step->f).text);
    if (formulas_read(formulas, offsetof(Scalars, k)))
        text_printf(out, ", k = %s", number_text(step->k).text);
    text_add_char(out, '\n');
    const Coefficients by = claim->by;
    Text words = {0};
    text_add(&words, "Then");
    if (by.theta != 1)
        text_printf(&words, " theta = %.6g,", by.theta);
    if (by.gamma != 0)
        text_printf(&words, " gamma = %.6g,", by.gamma);
    text_printf(&words,
                " beta = %.6g, the next direction is (%.6g, %.6g, %.6g), and g'd/|g|^2 = %.10g, "
                "which is above %.10g.",
                by.beta, claim->next[0] + 0, claim->next[1] + 0, claim->next[2] + 0, claim->ratio,
                0 - claim->c);
    say(text_finish(&words, arena), out);
}

static void say_claim(Arena *arena, const Explanation *explanation, const ClaimTest *claim,
                      Text *out)
{
    if (claim->outcome == CLAIM_REFUTED)
        say_counterexample(arena, explanation, claim, out);
    else if (claim->outcome == CLAIM_NOT_REFUTED)
        say(arena_printf(
                arena,
                "No counterexample was found among %s made-up steps that meet the search's "
                "conditions. The worst g'd/|g|^2 was %.8g. This is no proof.",
                grouped(arena, claim->tried), claim->ratio),
            out);
    else
        say(arena_printf(arena, "The claim was not tested, because %s.", claim->obstacle), out);
    if (!isfinite(explanation->worst_descent))
        return;
    const bool broken = explanation->worst_descent > 1e-6 - claim->c;
    const char *remark = "";
    if (claim->outcome == CLAIM_REFUTED && !broken)
        remark = " The runs need never meet such a step, and a proof by induction may know more of "
                 "the last direction than the claim.";
    else if (claim->outcome != CLAIM_REFUTED && broken)
        remark = " That breaks the claim, unless it comes from rounding, or from a step that did "
                 "not meet the search's conditions.";
    say(arena_printf(arena, "On your problems the worst value was %.6g.%s",
                     explanation->worst_descent, remark),
        out);
}

void explain_in_words(Arena *arena, const Explanation *explanation, const ClaimTest *claim,
                      Text *out)
{
    const ExperimentMethod *method = explanation->method;
    text_printf(out, "%s solved %zu of %s under %s.\n", method->label, explanation->solved,
                words_count(arena, explanation->runs, "instance"),
                method->method.search.rule->name);
    if (method->spec.precondition)
        text_add(out, "It is preconditioned, so all that follows is in the scaled variables.\n");
    if (explanation->runs > 1 && 3 * explanation->longest_steps > explanation->steps)
        text_printf(out, "Every step counts alike below, and %s alone has %s of them.\n",
                    instance_name(arena, explanation->longest),
                    percent(arena, explanation->longest_steps, explanation->steps));
    if (explanation->nearest.steps == 0) {
        text_add(out, "Its formulas gave no direction to compare, so try other problems.\n");
    } else {
        text_add(out, "\nIs it new?\n");
        say_nearest(arena, explanation, out);
        text_add(out, "\nWhich parts act?\n");
        say_branches(arena, explanation, out);
    }
    if (!claim) {
        text_add(out,
                 "\nTo test a theorem that g'd <= -c |g|^2, give its c, as in --descent 7/8.\n");
        return;
    }
    text_printf(out, "\nDoes g'd <= %.10g |g|^2 hold?\n", 0 - claim->c);
    say_claim(arena, explanation, claim, out);
}

static void add_member(const char *name, double value, Text *out)
{
    text_printf(out, ", \"%s\": ", name);
    json_add_number(out, value);
}

static void add_claim(const Explanation *explanation, const ClaimTest *claim, Text *out)
{
    const bool tested = claim->outcome != CLAIM_NOT_TESTED;
    text_printf(out, "{\"holds\": %s",
                !tested                           ? "null"
                : claim->outcome == CLAIM_REFUTED ? "false"
                                                  : "true");
    add_member("c", claim->c, out);
    add_member("worst", tested ? claim->ratio : NAN, out);
    add_member("worst_in_runs", explanation->worst_descent, out);
    if (!tested) {
        text_add(out, ", \"not_tested_because\": ");
        json_add_string(out, claim->obstacle);
    }
    if (claim->outcome == CLAIM_REFUTED) {
        const SmallStep *step = &claim->step;
        const char *const names[] = {"g", "p", "d", "next"};
        const double *const vectors[] = {step->g, step->p, step->d, claim->next};
        for (size_t i = 0; i < COUNT_OF(names); i++) {
            text_printf(out, "%s\"%s\": ", i ? ", " : ",\n    \"counterexample\": {", names[i]);
            json_add_numbers(out, vectors[i], SMALL_N);
        }
        add_member("alpha", step->alpha, out);
        add_member("f", step->f, out);
        add_member("fprev", step->f + step->fall, out);
        add_member("k", step->k, out);
        text_add_char(out, '}');
    }
    text_add_char(out, '}');
}

void explain_in_json(const Explanation *explanation, const ClaimTest *claim, Text *out)
{
    const Nearest *nearest = &explanation->nearest;
    text_add(out, "{\n  \"method\": ");
    json_add_string(out, explanation->method->label);
    text_printf(out,
                ",\n  \"runs\": %zu,\n  \"solved\": %zu,\n  \"steps\": %zu,\n  \"uphill\": %zu,\n  "
                "\"nearest\": [",
                explanation->runs, explanation->solved, explanation->steps, explanation->uphill);
    FOR_EACH (const Rival, rival, &nearest->rivals) {
        text_printf(out, "%s\n    {\"name\": ", rival == nearest->rivals.items ? "" : ",");
        json_add_string(out, rival->name);
        add_member("share", share_of(rival->on_runs.parallel, nearest->steps), out);
        add_member("same_length", share_of(rival->on_runs.same, nearest->steps), out);
        text_add_char(out, '}');
    }
    text_add(out, "\n  ],\n  \"branches\": [");
    FOR_EACH (const Branch, branch, &explanation->branches) {
        text_printf(out, "%s\n    {\"text\": ", branch == explanation->branches.items ? "" : ",");
        json_add_string(out, branch->text);
        add_member("share", share_of(branch->taken, explanation->steps), out);
        add_member("without_restart",
                   branch->choice ? share_of(branch->acted, explanation->steps) : NAN, out);
        text_add(out, ", \"in\": ");
        json_add_string(out, branch->choice ? branch->choice->text : "restart");
        text_add_char(out, '}');
    }
    text_add(out, "\n  ],\n  \"descent\": ");
    if (claim)
        add_claim(explanation, claim, out);
    else
        text_add(out, "null");
    text_add(out, "\n}\n");
}
