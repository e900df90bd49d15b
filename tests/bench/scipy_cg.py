"""Times SciPy's CG on NumPy versions of CUTE problems, and prints a CSV row for each.

tests/bench/solution.c runs the other solvers on the same rows. It checks f0 and gg0, which are f
and g.g at the start, against its own objectives.
"""

import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

Vector = NDArray[np.float64]
Evaluation = tuple[float, Vector]

N = 10_000
TOLERANCE = 1e-5  # on the max norm: SciPy's default
MAX_ITERATIONS = 20_000
INDEX = np.arange(1.0, N + 1)


def chained(left: Vector, right: Vector) -> Vector:
    """The gradient of a sum of terms in (x_i, x_i+1), from their two partial derivatives."""
    g = np.append(left, 0.0)
    g[1:] += right
    return g


def cosine(x: Vector) -> Evaluation:
    angle = x[:-1] * x[:-1] - 0.5 * x[1:]
    sine = np.sin(angle)
    return np.cos(angle).sum(), chained(-2 * x[:-1] * sine, 0.5 * sine)


def dixon3dq(x: Vector) -> Evaluation:
    r = x[1:-1] - x[2:]
    g = np.zeros(N)
    g[1:-1] = 2 * r
    g[2:] -= 2 * r
    g[[0, -1]] += 2 * (x[[0, -1]] - 1)
    return (x[0] - 1) ** 2 + r @ r + (x[-1] - 1) ** 2, g


DQDRTIC_WEIGHTS = np.convolve(np.ones(N - 2), [2, 200, 200])


def dqdrtic(x: Vector) -> Evaluation:
    g = DQDRTIC_WEIGHTS * x
    return g @ x / 2, g


def engval1(x: Vector) -> Evaluation:
    squares = x * x
    r = squares[:-1] + squares[1:]
    return r @ r + (3 - 4 * x[:-1]).sum(), chained(4 * r * x[:-1] - 4, 4 * r * x[1:])


def liarwhd(x: Vector) -> Evaluation:
    r, e = x * x - x[0], x - 1
    g = 16 * r * x + 2 * e
    g[0] -= 8 * r.sum()
    return 4 * (r @ r) + e @ e, g


def nondia(x: Vector) -> Evaluation:
    r = x[0] - x[:-1] * x[:-1]
    g = np.append(-400 * r * x[:-1], 0.0)
    g[0] += 200 * r.sum() + 2 * (x[0] - 1)
    return (x[0] - 1) ** 2 + 100 * (r @ r), g


def powellsg(x: Vector) -> Evaluation:
    a, b, c, d = x.reshape(-1, 4).T
    p, q, r, s = a + 10 * b, c - d, b - 2 * c, a - d
    r3, s3 = r * r * r, s * s * s
    g = np.column_stack((2 * p + 40 * s3, 20 * p + 4 * r3, 10 * q - 8 * r3, -10 * q - 40 * s3))
    return p @ p + 5 * (q @ q) + r3 @ r + 10 * (s3 @ s), g.ravel()


def power(x: Vector) -> Evaluation:
    weighted = INDEX * x
    total = weighted @ x
    return total * total, 4 * total * weighted


def quartc(x: Vector) -> Evaluation:
    r = x - INDEX
    cubes = r * r * r
    return cubes @ r, 4 * cubes


def srosenbr(x: Vector) -> Evaluation:
    a, b = x.reshape(-1, 2).T
    r, e = b - a * a, a - 1
    return 100 * (r @ r) + e @ e, np.column_stack((-400 * a * r + 2 * e, 200 * r)).ravel()


def tquartic(x: Vector) -> Evaluation:
    r = x[0] * x[0] - x * x
    g = -4 * r * x
    g[0] = 2 * (x[0] - 1) + 4 * x[0] * r.sum()
    return (x[0] - 1) ** 2 + r @ r, g


def tridia(x: Vector) -> Evaluation:
    r = 2 * x[1:] - x[:-1]
    weighted = INDEX[1:] * r
    g = chained(-2 * weighted, 4 * weighted)
    g[0] += 2 * (x[0] - 1)
    return (x[0] - 1) ** 2 + weighted @ r, g


def woods(x: Vector) -> Evaluation:
    a, b, c, d = x.reshape(-1, 4).T
    p, q, r, s, u, v = b - a * a, d - c * c, b + d - 2, b - d, a - 1, c - 1
    f = 100 * (p @ p) + u @ u + 90 * (q @ q) + v @ v + 10 * (r @ r) + 0.1 * (s @ s)
    g = np.column_stack(
        (
            -400 * a * p + 2 * u,
            200 * p + 20 * r + 0.2 * s,
            -360 * c * q + 2 * v,
            180 * q + 20 * r - 0.2 * s,
        )
    )
    return f, g.ravel()


# Each with the pattern that its start repeats.
PROBLEMS: list[tuple[Callable[[Vector], Evaluation], list[float]]] = [
    (cosine, [1]),
    (dixon3dq, [-1]),
    (dqdrtic, [3]),
    (engval1, [2]),
    (liarwhd, [4]),
    (nondia, [-1]),
    (powellsg, [3, -1, 0, 1]),
    (power, [1]),
    (quartc, [2]),
    (srosenbr, [1.2, 1]),
    (tquartic, [0.1]),
    (tridia, [1]),
    (woods, [-3, -1]),
]


def time_solution(problem: Callable[[Vector], Evaluation], x0: Vector) -> tuple[bool, int, float]:
    """Whether it was solved, the iterations, and the least processor time of a few runs."""
    options = {"gtol": TOLERANCE, "norm": np.inf, "maxiter": MAX_ITERATIONS}
    times: list[float] = []
    while sum(times) < 0.2:
        begun = time.process_time()
        result = minimize(problem, x0, jac=True, method="CG", options=options)
        times.append(time.process_time() - begun)
    return bool(np.abs(result.jac).max() <= TOLERANCE), result.nit, min(times)


def main() -> None:
    print("problem,n,tolerance,max_iterations,f0,gg0,solved,ni,cpu")
    for problem, pattern in PROBLEMS:
        x0 = np.resize(np.array(pattern, dtype=float), N)
        f0, g0 = problem(x0)
        solved, iterations, seconds = time_solution(problem, x0)
        name = problem.__name__.upper()
        row = (name, N, TOLERANCE, MAX_ITERATIONS, f0, g0 @ g0, int(solved), iterations, seconds)
        print(*row, sep=",")


if __name__ == "__main__":
    main()
