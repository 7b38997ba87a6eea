"""The workloads of the comparison. Their sizes are in Workloads.java."""

from dataclasses import dataclass

PEERS = ("varmapack", "numpy", "scipy", "statsmodels", "gretl", "jblas")


@dataclass(frozen=True)
class Workload:
    """``kind`` names the peers' function; ``target`` is the fastest peer's time over ours."""

    name: str
    kind: str
    peers: tuple[str, ...]
    target: float


WORKLOADS = (
    Workload("sim-small", "stored", ("varmapack", "numpy", "statsmodels"), 3),
    Workload("sim-stream", "streamed", ("varmapack", "numpy", "statsmodels"), 4),
    Workload("sim-medium", "stored", ("varmapack", "numpy"), 2),
    Workload("sim-large", "stored", ("varmapack", "numpy"), 1.3),
    Workload("sim-long", "stored", ("varmapack",), 5),
    Workload("psi-small", "psi", ("varmapack", "numpy"), 2),
    Workload("psi-medium", "psi", ("varmapack", "numpy"), 1.3),
    Workload("psi-large", "psi", ("varmapack", "numpy"), 0.8),
    Workload("autocov-small", "autocov", ("varmapack", "scipy"), 1.5),
    Workload("autocov-medium", "autocov", ("varmapack", "scipy"), 5),
    Workload("autocov-large", "autocov", ("varmapack", "scipy"), 5),
    Workload("power", "power", ("numpy",), 4),
    Workload("gemm", "gemm", ("numpy", "jblas"), 0.85),
    Workload("loglik", "loglik", ("statsmodels",), 15),
    Workload("mle", "mle", ("statsmodels",), 100),
    Workload("study", "study", ("numpy", "statsmodels"), 5),
    Workload("bootstrap", "bootstrap", ("gretl", "statsmodels"), 10),
)


def find(spec: str) -> Workload:
    """Return the workload of a name, which may carry sizes, as in ``psi-small:k=7``."""
    name = spec.split(":")[0]
    for workload in WORKLOADS:
        if workload.name == name:
            return workload
    raise KeyError(name)
