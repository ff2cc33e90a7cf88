"""Bearing rings on spindles: which ring goes on which, and at what angle, for round raceways?

    mash run paired_parts.py [OUTPUT_FOLDER]

The measurements are simulated, and written as inspection would hand them over: the spindles with
their harmonics, and the rings with a trace each. Put your own files in their place.
"""

import csv
import sys
from pathlib import Path

import FreeCAD
import numpy as np
import Part
from FreeCAD import Vector

import freecad_mash as mash

BORE, RACEWAY, WIDTH = 40, 48, 23
SPINDLES, RINGS = 12, 14
SPECTRUM = {2: 0.8, 3: 0.4, 4: 0.32}  # usual amplitudes of each order, µm


def write(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return path


def spreadsheet(doc, name, rows):
    sheet = doc.addObject("Spreadsheet::Sheet", name)
    for number, row in enumerate(rows, 1):
        for column, cell in enumerate(row):
            text = f"'{cell}" if number == 1 or str(cell)[0].isalpha() else str(cell)
            sheet.set(f"{chr(ord('A') + column)}{number}", text)
    return sheet


def measure():
    """For each input, the name and the rows of its table."""
    random = np.random.default_rng(1)

    def waves():
        return [
            (k, a * random.uniform(0.3, 1.5), random.integers(360)) for k, a in SPECTRUM.items()
        ]

    spindles = [["Part", "Diameter (mm)"]]
    spindles[0] += [name for k in SPECTRUM for name in (f"A{k} (um)", f"Phase{k} (deg)")]
    for number in range(1, SPINDLES + 1):
        cells = [cell for _, amplitude, phase in waves() for cell in (f"{amplitude:.2f}", phase)]
        spindles.append([f"S{number}", f"{random.normal(BORE + 0.008, 0.0015):.4f}", *cells])

    names, angles = [f"R{number}" for number in range(1, RINGS + 1)], np.arange(0, 360, 5)
    rings = [["Part", "Deviation (um)"], *([n, f"{random.normal(-5, 1.5):.1f}"] for n in names)]
    traces = [sum(a * np.sin(np.radians(k * angles + p)) for k, a, p in waves()) for _ in names]
    readings = np.column_stack([angles, random.normal(traces, 0.02).T]).round(2)
    header = ["Angle (deg)", *(f"{name} (um)" for name in names)]
    return {
        "shafts": ("spindles", spindles),
        "hubs": ("rings", rings),
        "hub_traces": ("ring_traces", [header, *readings.tolist()]),
    }


def model(doc):
    """The spindle's seat and the ring's bore."""
    spindle, ring = (doc.addObject("Part::Feature", name) for name in ("Spindle", "Ring"))
    spindle.Shape = Part.makeCylinder(BORE / 2, WIDTH + 30, Vector(0, 0, -30))
    ring.Shape = Part.makeCylinder(RACEWAY / 2, WIDTH).cut(Part.makeCylinder(BORE / 2, WIDTH))
    doc.recompute()
    return [
        (part, f"Face{number}")
        for part in (spindle, ring)
        for number, face in enumerate(part.Shape.Faces, 1)
        if abs(getattr(face.Surface, "Radius", 0) - BORE / 2) < 1e-6
    ]


def make(doc, files=None):
    """Without files, the measurements go into spreadsheets."""
    tables = files or {key: spreadsheet(doc, *table) for key, table in measure().items()}
    return mash.make_calculation(
        doc,
        "press-fit-pairing",
        model(doc),
        name="Pairing",
        criterion="roundness",
        min_holding_torque="50 N*m",
        **tables,
    )


def main(folder):
    folder.mkdir(parents=True, exist_ok=True)
    doc = FreeCAD.newDocument("PairedParts")
    files = {key: write(folder / f"{name}.csv", rows) for key, (name, rows) in measure().items()}
    pairing = make(doc, files)
    result = pairing.solve()
    pairing.build()
    print("spindle  ring  turn, deg  roundness, um")
    for pick in result["picking_list"]:
        print("{shaft:9}{hub:6}{hub_rotation:9.1f}{roundness:15.2f}".format(**pick))
    for verdict in result.verdicts():
        print(f"{verdict.subject}: {verdict.text}".replace("µ", "u"))
    mash.write_report([result], folder / "paired_parts.html", "Paired parts")
    doc.saveAs(str(folder.resolve() / "paired_parts.FCStd"))
    return pairing


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "out"))
