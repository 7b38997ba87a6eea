"""A peer made ready for one workload: on its best settings, and with its result checked."""

import json
from array import array
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Callable

from .workers import Effort, Jvm, PeerHost, Record, WorkerError


class Absent(Exception):
    """The peer is not installed; the message says what is missing."""


@dataclass
class Rival:
    """``time`` runs a round of some length; ``facts`` has version, settings, agrees and check."""

    time: Callable[[float], float]
    facts: Record


def python_rival(
    peer: str, kind: str, folder: Path, sizes: Record, hosts: list[PeerHost], effort: Effort
) -> Rival:
    """Tune the peer under each family of OpenBLAS kernels, and keep the fastest."""
    about = hosts[0].call("about", peer)
    if "absent" in about:
        raise Absent(about["absent"])
    (folder / "sizes.json").write_text(json.dumps(sizes))
    tuned = [
        (host.call("tune", peer, kind=kind, folder=str(folder), seconds=effort.seconds / 4), host)
        for host in hosts
    ]
    best, host = min(tuned, key=lambda pair: float(pair[0]["seconds"]))
    settings = ", ".join(filter(None, [best["settings"], f"OpenBLAS {host.core_type}"]))
    facts = {**about, "settings": settings, **host.call("check", peer)}
    return Rival(partial(_time, host, peer), facts)


def jblas_rival(folder: Path, sizes: Record, effort: Effort, stack: ExitStack) -> Rival:
    """Start JBLAS in a JVM of its own, which ends with ``stack``."""
    jvm = stack.enter_context(Jvm())
    try:
        jvm.prepare(f"gemm-jblas:n={sizes['n']}", effort.warm / 2)
    except WorkerError as failure:
        raise Absent(f"its native library does not load: {failure}") from failure
    (folder / "jblas").mkdir()
    jvm.ask(f"save {folder / 'jblas'}")
    ours, theirs = (array("d", (at / "result").read_bytes()) for at in (folder, folder / "jblas"))
    gaps = [abs(a - b) for a, b in zip(ours, theirs)]
    scale = max(max(theirs), -min(theirs))
    facts = {
        "version": "1.2.5",
        "settings": "",
        "agrees": all(gap <= 1e-12 * scale for gap in gaps),
        "check": f"error {max(gaps) / scale:.0e}",
    }
    return Rival(jvm.time, facts)


def _time(host: PeerHost, peer: str, seconds: float) -> float:
    return float(host.call("time", peer, seconds=seconds)["seconds"])
