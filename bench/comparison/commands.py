"""Whole runs of the command line, from the launcher's start to the JVM's end."""

import os
import subprocess
import time
from typing import TextIO

from . import table
from .workers import ROOT, Effort, Record, WorkerError

MODEL = "examples/bivariate.json"
MACRO = "examples/us-macro.csv --columns realgdp,realcons,realinv --transform logdiff --p 4"
SIMULATE = f"simulate {MODEL} --steps 200 --seed 1"

SMALL_LIMIT = 0.5
SMALL = {
    "psi": f"psi {MODEL} --lags 20",
    "autocov": f"autocov {MODEL} --lags 20",
    "simulate": f"{SIMULATE} --paths 100",
    "fit": f"fit {MACRO}",
}

# Jobs of a few seconds: a command that ends in the flag for its size, and that size.
WARM_UP_LIMIT = 0.5
JOBS = {
    "simulate": (f"{SIMULATE} --paths", 6_000_000),
    "quantiles": (f"{SIMULATE} --quantiles 0.05,0.95 --paths", 3_000_000),
    "study": (f"study {MODEL} --rows 200 --p 2 --q 0 --seed 1 --replicates", 3_000_000),
}


def cold(effort: Effort, out: TextIO) -> list[Record]:
    """small commands, and how much of a short job is start-up and warm-up"""
    rows = table.Table(out, {"command": "<20", "time": ">8", "warm-up": ">7", "": ""})
    _seconds(SMALL["psi"])  # The first run may build.
    results: list[Record] = []
    for name, command in SMALL.items():
        seconds = min(_seconds(command) for _ in range(effort.rounds))
        met = seconds < SMALL_LIMIT
        results.append({"name": name, "command": command, "seconds": seconds, "met": met})
        rows.row(name, table.duration(seconds), "", table.verdict(met))
    for name, (command, size) in JOBS.items():
        once, thrice = (
            min(_seconds(f"{command} {factor * size}") for _ in range(effort.rounds // 3))
            for factor in (1, 3)
        )
        # The further work of the longer job is done warm.
        share = max(0, 1 - (thrice - once) / 2 / once)
        met = share < WARM_UP_LIMIT
        row = {"name": name, "command": f"{command} {size}", "seconds": once}
        results.append({**row, "warmUpShare": share, "met": met})
        rows.row(f"{name} {size}", table.duration(once), table.share(share), table.verdict(met))
    return results


def heap(effort: Effort, out: TextIO) -> list[Record]:
    """ten million paths of 200 steps, with quantiles, in a heap of 128 MB"""
    rows = table.Table(out, {"job": "<36", "time": ">8", "": ""})
    name = "1e7 paths with quantiles in 128 MB"
    command = f"{SIMULATE} --quantiles 0.05,0.5,0.95 --paths 10000000"
    _seconds(SMALL["psi"])
    seconds = _seconds(command, "-Xmx128m")
    rows.row(name, table.duration(seconds), table.verdict(True))
    return [{"name": name, "command": command, "seconds": seconds, "met": True}]


def _seconds(command: str, flags: str = "") -> float:
    """Time a command, which must succeed."""
    environment = dict(os.environ, JAVA_OPTS=f"{os.environ.get('JAVA_OPTS', '')} {flags}")
    arguments = [str(ROOT / "varma"), *command.split()]
    start = time.perf_counter()
    run = subprocess.run(arguments, cwd=ROOT, env=environment, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if run.returncode != 0:
        raise WorkerError(f"'varma {command}' failed: {run.stderr.strip()}")
    return seconds
