#include "models/sif/execute.h"

#include <math.h>

#include "models/sif/bounds.h"
#include "models/sif/rounding.h"

/* Counts, as doubles because a nest of loops can multiply them past any integer. */
typedef struct {
    double statements, records;
} ScriptCost;

typedef struct {
    Parameters parameters;
    Statements statements;
    ScriptCost cost;
    RecordReader *reader;
    void *context;
    size_t *records; /* where there is no reader */
} DataExecution;

static bool emit_record(DataExecution *execution, const Statement *statement)
{
    const Card *card = statement->card;
    Expansion room[3];
    const char *texts[3] = {"", "", ""};
    for (size_t k = 0; k < (statement->data.takes_parameter ? 2 : 3); k++) {
        texts[k] = name_expand(&execution->parameters, card, &statement->names[k], &room[k]);
        if (!texts[k])
            return false;
    }
    DataRecord record = {.card = card, .kind = card_kind(card), .subject = texts[0]};
    for (size_t k = 0; k < 2; k++) {
        record.pairs[k] = statement->data.pairs[k];
        record.pairs[k].name = texts[k + 1];
    }
    if (statement->data.takes_parameter) {
        record.pairs[0].blank = false;
        if (!parameter_get(&execution->parameters, card, &statement->names[2],
                           &record.pairs[0].exact))
            return false;
        record.pairs[0].value = rounded_datum(record.pairs[0].exact);
    }
    return execution->reader(execution->context, &record);
}

static bool check_cost(const DataExecution *execution, const Card *card, ScriptCost more)
{
    if (execution->cost.records + more.records > MAX_SIF_TERMS)
        return fail_card(
            &execution->parameters, card,
            "the problem is too large, expected its loops to give at most %zu data cards",
            MAX_SIF_TERMS);
    return execution->cost.statements + more.statements <= MAX_SIF_STEPS ||
           fail_card(&execution->parameters, card,
                     "the problem is too large, expected its loops to take at most %zu steps",
                     MAX_SIF_STEPS);
}

static double count_iterations(double first, double last, double increment)
{
    const double span = (last - first) / increment;
    return span >= 0 && increment != 0 ? floor(span) + 1 : 0;
}

/* An integer's value if it stays the same throughout the outermost loop, and otherwise NaN. */
static double invariant_value(const DataExecution *execution, const Statement *outermost,
                              const Name *name)
{
    const ParameterCell *cell = &execution->parameters.cells.items[name->cells[0]];
    return cell->assigned && cell->changed_in != outermost->card ? cell->value : NAN;
}

/* Inner loops count only if `outermost` is given and their length is known. */
static ScriptCost cost_of_iteration(const DataExecution *execution, const Statement *loop,
                                    const Statement *outermost)
{
    const Statement *all = execution->statements.items;
    ScriptCost cost = {.statements = 1};
    for (const Statement *statement = loop + 1; statement < all + loop->loop.end;) {
        cost.statements++;
        cost.records += statement->kind == STATEMENT_DATA;
        if (statement->kind == STATEMENT_LOOP && outermost) {
            const Name *increment = &statement->loop.increment;
            const double iterations = count_iterations(
                invariant_value(execution, outermost, &statement->names[1]),
                invariant_value(execution, outermost, &statement->names[2]),
                increment->text ? invariant_value(execution, outermost, increment) : 1);
            const ScriptCost inner = cost_of_iteration(execution, statement, outermost);
            cost.statements += iterations * inner.statements;
            cost.records += iterations * inner.records;
        }
        statement = statement->kind == STATEMENT_LOOP ? all + statement->loop.end : statement + 1;
    }
    return cost;
}

/* Refuses a nest of loops before its first iteration if what can be foreseen of it is too much. */
static bool check_loop_nest(DataExecution *execution, const Statement *loop, double iterations)
{
    for (const Statement *statement = loop;
         statement < execution->statements.items + loop->loop.end; statement++)
        if (statement->kind != STATEMENT_DATA && !statement->names[0].indexed)
            execution->parameters.cells.items[statement->names[0].cells[0]].changed_in = loop->card;
    const ScriptCost iteration = cost_of_iteration(execution, loop, loop);
    return check_cost(
        execution, loop->card,
        (ScriptCost){iterations * iteration.statements, iterations * iteration.records});
}

/* Counts the cards that stand in the body itself, for all its iterations at once. */
static bool count_loop(DataExecution *execution, const Statement *loop, double iterations)
{
    const ScriptCost iteration = cost_of_iteration(execution, loop, NULL);
    execution->cost.statements += iterations * iteration.statements;
    execution->cost.records += iterations * iteration.records;
    return check_cost(execution, loop->card, (ScriptCost){0});
}

static bool execute_range(DataExecution *execution, size_t first, size_t end);

/* Afterwards the index keeps the value of its last iteration. */
static bool execute_loop(DataExecution *execution, size_t at)
{
    const Statement *statement = &execution->statements.items[at];
    Parameters *parameters = &execution->parameters;
    double first = 0, last = 0, increment = 1;
    if (!parameter_get(parameters, statement->card, &statement->names[1], &first) ||
        !parameter_get(parameters, statement->card, &statement->names[2], &last) ||
        (statement->loop.increment.text &&
         !parameter_get(parameters, statement->card + 1, &statement->loop.increment, &increment)))
        return false;
    if (increment == 0)
        return fail_card(&execution->parameters, statement->card + 1,
                         "the increment is 0, expected a loop that ends");
    const double iterations = count_iterations(first, last, increment);
    if (iterations > 0 &&
        ((statement->loop.is_outermost && !check_loop_nest(execution, statement, iterations)) ||
         !count_loop(execution, statement, iterations)))
        return false;
    for (size_t iteration = 0; iteration < (size_t)iterations; iteration++) {
        ParameterCell *index = &parameters->cells.items[statement->names[0].cells[0]];
        index->value = first + (double)iteration * increment;
        index->assigned = true;
        if (!execute_range(execution, at + 1, statement->loop.end))
            return false;
    }
    return true;
}

static bool execute_range(DataExecution *execution, size_t first, size_t end)
{
    for (size_t at = first; at < end;) {
        const Statement *statement = &execution->statements.items[at];
        bool done = true;
        if (statement->kind == STATEMENT_LOOP)
            done = execute_loop(execution, at);
        else if (statement->kind == STATEMENT_ASSIGN)
            done = assignment_execute(&execution->parameters, statement->card, statement->names,
                                      &statement->assignment);
        else if (execution->reader)
            done = emit_record(execution, statement);
        else
            execution->records[statement->card->section]++;
        if (!done)
            return false;
        at = statement->kind == STATEMENT_LOOP ? statement->loop.end : at + 1;
    }
    return true;
}

static bool execute(DataExecution *execution, const Deck *deck, Error *error)
{
    Arena arena = {0};
    execution->parameters =
        (Parameters){.arena = &arena, .deck = deck, .error = error, .keys.exact_case = true};
    const bool done = statements_parse(&execution->parameters, &execution->statements) &&
                      execute_range(execution, 0, execution->statements.count);
    arena_free(&arena);
    return done;
}

bool data_part_count(const Deck *deck, size_t *records, Error *error)
{
    return execute(&(DataExecution){.records = records}, deck, error);
}

bool data_part_execute(const Deck *deck, RecordReader *reader, void *context, Error *error)
{
    return execute(&(DataExecution){.reader = reader, .context = context}, deck, error);
}
