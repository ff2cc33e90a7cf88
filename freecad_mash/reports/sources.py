"""Where the methods come from, as the solvers cite them."""

from __future__ import annotations

from .blocks import Bullets, Section

_SOURCES = {
    "elements": "Displacement finite elements: ten-node tetrahedra, meshed by gmsh.",
    "error": "Error estimate: Zienkiewicz and Zhu's, the smoothed stress against each element's.",
    "contact": (
        "Contact and Coulomb friction: the mortar method, solved by Newton's method on Alart and "
        "Curnier's projections."
    ),
    "plastic": "Plasticity: Simo and Hughes, Computational Inelasticity, section 3.3.",
    "modes": "Modes: block Lanczos on a sparse factorisation.",
    "collapse": "Load path: Riks's arc-length method.",
    "iso286": "Limits and fits: ISO 286-1:2010.",
    "iso2768": "General tolerances: ISO 2768.",
    "stack": "Stack-up: the worst case, the root sum of squares (RSS), and Monte Carlo sampling.",
    "zones": (
        "Floats and zones as tolerances: B. R. Fischer, Mechanical Tolerance Stackup and Analysis, "
        "2nd edition, 2011."
    ),
    "wilson": "Intervals of sampled shares: E. B. Wilson, J. Am. Stat. Assoc. 22, 1927.",
    "hertz": "Patch and pressure: Hertz's theory of elastic contact.",
    "half_space": (
        'Pressure: Polonsky and Keer, "A numerical method for solving rough contact problems based '
        'on the multi-level multi-summation and conjugate gradient techniques", Wear 231 (1999).'
    ),
    "kalker": "Stick and slip: Kalker's exact theory, on a grid.",
    "harmonics": (
        'Form errors: "Harmonics of out-of-roundness and the stress state of interference joints", '
        "Vestnik Mashinostroeniya, 2020, no. 4."
    ),
}


def section(**used: object) -> Section:
    """The sources whose keyword is true."""
    return Section("Method sources", [Bullets([_SOURCES[key] for key in used if used[key]])])
