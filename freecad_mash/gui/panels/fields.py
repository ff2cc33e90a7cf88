"""The fields that task panels are declared from. Each gives arguments of one macro call."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import FreeCADGui

from ...document.quantities import to_number
from ...document.references import Element
from ...errors import InputError
from ..macro import literal
from ..qt import QtCore, QtGui, caption, form_layout, translate

_BARE_NUMBER = re.compile(r"\s*[-+−]?[\d.,]+([eE][-+]?\d+)?\s*")
_GROUPED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.])")


def with_point(typed: str) -> str:
    """What was typed in the user's locale, with a decimal point."""
    locale = QtCore.QLocale()
    if locale.decimalPoint() != ",":
        return typed
    if locale.groupSeparator() == "." and (grouped := _GROUPED.search(typed)):
        message = translate(
            "Mash",
            "In {number}, the point may mark decimals or thousands. "
            "Write it with a decimal comma or without the point.",
        )
        raise InputError(message.format(number=grouped[0]))
    return re.sub(r",(?=\d)", ".", typed)


def in_locale(number: float) -> str:
    return f"{number + 0.0:.12g}".replace(".", QtCore.QLocale().decimalPoint())


class Field:
    """`name` is the property that it shows, and its widget's name.

    Its argument is positional unless `keyword` is given. `default` is a value, or a function of
    the elements that were selected when the panel opened.
    """

    widget: Any
    children: Sequence[Field] = ()

    def __init__(self, name: str, label: str, default: Any = None, keyword: str = "") -> None:
        self.name, self.label, self.default, self.keyword = name, label, default, keyword

    def add_to(self, layout: Any) -> None:
        self.widget.setObjectName(self.name)
        layout.addRow(caption(self.label), self.widget)

    def get(self) -> Any:
        raise NotImplementedError

    def set(self, value: Any) -> None:
        raise NotImplementedError

    def start(self, picked: list[Element]) -> None:
        """Shows the default, for a new object."""
        for child in self.children:
            child.start(picked)
        if self.default is not None:
            self.set(self.default(picked) if callable(self.default) else self.default)

    def load(self, feature: Any) -> None:
        """Shows what an existing object holds."""
        self.set(feature._read(self.name))

    def source(self) -> str:
        return literal(self.get())

    def arguments(self) -> list[str]:
        return [f"{self.keyword}={self.source()}" if self.keyword else self.source()]

    def walk(self) -> Iterator[Field]:
        yield self
        for child in self.children:
            yield from child.walk()

    def in_use(self) -> Iterator[Field]:
        """Like `walk`, without the cases that are not chosen."""
        yield self
        for child in self.children:
            yield from child.in_use()

    @property
    def anchor(self) -> Any:
        """The widget under which its errors show; None if it is in no panel."""
        widget = getattr(self, "widget", None)
        if widget is None:
            return self.children[-1].anchor if self.children else None
        return widget if widget.parentWidget() else None


class Text(Field):
    def __init__(self, name: str, label: str, default: Any = None, keyword: str = "") -> None:
        super().__init__(name, label, default, keyword)
        self.widget = QtGui.QLineEdit()

    def get(self) -> str:
        return self.widget.text().strip()

    def set(self, value: str) -> None:
        if value:
            self.widget.setText(value)


class Choice(Field):
    """`options` maps each value to its text."""

    def __init__(self, name: str, label: str, options: dict[str, str], **more: Any) -> None:
        super().__init__(name, label, **more)
        self.widget = QtGui.QComboBox()
        self.widget.setMinimumContentsLength(4)
        self.widget.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        for value, text in options.items():
            self.widget.addItem(text, value)

    def get(self) -> str:
        return self.widget.itemData(self.widget.currentIndex())

    def set(self, value: str) -> None:
        self.widget.setCurrentIndex(max(self.widget.findData(value), 0))

    def on_change(self, call: Callable[[], object]) -> None:
        self.widget.currentIndexChanged.connect(lambda _: call())


class Switch(Field):
    def __init__(self, name: str, label: str) -> None:
        super().__init__(name, label)
        self.widget = QtGui.QCheckBox(label)

    def add_to(self, layout: Any) -> None:
        self.widget.setObjectName(self.name)
        layout.addRow(self.widget)

    def get(self) -> bool:
        return self.widget.isChecked()

    def set(self, value: bool) -> None:
        self.widget.setChecked(value)

    def on_edit(self, call: Callable[[], object]) -> None:
        self.widget.clicked.connect(lambda: call())


class Quantity(Field):
    """A value in the macro API's `unit`. It is shown in `shown`, and so is a bare number read.

    FreeCAD's field rounds its text to the preferred decimals and rewrites it in the unit schema
    (a torque as joules), so what was typed or set is kept and put back.

    `switch` makes the value optional: it names the property that says whether there is one.
    Where the object has no such property, zero stands for none. `suggestion` shows until then.
    A `plain` field serves for a unit that FreeCAD's would mark as wrong.
    """

    def __init__(
        self,
        name: str,
        label: str,
        unit: str,
        shown: str = "",
        switch: str = "",
        suggestion: float = 0.0,
        plain: bool = False,
        **more: Any,
    ) -> None:
        super().__init__(name, label, **more)
        self._unit, self._shown, self._switch, self._text = unit, shown or unit, switch, ""
        loader = FreeCADGui.UiLoader()
        self.widget = QtGui.QLineEdit() if plain else loader.createWidget("Gui::InputField")
        if unit and not plain:
            self.widget.setProperty("unit", self._shown)
        self.widget.textEdited.connect(self._keep)
        self.widget.textChanged.connect(lambda _: self._show(self._text))
        self.widget.editingFinished.connect(lambda: self._show(self._with_unit()))
        self._box = QtGui.QCheckBox(label) if switch else None
        if self._box:
            self._box.setObjectName(switch)
            self._box.toggled.connect(self.widget.setEnabled)
            self.widget.setEnabled(False)
        self._show_value(suggestion)

    def add_to(self, layout: Any) -> None:
        self.widget.setObjectName(self.name)
        layout.addRow(self._box or caption(self.label), self.widget)

    @property
    def given(self) -> bool:
        return not self._box or self._box.isChecked()

    @property
    def text(self) -> str:
        """What was typed, with its unit and a decimal point."""
        return with_point(self._with_unit())

    def get(self) -> float | None:
        if not self.given:
            return None
        try:
            return to_number(self.text, self._unit, self.label)
        except InputError:
            self.widget.setFocus()
            raise

    def set(self, value: float | None) -> None:
        if self._box:
            self._box.setChecked(value is not None)
        if value is not None:
            self._show_value(value)

    def load(self, feature: Any) -> None:
        switch = self._switch if hasattr(feature.object, self._switch) else self.name
        given = not self._switch or feature._read(switch)
        self.set(feature._read(self.name) if given else None)

    def on_edit(self, call: Callable[[], object]) -> None:
        """Calls when the user, and not the program, changes the value."""
        self.widget.textEdited.connect(lambda _: call())
        if self._box:
            self._box.clicked.connect(lambda: call())

    def _show_value(self, value: float) -> None:
        number = in_locale(value / to_number(f"1 {self._shown}", self._unit, self.label))
        self._show(f"{number} {self._shown}".strip())
        self.widget.setCursorPosition(0)

    def _with_unit(self) -> str:
        bare = _BARE_NUMBER.fullmatch(self._text)
        return f"{self._text.strip()} {self._shown}".strip() if bare else self._text

    def _keep(self, text: str) -> None:
        self._text = text

    def _show(self, text: str) -> None:
        self._text = text
        if self.widget.text() != text:
            self.widget.setText(text)


class Together(Field):
    """Fields whose values make one tuple."""

    def __init__(self, *children: Field, keyword: str = "") -> None:
        super().__init__("", "", keyword=keyword)
        self.children = children

    def add_to(self, layout: Any) -> None:
        for child in self.children:
            child.add_to(layout)

    def load(self, feature: Any) -> None:
        for child in self.children:
            child.load(feature)

    def source(self) -> str:
        return f"({', '.join(child.source() for child in self.children)})"


class Vector(Together):
    """Three components in global axes."""

    def __init__(
        self, name: str, unit: str, shown: str = "", default: Any = None, label: str = ""
    ) -> None:
        label = label or translate("Mash", "Global {axis}")
        super().__init__(*(Quantity(name + a, label.format(axis=a), unit, shown) for a in "XYZ"))
        self.name, self.default = name, default

    def set(self, value: Sequence[float]) -> None:
        for child, component in zip(self.children, value, strict=True):
            child.set(component)

    def load(self, feature: Any) -> None:
        self.set(feature._read(self.name))


class Either(Choice):
    """A choice between sets of fields: `cases` maps a value to its text and its fields.

    `case_of` tells an existing object's case, where no property called `name` does.
    """

    def __init__(
        self,
        name: str,
        label: str,
        cases: Mapping[str, tuple[str, Sequence[Field]]],
        case_of: Callable[[Any], str] | None = None,
        default: Any = None,
    ) -> None:
        super().__init__(name, label, {k: text for k, (text, _) in cases.items()}, default=default)
        self._cases = {case: fields for case, (_, fields) in cases.items()}
        self._case_of = case_of or (lambda feature: feature._read(name))
        self._pages = {case: QtGui.QWidget() for case in cases}
        self.children = [field for fields in self._cases.values() for field in fields]
        self.on_change(self._turn_page)

    def add_to(self, layout: Any) -> None:
        super().add_to(layout)
        holder = QtGui.QWidget()
        pages = form_layout(holder)
        pages.setVerticalSpacing(0)
        for case, page in self._pages.items():
            rows = form_layout(page)
            for field in self._cases[case]:
                field.add_to(rows)
            pages.addRow(page)
        layout.addRow(holder)
        self._turn_page()

    def load(self, feature: Any) -> None:
        self.set(self._case_of(feature))
        for field in self._cases[self.get()]:
            field.load(feature)

    def arguments(self) -> list[str]:
        return [argument for field in self._cases[self.get()] for argument in field.arguments()]

    def in_use(self) -> Iterator[Field]:
        yield self
        for field in self._cases.get(self.get(), ()):
            yield from field.in_use()

    def _turn_page(self) -> None:
        for case, page in self._pages.items():
            page.setVisible(case == self.get())
