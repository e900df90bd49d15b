"""Serves cgbench with the problems or solvers in users' files. interpreter.h has the messages."""

from __future__ import annotations

import ast
import inspect
import mmap
import os
import random
import struct
import sys
import traceback
import types
from functools import partial
from typing import Any, Callable, Dict, NoReturn

VALUE, GRADIENT, BOTH, RESULT, OPEN_PROBLEM, OPEN_SOLVER = 1, 2, 3, 4, 5, 6
READY, SOLVE, STEP, STOP, FAULT = 7, 8, 9, 10, 11
REQUESTS, REPLIES, MEMORY = 3, 4, 5
HEADER = struct.Struct("4d")
FOLDER = os.getcwd()
SYSTEM_FOLDERS = ("/proc/", "/sys/", "/etc/", "/usr/lib/", "/usr/share/")
SWITCHES = {"true": True, "yes": True, "false": False, "no": False}
Parameters = Dict[str, Any]
Function = Callable[..., Any]


class Refusal(Exception):
    """The user's code is not what is expected."""


class Stop(BaseException):
    """The run is over. `except Exception` lets this pass."""


def send(kind: int, number: float = 0, vector: Any = None, text: str = "") -> None:
    count = 0 if vector is None else vector.size
    if count:
        shared(count)[:] = vector
    body = os.fsencode(text)
    data = HEADER.pack(kind, number, count, len(body)) + body
    while data:
        written = os.write(REPLIES, data)
        data = data[written:]


def read(length: int) -> bytes:
    data = b""
    while len(data) < length:
        data += os.read(REQUESTS, length - len(data)) or os._exit(0)
    return data


def receive() -> tuple[float, float, Any, str]:
    """The vector lasts only until the next message."""
    kind, number, count, length = HEADER.unpack(read(HEADER.size))
    return kind, number, shared(int(count)), os.fsdecode(read(int(length))) if length else ""


try:
    import numpy as np
except ImportError:
    ADVICE = "it has no NumPy, expected interpreter = a Python that has"
    send(FAULT, text=f"{sys.executable}\n{ADVICE}")
    while True:  # until cgbench has read that, and ends this process
        read(1)

memory = np.empty(0)


def shared(count: int) -> Any:
    global memory
    if count > memory.size:
        os.posix_fallocate(MEMORY, 0, 8 * count)
        memory = np.frombuffer(mmap.mmap(MEMORY, 8 * count))
    return memory[:count]


def as_vector(value: Any, n: int | None, what: str) -> Any:
    """A complex number is NaN, as the square root of a negative one is in C."""
    array = np.asarray(value)
    if array.dtype.kind not in "fiuc":
        raise Refusal(f"{what} is {type(value).__name__}, expected numbers")
    if n is not None and array.size != n:
        raise Refusal(f"{what} has {array.size} entries, expected {n}")
    if array.dtype.kind == "c":
        array = np.where(array.imag == 0, array.real, np.nan)
    return array.ravel()


def as_number(value: Any) -> float:
    return value if isinstance(value, float) else float(as_vector(value, 1, "f")[0])


def parse_value(text: str) -> Any:
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            pass
    return None if text == "None" else SWITCHES.get(text.lower(), text)


def parse_parameters(lines: list[str]) -> Parameters:
    return {key: parse_value(text) for key, text in (line.split("=", 1) for line in lines)}


def is_users(path: str) -> bool:
    installed = tuple(os.path.join(prefix, "lib") for prefix in (sys.prefix, sys.base_prefix))
    return os.path.isfile(path) and not path.startswith(installed) and "-packages/" not in path


files_read: set[str] = set()
loading = False


def note_open(event: str, arguments: tuple[Any, ...]) -> None:
    if loading and event == "open" and isinstance(arguments[0], (str, os.PathLike)):
        if arguments[2] & os.O_ACCMODE == os.O_RDONLY:
            files_read.add(os.path.abspath(arguments[0]))


def watched_files(script: str) -> list[str]:
    """Users' modules, even those beside the script that only a function imports; and their data."""
    names = (getattr(module, "__file__", None) for module in list(sys.modules.values()))
    found = {os.path.abspath(name) for name in names if isinstance(name, str)}
    found |= {path for path in files_read if not path.startswith(SYSTEM_FOLDERS)}
    found = {path for path in found if is_users(path) and not path.endswith(".pyc")}
    unread = [os.path.abspath(script), *found]
    while unread:
        path = unread.pop()
        if not path.endswith(".py"):
            continue
        with open(path, "rb") as source:
            nodes = list(ast.walk(ast.parse(source.read(), path)))
        imported = [node.name for node in nodes if isinstance(node, ast.alias)]
        imported += [node.module or "" for node in nodes if isinstance(node, ast.ImportFrom)]
        beside = {os.path.abspath(name.replace(".", "/") + ".py") for name in imported}
        new = {path for path in beside - found if is_users(path)}
        found |= new
        unread += new
    return sorted(os.path.relpath(path) for path in found)


class Script:
    """A user's file, run once as a module."""

    def __init__(self, name: str) -> None:
        global loading
        self.module = types.ModuleType("cgbench_" + name[:-3])
        self.module.__file__ = os.path.join(FOLDER, name)
        sys.modules[self.module.__name__] = self.module
        sys.argv = [name]
        with open(name, "rb") as source:
            code = compile(source.read(), self.module.__file__, "exec")
        seed()
        loading = True
        exec(code, vars(self.module))
        loading = False
        os.chdir(FOLDER)

    def first_of(self, *names: str) -> str:
        return next((name for name in names if callable(getattr(self.module, name, None))), "")

    def bind(self, name: str, leading: int, given: Parameters, used: set[str]) -> Function:
        """Fills the later arguments by name: from the config, else a default, else the module."""
        if not self.first_of(name):
            raise Refusal(f"there is no function {name}")
        function: Function = getattr(self.module, name)
        try:
            arguments = list(inspect.signature(function).parameters.values())
        except ValueError:  # compiled code need not have a signature
            return function
        keys = {key.lower(): key for key in given}
        values: Parameters = {}
        for place, argument in enumerate(arguments):
            if argument.kind == argument.VAR_KEYWORD:
                values.update({key: given[key] for key in keys.values() if key != "n"})
                used.update(given)
            elif place < leading or argument.kind == argument.VAR_POSITIONAL:
                continue
            elif argument.name.lower() in keys:
                key = keys.pop(argument.name.lower())
                values[argument.name] = given[key]
                used.add(key)
            elif argument.default is argument.empty:
                if not hasattr(self.module, argument.name):
                    raise Refusal(
                        f"{name} takes {argument.name}, expected a line {argument.name} = VALUE in "
                        "the config, or a variable of that name in the file"
                    )
                values[argument.name] = getattr(self.module, argument.name)
        if values:
            return partial(function, **values)
        return function


def seed() -> None:
    """So that each worker makes the same random data."""
    random.seed(0)
    np.random.seed(0)


def seeded_default_rng(make: Function) -> Function:
    """Without a seed, default_rng would give each worker another problem under one name."""
    return lambda seed=None: make(np.random.randint(2**31) if seed is None else seed)


def check_used(given: Parameters, used: set[str]) -> None:
    for key in given.keys() - used:
        raise Refusal(f"no function takes {key}, expected an argument of that name")


class Problem:
    def __init__(self, script: Script, fun: str, jac: str, given: Parameters) -> None:
        gradient = jac or script.first_of("grad", "jac")
        fun = fun or script.first_of(*(("f", "fun", "fg") if gradient else ("fg", "f", "fun")))
        jac = jac if fun == "fg" else gradient
        if not fun:
            raise Refusal("there is no function f, fun or fg, expected one, or a line fun = NAME")
        if not jac and fun != "fg":
            raise Refusal(
                f"{fun} has no gradient, expected a function grad(x); or jac = NAME in the config; "
                "or jac = yes if it returns (f, g). Differences would spoil the counts: type the "
                "problem as a formula to have its gradient derived"
            )
        used: set[str] = set()
        self.fun = script.bind(fun, 1, given, used)
        self.jac = None if jac.lower() in ("", "yes", "true") else script.bind(jac, 1, given, used)
        self.x0 = getattr(script.module, "x0", None)
        if callable(self.x0):
            seed()
            self.x0 = script.bind("x0", 0, given, used)()
        if self.x0 is not None:
            self.x0 = as_vector(self.x0, None, "x0")
        check_used(given, used | {"n"})

    def evaluate(self, kind: float, x: Any) -> None:
        """Each function gets an x of its own, which it may keep or change."""
        f, g = 0.0, None
        if self.jac is None:
            both = self.fun(x.copy())
            if not isinstance(both, (tuple, list)) or len(both) != 2:
                raise Refusal(f"the function returns {type(both).__name__}, expected (f, g)")
            f, g = both[0], as_vector(both[1], x.size, "the gradient")
        else:
            if kind != GRADIENT:
                f = self.fun(x.copy())
            if kind != VALUE:
                g = as_vector(self.jac(x.copy()), x.size, "the gradient")
        send(RESULT, as_number(f), g)


class CountedProblem:
    """What a solver is given."""

    def __init__(self, n: int, tolerance: float, norm: float) -> None:
        self.n, self.tolerance, self.norm = n, tolerance, norm

    def _ask(self, kind: int, x: Any) -> tuple[float, Any]:
        send(kind, 0, as_vector(x, self.n, "x"))
        answer, f, g, _ = receive()
        if answer == STOP:
            raise Stop
        return f, g.copy()

    def f(self, x: Any) -> float:
        return self._ask(VALUE, x)[0]

    def grad(self, x: Any) -> Any:
        return self._ask(GRADIENT, x)[1]

    def fg(self, x: Any) -> tuple[float, Any]:
        return self._ask(BOTH, x)

    def step(self, x: Any) -> None:
        self._ask(STEP, x)


def solve(solver: Function, problem: CountedProblem, x0: Any) -> None:
    seed()
    try:
        result = solver(problem, x0)  # SciPy's has the point as its member x
        answer = as_vector(getattr(result, "x", result), problem.n, "the solver's answer")
    except Stop:
        answer = None
    send(RESULT, 0, answer)


def report(fault: BaseException, file: str) -> None:
    """Names the innermost line that is the user's own."""
    line, what = 0, str(fault)
    for frame in traceback.extract_tb(fault.__traceback__):
        if is_users(frame.filename):
            file, line = os.path.relpath(frame.filename, FOLDER), frame.lineno or 0
    if isinstance(fault, SyntaxError) and fault.filename:
        file, line, what = os.path.relpath(fault.filename, FOLDER), fault.lineno or 0, fault.msg
    kind = "" if isinstance(fault, Refusal) else type(fault).__name__ + ": "
    send(FAULT, line, text=f"{file}\n{kind}{what}")


def versions() -> str:
    libraries = (sys.modules.get(name) for name in ("numpy", "scipy"))
    return " ".join([sys.version.split()[0], *(each.__version__ for each in libraries if each)])


def main() -> NoReturn:
    for descriptor in (REQUESTS, REPLIES, MEMORY):
        os.set_inheritable(descriptor, False)
    sys.addaudithook(note_open)
    sys.path.insert(0, FOLDER)
    np.seterr(all="ignore")  # a search meets overflow as a matter of course
    np.random.default_rng = seeded_default_rng(np.random.default_rng)
    scripts: dict[str, Script] = {}
    name = fun = ""
    problem: Problem
    while True:
        kind, number, vector, text = receive()
        try:
            if kind <= BOTH:
                problem.evaluate(kind, vector)
            elif kind == SOLVE:
                norm, *lines = text.split("\n")
                solver = scripts[name].bind(fun or "solve", 2, parse_parameters(lines), set())
                solve(solver, CountedProblem(vector.size, number, float(norm)), vector.copy())
            else:
                name, fun, jac, *lines = text.split("\n")
                given, x0 = parse_parameters(lines), None
                if name not in scripts:
                    scripts[name] = Script(name)
                if kind == OPEN_PROBLEM:
                    problem = Problem(scripts[name], fun, jac, given)
                    x0 = problem.x0
                else:
                    used: set[str] = set()
                    scripts[name].bind(fun or "solve", 2, given, used)
                    check_used(given, used)
                send(READY, os.getpid(), x0, "\n".join([versions(), *watched_files(name)]))
        except BaseException as fault:
            report(fault, name)


main()
