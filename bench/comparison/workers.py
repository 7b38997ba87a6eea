"""The processes that do the timed work. Each answers a line with a line of JSON."""

import json
import os
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from subprocess import PIPE, STDOUT, Popen
from typing import Any, TypeVar

ROOT = Path(__file__).resolve().parents[2]

Record = dict[str, Any]
W = TypeVar("W", bound="Worker")


class WorkerError(Exception):
    """A worker refused a request, or died."""


@dataclass(frozen=True)
class Effort:
    """How long to measure: the least warm-up, the length of a round, and the rounds."""

    warm: float
    seconds: float
    rounds: int


class Worker:
    """A child process, ended on leaving a ``with`` block."""

    def __init__(self, name: str, command: list[str], environment: dict[str, str]) -> None:
        self.name = name
        self._process = Popen(
            command, stdin=PIPE, stdout=PIPE, stderr=STDOUT, env=environment, text=True
        )

    def __enter__(self: W) -> W:
        return self

    def __exit__(self, *failure: object) -> None:
        if failure[0] is not None:
            self._process.terminate()
        with suppress(BrokenPipeError):
            self._process.communicate()

    def send(self, request: str) -> None:
        assert self._process.stdin
        # A dead worker is reported when its reply is read.
        with suppress(BrokenPipeError):
            print(request, file=self._process.stdin, flush=True)

    def receive(self) -> Record:
        assert self._process.stdout
        for line in self._process.stdout:
            if line.startswith("{"):
                reply: Record = json.loads(line)
                if "error" in reply:
                    raise WorkerError(reply["error"])
                return reply
            if "Using incubator modules" not in line:
                sys.stderr.write(line)
        raise WorkerError(f"{self.name} ended with status {self._process.wait()}; see above.")

    def ask(self, request: str) -> Record:
        self.send(request)
        return self.receive()


class Jvm(Worker):
    """Worker.java, with any flags put after those of JAVA_OPTS."""

    def __init__(self, *flags: str) -> None:
        command = [str(ROOT / "bench" / "java"), *flags, "io.varma.bench.Worker"]
        super().__init__("The JVM", command, dict(os.environ))

    def prepare(self, spec: str, warm: float) -> Record:
        """Load a workload, warm it up, and return its description."""
        description = self.ask(f"load {spec}")
        self.ask(f"warm {warm}")
        return description

    def time(self, seconds: float) -> float:
        """Return the seconds that a unit takes in one round."""
        return float(self.ask(f"time {seconds}")["seconds"])

    def best(self, effort: Effort) -> float:
        return min(self.time(effort.seconds) for _ in range(effort.rounds))


class PeerHost(Worker):
    """The Python peers, on one thread and one family of OpenBLAS kernels."""

    def __init__(self, core_type: str, varmapack: str) -> None:
        environment = dict(os.environ, OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")
        environment.update(MKL_NUM_THREADS="1", VARMAPACK=varmapack)
        # Keeps glibc from mapping, and so faulting in, every large temporary anew.
        environment.update(MALLOC_MMAP_MAX_="0", MALLOC_TRIM_THRESHOLD_=str(2**31 - 1))
        environment.pop("OPENBLAS_L2_SIZE", None)
        environment.pop("OPENBLAS_CORETYPE", None)
        if core_type != "auto":
            environment["OPENBLAS_CORETYPE"] = core_type
        super().__init__("The peers", [sys.executable, "-m", "comparison.peers"], environment)
        self.core_type = core_type

    def call(self, request: str, peer: str, **arguments: object) -> Record:
        return self.ask(json.dumps({"request": request, "peer": peer, **arguments}))
