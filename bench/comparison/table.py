"""Tables whose rows appear as they are measured."""

from typing import Optional, TextIO


class Table:
    """Takes each heading with its format, such as ``>8``, and prints the headings."""

    def __init__(self, out: TextIO, columns: dict[str, str]) -> None:
        self._out = out
        self._formats = list(columns.values())
        print(file=out)
        self.row(*columns)

    def row(self, *cells: object) -> None:
        line = "  ".join(format(str(cell), spec) for cell, spec in zip(cells, self._formats))
        print(line.rstrip(), file=self._out, flush=True)


def figure(value: float) -> str:
    """Show three significant digits, without an exponent."""
    return f"{value:.{0 if value >= 99.95 else 1 if value >= 9.995 else 2}f}"


def duration(seconds: float) -> str:
    for name, size in (("s", 1), ("ms", 1e-3), ("us", 1e-6)):
        if seconds >= size:
            return f"{figure(seconds / size)} {name}"
    return f"{figure(seconds / 1e-9)} ns"


def ratio(value: Optional[float]) -> str:
    return "-" if value is None else figure(value) + "x"


def share(value: Optional[float]) -> str:
    return "-" if value is None else f"{value:.0%}"


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"
