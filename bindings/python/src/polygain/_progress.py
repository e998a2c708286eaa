"""Where the progress of a long call is shown."""

import sys
from collections.abc import Callable

Progress = bool | Callable[[str], object] | None

_WIDTH = 79


class ProgressLine:
    """Passes each new line to a function, or writes it over the last one on stderr."""

    def __init__(self, choice: Progress) -> None:
        self._choice = _is_watched() if choice is None else choice
        self._last = ""
        self._width = 0

    def show(self, line: str) -> None:
        if not line or line == self._last:
            return
        self._last = line
        if callable(self._choice):
            self._choice(line)
        elif self._choice:
            padded = line[:_WIDTH].ljust(self._width)
            self._width = len(padded)
            print("\r" + padded, end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
            self._width = 0


def _is_watched() -> bool:
    """Returns whether stderr is a terminal or a notebook's cell."""
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
