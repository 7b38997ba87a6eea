"""What Varma was given and what it answered, and one way for a peer to do the same."""

import json
import time
from dataclasses import dataclass
from itertools import repeat
from pathlib import Path
from statistics import NormalDist
from typing import Any, Callable, Optional

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


class Case:
    """The files that Worker.java saved. Arrays are row-major, and lags come first."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.sizes: dict[str, int] = json.loads((folder / "sizes.json").read_text())
        self.k, self.p, self.q = (self.sizes.get(name, 0) for name in "kpq")

    def array(self, name: str, *shape: int) -> Array:
        return np.fromfile(self.folder / name, dtype="<f8").reshape(shape or -1)

    def model(self) -> tuple[Array, Array, Array]:
        """Return the AR matrices, the MA matrices and sigma."""
        k = self.k
        ar, ma = self.array("ar", self.p, k, k), self.array("ma", self.q, k, k)
        return ar, ma, self.array("sigma", k, k)

    def batches(self) -> list[int]:
        """Return the numbers of paths a call to try, up to twice as many as Varma stores."""
        if self.sizes["paths"] == 1:
            return [1]
        largest = min(2 * self.sizes["paths"], 8192)
        return [largest >> halvings for halvings in range(7) if largest >> halvings]


@dataclass
class Trial:
    """A timed ``call`` that makes ``units`` values or replicates.

    ``arrange`` puts its result in Varma's layout, off the clock. The time of ``idle``, a call that
    does nothing, is taken off.
    """

    call: Callable[[], Any]
    settings: str = ""
    units: float = 1
    arrange: Callable[[Any], Array] = np.array
    idle: Optional[Callable[[], object]] = None

    def result(self) -> Array:
        return self.arrange(self.call())

    def time(self, seconds: float) -> float:
        """Return the seconds that a unit takes in a round at least this long."""
        each = _seconds_a_call(self.call, seconds)
        if self.idle:
            each -= min(_seconds_a_call(self.idle, seconds / 20) for _ in range(3))
        return each / self.units

    def warm_time(self, seconds: float) -> float:
        """As ``time``, after a round to fault the memory in, unless one call dwarfs that."""
        first = self.time(seconds / 2)
        return first if first * self.units > 0.5 else min(first, self.time(seconds))


def _seconds_a_call(call: Callable[[], object], seconds: float) -> float:
    calls, burst = 0, 1
    start = time.perf_counter()
    while True:
        for _ in repeat(None, burst):
            call()
        calls += burst
        elapsed = time.perf_counter() - start
        if elapsed >= seconds:
            return elapsed / calls
        burst = max(1, min(2 * calls, int(1e-3 * calls / elapsed)))


def moments(batch: Array) -> Array:
    """Reduce a batch of paths to their means and variances, by the quickest NumPy route."""
    rows = batch.reshape(len(batch), -1)
    mean = np.ones(len(rows)) @ rows / len(rows)
    squares = np.einsum("ij,ij->j", rows, rows)
    return np.array([mean, (squares - len(rows) * mean**2) / (len(rows) - 1)])


def accuracy(case: Case, estimates: Array, errors: Array) -> Array:
    """Return the mean, deviation and coverage of AR estimates, [replicate][regressor][series]."""
    truth = case.model()[0].transpose(0, 2, 1).reshape(-1, case.k)
    covered = np.abs(estimates - truth) <= NormalDist().inv_cdf(0.975) * errors
    summary = np.array([estimates.mean(axis=0), estimates.std(axis=0), covered.mean(axis=0)])
    return summary.reshape(3, case.p, case.k, case.k).swapaxes(2, 3)


def state_form(ar: Array, ma: Array) -> tuple[Array, Array]:
    """Return F and G of the VAR(1) form, for the state of p lags of y and q lags of u."""
    k, lags = ar.shape[1], max(1, len(ar))
    n = k * (lags + len(ma))
    transition = np.eye(n, k=-k)
    for at, matrix in [*enumerate(ar), *enumerate(ma, lags)]:
        transition[:k, at * k : (at + 1) * k] = matrix
    transition[lags * k : (lags + 1) * k] = 0
    loading = np.eye(n, k)
    loading[lags * k :] = np.eye(n - lags * k, k)
    return transition, loading
