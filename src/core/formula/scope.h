/* The names that formulas may use: values that cgbench gives, and the user's definitions. Also the
 * place that the parser has reached in one, and messages that point there. */
#ifndef CORE_FORMULA_SCOPE_H
#define CORE_FORMULA_SCOPE_H

#include "core/base/index.h"
#include "core/base/names.h"
#include "core/formula/definition.h"
#include "core/formula/graph.h"

/* A byte of a formula. */
typedef struct {
    const char *text;
    Place place; /* of the text's first line */
    size_t offset;
} SourceLocation;

/* The line that the location is on. */
Place location_place(SourceLocation location);

/* Ends a message with the text around the location and a caret. */
void location_show(SourceLocation location, Error *error);

/* Each sets the error and yields false. fail_near adds "did you mean", if the suggestion has a
 * name. */
#define fail_at(error, location, ...)                                      \
    (error_set(error, ERROR_INPUT, location_place(location), __VA_ARGS__), \
     location_show(location, error), false)
#define fail_near(error, location, suggestion, ...)                        \
    (error_set(error, ERROR_INPUT, location_place(location), __VA_ARGS__), \
     error_suggest(error, suggestion), location_show(location, error), false)

typedef struct Parser Parser;
typedef struct VectorSpace VectorSpace;

/* A function whose arguments are not all values, such as sum or prev. `read` is called after the
 * opening bracket, with the location of the name, and reads up to the closing one. */
typedef struct {
    const char *name;
    char opening, closing;
    const char *usage; /* such as "prev(name, first)" */
    bool (*read)(Parser *parser, SourceLocation location, Node *value);
} Form;

typedef enum { UNREAD, BEING_READ, READ } ReadState;

typedef struct {
    const char *name;
    const Definition *definition; /* NULL for a given value */
    ReadState state;
    Node value;
    const char *refusal; /* if not NULL, why the name may not be used */
    bool recallable;     /* `prev` may use it in spite of that */
    bool closed;         /* it may use no index outside a loop over it, but those in `indices` */
    IndexSet indices;
    LIST(size_t) uses; /* the positions of the names in its text */
    bool needed;
    bool unlisted; /* another spelling, which messages do not offer */
} Symbol;

/* A call of if, max or min, as it was written. */
typedef struct Choice {
    const char *subject; /* the name whose formula has it */
    const char *text;
    Operation operation; /* OP_SELECT, OP_MAX or OP_MIN */
    /* A node that only this call has. It passes on the condition of an if, or else the result. */
    Node marker;
    NodeList arguments;
    StringList texts; /* of the arguments */
} Choice;

/* The choices that some formulas make, for a reader who wants to watch them. */
typedef struct Choices {
    Arena *arena;
    LIST(Choice) calls;
    NodeList restarts; /* a direction's conditions */
} Choices;

/* Starts with the first four fields, and lives in the graph's arena. All names are added before
 * any formula is read, so from then on a Symbol does not move. */
typedef struct {
    Graph *graph;
    const Form *forms;  /* NULL, or a table that ends with a row without a name */
    VectorSpace *space; /* NULL where there are no vectors */
    void *owner;        /* for the forms */
    Choices *choices;   /* gets the choices that are read, unless it is NULL */
    LIST(Symbol) values;
    Index names;
    int depth;
} Scope;

/* How far a definition has been read. */
struct Parser {
    Scope *scope;
    Graph *graph;
    Symbol *subject;   /* whose definition is being read */
    SourceLocation at; /* the next byte that is not white space */
    size_t last_end;   /* the end of the token before it */
    IndexSet indices;  /* those of the loops around this place */
    const Form *form;  /* the innermost that is being read, or NULL */
    Error *error;
};

/* and, or and not. */
bool is_keyword(const char *name);

Symbol *scope_give(Scope *scope, const char *name, Node value);

/* Fails if the name is malformed or taken; `given` says what the given names are, as "a scalar". */
bool scope_define(Scope *scope, const Definition *definition, const char *given, Error *error);

/* NULL if there is none. */
Symbol *scope_find(const Scope *scope, const char *name);

/* Fails on a definition that neither a `needed` name nor one of `keys`, a NULL-ended list, leads
 * to. */
bool scope_check_used(Scope *scope, const char *const *keys, Error *error);

/* Whether the node can only be true or false. Any other number would count as true. */
bool is_condition(const Graph *graph, Node node);

#endif
