"""Long work in a panel: its stage, a bar and the time so far."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import FreeCADGui

from ...errors import Cancelled
from ...jobs import worker
from ...jobs.progress import clock, share_done
from ..qt import QtGui, caption, paragraph, translate
from .task import Task

_STEPS = 1000
_FRAME = 0.02  # seconds


class Work:
    """Keeps FreeCAD responsive while a panel works. Closing the panel cancels the work.

    Start it from `later`, never from a widget's signal: the widget may be gone by the end.
    """

    def __init__(self, panel: Task, stoppable: bool = False) -> None:
        self._panel, self._subject = panel, ""
        self.busy = self._stopping = False
        self._started = self._shows_at = 0.0
        self._held: list[Any] = []
        self.widget = QtGui.QWidget()
        self._stage, self._bar, self._clock = paragraph(), QtGui.QProgressBar(), caption("")
        stop = QtGui.QPushButton(translate("Mash", "Stop"))
        stop.clicked.connect(lambda: setattr(self, "_stopping", True))
        self._bar.setTextVisible(False)  # some themes print it in the bar's own colour
        grid = QtGui.QGridLayout(self.widget)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(self._stage, 0, 0, 1, 3)
        self._stage.setObjectName("Stage")
        row = {"Progress": self._bar, "Elapsed": self._clock, "Stop": stop}
        for column, (name, widget) in enumerate(row.items()):
            widget.setObjectName(name)
            grid.addWidget(widget, 1, column)
        stop.setVisible(stoppable)
        self.widget.hide()

    def announce(self) -> None:
        """Shows that work is about to start."""
        self.busy, self._started = True, time.monotonic()
        self._show(translate("Mash", "Preparing"))

    @contextmanager
    def running(self, subject: str = "", quiet: float = 0.0, hold: Any = ()) -> Iterator[None]:
        """Shows the jobs of this block, once it has lasted `quiet` seconds.

        From then on the widgets in `hold` take no input.
        """
        self.busy, self._stopping, self._subject = True, False, subject
        self._started, self._held = time.monotonic(), list(hold)
        self._shows_at = self._started + quiet
        try:
            with worker.watching(self._watch):
                self._watch(translate("Mash", "Preparing"))
                yield
        finally:
            self.busy = False
            if Task.current is self._panel:
                self.widget.hide()
                for widget in self._held:
                    widget.setEnabled(True)

    def _watch(self, stage: str) -> None:
        if Task.current is self._panel and time.monotonic() >= self._shows_at:
            for widget in self._held:
                widget.setEnabled(False)
            self._show(stage)
            QtGui.QApplication.processEvents()
            if share_done(stage) is not None:  # a count may come thousands of times a second
                self._shows_at = time.monotonic() + _FRAME
        closed = Task.current is not self._panel or not FreeCADGui.getMainWindow().isVisible()
        if closed or self._stopping:
            raise Cancelled(translate("Mash", "Cancelled."))

    def _show(self, stage: str) -> None:
        done, elapsed = share_done(stage), clock(time.monotonic() - self._started)
        named = self._subject and not stage.startswith(f"{self._subject}:")
        self._stage.setText(f"{self._subject}: {stage}…" if named else f"{stage}…")
        self._bar.setRange(0, 0 if done is None else _STEPS)
        if done is not None:
            self._bar.setValue(round(done * _STEPS))
        self._clock.setText(elapsed if done is None else f"{100 * done:.0f} % · {elapsed}")
        if self.widget.isHidden():
            self.widget.show()
            self._panel.reveal(self.widget)
