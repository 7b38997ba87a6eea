"""The peers' process: answers ``about``, ``tune``, ``check`` and ``time``, in lines of JSON."""

import importlib
import json
import sys
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .case import Case, Trial

Record = dict[str, Any]


def _module(name: str) -> ModuleType:
    """Import on demand, so that a missing package costs only the peers that need it."""
    return importlib.import_module(f"comparison.peers.{name}")


class Host:
    """Holds each peer's best trial for the current case."""

    def __init__(self) -> None:
        self._tuned: dict[str, tuple[str, "Case", "Trial"]] = {}

    def about(self, peer: str) -> Record:
        try:
            return {"version": _module(f"on_{peer}").version()}
        except (ImportError, OSError) as cause:
            return {"absent": str(cause)}

    def tune(self, peer: str, kind: str, folder: str, seconds: float) -> Record:
        self._tuned.pop(peer, None)
        case = _module("case").Case(Path(folder))
        trials = getattr(_module(f"on_{peer}"), kind)(case)
        timed = ((trial.warm_time(seconds), trial) for trial in trials)
        best, trial = min(timed, key=lambda pair: float(pair[0]))
        self._tuned[peer] = kind, case, trial
        return {"seconds": best, "settings": trial.settings}

    def check(self, peer: str) -> Record:
        kind, case, trial = self._tuned[peer]
        agrees, detail = _module("agreement").CHECKS[kind](case, trial)
        return {"agrees": bool(agrees), "check": detail}

    def time(self, peer: str, seconds: float) -> Record:
        return {"seconds": self._tuned[peer][2].time(seconds)}


def main() -> None:
    host = Host()
    for line in sys.stdin:
        arguments = json.loads(line)
        reply = getattr(host, arguments.pop("request"))(**arguments)
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
