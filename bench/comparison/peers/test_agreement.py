"""The comparison's checks accept the right answer and refuse a slightly wrong one."""

import json
import unittest
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from . import on_numpy
from .agreement import CHECKS
from .case import Array, Case

AR = np.array([[[0.5, 0.3], [-0.1, 0.4]]])
MA = np.array([[[0.2, 0.0], [0.4, -0.3]]])
SIGMA = np.array([[1.0, 0.3], [0.3, 2.0]])


class AgreementTest(unittest.TestCase):
    """NumPy plays both sides, Varma's on a changed model."""

    def agrees(self, kind: str, ar: Array = AR, sigma: Array = SIGMA) -> bool:
        ma = MA[:0] if kind == "study" else MA
        sizes = dict(k=2, p=1, q=len(ma), steps=100, rows=100, lags=9, paths=4096, replicates=4104)
        with TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "sizes.json").write_text(json.dumps(sizes))

            def case(*model: Array) -> Case:
                for part, values in zip(("ar", "ma", "sigma"), model):
                    values.tofile(folder / part)
                return Case(folder)

            # Another batch size puts the same random numbers to other uses.
            trials = getattr(on_numpy, kind)
            by_size = sorted(trials(case(ar, ma, sigma)), key=lambda trial: float(trial.units))
            by_size[-1].result().tofile(folder / "result")
            true = case(AR, ma, SIGMA)
            by_size = sorted(trials(true), key=lambda trial: float(trial.units))
            return CHECKS[kind](true, by_size[-2:][0])[0]

    def test_accepts_the_same_model(self) -> None:
        for kind in ("psi", "stored", "streamed", "study"):
            self.assertTrue(self.agrees(kind), kind)

    def test_refuses_transposed_coefficients(self) -> None:
        for kind in ("psi", "stored", "streamed", "study"):
            self.assertFalse(self.agrees(kind, ar=AR.swapaxes(1, 2)), kind)

    def test_refuses_small_errors(self) -> None:
        self.assertFalse(self.agrees("psi", ar=AR * (1 + 1e-7)))
        self.assertFalse(self.agrees("stored", sigma=SIGMA * 1.05))
        self.assertFalse(self.agrees("streamed", sigma=SIGMA * 1.2))

    def test_refuses_nan(self) -> None:
        self.assertFalse(self.agrees("psi", ar=AR * np.nan))
