"""SciPy's CG and L-BFGS-B as solvers. Their own stopping tests are off, since cgbench's decide."""

from typing import Any

from scipy.optimize import minimize

NO_LIMIT = 2**31 - 1


def cg(problem: Any, x0: Any) -> Any:
    options = {"gtol": 0, "maxiter": NO_LIMIT}
    return minimize(
        problem.f, x0, jac=problem.grad, method="CG", callback=problem.step, options=options
    ).x


def lbfgsb(problem: Any, x0: Any, memory: int = 10) -> Any:
    options = {"maxcor": memory, "gtol": 0, "ftol": 0, "maxiter": NO_LIMIT, "maxfun": NO_LIMIT}
    return minimize(
        problem.fg, x0, jac=True, method="L-BFGS-B", callback=problem.step, options=options
    ).x
