"""Where contacts stick, slip and open: pictures and a table."""

from __future__ import annotations

from ....jobs.record import Data
from ....jobs.studies.fields import FIELDS
from ....wording import number
from ...blocks import Picture, Section, Table
from ...cells import NONE, figure
from ...pictures.field import Legend
from .pictures import Scene

_LEAST_LENGTH = 1e-6  # mm; a smaller slip or gap is the solver's noise
_LEAST_SHEAR = 1e-3  # of the peak pressure


def section(data: Data, scene: Scene) -> Section:
    header = ["Contact", "Friction", "Stick, %", "Slip, %", "Open, %"]
    header += ["Largest slip, µm", "Largest gap, µm"]
    table = Table(header, [_row(contact) for contact in data["contacts"]])
    pictures = [picture for contact in data["contacts"] for picture in _pictures(contact, scene)]
    return Section("Stick, slip and gap", [table, *pictures])


def _shares(contact: Data) -> list[str]:
    """Stick, slip and open, in per cent of the area."""
    shares = contact["stick_share"], contact["slip_share"], max(1 - contact["contact_share"], 0)
    return [figure(round(100 * share, 1), 3) for share in shares]


def _row(contact: Data) -> list[str]:
    stick, slip, opened = _shares(contact)
    zones = [stick, slip] if contact["friction"] else [NONE, NONE]
    lengths = [figure(round(1e3 * contact[key], 3), 3) for key in ("max_slip", "max_gap")]
    return [contact["name"], figure(contact["friction"]), *zones, opened, *lengths]


def _pictures(contact: Data, scene: Scene) -> list[Picture]:
    """Only of the fields that have something to show."""
    name, pictures = contact["name"], []
    rubs = contact["friction"] and contact["contact_share"]
    if rubs and contact["stick_share"] < 1 - 1e-9:
        legend = Legend("Contact status", "", 0, 2, classes=FIELDS["Contact status"].classes)
        caption = "{}: {} % sticks, {} % slips, {} % is open.".format(name, *_shares(contact))
        pictures.append(scene.on_contact(contact, "status", 1.0, legend, caption))
    shear = float(contact["sides"][0]["shear"].max()) if rubs else 0.0
    for title, key, peak, least, scale in (
        ("Friction stress", "shear", shear, _LEAST_SHEAR * contact["peak_pressure"], 1.0),
        ("Slip distance", "slip", contact["max_slip"], _LEAST_LENGTH, 1e3),
        ("Contact gap", "gap", contact["max_gap"], _LEAST_LENGTH, 1e3),
    ):
        if peak > least:
            legend = Legend(title, FIELDS[title].unit, 0, scale * peak)
            caption = f"{name}: {title.lower()}, up to {number(legend.high, 3)} {legend.unit}."
            pictures.append(scene.on_contact(contact, key, scale, legend, caption))
    return pictures
