"""A cross section as fibres: its forces, its tangent, its history and its torsion."""

from ._confined_core import ConfinedCore
from ._fibre_history import accept_step, begin_step
from ._fibre_sections import (
    BENDING_COUNT,
    DEFORMATION_COUNT,
    FibreSections,
    FibreState,
    HeatedFibres,
    fibre_sections,
    kept_cold,
    mass_per_length,
    unstressed,
)
from ._fibre_temperatures import fibre_temperatures
from ._half_sections import HalfFibres, half_fibres, halved
from ._hot_properties import accept_properties, largest_temperature_change, set_properties
from ._initial_strains import cold_moduli, prestrain, self_equilibrated
from ._merging import Fibres, make_fibres
from ._replay import replay
from ._section_analysis import CrossSection
from ._section_forces import section_forces
from ._section_state import SectionState, section_state
from ._torsion import warping_function, with_torsion

__all__ = [
    "BENDING_COUNT",
    "DEFORMATION_COUNT",
    "ConfinedCore",
    "CrossSection",
    "FibreSections",
    "FibreState",
    "Fibres",
    "HalfFibres",
    "HeatedFibres",
    "SectionState",
    "accept_properties",
    "accept_step",
    "begin_step",
    "cold_moduli",
    "fibre_sections",
    "fibre_temperatures",
    "half_fibres",
    "halved",
    "kept_cold",
    "largest_temperature_change",
    "make_fibres",
    "mass_per_length",
    "prestrain",
    "replay",
    "section_forces",
    "section_state",
    "self_equilibrated",
    "set_properties",
    "unstressed",
    "warping_function",
    "with_torsion",
]
