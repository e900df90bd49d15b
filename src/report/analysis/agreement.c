#include "report/analysis/agreement.h"

#include <math.h>

const Measure counted_measures[COUNTED] = {MEASURE_NI, MEASURE_NF, MEASURE_NG};

/* The other side's run of the same cell, or NULL. A cell that it lacks though it has the instance
 * and the method is noted. */
static const Run *counterpart(Arena *arena, const RunTable *own, const Run *run,
                              const RunTable *other, Unmatched *only)
{
    const Instance *instance = &own->instances.items[run->instance];
    const char *label = own->methods.items[run->method];
    size_t row = 0, method = 0;
    if (run->start != 0 || !table_has_instance(other, instance, &row) ||
        !table_has_method(other, label, &method))
        return NULL;
    const Run *found = table_find(other, row, method, 0);
    if (!found)
        list_push(arena, &only->cells,
                  arena_printf(arena, "%s on %s", label, instance_label(arena, instance)));
    return found;
}

static Unmatched unmatched_names(Arena *arena, const RunTable *own, const RunTable *other)
{
    Unmatched only = {0};
    size_t place = 0;
    FOR_EACH (const Instance, instance, &own->instances)
        if (!table_has_instance(other, instance, &place))
            list_push(arena, &only.instances, instance_label(arena, instance));
    FOR_EACH (const char *const, label, &own->methods)
        if (!table_has_method(other, *label, &place))
            list_push(arena, &only.methods, *label);
    return only;
}

/* Adds a run under the names that `cell` has in the printed table. */
static void add_cell(RunTable *table, const RunTable *printed, const Run *cell, Run run)
{
    run.instance = table_instance(table, printed->instances.items[cell->instance]);
    run.method = table_method_variant(table, printed->methods.items[cell->method],
                                      printed->variants.items[cell->method]);
    table_add(table, &run);
}

Pairing pairing_make(Arena *arena, const RunTable *printed, const RunTable *ours)
{
    Pairing pairing = {.tables = {{.arena = arena}, {.arena = arena}},
                       .only = {[SIDE_PRINTED] = unmatched_names(arena, printed, ours),
                                [SIDE_OURS] = unmatched_names(arena, ours, printed)}};
    FOR_EACH (const Run, run, &ours->runs)
        counterpart(arena, ours, run, printed, &pairing.only[SIDE_OURS]);
    FOR_EACH (const Run, run, &printed->runs) {
        const Run *our_run = counterpart(arena, printed, run, ours, &pairing.only[SIDE_PRINTED]);
        if (!our_run)
            continue;
        add_cell(&pairing.tables[SIDE_PRINTED], printed, run, *run);
        add_cell(&pairing.tables[SIDE_OURS], printed, run, *our_run);
        list_push(arena, &pairing.originals, our_run);
    }
    pairing.reruns = arena_new(arena, RunList, pairing.originals.count);
    return pairing;
}

RunTable pairing_shared_measures(Arena *arena, const Pairing *pairing, Side side)
{
    const RunTable *own = &pairing->tables[side];
    const RunTable *other = &pairing->tables[side == SIDE_OURS ? SIDE_PRINTED : SIDE_OURS];
    struct {
        bool solves, ni, nf, ng, cpu;
    } *has = arena_alloc(arena, own->methods.count, sizeof *has);
    FOR_EACH (const Run, run, &other->runs) {
        if (run->status != STATUS_SOLVED)
            continue;
        has[run->method].solves = true;
        has[run->method].ni |= !isnan(run->ni);
        has[run->method].nf |= !isnan(run->nf);
        has[run->method].ng |= !isnan(run->ng);
        has[run->method].cpu |= !isnan(run->cpu);
    }

    RunTable shared = {.arena = arena};
    FOR_EACH (const Run, cell, &own->runs) {
        Run run = *cell;
        if (has[run.method].solves) {
            run.ni = has[run.method].ni ? run.ni : NAN;
            run.nf = has[run.method].nf ? run.nf : NAN;
            run.ng = has[run.method].ng ? run.ng : NAN;
            run.cpu = has[run.method].cpu ? run.cpu : NAN;
        }
        add_cell(&shared, own, cell, run);
    }
    return shared;
}

/* Whether some count is printed, and ours equals each that is. */
static bool counts_match(const Run *printed, const Run *ours)
{
    size_t given = 0, equal = 0;
    for (size_t i = 0; i < COUNTED; i++) {
        const double count = measure_of(printed, counted_measures[i], 0);
        given += count >= 0;
        equal += count == measure_of(ours, counted_measures[i], 0);
    }
    return given > 0 && equal == given;
}

CellMatch cells_match(const Run *printed, const Run *ours, const RunList *reruns)
{
    if (printed->status == STATUS_SOLVED && counts_match(printed, ours))
        return ours->status == STATUS_SOLVED ? CELLS_EQUAL : CELLS_NOT_SOLVED;
    if (printed->status != STATUS_SOLVED && ours->status != STATUS_SOLVED)
        return CELLS_BOTH_FAIL;
    FOR_EACH (const Run, rerun, reruns)
        if (!runs_agree(rerun, ours))
            return CELLS_ROUNDING;
    return reruns->count > 0 ? CELLS_STABLE : CELLS_UNTESTED;
}

/* Until the last cell, `factor` is the sum of the logarithms. */
static void tally_count(CountAgreement *tally, double printed, double ours)
{
    if (isnan(printed) || isnan(ours))
        return;
    const double gap = fabs(ours - printed), factor = fmax(ours, 1) / fmax(printed, 1);
    tally->cells++;
    tally->within[NEAR_EQUAL] += gap == 0;
    tally->within[NEAR_TENTH] += 10 * gap <= printed;
    tally->within[NEAR_QUARTER] += 4 * gap <= printed;
    tally->within[NEAR_TWOFOLD] += factor >= 0.5 && factor <= 2;
    tally->factor += log(factor);
}

static void tally_cell(Agreement *tally, const Run *printed, const Run *ours, CellMatch match)
{
    const bool they_solve = printed->status == STATUS_SOLVED;
    const bool we_solve = ours->status == STATUS_SOLVED;
    tally->cells++;
    tally->both_solve += they_solve && we_solve;
    tally->both_fail += !they_solve && !we_solve;
    tally->only_fails[SIDE_PRINTED] += !they_solve && we_solve;
    tally->only_fails[SIDE_OURS] += they_solve && !we_solve;
    tally->exact += match == CELLS_EQUAL || match == CELLS_NOT_SOLVED;
    tally->not_solved += match == CELLS_NOT_SOLVED;
    tally->rounding += match == CELLS_ROUNDING;
    tally->stable += match == CELLS_STABLE;
    for (size_t i = 0; they_solve && we_solve && i < COUNTED; i++)
        tally_count(&tally->counts[i], measure_of(printed, counted_measures[i], 0),
                    measure_of(ours, counted_measures[i], 0));
}

Agreement *agreements_make(Arena *arena, const Pairing *pairing)
{
    const RunTable *printed = &pairing->tables[SIDE_PRINTED];
    const size_t methods = printed->methods.count;
    Agreement *tallies = arena_new(arena, Agreement, methods + 1);
    for (size_t i = 0; i < printed->runs.count; i++) {
        const Run *theirs = &printed->runs.items[i];
        const Run *ours = &pairing->tables[SIDE_OURS].runs.items[i];
        const CellMatch match = cells_match(theirs, ours, &pairing->reruns[i]);
        tally_cell(&tallies[theirs->method], theirs, ours, match);
        tally_cell(&tallies[methods], theirs, ours, match);
    }
    for (Agreement *tally = tallies; tally <= tallies + methods; tally++)
        for (CountAgreement *count = tally->counts; count < tally->counts + COUNTED; count++)
            count->factor = count->cells ? exp(count->factor / (double)count->cells) : NAN;
    return tallies;
}
