"""SciPy's Lyapunov solver, on the VAR(1) form of order K(p + q)."""

from functools import partial
from typing import Iterator

import numpy as np
import scipy
from scipy.linalg import solve_discrete_lyapunov

from .case import Array, Case, Trial, state_form

# The direct method solves a dense system of the order's square.
LARGEST_DIRECT_ORDER = 20


def version() -> str:
    return str(scipy.__version__)


def autocov(case: Case) -> Iterator[Trial]:
    ar, ma, sigma = case.model()
    transition, loading = state_form(ar, ma)
    noise = loading @ sigma @ loading.T
    k, lags = case.k, case.sizes["lags"]

    def call(method: str) -> Array:
        column = solve_discrete_lyapunov(transition, noise, method)[:, :k]
        gamma = np.empty((lags + 1, k, k))
        for lag in range(lags + 1):
            gamma[lag] = column[:k]
            column = transition @ column
        return gamma

    yield Trial(partial(call, "bilinear"), "bilinear")
    if len(transition) <= LARGEST_DIRECT_ORDER:
        yield Trial(partial(call, "direct"), "direct")
