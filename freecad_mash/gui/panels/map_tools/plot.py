"""The tool that plots the field along a line or an edge, or round a fit."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....document.studies import profiles, view_settings
from ....document.studies.view_settings import EDGE, FIT, LINE, NO_PLOT
from ....errors import InputError
from ....jobs.record import Data
from ....jobs.studies.fields import FIELDS, MODE_SHAPE, View
from ....wording import number
from ... import macro
from ...drawing import scene
from ...drawing.map_shape import Spot
from ...qt import QtGui, paragraph, translate
from ...selection import owner
from ..chart import Chart, ticks
from ..fields import Choice
from .tool import Tool, rounded, side_by_side


class PlotTool(Tool):
    def _build(self) -> None:
        self._fits = profiles.fits(self._data)
        kinds = {
            NO_PLOT: translate("Mash", "No plot"),
            LINE: translate("Mash", "Along a line"),
            EDGE: translate("Mash", "Along an edge"),
        } | ({FIT: translate("Mash", "Round a fit")} if self._fits else {})
        self._kind = self._choice("Plot", kinds, self._chosen)
        self._fit = self._choice("PlotFit", {name: name for name in self._fits}, self._chosen)
        parts = {part["key"]: part["name"] for part in self._data["parts"]}
        self._part: Choice = self._choice(
            "PlotPart",
            {"": translate("Mash", "Any part")} | parts,
            lambda: {"PlotPart": self._part.get()},
        )
        self._part.widget.setToolTip(translate("Mash", "The part whose values are plotted"))
        self._position = self._quantity(
            "PlotPosition", translate("Mash", "The position"), "mm", self._typed_position
        )
        self._position.widget.setToolTip(translate("Mash", "Along the fit, from its start"))
        self._note = paragraph()
        self._note.setObjectName("PlotNote")
        self._chart = Chart("PlotChart", lines=11)
        self._export = QtGui.QPushButton(translate("Mash", "Export…"))
        self._export.setObjectName("ExportPlot")
        self._export.setAutoDefault(False)
        self._export.clicked.connect(lambda *_: self._ask_for_file())
        self._plotted: object = None
        self._rows.addRow(side_by_side(self._kind.widget, self._part.widget))
        self._rows.addRow(side_by_side(self._fit.widget, self._position.widget))
        self._rows.addRow(self._chart)
        last = side_by_side(self._note)
        last.addWidget(self._export)
        self._rows.addRow(last)

    def opened(self) -> None:
        self._clicks.listen(True)

    def _choice(self, name: str, options: dict[str, str], values: Any) -> Choice:
        choice = Choice(name, "", options)
        choice.widget.setObjectName(name)
        choice.on_change(lambda: self._change(values))
        return choice

    def _show(self, view: View) -> None:
        obj = self._obj
        self._kind.set(obj.Plot)
        self._fit.set(obj.PlotFit)
        self._part.set(obj.PlotPart)
        if not self._position.widget.hasFocus():
            self._position.set(obj.PlotPosition.Value)
        for widget in (self._fit.widget, self._position.widget):
            widget.setVisible(obj.Plot == FIT)
        self._part.widget.setEnabled(obj.Plot != NO_PLOT)
        place = obj.Plot, obj.PlotPart, obj.PlotFit, obj.PlotEdge, obj.PlotPosition.Value
        if (state := (place, view.field, view.mode, view.path)) == self._plotted:
            return
        self._plotted, profile = state, None
        try:
            if route := view_settings.route(obj, self._data):
                part, mode = obj.PlotPart or route.part, _mode(view)
                profile = route.profile(self._result._result(), view.field, part, mode)
            self._note.setText(self._draw(profile) if profile else self._hint())
        except InputError as error:
            self._note.setText(str(error))
        for widget in (self._chart, self._export):
            widget.setVisible(profile is not None)

    def _hint(self) -> str:
        if self._obj.Plot == LINE and self._obj.PlotPoints:
            return translate("Mash", "Click the line's end.")
        if self._obj.Plot == EDGE:
            return translate("Mash", "Click on the colour map, beside the edge.")
        return translate("Mash", "Click the line's start on the colour map.")

    def _draw(self, profile: profiles.Profile) -> str:
        """Returns the extremes in words."""
        low, high = float(np.nanmin(profile.values)), float(np.nanmax(profile.values))
        text = translate("Mash", "From {low} to {high} {unit}")
        text = text.format(low=number(low), high=number(high), unit=profile.unit).strip()
        if classes := FIELDS[profile.field].classes:
            text = ", ".join(f"{i} {translate('Mash', name)}" for i, name in enumerate(classes))
            up = np.arange(len(classes), dtype=float)
        else:
            if high - low <= 0.1 * max(abs(low), abs(high)):  # lest noise look like a pattern
                low, high = min(low, 0.0), max(high, 0.0)
            up = ticks(low, high if high > low else 1.0)
        if profile.is_round:
            across, below = np.arange(0.0, 361, 90), translate("Mash", "Angle, °")
        else:
            across, below = ticks(0, profile.positions[-1]), translate("Mash", "Distance, mm")
        title = ", ".join(filter(None, [translate("Mash", profile.field), profile.unit]))
        points = np.column_stack([profile.positions, profile.values])
        self._chart.plot(points, [across, up], (below, title))
        return text

    def _chosen(self) -> Data:
        if self._kind.get() != FIT:
            return {"Plot": self._kind.get(), "PlotPart": ""}
        name = self._fit.get()
        hub = profiles.around(self._data, name, None).part
        middle = round(self._fits[name]["length"] / 2, 5)
        return {"Plot": FIT, "PlotFit": name, "PlotPosition": middle, "PlotPart": hub}

    def _typed_position(self) -> Data:
        profiles.around(self._data, self._fit.get(), self._position.get())  # refuses one off it
        return {"PlotPosition": self._position.get()}

    def _picked(self, spot: Spot) -> Data:
        obj, drawn = self._obj, scene.drawn_map(self._obj)
        if obj.Plot == EDGE and drawn and (edge := drawn.shape.nearest_edge(self._data, spot)):
            key = self._data["parts"][spot.part]["key"]
            return {"PlotEdge": f"{key}Edge{edge}", "PlotPart": key}
        if obj.Plot in (EDGE, FIT):
            return {}
        start = [tuple(obj.PlotPoints[0])] if obj.Plot == LINE and len(obj.PlotPoints) == 1 else []
        return {"Plot": LINE, "PlotPoints": [*start, rounded(spot.point)]}

    def _ask_for_file(self) -> None:
        kinds, start = "CSV (*.csv);;Excel (*.xlsx)", f"{self._obj.Name}.csv"
        path, kind = QtGui.QFileDialog.getSaveFileName(self.widget, "", start, kinds)
        if path and not path.lower().endswith((".csv", ".tsv", ".xlsx")):
            path += ".xlsx" if "xlsx" in kind else ".csv"
        if path:
            self._carry_out(lambda: macro.run(self._doc, [f"{self._source()}.export({path!r})"]))

    def _source(self) -> str:
        """The macro call that gives what is plotted."""
        obj, view = self._obj, self._result._view()
        if obj.Plot == FIT:
            call, where = "around", [obj.PlotFit or None, obj.PlotPosition.Value]
        elif obj.Plot == EDGE:
            call, where = "along", [view_settings.edge(obj)]
        else:
            call, where = "along", [[tuple(point) for point in obj.PlotPoints]]
        named = {"part": obj.PlotPart, "mode": _mode(view)}
        arguments = [macro.literal(value) for value in (view.field, *where)]
        arguments += [f"{name}={value!r}" for name, value in named.items() if value]
        return f"{macro.handle(owner(obj).object)}.result.{call}({', '.join(arguments)})"


def _mode(view: View) -> int | None:
    return view.mode if view.field == MODE_SHAPE else None
