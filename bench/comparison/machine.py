"""What the figures were measured on."""

import os
import platform
from pathlib import Path

from .workers import Effort, Jvm, Record


def _cpu_field(name: str) -> str:
    path = Path("/proc/cpuinfo")
    for line in path.read_text().splitlines() if path.exists() else []:
        if line.startswith(name):
            return line.partition(":")[2].strip()
    return ""


def core_types() -> list[str]:
    """Return the OpenBLAS kernels worth trying. Its own choice is poor on a CPU newer than it."""
    flags = _cpu_field("flags").split()
    needs = {"SkylakeX": "avx512vl", "Haswell": "avx2"}
    return [name for name, flag in needs.items() if flag in flags] or ["auto"]


def describe(effort: Effort) -> Record:
    """Return the hardware, the JVM and the FMA peak of one core under that JVM's flags."""
    with Jvm() as jvm:
        about = jvm.ask("about")
        flops = jvm.prepare("peak", effort.warm / 4)["flops"]
        seconds = jvm.best(Effort(0, 0.03, 3 * effort.rounds))
    return {
        "cpu": _cpu_field("model name") or platform.machine(),
        "cores": os.cpu_count(),
        **about,
        "javaOpts": os.environ.get("JAVA_OPTS", ""),
        "peakFlops": flops / seconds,
    }


def headline(machine: Record) -> str:
    flags = f" with {machine['javaOpts']}" if machine["javaOpts"] else ""
    return (
        f"{machine['cpu']}, {machine['cores']} cores; Java {machine['java']}{flags};"
        f" {machine['kernels']} kernels of {machine['vectorBits']} bits;"
        f" FMA peak {machine['peakFlops'] / 1e9:.1f} GFLOP/s"
    )
