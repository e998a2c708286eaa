"""The exceptions. An infeasible problem is none of them: it is a result with that status."""

from typing import Any


class PolygainError(Exception):
    """A call failed.

    `result` is None, unless the work was done and only saving it or its report failed.
    """

    result: Any = None


class InputError(PolygainError, ValueError):
    """The problem or an option cannot be used. The message names the place and the cure."""


class JavaError(PolygainError, RuntimeError):
    """Java is missing, too old or cannot start."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a call. `result` holds what was proved by then, or None."""

    result: Any = None
