"""A case's sections, meshed and heated."""

from ._exposures import fire_exposures
from ._heated_section import HeatedSection, share_cooled
from ._heater import Heater, Progress, ThermalCache, heating_name, prescribed_mesh_request
from ._insulation import has_unheated_face, insulation_failure
from ._meshing import ROUNDED_SECTIONS, MeshedSection, mesh_section
from ._placed_heating import HeatedElements, MemberInFire, heat_in_place, within_heated_length
from ._probes import Probe, probe_histories
from ._section_warnings import section_warnings
from ._stops import QUARTER_HOUR, mechanical_stops, output_times, stops_until

__all__ = [
    "QUARTER_HOUR",
    "ROUNDED_SECTIONS",
    "HeatedElements",
    "HeatedSection",
    "Heater",
    "MemberInFire",
    "MeshedSection",
    "Probe",
    "Progress",
    "ThermalCache",
    "fire_exposures",
    "has_unheated_face",
    "heat_in_place",
    "heating_name",
    "insulation_failure",
    "mechanical_stops",
    "mesh_section",
    "output_times",
    "prescribed_mesh_request",
    "probe_histories",
    "section_warnings",
    "share_cooled",
    "stops_until",
    "within_heated_length",
]
