"""cgbench's methods for scipy.optimize.minimize.

    scipy.optimize.minimize(fun, x0, jac=grad, method=cgbench.minimize, options={"method": "HZ"})

The module calls libcgbench, whose types it repeats from cgbench.h. docs/reference/library.md is the
manual.
"""
from __future__ import annotations

import ctypes
import inspect
import math
import operator
import signal
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from ctypes import POINTER, c_bool, c_char, c_char_p, c_double, c_int, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.optimize import OptimizeResult, OptimizeWarning

__all__ = ["minimize"]

_SOLVED, _BAD_OPTIONS, _OUT_OF_MEMORY = 0, 6, 7
_DOUBLES = POINTER(c_double)


class _Iterate(ctypes.Structure):
    _fields_ = [("n", c_size_t), ("x", _DOUBLES), ("g", _DOUBLES),
                ("ni", c_size_t), ("nf", c_size_t), ("ng", c_size_t),
                ("f", c_double), ("gnorm", c_double), ("alpha", c_double)]


_Objective = ctypes.CFUNCTYPE(c_double, c_size_t, _DOUBLES, _DOUBLES, c_void_p)
_Monitor = ctypes.CFUNCTYPE(c_int, POINTER(_Iterate), c_void_p)


class _Options(ctypes.Structure):
    _fields_ = [("method", c_char_p), ("search", c_char_p),
                ("tolerance", c_double), ("relative_tolerance", c_double), ("max_norm", c_bool),
                ("max_iterations", c_size_t), ("max_evaluations", c_size_t),
                ("monitor", _Monitor), ("lower", _DOUBLES), ("upper", _DOUBLES),
                ("sum_max", c_double), ("reserved", c_uint64 * 13)]


class _Outcome(ctypes.Structure):
    _fields_ = [("status", c_int), ("ni", c_size_t), ("nf", c_size_t), ("ng", c_size_t),
                ("f", c_double), ("gnorm", c_double),
                ("reserved", c_uint64 * 16), ("message", c_char * 1024)]


# The installation puts a link to the library beside this file.
_library = ctypes.CDLL(str(Path(__file__).with_name("libcgbench.so.0")))
_library.cgbench_version.restype = c_char_p
_library.cgbench_default_options.restype = _Options
_library.cgbench_minimize.restype = _Outcome
_library.cgbench_minimize.argtypes = [c_size_t, _DOUBLES, _Objective, c_void_p, POINTER(_Options)]

__version__: str = _library.cgbench_version().decode()


class _Run:
    """The caller's functions as the library calls them.

    An exception cannot pass through C. It is kept, f is NaN from then on, which ends the run, and
    minimize raises it.
    """

    def __init__(self, fun: Callable[..., Any], jac: Callable[..., Any] | bool,
                 args: tuple[Any, ...], callback: Callable[..., Any] | None) -> None:
        self.fun, self.jac, self.args, self.callback = fun, jac, args, callback
        self.wants_result = callback is not None and _takes_result(callback)
        self.error: BaseException | None = None
        self.in_callers_code = False
        self.x: NDArray[np.float64] | None = None  # the last point, with what is known there
        self.f = math.nan
        self.g: NDArray[np.float64] | None = None

    def value(self, x: NDArray[np.float64]) -> float:
        if self.x is None or not np.array_equal(x, self.x):
            f, self.g = self.fun(x.copy(), *self.args), None
            if self.jac is True:
                f, self.g = f[0], _as_gradient(f[1], x.size)
            if np.size(f) != 1:
                raise ValueError(f"fun returned {np.size(f)} values, expected one")
            self.x, self.f = x.copy(), float(np.asarray(f).item())
        return self.f

    def gradient(self, x: NDArray[np.float64]) -> NDArray[np.float64]:
        self.value(x)
        if self.g is None:
            assert callable(self.jac)
            self.g = _as_gradient(self.jac(x.copy(), *self.args), x.size)
        return self.g

    def guarded(self, work: Callable[[], float]) -> float:
        """What work returns, or NaN once anything has been raised."""
        try:
            self.in_callers_code = True
            result = math.nan if self.error is not None else work()
            self.in_callers_code = False
            return result
        except BaseException as error:
            self.in_callers_code = False
            self.error = error
            return math.nan

    def objective(self, n: int, x: Any, g: Any, _data: object) -> float:
        def evaluate() -> float:
            point = np.ctypeslib.as_array(x, (n,))
            if not g:
                return self.value(point)
            np.ctypeslib.as_array(g, (n,))[:] = self.gradient(point)
            return self.f

        f = self.guarded(evaluate)
        if g and self.error is not None:
            np.ctypeslib.as_array(g, (n,))[:] = math.nan
        return f

    def monitor(self, iterate: Any, _data: object) -> int:
        def call_back() -> float:
            assert self.callback is not None
            at = iterate.contents
            x = np.ctypeslib.as_array(at.x, (at.n,)).copy()
            try:
                if self.wants_result:
                    self.callback(intermediate_result=OptimizeResult(
                        x=x, fun=at.f, gnorm=at.gnorm, nit=at.ni, nfev=at.nf, njev=at.ng))
                else:
                    self.callback(x)
            except StopIteration:
                return 1
            return 0

        return int(self.guarded(call_back) != 0)

    @contextmanager
    def keeping_interrupts(self) -> Iterator[None]:
        """Keeps a Ctrl-C that arrives during the library's own work, which ctypes would drop."""
        def interrupt(_number: int, _frame: object) -> None:
            self.error = KeyboardInterrupt()
            if self.in_callers_code:
                raise self.error

        replace = (threading.current_thread() is threading.main_thread()
                   and signal.getsignal(signal.SIGINT) is signal.default_int_handler)
        if replace:
            signal.signal(signal.SIGINT, interrupt)
        try:
            yield
        finally:
            if replace:
                signal.signal(signal.SIGINT, signal.default_int_handler)


def _takes_result(callback: Callable[..., Any]) -> bool:
    try:
        return set(inspect.signature(callback).parameters) == {"intermediate_result"}
    except ValueError:  # some built-in functions have no signature
        return False


def _as_gradient(values: ArrayLike, n: int) -> NDArray[np.float64]:
    gradient = np.array(values, dtype=np.float64).ravel()
    if gradient.size != n:
        raise ValueError(f"the gradient has {gradient.size} components, expected {n}")
    return gradient


def _text(name: str, value: str) -> bytes:
    if not isinstance(value, str) or "\0" in value:
        raise ValueError(f"{name} is {value!r}, expected a name or a formula")
    return value.encode()


def _count(name: str, value: float) -> int:
    if not value >= 0 or (value != math.inf and value != int(value)):
        raise ValueError(f"{name} is {value!r}, expected a whole number that is not negative")
    return int(min(value, c_size_t(-1).value))


def _is_max_norm(name: str, value: float) -> bool:
    if value not in (2, math.inf):
        raise ValueError(f"{name} is {value!r}, expected 2 or inf")
    return value == math.inf


# Each option with its member of _Options and its conversion. SciPy's names come first, so that the
# library's own name wins where both are given.
_OPTIONS: dict[str, tuple[str, Callable[[str, Any], object]]] = {
    "tol": ("tolerance", lambda _, value: float(value)),
    "gtol": ("tolerance", lambda _, value: float(value)),
    "norm": ("max_norm", _is_max_norm),
    "maxiter": ("max_iterations", _count),
    "method": ("method", _text),
    "search": ("search", _text),
    "tolerance": ("tolerance", lambda _, value: float(value)),
    "relative_tolerance": ("relative_tolerance", lambda _, value: float(value)),
    "max_norm": ("max_norm", lambda _, value: operator.truth(value)),
    "max_iterations": ("max_iterations", _count),
    "max_evaluations": ("max_evaluations", _count),
}


def _read_options(given: dict[str, Any]) -> _Options:
    options: _Options = _library.cgbench_default_options()
    for name, (member, convert) in _OPTIONS.items():
        if given.get(name) is not None:
            setattr(options, member, convert(name, given[name]))
    # SciPy passes every argument that minimize has, such as hess=None.
    for name, value in given.items():
        if name not in _OPTIONS and value is not None and value is not False:
            warnings.warn(f"cgbench does not use {name}; its options are {', '.join(_OPTIONS)}",
                          OptimizeWarning, stacklevel=3)
    return options


def minimize(fun: Callable[..., Any], x0: ArrayLike, args: tuple[Any, ...] = (),
             jac: Callable[..., Any] | bool | None = None,
             callback: Callable[..., Any] | None = None, bounds: object = None,
             constraints: object = (), **options: Any) -> OptimizeResult:
    """Minimises fun(x, *args) from x0, by default with CG-DESCENT-6.

    jac(x, *args) returns the gradient; with jac=True, fun returns both. The options are method,
    search, tolerance, relative_tolerance, max_norm, max_iterations and max_evaluations, and SciPy's
    tol, gtol, norm and maxiter. The callback sees each step, and may raise StopIteration.
    """
    if jac is not True and not callable(jac):
        raise ValueError("cgbench needs the gradient: give jac=FUNCTION, "
                         "or jac=True if fun returns the value and the gradient")
    if bounds is not None or constraints:
        raise ValueError("cgbench minimises without bounds or constraints")
    if np.iscomplexobj(x0) or np.ndim(x0) > 1:
        raise ValueError("x0 must be a vector of real numbers")
    x = np.array(x0, dtype=np.float64, ndmin=1)
    settings = _read_options(options)
    run = _Run(fun, jac, args, callback)
    if callback is not None:
        settings.monitor = _Monitor(run.monitor)

    with run.keeping_interrupts():
        outcome = _library.cgbench_minimize(x.size, x.ctypes.data_as(_DOUBLES),
                                            _Objective(run.objective), None, settings)
    if run.error is not None:
        raise run.error
    message = outcome.message.decode(errors="replace")
    if outcome.status == _BAD_OPTIONS:
        raise ValueError(message)
    if outcome.status == _OUT_OF_MEMORY:
        raise MemoryError(message)
    return OptimizeResult(
        x=x, fun=outcome.f, jac=run.gradient(x) if outcome.ng else None, gnorm=outcome.gnorm,
        nit=outcome.ni, nfev=outcome.nf, njev=outcome.ng,
        success=outcome.status == _SOLVED, status=outcome.status, message=message)
