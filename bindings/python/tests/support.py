"""Plants with known answers, and a second Python for what needs a process of its own."""

import logging
import os
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Any

import numpy as np

EXAMPLES = Path(__file__).resolve().parents[3] / "examples"
GAP = 1.001

OSCILLATOR: dict[str, Any] = {
    "A": [[0, 1], [-2, -1]],
    "B1": [[0], [1]],
    "B2": [[0], [1]],
    "C": [[1, 0], [0, 0]],
    "D": [[0], [1]],
}

logging.getLogger("polygain").addHandler(logging.NullHandler())


def least_gamma(b: float) -> float:
    """Returns the optimum for dx/dt = -x + w + b u and z = (x, u)."""
    return float(1 / np.hypot(1, b))


def response(a: Any, b: Any, c: Any, d: Any, points: Any) -> Any:
    """Returns the transfer matrix at each point of the complex plane."""
    a, b, c, d = map(np.atleast_2d, (a, b, c, d))
    return c @ np.linalg.solve(points[:, None, None] * np.eye(len(a)) - a, b[None]) + d


def peak(matrices: Any) -> float:
    return float(np.linalg.norm(matrices, 2, axis=(1, 2)).max())


AXIS = 1j * np.concatenate([[0], np.logspace(-4, 4, 4000)])


def python(code: str, **environment: str) -> subprocess.Popen[str]:
    return subprocess.Popen(
        [sys.executable, "-c", code],
        env=os.environ | environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )


class Case(unittest.TestCase):
    def assert_optimum(self, gamma: float | None, least: float) -> None:
        assert gamma is not None
        self.assertTrue(least <= gamma <= GAP * least, f"{gamma} is not just above {least}")
