"""cgbench.minimize as SciPy calls it. test_built.c runs these tests."""
import os
import signal
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from scipy.optimize import OptimizeWarning, minimize, rosen, rosen_der

import cgbench

START = np.array([-1.2, 1, 0.5])


def solve(fun=rosen, jac=rosen_der, x0=START, **given):
    return minimize(fun, x0, jac=jac, method=cgbench.minimize, **given)


class Minimize(unittest.TestCase):
    def test_the_result_describes_the_minimiser(self):
        for method in (None, "HZ", "beta = max(0, gy/pp)"):
            result = solve(options={"method": method}, tol=1e-9)
            self.assertTrue(result.success and result.status == 0)
            np.testing.assert_allclose(result.x, 1, atol=1e-7)
            np.testing.assert_array_equal(result.jac, rosen_der(result.x))
            self.assertEqual(result.fun, rosen(result.x))
            self.assertLessEqual(np.linalg.norm(result.jac), 1e-9)
        self.assertEqual(START[0], -1.2)

    def test_one_function_may_give_both_and_take_arguments(self):
        def both(x, shift):
            x -= shift
            return rosen(x), rosen_der(x)

        np.testing.assert_allclose(solve(both, True, args=(2,)).x, 3, atol=1e-5)
        np.testing.assert_allclose(cgbench.minimize(both, [0, 0], (2,), True).x, 3, atol=1e-5)

    def test_scipys_names_for_options_are_read(self):
        result = solve(options={"maxiter": 3})
        self.assertEqual((result.success, result.status, result.nit), (False, 1, 3))
        result = solve(options={"gtol": 1e9, "norm": np.inf})
        self.assertEqual(result.gnorm, abs(rosen_der(START)).max())
        with self.assertWarnsRegex(OptimizeWarning, "does not use maxitre"):
            solve(options={"maxitre": 3})

    def test_a_callback_sees_each_step_and_may_stop(self):
        points = []
        result = solve(callback=points.append)
        self.assertEqual(len(points), result.nit)
        np.testing.assert_array_equal(points[-1], result.x)

        def stop(intermediate_result):
            if intermediate_result.nit == 2:
                raise StopIteration

        result = solve(callback=stop)
        self.assertEqual((result.success, result.nit), (False, 2))

    def test_an_exception_reaches_the_caller_and_ends_the_calls(self):
        calls = []

        def failing(x):
            calls.append(x)
            return rosen(x) if len(calls) < 5 else 1 // 0

        self.assertRaises(ZeroDivisionError, solve, failing)
        self.assertEqual(len(calls), 5)
        self.assertRaises(KeyError, solve, callback=lambda x: {}[0])

    def test_an_interrupt_ends_the_run(self):
        # A shell starts its background jobs with SIGINT ignored.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        weights = np.arange(1.0, 20001) ** 3
        threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT)).start()
        with self.assertRaises(KeyboardInterrupt):
            solve(lambda x: weights @ x**2, lambda x: 2 * weights * x, np.ones(weights.size),
                  tol=0, options={"method": "L-BFGS(memory=100)"})
        self.assertIs(signal.getsignal(signal.SIGINT), signal.default_int_handler)

    def test_mistakes_are_refused(self):
        for words, given in [
            ("needs the gradient", {"jac": None}),
            ("without bounds", {"bounds": [(0, 1)] * 3}),
            ("without bounds", {"constraints": {"type": "eq", "fun": sum}}),
            ("has 2 components", {"jac": lambda x: x[1:]}),
            ("returned 3 values", {"fun": lambda x: x}),
            ("did you mean CG-DESCENT", {"options": {"method": "CG-DECENT"}}),
            ("maxiter is -1", {"options": {"maxiter": -1}}),
        ]:
            self.assertRaisesRegex(ValueError, words, solve, **given)

    def test_threads_get_the_same_counts(self):
        with ThreadPoolExecutor(4) as pool:
            counts = set(pool.map(lambda _: solve().nfev, range(4)))
        self.assertEqual(counts, {solve().nfev})


if __name__ == "__main__":
    unittest.main()
