"""gretl, through a script that times itself, so that its start-up is off the clock."""

import shutil
import subprocess
from typing import Iterator

import numpy as np

from .case import Array, Case, Trial

REPLICATES = 4000

SCRIPT = """\
open data.csv --quiet
list Y = dataset
setobs 1 1 --special-time-series
set horizon {horizon}
set boot_iters {replicates}
set seed 1
set stopwatch
var {p} Y --silent
matrix bands = irf(0, 0, 0.05)
matrix out = $stopwatch | vec(bands')
mwrite(out, "{folder}/out.mat")
"""


def version() -> str:
    if not shutil.which("gretlcli"):
        raise OSError("gretlcli is not on the PATH")
    return subprocess.check_output(["gretlcli", "--version"], text=True).split()[2]


class _SelfTimed(Trial):
    """Its call returns the seconds it took, and then its result."""

    def time(self, seconds: float) -> float:
        return float(self.call()[0]) / self.units


def bootstrap(case: Case) -> Iterator[Trial]:
    data = case.array("data", -1, case.k)
    names = ",".join(f"y{i}" for i in range(case.k))
    np.savetxt(case.folder / "data.csv", data, delimiter=",", header=names, comments="")
    horizon = case.sizes["steps"] + 1
    script = SCRIPT.format(horizon=horizon, replicates=REPLICATES, p=case.p, folder=case.folder)
    (case.folder / "bands.inp").write_text(script)

    def call() -> Array:
        command = ["gretlcli", "--batch", "--quiet", "bands.inp"]
        run = subprocess.run(command, cwd=case.folder, capture_output=True, text=True)
        if run.returncode != 0:
            raise RuntimeError(f"gretl failed: {run.stdout}{run.stderr}")
        return np.loadtxt(case.folder / "out.mat", skiprows=1)

    def arrange(out: Array) -> Array:
        # gretl divides the residuals' products by T, and Varma by the degrees of freedom.
        periods = len(data) - case.p
        scale = np.sqrt(periods / (periods - case.k * case.p - 1))
        return np.asarray(scale * out[1:].reshape(-1, 3).T)

    yield _SelfTimed(call, f"{REPLICATES} replicates", REPLICATES, arrange)
