"""Turns Python's values into those of a problem file. What they mean is left to its reader."""

import os
from collections.abc import Mapping
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

import numpy as np

from . import _systems
from ._errors import InputError

# The reader's own limit, which here also ends a list that holds itself.
_DEEPEST = 32

_LIST_AS_G = (
    "a list of systems cannot stand here. For several inputs, give one system or a list of rows;"
    " for several plants, give `plant`, or write G as text with uncertain parameters"
)


def plain(value: Any, place: str, depth: int = 0) -> Any:
    """Returns a value as JSON can hold it. `place` names it in a message."""

    def refuse(problem: str) -> InputError:
        return InputError(f"{place}: {problem}")

    if depth > _DEEPEST:
        raise refuse(f"nested deeper than the limit of {_DEEPEST} levels")
    if value is None or type(value) in (float, int, bool) or isinstance(value, str):
        return value
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, list | tuple | range):
        if place.upper().endswith(": G") and len(value) > 1 and all(map(_systems.is_system, value)):
            # A file's flat list is one row of a transfer matrix, which is hardly what these mean.
            raise refuse(_LIST_AS_G)
        # Items count from 1, as in the reader's messages.
        return [plain(item, f"{place}[{i}]", depth + 1) for i, item in enumerate(value, 1)]
    if _systems.is_system(value):
        return plain(_systems.keys_of(value, refuse), place, depth + 1)
    if hasattr(value, "toarray"):
        return plain(value.toarray(), place, depth + 1)
    if isinstance(value, Mapping):
        start = f"{place}." if depth else f"{place}: "
        return {str(key): plain(item, f"{start}{key}", depth + 1) for key, item in value.items()}
    if hasattr(value, "__array__") or isinstance(value, complex):
        array = _real_array(value, refuse)
        items = array.tolist()
        return items if array.dtype.kind in "biufU" else plain(items, place, depth + 1)
    if isinstance(value, Real | Decimal):
        return int(value) if isinstance(value, Integral) else float(value)
    raise refuse(
        f"a {type(value).__name__} cannot stand here; give numbers, arrays, text, lists, dicts or"
        " linear systems"
    )


def _real_array(value: Any, refuse: _systems.Refusal) -> Any:
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise refuse("some entries are masked; give every entry a value")
    if hasattr(value, "units") or hasattr(value, "unit"):
        raise refuse("numbers take no units; convert to consistent ones, and give the magnitudes")
    array = np.asarray(value)
    if array.dtype.kind == "c":
        if np.any(array.imag != 0):
            raise refuse("it holds complex numbers; give a real realization of the plant")
        array = array.real
    if array.dtype.kind not in "biufUO":
        raise refuse(f"an array of {array.dtype} cannot stand here; give real numbers")
    return array.astype(np.float64) if array.dtype.kind == "f" else array
