/* How far a built-in formula, search or program has been checked against its source. */
#ifndef CORE_BASE_PROVENANCE_H
#define CORE_BASE_PROVENANCE_H

/* In order of growing doubt. */
typedef enum {
    PROVENANCE_PRIMARY,     /* compared with its authors' paper or program, or original here */
    PROVENANCE_SECOND_HAND, /* compared with a later paper, or with other people's code */
    PROVENANCE_INFERRED,    /* fitted to a paper's printed counts */
    PROVENANCE_UNCONFIRMED, /* compared with nothing that settles it */
} Provenance;

static inline const char *provenance_name(Provenance provenance)
{
    static const char *const names[] = {[PROVENANCE_PRIMARY] = "primary",
                                        [PROVENANCE_SECOND_HAND] = "second-hand",
                                        [PROVENANCE_INFERRED] = "inferred",
                                        [PROVENANCE_UNCONFIRMED] = "unconfirmed"};
    return names[provenance];
}

#endif
