"""Robust H-infinity control with a proved bound.

>>> import polygain
>>> result = polygain.solve(A=[[0, 1], [-2, -1]], B2=[0, 1],
...                         uncertainty={"interval": {"A": {"relative": 0.2}}})
>>> result.K, result.gamma      # for u = -K x

See solve, verify, sparsify and norm. The first call starts Java, which then stays warm.
"""

from ._commands import norm, solve, sparsify, verify
from ._errors import InputError, Interrupted, JavaError, PolygainError
from ._results import Controller, Design, Norms, Record, Result, Sweep, Verification

__all__ = [
    "Controller",
    "Design",
    "InputError",
    "Interrupted",
    "JavaError",
    "Norms",
    "PolygainError",
    "Record",
    "Result",
    "Sweep",
    "Verification",
    "norm",
    "solve",
    "sparsify",
    "verify",
]
