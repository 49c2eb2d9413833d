"""Transient conduction over a section: ∂H/∂t = ∇·(k ∇T), with the enthalpy H = ∫ρc dT.

`HeatAnalysis` turns the mesh into a thermal network (`_thermal_network`), whose heat balance (`_heat_balance`) is
integrated in time (`_heat_stepping`). `_nodal_state` turns enthalpies into temperatures.
"""

from ._heat_analysis import DEFAULT_TOLERANCE, HeatAnalysis
from ._network_layout import NetworkLayout
from ._temperature_field import TemperatureField
from ._thermal_boundaries import Boundaries, Exposure
from ._thermal_tables import thermal_tables

__all__ = [
    "DEFAULT_TOLERANCE",
    "Boundaries",
    "Exposure",
    "HeatAnalysis",
    "NetworkLayout",
    "TemperatureField",
    "thermal_tables",
]
