#include "experiment/config/random_data.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/hash.h"
#include "core/base/number.h"
#include "core/base/random.h"
#include "core/formula/bytecode.h"
#include "core/formula/parser.h"

/* Each call in a line is an input of its formula, with a stream of numbers of its own. */
typedef struct {
    bool is_normal;
    Random stream;
} RandomCall;

typedef struct {
    const Definition *line;
    LIST(RandomCall) calls;
    size_t sizes[2]; /* rows and columns; 0 for one that the calls do not give */
} RandomLine;

bool is_random_data(const char *text)
{
    for (const char *at = text; (at = strcasestr(at, "rand")); at++) {
        const char *end = at + strlen("rand");
        end += lower_case(*end) == 'n';
        if ((at == text || !is_name_part(at[-1])) && end[strspn(end, " \t")] == '(')
            return true;
    }
    return false;
}

static bool read_size(Parser *parser, size_t *size)
{
    const SourceLocation start = parser->at;
    Node node = 0;
    double value = NAN;
    if (!parse_expression(parser, &node))
        return false;
    return (graph_is_constant(parser->graph, node, &value) && count_from_number(value, size) &&
            *size >= 1 && *size <= MAX_VARIABLES) ||
           fail_at(parser->error, start,
                   "this size is not a whole number from 1 to %zu; the form is %s", MAX_VARIABLES,
                   parser->form->usage);
}

static bool read_call(Parser *parser, SourceLocation location, Node *value)
{
    RandomLine *line = parser->scope->owner;
    size_t sizes[2] = {0};
    Parser ahead = *parser;
    if (!parse_accept(&ahead, ")") &&
        (!read_size(parser, &sizes[0]) ||
         (parse_accept(parser, ",") && !read_size(parser, &sizes[1]))))
        return false;
    if (line->calls.count > 0 && memcmp(sizes, line->sizes, sizeof sizes) != 0)
        return fail_at(parser->error, location,
                       "this call has other sizes than the first in %.60s, expected the same ones",
                       line->line->name);
    memcpy(line->sizes, sizes, sizeof sizes);
    *value = graph_input(parser->graph, line->calls.count);
    list_push(parser->graph->arena, &line->calls,
              (RandomCall){.is_normal = names_equal(parser->form->name, "randn")});
    return true;
}

static const Form forms[] = {
    {"rand", '(', ')', "rand(rows, columns), or rand(length)", read_call},
    {"randn", '(', ')', "randn(rows, columns), or randn(length)", read_call},
    {0},
};

/* Reads the line's formula among the section's other lines. */
static bool read_formula(const RandomSection *section, Scope *scope, Symbol *root, Error *error)
{
    FOR_EACH (const Definition, other, section->lines) {
        if (!scope_define(scope, other, "", error))
            return false;
        if (is_random_data(other->text) || other->text[0] == '[')
            scope_find(scope, other->name)->refusal =
                "a line that draws random numbers may read only fixed numbers; combine lists in "
                "another line, by their entries, as in b = c[i] + 0.1*noise[i]";
    }
    if (!scope_find(scope, "i"))
        scope_give(scope, "i", 0)->refusal =
            "rand and randn fill a whole list or matrix, so their line has no index; write "
            "u = rand(n, 1) on a line of its own, and use u[i]";
    if (section->rows > 0 && !scope_find(scope, "rows"))
        scope_give(scope, "rows", graph_constant(scope->graph, (double)section->rows));
    return scope_read(scope, root, error);
}

/* Marsaglia's polar method, of whose pair of numbers one is used. */
static double standard_normal(Random *stream)
{
    for (;;) {
        const double u = random_between(stream, -1, 1), v = random_between(stream, -1, 1);
        const double r = u * u + v * v;
        if (r > 0 && r < 1)
            return u * sqrt(-2 * real_log(r) / r);
    }
}

static bool seed_calls(Builder *builder, const RandomSection *section, RandomLine *line)
{
    const Definition *given = entry_find(section->lines, "draw");
    size_t draw = 1;
    if (given && !count_entry_parse(given, 0, &draw, builder->error))
        return false;
    if (given)
        list_push(builder->arena, section->used, given->name);
    Random mixer = {HASH_START};
    for (const char *c = line->line->name; *c; c++)
        mixer.state = random_bits(&mixer) ^ (unsigned char)lower_case(*c);
    mixer.state = random_bits(&mixer) ^ builder->experiment->options.seed;
    mixer.state = random_bits(&mixer) ^ draw;
    FOR_EACH (RandomCall, call, &line->calls)
        call->stream.state = random_bits(&mixer);
    return true;
}

static bool fill(Builder *builder, RandomLine *line, const Scope *scope, Node root, NamedList *list)
{
    const size_t *sizes = line->sizes;
    const size_t count = (sizes[0] ? sizes[0] : 1) * (sizes[1] ? sizes[1] : 1);
    const Place place = line->line->place;
    builder->experiment->data_memory += (double)count * sizeof(double);
    if (!builder_check_memory(builder, builder->experiment->data_memory,
                              "the random data of all instances", place))
        return false;
    double *entries = arena_try_alloc(builder->arena, count, sizeof *entries);
    if (!entries)
        return fail_input(builder->error, place, "there is not enough memory for %.60s",
                          line->line->name);
    Arena *scratch = scope->graph->arena;
    const Bytecode *code = bytecode_compile(scratch, scope->graph, &root, 1);
    double *memory = arena_new(scratch, double, bytecode_memory_size(code));
    double *inputs = arena_new(scratch, double, line->calls.count);
    bytecode_reset(code, memory);
    for (size_t i = 0; i < count; i++) {
        FOR_EACH (RandomCall, call, &line->calls)
            inputs[call - line->calls.items] = call->is_normal
                                                   ? standard_normal(&call->stream)
                                                   : random_between(&call->stream, 0, 1);
        bytecode_run(code, inputs, &entries[i], memory);
        if (!isfinite(entries[i]))
            return fail_input(builder->error, place,
                              "entry %zu of %.60s is %s, expected finite numbers", i + 1,
                              line->line->name, number_text(entries[i]).text);
    }
    *list = (NamedList){.name = line->line->name, .entries = {entries, count}, .columns = sizes[1]};
    return true;
}

bool random_data_read(Builder *builder, const RandomSection *section, const Definition *line,
                      NamedList *list, bool *is_number)
{
    Arena scratch = {0};
    Graph graph = {.arena = &scratch};
    RandomLine random = {.line = line};
    Scope scope = {.graph = &graph, .forms = forms, .owner = &random};
    Symbol root = {.name = line->name, .definition = line};
    const bool ok = read_formula(section, &scope, &root, builder->error) &&
                    seed_calls(builder, section, &random) &&
                    fill(builder, &random, &scope, root.value, list);
    FOR_EACH (const size_t, position, &root.uses)
        list_push(builder->arena, section->used,
                  arena_copy(builder->arena, scope.values.items[*position].name));
    *is_number = random.sizes[0] == 0;
    arena_free(&scratch);
    return ok;
}
