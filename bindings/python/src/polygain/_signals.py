"""A plant's inputs and outputs as Python names them, for a reader that counts from 1."""

import re
from collections.abc import Mapping
from numbers import Integral
from typing import Any

import numpy as np

from ._errors import InputError

_LABELS = {"controls": "input_labels", "measured": "output_labels"}

# In a file this counts from 1 and includes its end, so in Python it could be misread.
_RANGE_IN_TEXT = re.compile(r"(^|[\s,;/\[])(\d+|end\b)")


def counted_from_one(keys: Mapping[str, Any], plant: Any) -> dict[str, Any]:
    """Returns a problem's keys with `controls` and `measured` as a file has them."""
    # The reader refuses vertices whose names differ, so those of the first serve for all.
    first = plant[0] if isinstance(plant, list | tuple) and plant else plant
    converted = dict(keys)
    for key, value in keys.items():
        attribute = _LABELS.get(str(key).lower())
        if attribute and value is not None:
            labels = list(getattr(first, attribute, ()))
            converted[key] = _signals(value, labels, f"problem: {key}") or "none"
    return converted


def in_pythons_terms(message: str) -> str:
    """Adds to a message that speaks of a signal's number how Python's differs."""
    if re.match(r"problem: (controls|measured|plant: which)", message):
        return f"{message} (Messages count from 1. In Python, the first is 0 and the last is -1.)"
    return message


def _signals(value: Any, labels: list[str], place: str) -> list[int | str]:
    if isinstance(value, str):
        return _named(value, labels, place)
    if isinstance(value, Integral) and not isinstance(value, bool):
        return [_position(int(value))]
    if isinstance(value, slice):
        return _sliced(value, place)
    if isinstance(value, np.ndarray):
        return _signals(value.tolist(), labels, place)
    if isinstance(value, list | tuple | range):
        return [signal for item in value for signal in _signals(item, labels, place)]
    raise InputError(
        f"{place}: {value!r} names no signal; give indices from 0, a slice, names, 'all' or 'none'"
    )


def _sliced(part: slice, place: str) -> list[int | str]:
    """Returns a slice as FIRST:STEP:LAST, since only the reader may know how many there are."""
    step = 1 if part.step is None else part.step
    bounds = [bound for bound in (part.start, part.stop, step) if bound is not None]
    if not all(isinstance(bound, Integral) for bound in bounds) or step == 0:
        raise InputError(f"{place}: {part!r} needs whole numbers, and a step other than 0")
    first, last = (0, -1) if step > 0 else (-1, 0)
    if part.stop == first:
        return []
    if part.start is not None:
        first = part.start
    if part.stop is not None:
        last = part.stop - (1 if step > 0 else -1)
    stride = "" if step == 1 else f":{step}"
    return [f"{_position(first)}{stride}:{_position(last)}"]


def _position(index: int) -> int | str:
    if index >= 0:
        return index + 1
    return "end" if index == -1 else f"end{index + 1}"


def _named(name: str, labels: list[str], place: str) -> list[int | str]:
    # python-control spreads the name u over a vector as u[0], u[1], ...
    found = [i for i, label in enumerate(labels) if name in (label, label.split("[")[0])]
    if found:
        return [_position(index) for index in found]
    if name.lower() not in ("all", "none") and (labels or _RANGE_IN_TEXT.search(name)):
        known = f", or the plant's names: {', '.join(labels)}" if labels else ""
        raise InputError(f"{place}: {name!r} names no signal; give indices from 0{known}")
    return [name]
