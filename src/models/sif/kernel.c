#include "models/sif/kernel.h"

#include <math.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/text.h"
#include "models/formula/gradient.h"
#include "models/generate/strided.h"
#include "models/sif/fortran.h"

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

/* One type, while it is compiled. */
typedef struct {
    Functions *functions;
    const FunctionType *type;
    const Index *arguments;
    Fortran fortran;
    Node *outputs;
    bool *given; /* by output */
    Terms *transform;
    const Card *head; /* its T card */
    bool *is_spare;   /* by card from there: neither the value nor a derivative needs it */
} KernelCompiler;

static const char *without_indent(const char *field)
{
    return field + strspn(field, " ");
}

/* Field 7 of a card and of its continuations, each on the line that it has in the file. */
static const char *expression_at(const KernelCompiler *compiler, const Card *card, const Card *end)
{
    Text text = {0};
    text_add(&text, card->expression);
    for (card++; card < end && card->code[1] == '+'; card++) {
        text_repeat(&text, '\n', (size_t)(card->line - card[-1].line));
        text_add(&text, card->expression);
    }
    return text_finish(&text, compiler->fortran.graph->arena);
}

static bool find_name(const KernelCompiler *compiler, const Card *card, const Index *names,
                      const char *noun, const char *name, uint32_t *number)
{
    return declared_find(names, noun, without_indent(name),
                         functions_place(compiler->functions, card), number,
                         compiler->functions->failure->error);
}

static bool declare(KernelCompiler *compiler, const Card *card)
{
    if (strchr(card->subject, '('))
        return fail_unsupported(
            compiler->functions->failure, functions_place(compiler->functions, card),
            "the temporary %s is an array, expected single values", card->subject);
    if (card->code[0] != 'M')
        fortran_declare(&compiler->fortran, without_indent(card->subject),
                        card->code[0] == 'I'   ? FORTRAN_INTEGER
                        : card->code[0] == 'L' ? FORTRAN_LOGICAL
                                               : FORTRAN_REAL);
    return true;
}

static bool read_transform(KernelCompiler *compiler, const Card *card)
{
    const Functions *functions = compiler->functions;
    const Index *roles = compiler->type->roles;
    const Card *head = card;
    while (!head->subject[0] && head->code[1] == '+')
        head--;
    Term term = {0};
    if (!find_name(compiler, card, &roles[ROLE_INTERNAL], "internal variable", head->subject,
                   &term.row))
        return false;
    for (size_t k = 0; k < 2; k++) {
        if (k > 0 && !card->names[k][0])
            continue;
        if (!find_name(compiler, card, &roles[ROLE_VARIABLE], "elemental variable", card->names[k],
                       &term.column))
            return false;
        term.value = rounded_transform(field_number(card->numbers[k]));
        if (isnan(term.value))
            return card_bad_number(functions->deck, card, k, functions->failure->error);
        list_push(functions->scratch, compiler->transform, term);
    }
    return true;
}

static bool read_output(KernelCompiler *compiler, const Card *card, const char *expression)
{
    const Functions *functions = compiler->functions;
    uint32_t argument = 0;
    if (card->code[0] == 'G' && functions->part == PART_ELEMENTS &&
        !find_name(compiler, card, compiler->arguments, "variable", card->subject, &argument))
        return false;
    const size_t output = card->code[0] == 'F' ? 0 : 1 + argument;
    if (compiler->given[output])
        return fail_function(functions, card, "a second %s card for the same value, expected one",
                             card->code);
    compiler->given[output] = true;
    return fortran_expression(&compiler->fortran, expression, functions_place(functions, card),
                              &compiler->outputs[output], functions->failure->error);
}

static const char *target_of(const Card *assignment)
{
    return without_indent(assignment->code[0] == 'A' ? assignment->subject : assignment->names[0]);
}

static void add_names_in(Arena *arena, Index *names, const char *text)
{
    Text name = {0};
    do {
        if (is_letter(*text) || is_digit(*text) || *text == '_') {
            text_add_char(&name, *text);
        } else if (!is_space(*text) && name.length > 0) {
            index_intern(arena, names, text_string(&name), 0);
            text_truncate(&name, 0);
        }
    } while (*text++);
    text_free(&name);
}

/* Assignments that serve only second derivatives are passed over with them, and so are their
 * slips, such as GULF's use of a temporary before it has a value. */
static void find_spare_cards(KernelCompiler *compiler, CardSpan span)
{
    Arena *arena = compiler->fortran.graph->arena;
    Index needed = {0};
    size_t position = 0;
    compiler->head = span.first;
    compiler->is_spare = arena_new(arena, bool, (size_t)(span.end - span.first));
    for (const Card *card = span.end - 1; card > span.first; card--) {
        if (card->code[1] == '+' || strchr("RH", card->code[0]))
            continue;
        if (strchr("AIE", card->code[0]) && !index_find(&needed, target_of(card), &position)) {
            compiler->is_spare[card - span.first] = true;
            continue;
        }
        add_names_in(arena, &needed, expression_at(compiler, card, span.end));
        if (strchr("IE", card->code[0]))
            add_names_in(arena, &needed, card->subject);
    }
}

static bool assign(KernelCompiler *compiler, const Card *card, const char *expression)
{
    Error *error = compiler->functions->failure->error;
    const bool always = card->code[0] == 'A';
    const Definition assignment = {target_of(card), expression,
                                   functions_place(compiler->functions, card)};
    if (!assignment.name[0])
        return fail_function(compiler->functions, card,
                             "the card assigns to nothing, expected a name");
    if (card->section == INDICATOR_INDIVIDUALS && compiler->is_spare[card - compiler->head])
        return true;
    return always ? fortran_assign(&compiler->fortran, &assignment, error)
                  : fortran_assign_if(&compiler->fortran, card->subject, card->code[0] == 'I',
                                      &assignment, error);
}

/* Second derivatives are of no use here, and are not read. */
static bool execute_card(KernelCompiler *compiler, const Card *card, const Card *end)
{
    if (card->section == INDICATOR_TEMPORARIES)
        return declare(compiler, card);
    if (card->code[0] == 'R')
        return read_transform(compiler, card);
    if (card->code[1] == '+' || strchr("TH", card->code[0]))
        return true;
    const char *expression = expression_at(compiler, card, end);
    return strchr("FG", card->code[0]) ? read_output(compiler, card, expression)
                                       : assign(compiler, card, expression);
}

static bool execute_cards(KernelCompiler *compiler, CardSpan span)
{
    for (const Card *card = span.first; card != span.end; card++) {
        if (++compiler->functions->cards_executed > MAX_SIF_CARDS)
            return fail_function(compiler->functions, card,
                                 "the types are too long, expected at most %zu cards in all",
                                 MAX_SIF_CARDS);
        if (!execute_card(compiler, card, span.end))
            return false;
    }
    return true;
}

/* A parameter that is known is a constant, so that a power by it, say, becomes products. */
static void set_inputs(KernelCompiler *compiler, const double *known)
{
    Graph *graph = compiler->fortran.graph;
    const Index *arguments = compiler->arguments;
    const Index *parameters = &compiler->type->roles[ROLE_PARAMETER];
    for (size_t k = 0; k < arguments->count + parameters->count; k++) {
        const bool is_argument = k < arguments->count;
        const char *name = without_indent(
            is_argument ? index_name(arguments, k) : index_name(parameters, k - arguments->count));
        const double value = is_argument ? NAN : known[k - arguments->count];
        fortran_declare(&compiler->fortran, name, FORTRAN_REAL);
        fortran_set(&compiler->fortran, name,
                    isnan(value) ? graph_input(graph, k) : graph_constant(graph, value));
    }
}

/* Once one derivative is given, those that are left out are 0. With none, they are worked out. */
static bool complete(KernelCompiler *compiler, const Card *head)
{
    const Functions *functions = compiler->functions;
    const FunctionType *type = compiler->type;
    const size_t count = compiler->arguments->count;
    if (!compiler->given[0])
        return fail_function(functions, head, "the type %s has no value, expected an F card",
                             type->name);
    if (type_count(type, ROLE_INTERNAL) > 0 && compiler->transform->count == 0)
        return fail_function(functions, head,
                             "the type %s has internal variables, expected R cards", type->name);
    const bool has_slopes = memchr(compiler->given + 1, true, count) != NULL;
    if (!has_slopes)
        gradient_in_inputs(compiler->fortran.graph, compiler->outputs[0], count,
                           compiler->outputs + 1);
    for (uint32_t k = 0; k < count; k++) {
        if (has_slopes && !compiler->given[1 + k])
            compiler->outputs[1 + k] = graph_constant(compiler->fortran.graph, 0);
        if (type_count(type, ROLE_INTERNAL) == 0)
            list_push(functions->scratch, compiler->transform, (Term){k, k, 1});
    }
    return true;
}

/* A plan computes an element anew for each of its arguments, which a root is too slow for. */
static void classify(Kernel *kernel, Part part)
{
    kernel->is_inline = bytecode_is_inline(kernel->both);
    kernel->is_polynomial = true;
    FOR_EACH (const Instruction, instruction, &kernel->both->instructions) {
        const Operation operation = instruction->operation;
        kernel->is_inline &= operation != OP_SQRT || part != PART_ELEMENTS;
        kernel->is_polynomial &=
            operation <= OP_MULTIPLY || operation == OP_NEGATE || operation_is_fused(operation);
    }
}

bool kernel_compile(Functions *functions, Arena *arena, uint32_t type, const double *known,
                    Kernel *kernel, Terms *transform)
{
    const FunctionType *declared = &functions->family->types.items[type];
    const CardSpan span = functions->of_types[type];
    if (!span.first)
        return fail_input(functions->failure->error, deck_place(functions->deck, declared->line),
                          "the %s type %s is never defined, expected its T card in the %s part",
                          functions->family->noun, declared->name,
                          functions->part == PART_ELEMENTS ? "ELEMENTS" : "GROUPS");
    const Role role = type_count(declared, ROLE_INTERNAL) ? ROLE_INTERNAL : ROLE_VARIABLE;
    const size_t count = type_count(declared, role);
    Arena scratch = {0};
    Graph graph = {.arena = &scratch};
    KernelCompiler compiler = {.functions = functions,
                               .type = declared,
                               .arguments = &declared->roles[role],
                               .fortran = {.graph = &graph, .single_literals = true},
                               .outputs = arena_new(&scratch, Node, 1 + count),
                               .given = arena_new(&scratch, bool, 1 + count),
                               .transform = transform};
    bool done = execute_cards(&compiler, functions->shared);
    set_inputs(&compiler, known);
    find_spare_cards(&compiler, span);
    done = done && execute_cards(&compiler, span) && complete(&compiler, span.first);
    if (done) {
        *kernel = (Kernel){.value = bytecode_compile(arena, &graph, compiler.outputs, 1),
                           .both = bytecode_compile(arena, &graph, compiler.outputs, 1 + count),
                           .argument_count = count,
                           .parameter_count = type_count(declared, ROLE_PARAMETER)};
        classify(kernel, functions->part);
    }
    arena_free(&scratch);
    return done;
}
