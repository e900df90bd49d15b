/* The cards of the data part, taken apart once so that loops run quickly. */
#ifndef MODELS_SIF_STATEMENTS_H
#define MODELS_SIF_STATEMENTS_H

#include "models/sif/parameters.h"

/* Fields 3 and 4, or 5 and 6. On a Z card the first pair's value is the parameter in field 5. */
typedef struct {
    const char *name;
    double exact; /* NaN for what is no number */
    double value; /* the same, rounded as CUTEst has it */
    bool blank;   /* no value was written, and so it is 0 */
} Pair;

typedef enum { STATEMENT_ASSIGN, STATEMENT_LOOP, STATEMENT_DATA } StatementKind;

typedef struct {
    StatementKind kind;
    const Card *card;
    Name names[3]; /* fields 2, 3 and 5 */
    union {
        Assignment assignment;
        struct {
            Name increment; /* without text if it is 1 */
            size_t end;     /* the statement after the body */
            bool is_outermost;
        } loop;
        struct {
            Pair pairs[2];
            bool takes_parameter;
        } data;
    };
} Statement;

typedef LIST(Statement) Statements;

/* Parses the data part of the parameters' deck. */
bool statements_parse(Parameters *parameters, Statements *statements);

/* Whether the card is neither an assignment nor a part of a loop's frame. */
bool card_is_data(const Card *card);
/* A data card's code without its X or Z. */
const char *card_kind(const Card *card);

#endif
