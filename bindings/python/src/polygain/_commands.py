"""The four commands."""

import json
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from . import _systems
from ._call import Call
from ._documents import plain
from ._errors import InputError, Interrupted
from ._progress import Progress
from ._results import Design, Norms, Result, Sweep, Verification
from ._signals import counted_from_one

_R = TypeVar("_R", bound=Result)

# These keys of a design may be huge, and its gain is proved anew.
_KEYS_OF_PROOF = ("X", "certificate", "raw")

_SAMPLE_TIME = re.compile(r"sample[-_ ]?time|ts|dt", re.IGNORECASE)
_BESIDE_SYSTEM = re.compile(f"{_SAMPLE_TIME.pattern}|name|description|constants", re.IGNORECASE)


def solve(problem: Any = None, /, *, progress: Progress = None, **keys: Any) -> Design:
    """Designs a gain or controller with a proved bound gamma.

    >>> result = solve(A=A, B2=B, uncertainty={"interval": {"A": {"relative": 0.2}}}, gap=0.01)
    >>> result = solve("plant.yaml", time_limit=60)
    >>> result = solve(G=control.tf(200, [10, 1]), weights={"S": "(s/2 + 10)/(s + 0.01)", "KS": 1})

    Args:
        problem: a file's name; a dict with a problem file's keys; or a system, or a list of them
            as vertices, which is taken as the key `plant`.
        progress: whether a long run shows a line on stderr, or a function that takes each line.
            By default it is shown on a terminal and in a notebook.
        keys: more keys of the problem, and the flags of the command line: gap, gamma, variation,
            solver, preset, settings, config, time_limit, threads, map, plugin, out and
            report. `controls` and `measured` take names, or indices that count from 0.

    Returns:
        The design. If it is infeasible or unsolved, its `status` says so and it has no gain.

    Raises:
        InputError: the problem or an option cannot be used.
        JavaError: Java 17 or later is missing.
        Interrupted: the KeyboardInterrupt of Ctrl-C, whose `result` is the best design so far.
    """
    return _run(Design, "solve", *_problem(problem, keys), progress)


def verify(
    problem: Any = None, /, gain: Any = None, *, progress: Progress = None, **keys: Any
) -> Verification:
    """Finds what anyone's gain achieves on a problem, which is given as to `solve`.

    >>> found = verify("plant.yaml", result)
    >>> found = verify(A=A, B2=B, gain=[[1.0, 2.0]])

    Args:
        gain: a matrix K for u = -K x; a design; a system, for u = -system(y); a dict with K, L or
            controller; or a file's name.
    """
    given, keywords = _problem(problem, keys)
    return _run(Verification, "verify", given, keywords | {"gain": _gain(gain)}, progress)


def sparsify(problem: Any = None, /, *, progress: Progress = None, **keys: Any) -> Sweep:
    """Trades gamma against the number of nonzeros in the gain. The arguments are as to `solve`."""
    return _run(Sweep, "sparsify", *_problem(problem, keys), progress)


def norm(system: Any = None, /, **keys: Any) -> Norms:
    """Returns the stability and the H-infinity and H2 norms of a system alone.

    >>> norm(control.tf(1, [1, 0.2, 1])).hinf
    >>> norm(A=A, B=B, C=C, D=D, sample_time=0.1).h2
    >>> norm("plant.mat:G").stable
    """
    given, keywords = _input(system, "system"), plain(keys, "system")
    if _systems.is_system(system) and any(map(_SAMPLE_TIME.fullmatch, keywords)):
        # Beside the system, a sample time is checked against its own and does not replace it.
        parts = {key: keywords.pop(key) for key in keys if not _BESIDE_SYSTEM.fullmatch(key)}
        given = {"system": given | parts}
    return _run(Norms, "norm", given, keywords, None)


def _problem(problem: Any, keys: Mapping[str, Any]) -> tuple[Any, dict[str, Any]]:
    """Returns the input and the keywords of a request. Java tells the options from the keys."""
    items = problem if isinstance(problem, list | tuple) else [problem]
    if any(map(_systems.is_system, items)):
        problem = {"plant": problem}
    own = problem if isinstance(problem, Mapping) else {}
    plant = {str(key).lower(): value for key, value in {**own, **keys}.items()}.get("plant")
    problem = counted_from_one(own, plant) if own else problem
    keys = counted_from_one(keys, plant)
    return _input(problem, "problem"), plain(keys, "problem")


def _input(given: Any, name: str) -> Any:
    document = plain(given, name)
    is_vertices = isinstance(document, list) and all(isinstance(item, dict) for item in document)
    if not (document is None or is_vertices or isinstance(document, str | dict)):
        raise InputError(
            f"{name}: a {type(given).__name__} is no {name}; give a file's name, a dict, a linear"
            " system, or keywords such as A=..."
        )
    return document


def _gain(gain: Any) -> Any:
    if gain is None:
        raise InputError("gain: there is none; give a matrix K, a design, a system or a file")
    if isinstance(gain, str | os.PathLike):
        return os.fsdecode(gain)
    if isinstance(gain, Design):
        # Its controller goes as the matrices alone, as in a saved result.
        stored = json.loads(gain.to_json())
        return {key: stored[key] for key in stored if key not in _KEYS_OF_PROOF}
    if _systems.is_system(gain):
        return plain({"controller": gain}, "gain")
    return plain(gain if isinstance(gain, Mapping) else {"K": gain}, "gain")


def _run(
    kind: type[_R], command: str, given: Any, keywords: Mapping[str, Any], progress: Progress
) -> _R:
    request = {"command": command, "folder": str(Path.cwd()), "input": given, "keywords": keywords}
    call = Call(request, progress)
    result = kind(json.loads(call.json), call) if call.json else None
    failure = Interrupted("the design was stopped") if call.interrupted else call.failure()
    if failure is not None:
        failure.result = result
        raise failure
    assert result is not None
    return result
