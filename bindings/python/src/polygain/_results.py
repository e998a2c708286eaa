"""Results: the keys of the JSON form, with NumPy arrays for its matrices."""

import html
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._call import Call

Array = NDArray[np.float64]


class Record(Mapping[str, Any]):
    """Values by key, which are attributes too: r["worstNorm"], r.worstNorm or r.worst_norm."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = {key: _from_json(value) for key, value in values.items()}

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __getattr__(self, name: str) -> Any:
        # Pickling and notebooks probe for private names, at times before there are any values.
        if not name.startswith("_"):
            if name in self._values:
                return self._values[name]
            for key, value in self._values.items():
                if _snake_case(key) == name:
                    return value
        raise AttributeError(f"{type(self).__name__} has no {name!r}", name=name, obj=self)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *filter(str.isidentifier, map(_snake_case, self))]

    def __eq__(self, other: object) -> bool:
        # Mapping's own would compare arrays, which has no single answer.
        return self is other

    def __hash__(self) -> int:
        return id(self)

    def __repr__(self) -> str:
        return repr(self._values)


class Controller(Record):
    """A controller with states: u = -(C xc + D y) and dxc/dt = A xc + B y.

    The minus is not in the matrices, so the system goes into a loop with negative feedback.
    """

    A: Array
    B: Array
    C: Array
    D: Array
    dt: float
    """The sample time, or 0 in continuous time."""

    def __init__(self, values: Mapping[str, Any], sample_time: float | None) -> None:
        super().__init__(values)
        self.dt = sample_time or 0

    def to_control(self) -> Any:
        """Returns a StateSpace of python-control, which must be installed."""
        import control

        return control.ss(self.A, self.B, self.C, self.D, self.dt)

    def to_scipy(self) -> Any:
        """Returns a StateSpace of SciPy, which must be installed."""
        from scipy.signal import StateSpace

        return StateSpace(self.A, self.B, self.C, self.D, **({"dt": self.dt} if self.dt else {}))


class Result(Record):
    """What a command found. It prints as its summary, and a notebook shows its report."""

    name: str
    notices: Sequence[str]
    """Each choice that was made for the user, such as a default matrix."""

    def __init__(self, values: Mapping[str, Any], call: Call | None = None) -> None:
        super().__init__(values)
        self._call = call
        self._summary = call.summary if call else ""
        self._json = call.json if call else json.dumps(values, indent=2)
        self.notices = tuple(call.notices) if call else ()

    def to_json(self) -> str:
        """Returns the text that --json prints, which `polygain verify --gain` reads."""
        return self._json

    def report(self) -> str | None:
        """Returns the report as one HTML page, or None if this kind of result has none.

        It is drawn when first asked for. A result that was pickled can no longer draw it.
        """
        return self._call.report() if self._call else None

    def __repr__(self) -> str:
        return self._summary or super().__repr__()

    def _repr_html_(self) -> str:
        summary = f"<pre>{html.escape(repr(self))}</pre>"
        page = self.report()
        if page is None:
            return summary
        # The frame keeps the page's style out of the notebook's.
        return (
            f'{summary}<iframe sandbox title="report" srcdoc="{html.escape(page)}"'
            ' style="width: 100%; height: 45em; border: 0; background: white"></iframe>'
        )

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_call": None}


class Design(Result):
    """A design. Where nothing is proved, the gain and the bounds are None."""

    status: str
    """optimal, feasible, unbounded, infeasible or unsolved. The first three come with a gain."""
    message: str
    K: Array | None
    """The gain for u = -K x."""
    L: Array | None
    """Under static output feedback, the gain for u = -L y."""
    controller: Controller | None
    """A controller with states, in place of K and L."""
    gamma: float | None
    """The proved bound on the H-infinity norm, on the whole uncertain set."""
    gamma_lower_bound: float | None
    h2: float | None
    X: Array | None
    worst_norm: float | None
    sample_time: float | None

    def __init__(self, values: Mapping[str, Any], call: Call | None = None) -> None:
        super().__init__(values, call)
        found = values.get("controller")
        self._values["controller"] = Controller(found, values["sampleTime"]) if found else None


class Verification(Result):
    """What a given gain or controller achieves."""

    stable: bool
    message: str
    gamma: float | None
    """The bound that is proved for this gain, if any is."""
    worst_norm: float | None
    """The largest true norm that was found. None if a plant is unstable."""
    worst_frequency: float | None
    worst_plant: Record
    stability_margin: Record


class Sweep(Result):
    """Designs with ever fewer nonzeros in the gain."""

    designs: Sequence[Design]
    """The full gain first. Each has its count of `nonzeros`."""

    def __init__(self, values: Mapping[str, Any], call: Call | None = None) -> None:
        super().__init__(values, call)
        self._values["designs"] = [Design(design) for design in values["designs"]]


class Norms(Result):
    """The norms of a system alone. One that is infinite is None."""

    stable: bool
    hinf: float | None
    h2: float | None
    states: int
    sample_time: float | None


def _snake_case(key: str) -> str:
    """Leaves the name of a matrix, such as K or D11, as it is."""
    return key if key[:1].isupper() else re.sub("([A-Z])", r"_\1", key).lower()


def _from_json(value: Any) -> Any:
    if isinstance(value, dict):
        return Record(value)
    if not isinstance(value, list):
        return value
    if value and (_is_row(value) or all(map(_is_row, value))):
        return np.array(value, dtype=np.float64)
    return [_from_json(item) for item in value]


def _is_row(value: Any) -> bool:
    """JSON has null for a number that is not finite, which NumPy makes NaN."""
    return isinstance(value, list) and all(x is None or type(x) in (int, float) for x in value)
