"""varmapack, a C library, through ctypes. It reads and writes each matrix by columns."""

import ctypes
import os
from functools import cache, partial
from typing import Any, Callable, Iterator

import numpy as np

from .case import Array, Case, Trial, moments

ENGINES = ("x256++simd", "sfc64simd")


@cache
def _library() -> ctypes.PyDLL:
    path = os.environ.get("VARMAPACK")
    if not path:
        raise OSError("give its library with --varmapack")
    # PyDLL keeps the interpreter's lock, which makes a call cheaper.
    library = ctypes.PyDLL(path)
    if not hasattr(library, "varmapack_sim"):
        raise OSError(f"{path} is not varmapack")
    for name in ("sim", "psi", "acvf"):
        getattr(library, f"varmapack_{name}").restype = ctypes.c_bool
    library.varmapack_last_error.restype = ctypes.c_char_p
    library.randompack_create.restype = ctypes.c_void_p
    return library


def version() -> str:
    _library()
    return "from " + os.path.basename(os.path.realpath(os.environ["VARMAPACK"]))


def stored(case: Case) -> Iterator[Trial]:
    for engine in ENGINES:
        for batch in case.batches():
            fill, out = _simulation(case, engine, batch)
            yield Trial(fill, f"{batch} paths, {engine}", out.size, partial(_checked, out))


def streamed(case: Case) -> Iterator[Trial]:
    for engine in ENGINES:
        for batch in case.batches():
            fill, out = _simulation(case, engine, batch)
            yield Trial(partial(_reduced, fill, out), f"{batch} paths, {engine}", out.size)


def psi(case: Case) -> Iterator[Trial]:
    ar, ma, _ = _model(case)
    lags = case.sizes["lags"]
    out = np.empty((lags + 1, case.k, case.k))
    yield _sequence(out, case.k, lambda k: _bind("psi", ar, ma, case.p, case.q, k, lags, out))


def autocov(case: Case) -> Iterator[Trial]:
    model = _model(case)
    lags = case.sizes["lags"]
    out = np.empty((lags + 1, case.k, case.k))
    yield _sequence(out, case.k, lambda k: _bind("acvf", *model, case.p, case.q, k, out, lags))


def _sequence(out: Array, k: int, bound: Callable[[int], Callable[[], bool]]) -> Trial:
    """With K = 0 the function returns at its first test, which leaves the cost of ctypes."""
    arrange = partial(_checked, out.transpose(0, 2, 1))
    return Trial(bound(k), "less the cost of ctypes", arrange=arrange, idle=bound(0))


def _simulation(case: Case, engine: str, batch: int) -> tuple[Callable[[], bool], Array]:
    generator = ctypes.c_void_p(_library().randompack_create(engine.encode()))
    _library().randompack_seed(1, None, 0, generator)
    out = np.empty((batch, case.sizes["steps"], case.k))
    sizes = (case.p, case.q, case.k, case.sizes["steps"], batch)
    return _bind("sim", *_model(case), None, 0, *sizes, None, 0, 0, out, None, generator), out


def _model(case: Case) -> list[Array]:
    return [np.ascontiguousarray(each.swapaxes(-1, -2)) for each in case.model()]


def _bind(name: str, *arguments: Any) -> Callable[[], bool]:
    """Convert the arguments once. Each pointer keeps its array alive."""
    converted = [
        each.ctypes.data_as(ctypes.c_void_p) if isinstance(each, np.ndarray) else each
        for each in arguments
    ]
    return partial(getattr(_library(), f"varmapack_{name}"), *converted)


def _reduced(fill: Callable[[], bool], out: Array) -> Array:
    return moments(_checked(out, fill()))


def _checked(out: Array, succeeded: bool) -> Array:
    if not succeeded:
        raise RuntimeError(f"varmapack failed: {_library().varmapack_last_error().decode()}")
    return out
