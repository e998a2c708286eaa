"""One command at work in Java: waiting for it, its notices, Ctrl-C and its failure."""

import json
import logging
import math
import threading
import time
from collections.abc import Mapping
from typing import Any

from . import _java
from ._errors import InputError, PolygainError
from ._progress import Progress, ProgressLine
from ._signals import in_pythons_terms

_LOG = logging.getLogger("polygain")

# Python hears Ctrl-C only between two waits.
_WAIT_MILLISECONDS = 100

# A notebook draws the report unasked, so its further designs must not keep the user waiting.
_TRADE_OFF_SECONDS = 3.0

_EXIT_CODE_OF_BAD_INPUT = 2

_warm = threading.Event()


class Call:
    """A command that has ended, by itself or at Ctrl-C."""

    def __init__(self, request: Mapping[str, Any], progress: Progress) -> None:
        self.notices: list[str] = []
        self.interrupted = False
        self._progress = progress
        self._lock = threading.Lock()
        entry_point = _java.entry_point()
        if not _warm.is_set():
            _warm.set()
            entry_point.warmUp()
        self._java = entry_point.start(json.dumps(request))
        self._wait()
        self.json = str(self._java.json())
        self.summary = str(self._java.summary())

    def failure(self) -> PolygainError | None:
        message = str(self._java.failure())
        if not message:
            return None
        is_input = self._java.exitCode() == _EXIT_CODE_OF_BAD_INPUT
        return InputError(in_pythons_terms(message)) if is_input else PolygainError(message)

    def report(self) -> str | None:
        """Returns the page, which is drawn once, or None if the command has none."""
        _java.entry_point()  # Refuses a forked process.
        with self._lock:
            if not self._java.hasReport():
                return None
            if not str(self._java.report()):
                self._java.startReport()
                self._wait(_TRADE_OFF_SECONDS)
                if failure := self.failure():
                    raise failure
            return str(self._java.report())

    def _wait(self, seconds: float = math.inf) -> None:
        """Asks Java to wind up after some time or at the first Ctrl-C. A second leaves at once."""
        line = ProgressLine(self._progress)
        deadline = time.monotonic() + seconds
        try:
            try:
                self._follow(line, deadline)
            except KeyboardInterrupt:
                self.interrupted = True
                self._follow(line, -math.inf)
        finally:
            # Whatever ends the wait, no design is left running.
            self._java.cancel()
            line.clear()

    def _follow(self, line: ProgressLine, deadline: float) -> None:
        ended = False
        while not ended:
            if time.monotonic() > deadline:
                self._java.cancel()
            ended = self._java.waitFor(_WAIT_MILLISECONDS)
            for notice in map(str, self._java.takeNotices()):
                line.clear()
                self.notices.append(notice)
                _LOG.warning("polygain: %s", notice)
            if not ended:
                line.show(str(self._java.progress()))
