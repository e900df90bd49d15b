"""Serves cgbench with the problems or solvers in users' files. channel.h has the messages."""

from __future__ import annotations

import ast
import builtins
import contextlib
import fcntl
import inspect
import mmap
import os
import random
import re
import struct
import sys
import threading
import traceback
import types
import warnings
from functools import partial
from typing import Any, Callable, Dict, Iterator, NoReturn

VALUE, GRADIENT, BOTH, RESULT, STEP, STOP, SOLVE = 1, 2, 3, 4, 5, 6, 7
FORK, LOAD, OPEN_PROBLEM, OPEN_SOLVER, READY, ENDED, FAULT, MISMATCH = range(8, 16)
REQUESTS, REPLIES, MEMORY = 3, 4, 5
HEADER = struct.Struct("4d")
FOLDER = os.getcwd()
FUNCTION_NAMES, GRADIENT_NAMES = ("f", "fun", "fg"), ("grad", "jac")
SET_KEYS = ("lower", "upper", "sum_max", "set")
SWITCHES = {"true": True, "yes": True, "false": False, "no": False}
Names = Dict[str, Any]
Function = Callable[..., Any]


class Refusal(Exception):
    """The user's code is not what is expected."""


class Mismatch(Refusal):
    """A function does not have the default shape, so the config must state how to call it."""

    def __init__(self, what: str, name: str, function: Function) -> None:
        super().__init__("\n".join([what, name, *describe(function)]))


class Stop(BaseException):
    """The run is over. `except Exception` lets this pass."""


# ---- Messages ----


def send(kind: int, number: float = 0, vector: Any = None, text: str = "") -> None:
    count = 0 if vector is None else vector.size
    if count:
        shared(count)[:] = vector
    body = os.fsencode(text) if text else b""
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
    return memory if count == memory.size else memory[:count]


def as_vector(value: Any, n: int | None, what: str) -> Any:
    """A complex number becomes NaN, as the square root of a negative one does in C."""
    if type(value) is np.ndarray and value.shape == (n,) and value.dtype.kind == "f":
        return value
    if isinstance(value, tuple) and any(np.ndim(part) != np.ndim(value[0]) for part in value):
        raise Refusal(f"{what} is a tuple of {len(value)} things, expected only one of them")
    array = np.asarray(value.toarray() if hasattr(value, "toarray") else value)
    if array.dtype.kind not in "fiuc":
        raise Refusal(f"{what} is {type(value).__name__}, expected numbers")
    if n is not None and array.size != n:
        raise Refusal(f"{what} has {array.size} entries, expected {n}")
    if array.dtype.kind == "c":
        array = np.where(array.imag == 0, array.real, np.nan)
    return array.ravel()


def as_number(value: Any, what: str) -> float:
    return value if isinstance(value, float) else float(as_vector(value, 1, what)[0])


# ---- The user's files ----


def seed() -> None:
    """Makes random data the same in every process."""
    random.seed(0)
    np.random.seed(0)


def seeded_default_rng(make: Function) -> Function:
    """Without a seed, default_rng would give each worker another problem under one name."""
    return lambda seed=None: make(np.random.randint(2**31) if seed is None else seed)


def load(path: str) -> types.ModuleType:
    """Runs a file as a module. Inside a package, its relative imports work."""
    root, name = os.path.split(path)
    sys.path.insert(0, root)
    package: list[str] = []
    while root != "/" and os.path.isfile(os.path.join(root, "__init__.py")):
        root, part = os.path.split(root)
        package.insert(0, part)
    module = types.ModuleType("cgbench_" + name[:-3])
    module.__file__, module.__package__ = path, ".".join(package)
    sys.modules[module.__name__] = module
    sys.path.append(root)
    sys.argv = [name]
    with open(path, "rb") as source:
        code = compile(source.read(), path, "exec", dont_inherit=True)
    seed()
    exec(code, vars(module))
    return module


def is_users(path: str) -> bool:
    installed = tuple(os.path.join(prefix, "lib") for prefix in (sys.prefix, sys.base_prefix))
    return os.path.isfile(path) and not path.startswith(installed) and "-packages/" not in path


def syntax_of(path: str) -> list[ast.AST]:
    try:
        with open(path, "rb") as source:
            return list(ast.walk(ast.parse(source.read(), path)))
    except (OSError, SyntaxError, ValueError):  # a file that is not Python 3 imports nothing
        return []


def imports_of(path: str) -> Iterator[str]:
    """Yields the files that the import statements of a file could mean, even inside functions."""
    for node in syntax_of(path):
        if not isinstance(node, (ast.Import, ast.ImportFrom)):
            continue
        level, parent = getattr(node, "level", 0), getattr(node, "module", None) or ""
        roots = [os.path.join(path, *[".."] * level)] if level else sys.path
        for stem, alias in ((root, alias) for root in roots for alias in node.names):
            for part in filter(None, f"{parent}.{alias.name}".split(".")):
                stem = os.path.abspath(os.path.join(stem, part))
                yield from (stem + ".py", stem + "/__init__.py")


def code_files() -> list[str]:
    """Lists the user's modules that have been imported, and those that they could import."""
    names = (getattr(module, "__file__", None) for module in list(sys.modules.values()))
    found = {os.path.abspath(name) for name in names if isinstance(name, str) and is_users(name)}
    unread = list(found)
    while unread:
        new = set(filter(is_users, imports_of(unread.pop()))) - found
        found |= new
        unread += new
    return sorted(os.path.relpath(path, FOLDER) for path in found)


def arguments_of(function: Function) -> list[inspect.Parameter]:
    try:
        return list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):  # compiled code need not have a signature
        return []


def describe(function: Function) -> tuple[str, str]:
    """Lists a function's arguments, with = after an optional one, and the names that it returns."""
    plain = (inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD)
    arguments = [each for each in arguments_of(function) if each.kind in plain]
    code = getattr(function, "__code__", None)
    outputs: list[ast.expr] = []
    for node in syntax_of(code.co_filename) if code else []:
        if isinstance(node, ast.FunctionDef) and node.name == function.__name__:
            returned = [each.value for each in ast.walk(node) if isinstance(each, ast.Return)]
            last = max(filter(None, returned), key=lambda value: value.lineno, default=None)
            outputs = last.elts if isinstance(last, ast.Tuple) else []
    return (
        ",".join(each.name + "=" * (each.default is not each.empty) for each in arguments),
        ",".join(getattr(each, "id", "_") for each in outputs),
    )


def uses_problem(function: Any) -> bool:
    """Says whether a solver's file reads the members of a CountedProblem."""
    code = getattr(function, "__code__", None)
    members = {getattr(node, "attr", "") for node in syntax_of(code.co_filename if code else "")}
    return bool(members & {"f", "grad", "fg", "step"})


def first_defined(module: types.ModuleType, *names: str) -> str:
    return next((name for name in names if callable(getattr(module, name, None))), "")


def own_functions(module: types.ModuleType) -> list[str]:
    """Lists the functions that the file defines. The likeliest to be its main one come first: that
    of the file's own name, and then those with most code."""
    stem = os.path.basename(module.__file__ or "")[:-3]
    ranks = {
        name: (name != stem, -len(value.__code__.co_code))
        for name, value in vars(module).items()
        if inspect.isfunction(value) and value.__module__ == module.__name__
    }
    return sorted(ranks, key=lambda name: ranks[name])


def is_tool(module: types.ModuleType, name: str) -> bool:
    """Says whether a name was imported without the objective, as autograd's `grad` is."""
    value = getattr(module, name)
    objective = getattr(module, first_defined(module, *FUNCTION_NAMES), None)
    spaces = [getattr(other, "__dict__", {}) for other in list(sys.modules.values())]
    homes = [space for space in spaces if space is not vars(module) and space.get(name) is value]
    return bool(homes) and not any(each is objective for home in homes for each in home.values())


# ---- A section of the config ----


def word(text: str) -> Any:
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            pass
    return None if text == "None" else SWITCHES.get(text.lower(), text)


def items(*values: Any) -> Any:
    """Makes an array of numbers, or of rows of one length, and a list of anything else."""
    numeric = all(type(value) in (int, float, np.ndarray) for value in values)
    return np.array(values) if numeric and len(set(map(np.shape, values))) < 2 else list(values)


class Section:
    """The lines of a [problem] or a [method], with the module that they are about."""

    def __init__(self, module: types.ModuleType, text: str) -> None:
        self.module = module
        self.code: dict[str, str] = {}
        self.values: Names = {}
        self.used: set[str] = set()
        for line in filter(None, text.split("\n")):
            key, value = line.split("=", 1)
            if key.startswith(":"):
                self.code[key[1:]] = value
            else:
                self.values[key] = eval(value, {"word": word, "items": items, "rows": items})

    def scope(self) -> Names:
        return {**vars(self.module), **self.values}

    def compile(self, key: str, mode: str, known: Names) -> ast.AST:
        """Parses a line of code, refuses a name that nothing defines, and notes its keys."""
        try:
            tree = ast.parse(self.code[key], mode=mode)
        except SyntaxError as fault:
            raise Refusal(f"the line {key} = {self.code[key]} is not Python: {fault.msg}")
        nodes = list(ast.walk(tree))
        names = [node for node in nodes if isinstance(node, ast.Name)]
        read = {name.id for name in names if isinstance(name.ctx, ast.Load)}
        own = {name.id for name in names if isinstance(name.ctx, ast.Store)}
        own |= {node.arg for node in nodes if isinstance(node, ast.arg)}
        imports = any(isinstance(node, ast.alias) for node in nodes)
        for name in sorted(read - own - known.keys() - vars(builtins).keys()):
            if not imports:
                raise Refusal(f"{key} uses {name}, which neither the file nor the section defines")
        self.used |= read & self.values.keys()
        return tree

    def set_up(self, *functions: str) -> None:
        """Runs the line `setup`, unless it is a parameter that one of the functions takes."""
        arguments = [each for name in functions for each in arguments_of(self.scope().get(name, 0))]
        if "setup" not in self.code or any(
            each.name.lower() == "setup" or each.kind == each.VAR_KEYWORD for each in arguments
        ):
            return
        before, after = self.scope(), self.scope()
        text, path = self.code["setup"], "<setup>"
        if text.startswith("/"):
            with open(text, encoding="utf-8-sig") as source:
                text, path = source.read(), text
            self.used |= self.values.keys() & set(re.findall(r"\w+", text))
        else:
            self.compile("setup", "exec", before)
        seed()
        exec(compile(text, path, "exec", dont_inherit=True), after)
        vars(self.module).update({k: v for k, v in after.items() if before.get(k, after) is not v})
        self.used |= {key for key in self.values if key.lower() == "setup"}

    def function(self, key: str, leading: int, defaults: tuple[str, ...], extra: Names) -> Function:
        """Makes a function of a name, a file, an expression in x or one that gives a function."""
        text, module = self.code[key], self.module
        if text.startswith("/"):
            module = module if os.path.samefile(text, module.__file__ or "") else load(text)
            text = first_defined(module, *defaults, *own_functions(module)) or defaults[0]
        if text.isidentifier() and text != "x":
            if not first_defined(module, text):
                raise Refusal(f"there is no function {text}")
            return self.bind(text, getattr(module, text), leading, module)
        scope = {**self.scope(), **extra}
        tree = self.compile(key, "eval", {**scope, "x": None})
        in_x = any(isinstance(node, ast.Name) and node.id == "x" for node in ast.walk(tree))
        if in_x and leading == 1 and not isinstance(getattr(tree, "body"), ast.Lambda):
            of_x: Function = eval(f"lambda x: ({text})", scope)
            return of_x
        found = eval(text, scope)
        if not callable(found):
            raise Refusal(f"{key} = {text} is {type(found).__name__}, expected a function")
        return self.bind(text, found, leading, module)

    def bind(self, name: str, function: Function, leading: int, module: Any) -> Function:
        """Fills the later arguments by name: from the config, else a default, else the module."""
        keys = {key.lower(): key for key in self.values}
        values: Names = {}
        for place, argument in enumerate(arguments_of(function)):
            if argument.kind == argument.VAR_KEYWORD:
                values.update({key: self.values[key] for key in keys.values() if key != "n"})
                self.used.update(self.values)
            elif place < leading or argument.kind == argument.VAR_POSITIONAL:
                continue
            elif argument.name.lower() in keys:
                key = keys.pop(argument.name.lower())
                values[argument.name] = self.values[key]
                self.used.add(key)
            elif argument.default is argument.empty:
                if not hasattr(module, argument.name):
                    what = (
                        f"{name} takes {argument.name}, expected a line {argument.name} = VALUE in "
                        "the config, or a variable of that name in the file"
                    )
                    if argument.name == ("x0" if leading == 2 else "x"):
                        what = f"{name} does not take its arguments in the usual order"
                    if leading == 0 or (leading == 2 and uses_problem(function)):
                        raise Refusal(what)
                    raise Mismatch(what, name, function)
                values[argument.name] = getattr(module, argument.name)
        if values:
            return partial(function, **values)
        return function

    def refuse_file(self, what: str, example: str) -> NoReturn:
        """Shows how to call the file's main function, or else an example with its last class."""
        name = first_defined(self.module, *own_functions(self.module))
        if name:
            raise Mismatch(what, name, getattr(self.module, name))
        classes = [name for name, value in vars(self.module).items() if inspect.isclass(value)]
        model = classes[-1] if classes else "Model"
        raise Refusal(f"{what}\nState the call in the section, as in:\n{example.format(model)}")


# ---- Problems ----


class Problem:
    def __init__(self, section: Section) -> None:
        code = section.code
        fun, jac = self.choose_functions(section)
        section.set_up(fun, jac, "x0")
        fun, jac = self.choose_functions(section)
        if not fun:
            self.refuse_names(section)
        if not jac and fun != "fg" and first_defined(section.module, fun):
            function = getattr(section.module, fun)
            raise Mismatch(f"{fun} has no gradient, expected a function grad(x)", fun, function)
        self.x0 = self.find_start(section)
        size = {} if self.x0 is None or "n" in section.values else {"n": self.x0.size}
        code.update(fun=fun, jac=jac)
        self.fun = section.function("fun", 1, FUNCTION_NAMES, size)
        is_pair = jac.lower() in ("", "yes", "true")
        self.jac = None if is_pair else section.function("jac", 1, GRADIENT_NAMES, size)

    @staticmethod
    def refuse_names(section: Section) -> NoReturn:
        what, names = "there is no function f, fun or fg", own_functions(section.module)
        gradients = [name for name in names if re.search(r"(?i)grad|jac|_der|deriv|^df", name)]
        values = [name for name in names if name not in gradients]
        if gradients and values:
            lines = f"    fun = {values[0]}\n    jac = {gradients[0]}"
            raise Refusal(f"{what}\nGoing by the names in the file, the section needs:\n{lines}")
        section.refuse_file(what, "    fun = {0}(n).value\n    jac = {0}(n).gradient")

    @staticmethod
    def choose_functions(section: Section) -> tuple[str, str]:
        """Fills in what the config leaves out. Only a plain name gets the file's own gradient."""
        module, fun, jac = section.module, section.code.get("fun"), section.code.get("jac")
        names = [name for name in GRADIENT_NAMES if first_defined(module, name)]
        own = [name for name in names if not is_tool(module, name)]
        takes_any = fun or not first_defined(module, "fg")
        gradient = jac or first_defined(module, *own, *(names if takes_any else []))
        fun = fun or first_defined(module, *(() if gradient else ("fg",)), *FUNCTION_NAMES)
        return fun, gradient if fun.isidentifier() and fun != "fg" else jac or ""

    @staticmethod
    def find_start(section: Section) -> Any:
        x0 = getattr(section.module, "x0", None)
        seed()
        if "x0" in section.code:
            section.compile("x0", "eval", section.scope())
            x0 = eval(section.code["x0"], section.scope())
        if callable(x0):
            x0 = section.bind("x0", x0, 0, section.module)()
        return None if x0 is None else as_vector(x0, None, "x0")

    def evaluate(self, kind: float, x: Any) -> None:
        """Each function gets an x of its own, which it may keep or change."""
        f, g = 0.0, None
        if self.jac is None:
            both = self.fun(x.copy())
            if not isinstance(both, (tuple, list)) or len(both) != 2:
                found = type(both).__name__
                raise Refusal(f"the function returns {found}, expected (f, g) or a line jac")
            f, g = both[0], as_vector(both[1], x.size, "the gradient")
        else:
            if kind != GRADIENT:
                f = self.fun(x.copy())
            if kind != VALUE:
                g = as_vector(self.jac(x.copy()), x.size, "the gradient")
        send(RESULT, as_number(f, "f"), g)


class Equations:
    """A problem with a residual F. It answers as one whose f is 0 and whose gradient is F."""

    def __init__(self, section: Section) -> None:
        section.values = {k: v for k, v in section.values.items() if k.lower() != "residual"}
        section.used |= {key for key in section.values if key.lower() in SET_KEYS}
        section.set_up(section.code.setdefault("residual", "residual"), "x0")
        self.x0 = Problem.find_start(section)
        size = {} if self.x0 is None or "n" in section.values else {"n": self.x0.size}
        self.residual = section.function("residual", 1, ("residual", "F"), size)

    @staticmethod
    def are_meant(section: Section) -> bool:
        """A line `residual` is a parameter like any other if a function to minimise takes it."""
        fun, jac = Problem.choose_functions(section)
        if "fun" in section.code or "jac" in section.code:
            return False
        if "residual" not in section.code:
            return not fun and bool(first_defined(section.module, "residual"))
        functions = (section.scope().get(name, 0) for name in (fun, jac, "x0"))
        return section.code["residual"] == fun or not fun or not any(
            each.name.lower() == "residual" or each.kind == each.VAR_KEYWORD
            for function in functions for each in arguments_of(function)
        )

    def evaluate(self, kind: float, x: Any) -> None:
        send(RESULT, 0, as_vector(self.residual(x.copy()), x.size, "the residual"))


# ---- Solvers ----


class CountedProblem:
    """What a solver is given. Its threads take turns, since they share one channel to cgbench."""

    def __init__(self, n: int, tolerance: float, norm: float, max_iterations: int) -> None:
        self.n, self.tolerance, self.norm, self.max_iterations = n, tolerance, norm, max_iterations
        self._turn = threading.Lock()
        self._process = os.getpid()
        self._is_over = False

    def _ask(self, kind: int, x: Any) -> tuple[float, Any]:
        if os.getpid() != self._process:
            raise Refusal("the solver evaluates in another process, expected threads instead")
        x = as_vector(x, self.n, "x")
        with self._turn:
            if self._is_over:
                raise Stop
            send(kind, 0, x)
            answer, f, g, _ = receive()
            if answer == STOP:
                raise Stop
            return f, g.copy()

    def _close(self) -> None:
        with self._turn:
            self._is_over = True

    def f(self, x: Any) -> float:
        return self._ask(VALUE, x)[0]

    def grad(self, x: Any) -> Any:
        return self._ask(GRADIENT, x)[1]

    def fg(self, x: Any) -> tuple[float, Any]:
        return self._ask(BOTH, x)

    def step(self, x: Any, *more: Any) -> None:
        """As a callback it may be given more than the point, or a SciPy result that holds it."""
        self._ask(STEP, getattr(x, "x", x))


class Solver:
    GIVEN = ("f", "grad", "fg", "step", "n", "tolerance", "max_iterations")

    def __init__(self, section: Section) -> None:
        self.section, self.call = section, None
        name = section.code.setdefault("function", "solve")
        section.set_up(*(() if "call" in section.code else (name,)))
        if "call" in section.code:
            known = {**section.scope(), **dict.fromkeys([*self.GIVEN, "problem", "x0"])}
            nodes = ast.walk(section.compile("call", "exec", known))
            names = (node for node in nodes if isinstance(node, ast.Name))
            if not any(each.id == "x" and isinstance(each.ctx, ast.Store) for each in names):
                raise Refusal("the line call does not set x, expected call = x = ...")
            self.call = compile(section.code["call"], "<call>", "exec", dont_inherit=True)
            return
        if name == "solve" and not first_defined(section.module, name):
            example = "    call = x = {0}().solve(f, grad, x0)"
            section.refuse_file("there is no function solve(problem, x0)", example)
        self.check_shape(name, getattr(section.module, name, None))
        self.function = section.function("function", 2, ("solve",), {})

    @staticmethod
    def check_shape(name: str, function: Any) -> None:
        """Refuses a solver that takes a function or a point where it would be given `problem`."""
        first = "".join(each.name for each in arguments_of(function)[:1])
        if re.fullmatch(r"(?i)fg?|fun.*|x_?0?", first) and not uses_problem(function):
            raise Mismatch(f"{name} does not take (problem, x0)", name, function)

    def run(self, problem: CountedProblem, x0: Any) -> tuple[Any, Any]:
        if not self.call:
            return self.function(problem, x0), None
        scope = {**vars(self.section.module), "x": None, "ni": None, "problem": problem, "x0": x0}
        scope.update({name: getattr(problem, name) for name in self.GIVEN}, **self.section.values)
        exec(self.call, scope)
        return scope["x"], scope["ni"]

    def solve(self, problem: CountedProblem, x0: Any) -> None:
        seed()
        try:
            x, ni = self.run(problem, x0)
        finally:
            problem._close()
        point = getattr(x, "x", x)  # SciPy's result has the point as a member
        answer = as_vector(point, problem.n, "the solver's answer")
        send(RESULT, np.nan if ni is None else as_number(ni, "ni"), answer)


# ---- The main loop ----


def report(fault: BaseException, file: str) -> None:
    """Names the innermost line that is the user's own."""
    line, what = 0, str(fault)
    for frame in traceback.extract_tb(fault.__traceback__):
        if is_users(frame.filename):
            file, line = os.path.relpath(frame.filename, FOLDER), frame.lineno or 0
    if isinstance(fault, SyntaxError) and fault.filename:
        file, line, what = os.path.relpath(fault.filename, FOLDER), fault.lineno or 0, fault.msg
    kind = "" if isinstance(fault, Refusal) else type(fault).__name__ + ": "
    send(MISMATCH if isinstance(fault, Mismatch) else FAULT, line, text=f"{file}\n{kind}{what}")


def description(section: Section) -> str:
    libraries = (sys.modules.get(name) for name in ("numpy", "scipy"))
    versions = [sys.version.split()[0], *(each.__version__ for each in libraries if each)]
    unused = ",".join(key for key in section.values if key not in section.used)
    return "\n".join([" ".join(versions), unused, *code_files()])


def reading_positions() -> dict[int, int]:
    positions = {}
    for descriptor in map(int, os.listdir("/dev/fd")):
        with contextlib.suppress(OSError):  # a pipe has no position
            if fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_ACCMODE != os.O_WRONLY:
                positions[descriptor] = os.lseek(descriptor, 0, os.SEEK_CUR)
    return positions


def fork() -> None:
    """The copy serves until it ends, and then this process goes on from where it was."""
    state = random.getstate()  # a fork seeds that module afresh
    positions = reading_positions()  # the two processes share them
    copy = os.fork()
    if copy:
        status = os.waitpid(copy, 0)[1]
        for descriptor, position in positions.items():
            os.lseek(descriptor, position, os.SEEK_SET)
        send(ENDED, status)
    else:
        random.setstate(state)
        send(READY, os.getpid())


def redirect_warnings() -> None:
    """cgbench filters standard error for repeated warnings, so all else is sent past it."""
    filtered = os.dup(2)
    os.dup2(1, 2)

    def show(message: Any, category: Any, filename: str, lineno: int, *more: Any) -> None:
        place = f"{os.path.basename(filename)}:{lineno}"
        text = " ".join(f"warning: {place}: {category.__name__}: {message}".split())
        os.write(filtered, text.encode(errors="replace") + b"\n")

    setattr(warnings, "showwarning", show)


def main() -> NoReturn:
    for descriptor in (REQUESTS, REPLIES, MEMORY):
        os.set_inheritable(descriptor, False)
    redirect_warnings()
    np.seterr(all="ignore")  # a search meets overflow as a matter of course
    np.random.default_rng = seeded_default_rng(np.random.default_rng)
    sys.path = [folder for folder in sys.path if folder]  # "" would follow a change of folder
    name = ""
    module: types.ModuleType
    problem: Problem | Equations
    solver: Solver
    while True:
        kind, number, vector, text = receive()
        try:
            if kind <= BOTH:
                problem.evaluate(kind, vector)
            elif kind == SOLVE:
                norm, limit = text.split()
                counted = CountedProblem(vector.size, number, float(norm), int(limit))
                solver.solve(counted, vector.copy())
            elif kind == FORK:
                fork()
            elif kind == LOAD:
                name = text
                module = load(os.path.join(FOLDER, name))
                send(READY)
            else:
                section, x0, of_equations = Section(module, text), None, False
                if kind == OPEN_PROBLEM:
                    of_equations = Equations.are_meant(section)
                    problem = Equations(section) if of_equations else Problem(section)
                    x0 = problem.x0
                else:
                    solver = Solver(section)
                text = description(section) if number else ""
                send(READY, of_equations, x0 if number else None, text)
        except BaseException as fault:
            report(fault, name)


main()
