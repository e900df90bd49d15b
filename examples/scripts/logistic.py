"""Logistic regression with a ridge penalty, on made-up data."""

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]

random = np.random.RandomState(1)
A = random.standard_normal((500, 5))
b = random.uniform(size=500) < 1 / (1 + np.exp(-A @ [2, -1, 0.5, 0, 0]))
x0 = np.zeros(5)


def f(w: Vector, ridge: float) -> float:
    z = A @ w
    return float(np.mean(np.logaddexp(0, z) - b * z) + ridge * (w @ w) / 2)


def grad(w: Vector, ridge: float) -> Vector:
    misfit: Vector = 1 / (1 + np.exp(-A @ w)) - b
    return A.T @ misfit / len(b) + ridge * w
