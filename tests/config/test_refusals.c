/* Each fault in a config gets its line and its cause. */
#include "config/building.h"
#include "core/base/bounds.h"

#define HEAD "[experiment]\nmethods = FR\nproblems = ROSE\n"
#define METHODS(list) "[experiment]\nproblems = ROSE\nmethods = " list "\n"
#define PROBLEMS(list) "[experiment]\nmethods = FR\nproblems = " list "\n"

static const struct {
    const char *config;
    int line;
    const char *cause;
} faults[] = {
    {"", 1, "has no methods"},
    {"methods = FR\n", 1, "before any section"},
    {"[experimnet]\n", 1, "did you mean experiment?"},
    {"[experiment\n", 1, "does not end with ]"},
    {HEAD "[method]\n", 4, "lacks a name"},
    {HEAD "tolerence = 1\n", 4, "did you mean tolerance?"},
    {HEAD "tolerance 1e-6\n", 4, "expected key = value"},
    {HEAD "norm = 2\nNORM = inf\n", 5, "twice, here and on line 4"},
    {HEAD "[experiment]\n", 4, "given twice"},
    {HEAD "tolerance = -1\n", 4, "not negative"},
    {HEAD "tolerance = nan\n", 4, "expected a number"},
    {HEAD "tolerance =\n", 4, "expected a number"},
    {HEAD "tolerance = 0,001\n", 4, "ambiguous"},
    {HEAD "max_iterations = 10,000\n", 4, "ambiguous"},
    {HEAD "max_iterations = 1 - n\n", 4, "-1 at n = 2"},
    {HEAD "norm = 1\n", 4, "expected 2 or inf"},
    {HEAD "starts = 0\n", 4, "from 1"},
    {HEAD "starts = 1e9\n", 4, "expected at most 10000000"},
    {HEAD "audit = maybe\n", 4, "yes or no"},
    {HEAD "baseline = FRR\n", 4, "did you mean FR?"},
    {HEAD "include = absent.ini\n", 4, "cannot read"},
    {HEAD "title = a\033[2J\n", 4, "control character"},
    {HEAD "[results]\nformat = 99\n", 5, "a later cgbench"},

    {METHODS(""), 3, "methods is empty"},
    {METHODS("FR,\n  ; a comment\n  PRPP+"), 5, "did you mean PRP+?"},
    {METHODS("FR,\n  PRPP+, all, Nonesuch(t=1), nonesuch, Mien") "[method Mine]\nbeta = 0\n", 4,
     "unknown methods 'PRPP+' (did you mean PRP+?), 'Nonesuch', 'Mien' (did you mean Mine?), "
     "expected each"},
    {METHODS("FR(exausted=accept)"), 3, "did you mean exhausted?"},
    {METHODS("FR(sigam=0.4)"), 3, "did you mean sigma?"},
    {HEAD "search = armijo(exausted=accept)\n", 4, "did you mean exhausted?"},
    {HEAD "search = S\n[search S]\ndecrease = phi < phi0\nexausted = accept\n", 7,
     "did you mean exhausted?"},
    {METHODS("HS2(rho=0,0.5)"), 3, "ambiguous, expected a space after it"},
    {METHODS("FR PRP"), 3, "needs commas"},
    {METHODS("FR, fr"), 3, "listed twice"},
    {METHODS("HS2(rho=0.5, .5)"), 3, "listed twice"},
    {METHODS("HS2(rho=0,5)"), 3, "ambiguous"},
    {METHODS("HS2(0.5)"), 3, "has no key"},
    {METHODS("HS2(roh=1)"), 3, "did you mean rho?"},
    {METHODS("HS2(rho=1"), 3, "never closed"},
    {METHODS("HS2(rho=1, rho=0)"), 3, "rho twice"},
    {METHODS("CG+(search=armijo)"), 3, "whole program"},
    {METHODS("L-BFGS(memory=0)"), 3, "memory"},
    {METHODS("HS2") "[method HS2]\nrho = 0,5\n", 5, "ambiguous"},
    {METHODS("HS2") "[method HS2]\nt = 1\n", 5, "no parameter 't'"},
    {METHODS("M") "[method M]\nt = 0.1; beta = t*gy\n", 5, "would be lost"},
    {METHODS("M") "[method M]\nbeta = gy/pp; theta = 2\n", 5, "would be lost"},
    {METHODS("M") "[method M]\nbta = gy/pp\n", 5, "did you mean beta?"},
    {METHODS("M") "[method M]\n", 4, "does not say what it is"},
    {METHODS("M") "[method M]\nbeta = gy/\n", 5, "^"},
    {METHODS("M") "[method M]\nbeta = max(gy,\n  ppp)\n", 6, "did you mean pp?"},
    {METHODS("M") "[method M]\nc = 1\nbeta = gy/pp\n", 5, "uses"},
    {METHODS("M") "[method M]\ngg = 1\nbeta = gg/pp\n", 5, "gg"},
    {METHODS("M") "[method M]\nnorm = 1\nbeta = gg\n", 5, "is a key"},
    {METHODS("M") "[method M]\nbeta = 0\nrestrat = n\n", 6, "did you mean restart?"},
    {METHODS("M") "[method M]\nbeta = 0\nrestart = powel\n", 6, "did you mean powell?"},
    {METHODS("M") "[method M]\nbeta = 0\nrestart = 10\n", 6, "mod(k, 10)"},
    {METHODS("M") "[method M]\nbeta = 0\nrestart = 2 * n\n", 6, "mod(k, 2 * n) == 0"},
    {METHODS("M") "[method M]\nbeta = 0\nr = 10\nrestart = r\n", 7, "is a number"},
    {METHODS("M") "[method M]\ndirection = N\n[method N]\nbeta = 0\n", 5, "expected a built-in"},
    {METHODS("hDY") "search = armijo\n", 3, "in the method hDY"},
    {HEAD "max_iterations = 10.000\n", 4, "ambiguous"},
    {PROBLEMS("TRIG(1.000)"), 3, "ambiguous"},
    {PROBLEMS("ROSE(x0=-1.2, 1)"), 3, "x0 = [-1.2, 1]"},
    {PROBLEMS("Q") "[problem Q]\nn = 2\nx0 = 3, 4\nf = x[1]*x[2]\n", 6, "x0 = [3, 4]"},
    {METHODS("M") "[method M]\ndirection = FR\nbeta = 0\n", 6, "both direction and beta"},
    {METHODS("M") "[method M]\ndirection = CG+\n", 5, "expected program = CG+"},
    {METHODS("M") "[method M]\nbeta = sigma\nsearch = armijo\n", 5, "armijo"},
    {METHODS("M") "[method M]\nlibrary = absent.so\n", 5, "absent.so"},
    {HEAD "[method Unused]\nbeta = (\n", 5, "^"},

    {HEAD "search = strong-wolf\n", 4, "did you mean strong-wolfe?"},
    {HEAD "search = strong-wolfe(sigma=1.5)\n", 4, "sigma"},
    {HEAD "search = s\n[search s]\nrule = weak-wolfe\nsigma = 2\ndelta = 0.1\n", 7, "sigma"},
    {HEAD "search = s\n[search s]\nrule = armijo\nsigma = 0.5\n", 7, "no parameter 'sigma'"},
    {HEAD "search = s\n[search s]\nsigma = 0.5\n", 5, "rule = "},

    {PROBLEMS(","), 3, "problems is empty"},
    {PROBLEMS("ROSE,\n  WODO"), 4, "did you mean WOOD?"},
    {PROBLEMS("ROSEX(7)"), 3, "7"},
    {PROBLEMS("ROSE(3)"), 3, "3"},
    {PROBLEMS("ROSEX(0)"), 3, "from 1"},
    {PROBLEMS("ROSEX(2.5)"), 3, "whole number"},
    {PROBLEMS("ROSEX(1,000)"), 3, "ambiguous"},
    {PROBLEMS("TRIG(1,500)"), 3, "ambiguous"},
    {PROBLEMS("ROSEX(k=2)"), 3, "no key 'k'"},
    {PROBLEMS("ROSE, ROSE(2)"), 3, "listed twice"},
    {PROBLEMS("ROSEX(1e15)"), 3, "expected"},
    {PROBLEMS("nowhere/*.SIF"), 3, "no file matches"},
    {PROBLEMS("mgh") "min_n = 1e9\n", 3, "no problem is left"},
    {PROBLEMS("Q") "[problem Q]\nn = 3\nx0 = 1\nf = sum(i, 1, n, x[i+1])\n", 7, "4"},
    {PROBLEMS("Q") "[problem Q]\nn = 3\n", 4, "does not say what it is"},
};

static void test_each_fault(void **state)
{
    Sandbox *sandbox = *state;
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        const char *message = config_refused(sandbox, faults[i].config);
        const char *place = arena_printf(&sandbox->arena, "a.ini:%d: ", faults[i].line);
        expect(strstr(message, place) == message &&
                   strstr(message + strlen(place), faults[i].cause),
               "expected %s...%s for:\n%s\nbut got: %s", place, faults[i].cause, faults[i].config,
               message);
    }
}

static void test_a_size_beyond_memory(void **state)
{
    expect_contains(config_refused(*state, "[experiment]\nmethods = L-BFGS(memory=1000)\n"
                                           "problems = ROSEX(2e9)\n"),
                    "GiB of memory");
}

static void test_too_many_combinations(void **state)
{
    Sandbox *sandbox = *state;
    Text values = {0};
    for (int i = 1; i <= 200; i++)
        text_printf(&values, "%d, ", i);
    const char *list = text_finish(&values, &sandbox->arena);
    expect_contains(
        config_refused(sandbox,
                       arena_printf(&sandbox->arena, METHODS("MHS2(rho=%s eps1=%s)"), list, list)),
        "too many combinations");
}

static void test_includes_that_nest_too_deeply(void **state)
{
    Sandbox *sandbox = *state;
    for (int i = 0; i <= MAX_INCLUDE_DEPTH + 1; i++)
        sandbox_write(sandbox, arena_printf(&sandbox->arena, "%d.ini", i),
                      arena_printf(&sandbox->arena, "include = %d.ini\n", i + 1));
    expect_contains(config_refused(sandbox, HEAD "include = 0.ini\n"), "nest too deeply");
}

static void test_an_endless_file(void **state)
{
    expect_contains(config_refused(*state, HEAD "include = /dev/zero\n"), "too large");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(test_each_fault),
        sandbox_test(test_a_size_beyond_memory),
        sandbox_test(test_too_many_combinations),
        sandbox_test(test_includes_that_nest_too_deeply),
        sandbox_test(test_an_endless_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
