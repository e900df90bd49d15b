"""Times SciPy's DF-SANE on NumPy versions of the built-in equations, and prints a CSV row
for each equation and start that it solves.

tests/bench/equations.c runs ours on the same rows, and compares the counts before the times.
"""

import itertools
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import root

Vector = NDArray[np.float64]
Residual = Callable[[Vector], Any]

N = 100_000
TOLERANCE = 1e-6
INDEX = np.arange(1.0, N + 1)
WEIGHTS = INDEX / N
STARTS = {"0.1": np.full(N, 0.1), "1.5": np.full(N, 1.5), "1/i": 1 / INDEX, "1-i/n": 1 - WEIGHTS}
TWO_THEN_N = np.where(INDEX == 1, 2.0, N + 1)
TWO_THEN_I = np.maximum(INDEX, 2.0)


def with_neighbours(x: Vector, centre: Vector) -> Vector:
    """Adds x_(i-1) and x_(i+1) to centre, in place."""
    centre[1:] += x[:-1]
    centre[:-1] += x[1:]
    return centre


def tridexp(divisor: float | Vector) -> Residual:
    return lambda x: x - np.exp(np.cos(with_neighbours(x, x.copy()) / divisor))


def bidiag(x: Vector) -> Vector:
    residual: Vector = 2 * x + np.sin(x) - 1
    residual[1:-1] += 2 * x[:-2]
    return residual


def engval(x: Vector) -> Vector:
    squares = x * x
    sums = with_neighbours(squares, 2 * squares)
    sums[[0, -1]] -= squares[[0, -1]]
    residual: Vector = 4 * (x * sums - 1)
    residual[-1] += 4
    return residual


EQUATIONS: dict[str, Residual] = {
    "EQ-EXP": lambda x: np.exp(x) - 1,
    "EQ-EXP-WEIGHTED": lambda x: WEIGHTS * np.exp(x) - 1,
    "EQ-SIN": lambda x: 2 * x - np.sin(x),
    "EQ-SINABS": lambda x: 2 * x - np.sin(np.abs(x)),
    "EQ-SINSHIFT": lambda x: x - np.sin(np.abs(x - 1)),
    "EQ-LOGABS": lambda x: np.log(np.abs(x) + 1) - x / N,
    "EQ-EXPTRIG": lambda x: np.exp(x) ** 2 + 3 * np.sin(x) * np.cos(x) - 1,
    "EQ-TRIDEXP": tridexp(N + 1),
    "EQ-TRIDEXP-2": tridexp(TWO_THEN_N),
    "EQ-TRIDEXP-I": tridexp(TWO_THEN_I),
    "EQ-TRIDLIN": lambda x: with_neighbours(x, 2.5 * x) - 1,
    "EQ-BIDIAG": bidiag,
    "EQ-ENGVAL": engval,
}


def main() -> None:
    print("problem,n,x0,tolerance,ni,nf,cpu")
    np.seterr(all="ignore")  # a search meets overflow as a matter of course
    options = {"fatol": TOLERANCE, "ftol": 0, "maxfev": 200}
    for (name, residual), (start, x0) in itertools.product(EQUATIONS.items(), STARTS.items()):
        times: list[float] = []
        solved = True
        while solved and (len(times) < 3 or sum(times) < 0.1):
            begun = time.process_time()
            result = root(residual, x0, method="df-sane", options=options)
            times.append(time.process_time() - begun)
            solved = result.success
        if solved:
            print(name, N, start, TOLERANCE, result.nit, result.nfev, min(times), sep=",")


if __name__ == "__main__":
    main()
