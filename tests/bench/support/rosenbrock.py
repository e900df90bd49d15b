"""The chained Rosenbrock function in NumPy. `timed` reports what a bare call of it costs."""

import time

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]


def x0(n: int) -> Vector:
    return np.full(n, -1.2)


def fg(x: Vector) -> tuple[float, Vector]:
    bend, gap = x[1:] - x[:-1] ** 2, 1 - x[:-1]
    g = np.zeros_like(x)
    g[:-1] = -400 * x[:-1] * bend - 2 * gap
    g[1:] += 200 * bend
    return float(np.sum(100 * bend**2 + gap**2)), g


def timed(x: Vector, calls: int) -> tuple[float, Vector]:
    began = time.perf_counter()
    for _ in range(calls):
        fg(x)
    return (time.perf_counter() - began) / calls, x
