"""Takes the model out of a colour map's way, in the scene only: the document is not changed."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from pivy import coin

from ...document.instances import Instance, all_parts
from .nodes import node


class Veil:
    """A map's parts are not drawn but can still be picked; all other parts are ghosted."""

    def __init__(self) -> None:
        self._covers: list[tuple[Any, Any]] = []

    def cover(self, doc: Any, mapped: set[str] | None, absent: Collection[str] = ()) -> None:
        """`mapped` holds the keys of the map's parts; None lifts the veil.

        Those that are `absent` from the map, wholly or in part, cannot be picked.
        """
        for root, cover in self._covers:
            cover.removeAllChildren()  # links keep copies of their source's list of nodes
            if root.findChild(cover) >= 0:
                root.removeChild(cover)
            root.unref()
        self._covers = []
        if mapped is None:
            return
        hosts: dict[Any, bool] = {}
        pickable = set()
        for part in all_parts(doc):
            host = _host(part)
            if part.key not in absent:
                pickable.add(host)
            hosts[host] = hosts.get(host, False) or part.key in mapped
        for host, hidden in hosts.items():
            root, cover = host.ViewObject.RootNode, coin.SoGroup()
            cover.addChild(_undrawn() if hidden else _ghosted())
            if host not in pickable:
                cover.addChild(_unpickable())
            root.ref()
            root.insertChild(cover, 0)
            self._covers.append((root, cover))


def _host(part: Instance) -> Any:
    """The object whose node draws this instance: all under a link is shared with its source."""
    return next((step for step in part.steps if not step.isDerivedFrom("App::Part")), part.top)


def _undrawn() -> Any:
    style = node("SoDrawStyle", style=coin.SoDrawStyle.INVISIBLE)
    style.setOverride(True)
    return style


def _unpickable() -> Any:
    style = node("SoPickStyle", style=coin.SoPickStyle.UNPICKABLE)
    style.setOverride(True)
    return style


def _ghosted() -> Any:
    """Drawn behind the map wherever they are, so that they do not tint its colours."""
    glass = node("SoMaterial", transparency=0.8)
    for name in ("ambientColor", "diffuseColor", "specularColor", "emissiveColor", "shininess"):
        getattr(glass, name).setIgnored(True)
    glass.setOverride(True)
    ghost = coin.SoGroup()
    ghost.addChild(glass)
    ghost.addChild(node("SoDepthBuffer", range=(0.9999, 0.9999)))
    return ghost
