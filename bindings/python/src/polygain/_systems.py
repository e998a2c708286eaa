"""The systems of python-control and SciPy, known by their attributes and never imported."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np

from ._errors import InputError

Refusal = Callable[[str], InputError]

# What a subclass or another library may add to a system, and what a design must not go without.
_DELAY = re.compile(r"delay|dead_?time|^_*(tau|lag)$", re.IGNORECASE)
_OTHER_PARTS = re.compile(r"^_*e$|uncertain|^_*(ts|sampl(e|ing)_?(time|period))$", re.IGNORECASE)

# python-control numbers its unnamed systems, and names the states of a connection after its parts.
_SERIAL_NUMBER = re.compile(r"^sys\[\d+\](?=.*_)")


def is_system(value: object) -> bool:
    """Returns whether a value claims to be a system, of a kind that is supported or not."""
    if hasattr(value, "__array__"):
        return False
    return any(_has(value, *names) for names in (("dt",), ("A", "B"), ("num", "den")))


def keys_of(system: Any, refuse: Refusal) -> dict[str, Any]:
    """Returns a system in the keys of a problem file."""
    _check_parts(system, refuse)
    if _has(system, "A", "B", "C", "D"):
        if np.size(system.A) == 0:
            return {"D": np.atleast_2d(system.D)} | _labels(system)
        keys = {name: getattr(system, name) for name in "ABCD"}
    elif _has(system, "num", "den"):
        keys = _transfer_function(system.num, system.den)
    elif _has(system, "zeros", "poles", "gain"):
        # SciPy's own to_tf drops leading coefficients that are small.
        numerator = system.gain * np.atleast_1d(np.poly(system.zeros))
        keys = {"num": numerator, "den": np.atleast_1d(np.poly(system.poles))}
    else:
        raise refuse(
            f"a {type(system).__name__} has no matrices and no transfer function; linearize it, or"
            " fit a model to it"
        )
    return keys | _sample_time(system, refuse) | _labels(system)


def _labels(system: object) -> dict[str, Any]:
    """Returns python-control's names, by which the reader checks that all vertices agree."""
    keys = {}
    for kind in ("Input", "Output", "State"):
        if labels := getattr(system, f"{kind.lower()}_labels", None):
            keys[f"{kind}Name"] = [_SERIAL_NUMBER.sub("sys", str(label)) for label in labels]
    return keys


def _has(value: object, *names: str) -> bool:
    return all(hasattr(value, name) for name in names)


def _transfer_function(num: Any, den: Any) -> dict[str, Any]:
    if isinstance(num, np.ndarray) and num.ndim == 2 and num.dtype != object:
        # SciPy has one input, a numerator for each output and one denominator.
        return {"num": [[row] for row in num], "den": den}
    if hasattr(num[0], "__len__") and len(num) == len(num[0]) == 1:
        # python-control has a polynomial for each output and input, even if there is only one.
        return {"num": num[0][0], "den": den[0][0]}
    return {"num": num, "den": den}


def _sample_time(system: Any, refuse: Refusal) -> dict[str, Any]:
    if not hasattr(system, "dt"):
        raise refuse(
            f"a {type(system).__name__} has no dt to tell continuous from discrete time; give a"
            " dict with A, B, C, D and sampleTime"
        )
    if system.dt is None:
        # To python-control this means that either kind of time will do. To SciPy it is continuous.
        return {} if hasattr(system, "isdtime") else {"sampleTime": 0}
    # True is discrete time with no period given, which a file writes as -1.
    return {"sampleTime": -1 if system.dt is True else system.dt}


def _check_parts(system: object, refuse: Refusal) -> None:
    for name in dir(system):
        is_delay = _DELAY.search(name)
        if not (is_delay or _OTHER_PARTS.search(name)):
            continue
        value = getattr(system, name, None)
        if value is None or (callable(value) and not is_system(value)) or _is_neutral(name, value):
            continue
        if is_delay:
            raise refuse(
                f"this system has a delay ({name}), which no design here covers; put a Pade"
                " approximation in its place, or in discrete time a state for each step"
            )
        raise refuse(
            f"this system has {name}, which its A, B, C, D and dt may leave out; give the problem's"
            " keys instead, such as A, B2, E, sampleTime and uncertainty"
        )


def _is_neutral(name: str, value: Any) -> bool:
    try:
        numbers = np.asarray(value, dtype=np.complex128)
    except (TypeError, ValueError):
        return False
    if name.strip("_").upper() == "E" and numbers.size:
        square = np.atleast_2d(numbers)
        return np.array_equal(square, np.eye(len(square)))
    return not numbers.any()
