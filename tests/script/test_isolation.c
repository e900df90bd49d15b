/* A script's result depends on its own problem and method alone, and none is reused once stale. */
#include "script/running.h"

static size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

/* The least of |x - 1|^2 + lam |x|^2 is n lam/(1 + lam). */
static void files_do_not_share_their_modules_and_order_changes_nothing(void **state)
{
    need_python();
    sandbox_write(*state, "model.py",
                  "def f(x): return (x - 1) @ (x - 1) + lam*x @ x\n"
                  "def grad(x): return 2*(x - 1) + 2*lam*x\n");
    sandbox_write(*state, "one.py", "c = 1\n");
    sandbox_write(*state, "three.py", "c = 3\n");
    sandbox_write(*state, "a.py",
                  "import model, one\nfrom model import f, grad\nmodel.lam = one.c\n");
    sandbox_write(*state, "b.py",
                  "import model, three\nfrom model import f, grad\nmodel.lam = three.c\n");
    run_config(*state, "[experiment]\n" QUICK "methods = FR\nproblems = A(2, 8), B(4, 16)\n"
                       "[problem A]\npython = a.py\nx0 = 0\n[problem B]\npython = b.py\nx0 = 0\n");
    const Sheet runs = runs_of(*state);
    const double least[] = {1, 4, 3, 12};
    for (size_t row = 0; row < COUNT_OF(least); row++)
        expect_near(sheet_number(&runs, row, "f"), least[row], 1e-9);
    expect_contains(
        sandbox_shell(*state, CGBENCH " run a.ini -o out --set 'problems=B(4), A(2)'").err,
        "2 of the 2 runs are stored");
}

/* Each function keeps a count, draws random numbers and reads on in an open file, and T also has a
 * thread, so that it cannot be forked. Three methods that are one must still agree. */
static void a_run_leaves_nothing_for_the_next(void **state)
{
    need_python();
    need_octave();
    sandbox_succeed(*state, "seq 100000 >stream.txt");
    sandbox_write(
        *state, "p.py",
        "import random\nimport numpy as np\nfrom concurrent.futures import ThreadPoolExecutor\n"
        "x0, calls, stream, pool = [1], [], open('stream.txt'), ThreadPoolExecutor(1)\n"
        "def fg(x):\n    calls.append(sum(stream.read(9000).encode()))\n"
        "    return sum(calls) + random.random() + np.random.rand(), 0*x\n"
        "def threaded(x): return pool.submit(fg, x).result()\n"
        "def solve(problem, x):\n    calls.append(1)\n"
        "    for each in calls: problem.f(x)\n    return 0*x\n");
    sandbox_write(*state, "o.m",
                  "function [f, g] = o(x)\npersistent total = 0 stream = fopen('stream.txt');\n"
                  "total += sum(fread(stream, 9000)); f = total + rand(); g = 0*x;\n");
    run_config(*state,
               "[experiment]\n" QUICK "methods = FR, HS, DY\nproblems = P, T, O\n"
               "[problem P]\npython = p.py\n[problem T]\npython = p.py\nfun = threaded\njac = yes\n"
               "[problem O]\noctave = o.m\nx0 = [1]\n");
    const Sheet runs = runs_of(*state);
    assert_int_equal(runs.rows, 9);
    for (size_t row = 0; row < runs.rows; row++)
        expect_near(sheet_number(&runs, row, "f"), sheet_number(&runs, row < 6 ? 0 : 6, "f"), 0);
    run_config(*state, "[experiment]\n" QUICK "methods = M\nproblems = ROSE, BEALE, WOOD\n"
                       "[method M]\npython = p.py\n");
    expect_fields(*state, "7", "1 1 1\n");
}

static void a_script_keeps_its_folder_and_has_one_thread_of_algebra(void **state)
{
    need_python();
    sandbox_write(*state, "c.txt", "100\n");
    sandbox_write(*state, "sub/c.txt", "5\n");
    sandbox_write(
        *state, "p.py",
        "import os\nos.chdir('sub')\nx0 = [1, 1]\ndef fg(x, data):\n"
        "    assert os.environ['OMP_NUM_THREADS'] == os.environ['OPENBLAS_NUM_THREADS'] == '1'\n"
        "    return x @ x + int(open('c.txt').read()) + int(open(data).read()), 2*x\n");
    sandbox_write(*state, "a.ini", "[problem P]\npython = p.py\ndata = c.txt\n");
    expect_contains(sandbox_succeed(*state, "OMP_NUM_THREADS=4 OPENBLAS_NUM_THREADS=4 " CGBENCH
                                            " eval P --config a.ini"),
                    " 107\n");
}

static void a_solver_may_evaluate_from_several_threads(void **state)
{
    need_python();
    sandbox_write(
        *state, "s.py",
        "from concurrent.futures import ThreadPoolExecutor\ndef solve(problem, x):\n"
        "    points = [x + i for i in range(200)]\n"
        "    with ThreadPoolExecutor(4) as pool: values = list(pool.map(problem.f, points))\n"
        "    print('wrong', sum(f != problem.f(x) for f, x in zip(values, points)))\n"
        "    return x\n");
    expect_contains(run_config(*state, "[experiment]\n" QUICK "methods = M\nproblems = ROSE\n"
                                       "[method M]\npython = s.py\n")
                        .err,
                    "wrong 0\n");
    expect_fields(*state, "7", "400\n");
}

static void octave_code_may_clear_and_close_everything(void **state)
{
    need_octave();
    sandbox_write(*state, "b.txt", "1 2 3\n");
    sandbox_write(*state, "tidy.m",
                  "function tidy()\nclear all; close all; fclose('all');\n"
                  "fopen('log1', 'w'); fopen('log2', 'w');\n");
    sandbox_write(*state, "o.m",
                  "function [f, g] = o(x)\ntidy(); b = load('b.txt')';\n"
                  "f = sum((x - b).^2); g = 2*(x - b);\n");
    sandbox_write(*state, "s.m",
                  "function x = s(grad, x)\ntidy(); x -= grad(x)/2; tidy(); grad(x);\n");
    run_config(*state, "[experiment]\n" QUICK "methods = FR, M\nproblems = O\n"
                       "[problem O]\noctave = o.m\nn = 3\nx0 = 0\n[method M]\noctave = s.m\ncall = "
                       "x = s(grad, x0)\n");
    expect_statuses(*state, "solved solved\n");
    assert_string_equal(sandbox_succeed(*state, "cat log1 log2"), "");
}

static void a_repeated_warning_is_shown_once(void **state)
{
    need_python();
    need_octave();
    sandbox_write(*state, "o.m",
                  "function [f, g] = o(x)\nif isempty(x) | ~isreal(x), error('no'); end\n"
                  "warning('x is %g', x(1)); warning('again'); f = x'*x; g = 2*x;\n");
    sandbox_write(*state, "p.py",
                  "import warnings\nx0 = [1]\ndef fg(x):\n"
                  "    if x[0] < 0.5: warnings.warn('too small')\n    return x @ x, 2*x\n");
    sandbox_write(*state, "a.ini",
                  "[experiment]\n" QUICK "methods = FR, HS, DY\nproblems = O, P\n"
                  "[problem O]\noctave = o.m\nx0 = [1, 2]\n[problem P]\npython = p.py\n");
    const char *err = sandbox_shell(*state, CGBENCH " run a.ini -o out -j2").err;
    expect_statuses(*state, "solved solved solved solved solved solved\n");
    assert_true(occurrences(err, "short-circuit") <= 1);
    assert_int_equal(occurrences(err, "warning: x is"), 1);
    assert_int_equal(occurrences(err, "warning: again"), 1);
    assert_int_equal(occurrences(err, "p.py:4: UserWarning: too small"), 1);
    expect_lacks(err, "called from");
}

/* Each problem reads a number in a way of its own. SLOPE's does not show at its start, and NUDGE's
 * changes only the last digits of f. */
static void changed_data_are_seen_in_the_values(void **state)
{
    need_python();
    need_octave();
    sandbox_write(
        *state, "p.py",
        "import numpy as np\nx0 = [0]\nc = float(np.memmap('c.bin', dtype='u1')[0] - 48)\n"
        "def mapped(x): return c, 0*x\n"
        "def late(x):\n    from package import h\n    return h.c, 0*x\n"
        "def slope(x): return c*x[0]**2, 2*c*x\ndef nudge(x): return 1 + c*1e-13, 0*x\n");
    sandbox_write(*state, "package/__init__.py", "");
    sandbox_write(*state, "o.m", "function [f, g] = o(x)\nf = load('my data.txt'); g = 0;\n");
    sandbox_write(
        *state, "c.c",
        "#include <stdio.h>\n#include \"cgbench_plugin.h\"\n"
        "static void start(const CgbenchInstance *instance, double *x) {}\n"
        "static double evaluate(const CgbenchInstance *instance, const double *x, double *g) {\n"
        "    if (g) g[0] = 0;\n    return fgetc(fopen(\"c.bin\", \"r\")) - '0';\n}\n"
        "const CgbenchProblem cgbench_problem = {1, .n = 1, .start = start, .evaluate = "
        "evaluate};\n");
    sandbox_succeed(*state, "cc -shared -fPIC -I\"$ROOT/include\" -o c.so c.c");
#define IN_PYTHON(name) "[problem " name "]\npython = p.py\njac = yes\nfun = " name "\n"
    const char *config =
        "[experiment]\n" QUICK
        "methods = FR\nproblems = mapped, late, O, C, slope, nudge, ROSE\n" IN_PYTHON("mapped")
            IN_PYTHON("late") IN_PYTHON("slope") IN_PYTHON(
                "nudge") "[problem O]\noctave = o.m\nx0 = [0]\n[problem C]\nlibrary = c.so\n";
    sandbox_succeed(*state, "echo 1 | tee c.bin >'my data.txt'; echo c = 1 >package/h.py");
    run_config(*state, config);
    sandbox_succeed(*state, "echo 2 | tee c.bin >'my data.txt'");
    expect_contains(run_config(*state, config).err, "2 of the 7 runs are stored");
    sandbox_succeed(*state, "echo c = 2 >package/h.py");
    run_config(*state, config);
    const Sheet runs = runs_of(*state);
    for (size_t row = 0; row < 4; row++)
        expect_near(sheet_number(&runs, row, "f"), 2, 0);
}

static void watched_files_count_wherever_the_config_is_read(void **state)
{
    need_python();
    sandbox_write(*state, "s.py",
                  "def solve(problem, x): return x\nx0 = [0]\ndef fg(x): return 0, x\n");
    sandbox_succeed(*state, "touch a.txt 'b (1).txt' c.txt");
    const char *config = "[experiment]\n" QUICK "methods = FR, M\nproblems = ROSE, P\n"
                         "[method M]\npython = s.py\nwatch = a.txt, \"b (1).txt\"\n"
                         "[problem P]\npython = s.py\nwatch = c.txt\n";
    run_config(*state, config);
    const char *again = "cd out && " CGBENCH " run config.ini -o .";
    expect_contains(sandbox_shell(*state, "%s", again).err, "4 of the 4 runs are stored");
    expect_contains(sandbox_shell(*state, "echo >>'b (1).txt'; %s", again).err,
                    "2 of the 4 runs are stored");
    sandbox_succeed(*state, "echo >>c.txt");
    expect_contains(run_config(*state, config).err, "2 of the 4 runs are stored");
}

/* The variable stands for a machine whose arithmetic differs in the last bits. */
static void shards_of_unlike_machines_are_joined_but_not_those_of_other_data(void **state)
{
    need_python();
    sandbox_write(*state, "p.py",
                  "import os\nx0 = [1]\n"
                  "def fg(x): return x @ x + float(os.environ['SHIFT']), 2*x\n");
    sandbox_write(*state, "a.ini",
                  "[experiment]\n" QUICK "methods = FR, HS\nproblems = P\n"
                  "[problem P]\npython = p.py\n");
    sandbox_succeed(*state, "SHIFT=0 " CGBENCH " run a.ini --shard 1/2 -o one && "
                            "SHIFT=1e-15 " CGBENCH " run a.ini --shard 2/2 -o near && "
                            "SHIFT=0.01 " CGBENCH " run a.ini --shard 2/2 -o far && "
                            "cgbench report one near -o joined");
    assert_int_equal(sandbox_shell(*state, "cgbench report one far -o refused").status, 2);
}

/* Format 2 has no probe after the fingerprint, which it made in another way. */
static void folders_of_format_2_are_joined_with_a_caution(void **state)
{
    need_python();
    sandbox_write(*state, "p.py", "x0 = [1]\ndef fg(x, c): return x @ x + c, 2*x\n");
    sandbox_write(*state, "a.ini",
                  "[experiment]\n" QUICK "methods = FR\nproblems = P\n"
                  "[problem P]\npython = p.py\nc = 1\n");
    sandbox_succeed(*state,
                    CGBENCH " run a.ini -o old && " CGBENCH " run a.ini -o new --set methods=HS && "
                            "sed -i -E 's/^(instances *= )[0-9a-f+]+/\\1abc/' old/config.ini && "
                            "cgbench report old new -o joined");
    expect_contains(sandbox_read(*state, "joined/report.html"), "cannot tell whether its code");

    sandbox_succeed(*state, "sed -i -E 's/^c *= 1/c = 2/' old/config.ini");
    expect_contains(sandbox_shell(*state, "cgbench report old new -o refused").err,
                    "the problem P is defined otherwise");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(files_do_not_share_their_modules_and_order_changes_nothing),
        sandbox_test(a_run_leaves_nothing_for_the_next),
        sandbox_test(a_script_keeps_its_folder_and_has_one_thread_of_algebra),
        sandbox_test(a_solver_may_evaluate_from_several_threads),
        sandbox_test(octave_code_may_clear_and_close_everything),
        sandbox_test(a_repeated_warning_is_shown_once),
        sandbox_test(changed_data_are_seen_in_the_values),
        sandbox_test(watched_files_count_wherever_the_config_is_read),
        sandbox_test(shards_of_unlike_machines_are_joined_but_not_those_of_other_data),
        sandbox_test(folders_of_format_2_are_joined_with_a_caution),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
