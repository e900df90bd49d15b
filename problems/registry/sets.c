/* The named sets. Those of a paper are in the order of its table. */
#include "registry/registry.h"

#include "core/base/names.h"

const ProblemSet problem_sets[] = {
    {
        .name = "mgh",
        .help = "the 35 problems of Moré, Garbow and Hillstrom (1981), at their default sizes",
        .members = "ROSE, FROTH, BADSCP, BADSCB, BEALE, JENSAM, HELIX, BARD, GAUSS, MEYER, GULF, "
                   "BOX, SING, WOOD, KOWOSB, BD, OSB1, BIGGS, OSB2, WATSON, ROSEX, SINGX, PEN1, "
                   "PEN2, VARDIM, TRIG, ALMOST, BV, IE, TRID, BAND, LIN, LIN1, LIN0, CHEBYQUAD",
    },
    {
        .name = "liu2011",
        .help = "the 78 instances of Liu (2011), Table 1",
        .members = "ROSE, FROTH, BADSCP, BADSCB, BEALE, HELIX, BARD, GAUSS, MEYER, GULF, BOX, "
                   "SING, WOOD, KOWOSB, BD, OSB1, BIGGS, OSB2, JENSAM(m=6, 7, 8, 9, 10, 11), "
                   "VARDIM(3, 5, 10, 15), WATSON(5, 8, 10, 12, 15, 20), "
                   "PEN2(5, 10, 15, 20, 30, 50), PEN1(5, 10, 50, 100, 200, 300), "
                   "TRIG(50, 100, 200, 500), ROSEX(100, 200, 500, 1000, 1500, 2000), "
                   "SINGX(100, 200, 500, 1000, 1500, 2000), BV(500, 1000, 1500, 2000), "
                   "IE(100, 200, 500, 1000, 1500, 2000), TRID(100, 200, 500, 1000, 1500, 2000)",
    },
    {
        .name = "hong",
        .help = "the 47 instances of Hong, Mo and Wei, Table 1",
        .members = "ROSE, FROTH, GAUSS, MEYER, GULF, SING, BADSCP, BADSCB, BEALE, JENSAM(m=3), "
                   "HELIX, BARD, WOOD, KOWOSB, BD, OSB1, BIGGS, OSB2, WATSON(20), ROSEX(50), "
                   "SINGX(4), PEN1(2), PEN2(4, 50), VARDIM(2, 50), TRIG(50, 100), BV(3, 10), "
                   "IE(3, 100, 200, 500), TRID(100, 200), BAND(3, 50, 100, 200), "
                   "LIN(2, 50, 500, 1000), LIN1(2, 10), LIN0(4)",
    },
    {
        .name = "cute",
        .help = "the 74 CUTE problems of Zhang (2009), each at one of that paper's sizes",
        .members = "ARGLINA, ARGLINB, ARGLINC, ARWHEAD, BDQRTIC, BROWNAL, BRYBND, CHAINWOO, "
                   "CHNROSNB, COSINE, CRAGGLVY, CURLY10, CURLY20, CURLY30, DECONVU, DIXMAANA, "
                   "DIXMAANB, DIXMAANC, DIXMAAND, DIXMAANE, DIXMAANF, DIXMAANG, DIXMAANH, "
                   "DIXMAANI, DIXMAANJ, DIXMAANK, DIXMAANL, DIXON3DQ, DQDRTIC, DQRTIC, EDENSCH, "
                   "EG2, EIGENALS, EIGENBLS, EIGENCLS, ENGVAL1, ERRINROS, EXTROSNB, FLETCBV2, "
                   "FLETCHCR, FMINSRF2, FMINSURF, FREUROTH, GENHUMPS, GENROSE, HILBERTA, "
                   "HILBERTB, LIARWHD, MANCINO, MOREBV, NONCVXU2, NONCVXUN, NONDIA, NONDQUAR, "
                   "PENALTY1, PENALTY2, POWELLSG, POWER, QUARTC, SCHMVETT, SENSORS, SINQUAD, "
                   "SPARSINE, SPARSQUR, SPMSRTLS, SROSENBR, TESTQUAD, TOINTGOR, TOINTGSS, "
                   "TQUARTIC, TRIDIA, VARDIM(5000), VAREIGVL, WOODS",
    },
    {
        .name = "zhang2009",
        .help = "the 120 instances of Zhang (2009), Table 2",
        .members = "FLETCHCR(5000), CURLY30(1000), CURLY20(1000), DIXMAANI(6000), EIGENBLS(420), "
                   "TRIDIA(10000), NONDQUAR(5000), CURLY10(1000), EIGENCLS(462), SPARSINE(1000), "
                   "EIGENALS(420), FLETCHCR(1000), GENHUMPS(1000), FMINSURF(5625), TRIDIA(5000), "
                   "DIXMAANE(6000), DIXMAANJ(6000), BDQRTIC(5000), DIXMAANK(6000), "
                   "NONCVXU2(1000), DIXMAANL(6000), SENSORS(100), DIXMAANF(6000), DIXMAANG(6000), "
                   "DIXMAANH(6000), FLETCBV2(1000), SCHMVETT(10000), GENHUMPS(500), "
                   "CRAGGLVY(5000), MOREBV(10000), WOODS(10000), NONDQUAR(1000), SPARSQUR(10000), "
                   "POWER(5000), MANCINO(100), CRAGGLVY(2000), CURLY30(200), LIARWHD(10000), "
                   "BDQRTIC(1000), GENROSE(500), VARDIM(10000), CURLY20(200), FREUROTH(5000), "
                   "ENGVAL1(10000), POWELLSG(10000), DIXON3DQ(1000), BRYBND(5000), HILBERTA(200), "
                   "TQUARTIC(10000), CURLY10(200), FLETCBV2(500), EDENSCH(5000), MOREBV(1000), "
                   "VAREIGVL(5000), PENALTY1(10000), QUARTC(10000), FMINSURF(1024), VARDIM(5000), "
                   "FMINSRF2(1024), SPMSRTLS(1000), LIARWHD(5000), NONDIA(10000), POWELLSG(5000), "
                   "ARWHEAD(10000), SROSENBR(10000), TQUARTIC(5000), PENALTY1(5000), "
                   "DQDRTIC(10000), NONDIA(5000), ARGLINB(300), DIXMAAND(6000), ARGLINC(300), "
                   "DQRTIC(5000), QUARTC(5000), EIGENALS(110), SINQUAD(500), SPARSINE(200), "
                   "DIXON3DQ(500), DIXMAANC(6000), HILBERTB(200), BROWNAL(400), EIGENCLS(90), "
                   "ARGLINA(300), EXTROSNB(50), PENALTY2(200), FREUROTH(1000), BRYBND(1000), "
                   "DIXMAANB(3000), NONCVXU2(100), DIXMAANA(3000), TOINTGSS(10000), POWER(1000), "
                   "DECONVU(61), GENROSE(100), COSINE(1000), DIXMAANB(1500), CHNROSNB(50), "
                   "DIXMAANA(1500), FMINSRF2(121), ARWHEAD(1000), COSINE(500), DQDRTIC(1000), "
                   "ERRINROS(50), EG2(1000), TESTQUAD(100), TOINTGOR(50), FMINSRF2(15625), "
                   "FMINSRF2(5625), NONDQUAR(10000), FMINSURF(15625), FMINSURF(10000), "
                   "FREUROTH(10000), BDQRTIC(10000), NONCVXUN(500), GENROSE(5000), EIGENALS(930), "
                   "GENHUMPS(5000), TESTQUAD(10000), TESTQUAD(5000), CHAINWOO(1000)",
    },
    {
        .name = "andrei",
        .help = "65 scalable functions of Andrei (2008), 60 of them at n = 1000",
        /* The five with a sum inside a sum cost n^2, and would take most of the time at 1000. */
        .members =
            "RAYDAN1, RAYDAN2, DIAGONAL1, DIAGONAL2, DIAGONAL3, DIAGONAL5, DIAGONAL7, DIAGONAL8, "
            "DIAGONAL9, HAGER, QF1, QF2, A-POWER, A-QUARTC, EXT-FROTH, EXT-ROSENBROCK, "
            "EXT-WHITE-HOLST, "
            "EXT-BEALE, EXT-TRIDIAG1, EXT-TET, DIAGONAL4, EXT-HIMMELBLAU, EXT-PSC1, EXT-BD1, "
            "EXT-MARATOS, "
            "EXT-CLIFF, EXT-HIEBERT, EXT-EP1, EXT-DENSCHNB, EXT-DENSCHNF, EXT-HIMMELBG, "
            "EXT-HIMMELH, "
            "EXT-POWELL, EXT-WOOD, GEN-ROSENBROCK, GEN-WHITE-HOLST, GEN-TRIDIAG1, GEN-TRIDIAG2, "
            "GEN-PSC1, "
            "GEN-QUARTIC, EXT-TRIDIAG2, BROYDEN-TRIDIAG, PERT-TRIDIAG, SINE, A-FLETCHCR, "
            "A-EDENSCH, "
            "A-CUBE, A-BDEXP, A-NONSCOMP, A-DIXON3DQ, A-BIGGSB1, EXT-TRIG, EXT-PENALTY, EXT-QP1, "
            "EXT-QP2, "
            "PERT-QUAD, PERT-QUAD-DIAG, PART-PERT-QUAD(100), FH1(100), FH2(100), FH3, "
            "STAIRCASE1(100), "
            "STAIRCASE2(100), A-EG2, A-SINQUAD",
    },
    {
        .name = "andrei-more",
        .help = "the other functions of Andrei (2008) that have a minimum, and are not CUTE's",
        .members = "DIAGONAL6, A-GENHUMPS, A-FLETCBV3, ALMOST-PERT-QUAD, A-HARKERP2(100)",
    },
    {
        .name = "classics",
        .help = "13 small functions that CG papers borrow from global optimisation",
        .members = "BOOTH, MATYAS, LEON, ZETTL, TRECANNI, CAMEL3, CAMEL6, COLVILLE, SPHERE, "
                   "SUM-SQUARES, DIXON-PRICE, RASTRIGIN, STYBLINSKI-TANG",
    },
    {
        .name = "equations",
        .help = "13 systems of equations that papers on projection methods use",
        .members =
            "EQ-EXP, EQ-EXP-WEIGHTED, EQ-SIN, EQ-SINABS, EQ-SINSHIFT, EQ-LOGABS, EQ-EXPTRIG, "
            "EQ-TRIDEXP, EQ-TRIDEXP-2, EQ-TRIDEXP-I, EQ-TRIDLIN, EQ-BIDIAG, EQ-ENGVAL",
    },
    {0},
};

const ProblemSet *problem_set_find(const char *name)
{
    for (const ProblemSet *set = problem_sets; set->name; set++)
        if (names_equal(set->name, name))
            return set;
    return NULL;
}
