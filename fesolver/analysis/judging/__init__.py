"""Following a structure to its end, and judging what happened."""

from ._camber import camber_warnings
from ._capacities import CapacityFindings, find_capacities, wants_residual
from ._detailing_warnings import detailing_warnings, unchecked_shear_times
from ._events import find_events
from ._failure_mode import critical_point
from ._frame_warnings import frame_warnings
from ._governing import Governing
from ._outcome import Capacities, Fate, Outcome
from ._sharp_curve import sharp_curve_warnings
from ._structure_warnings import hinge_warnings, structure_warnings
from ._verdict import structural_fate, thermal_fate, verdict_on
from ._worst_scenario import find_governing

__all__ = [
    "Capacities",
    "CapacityFindings",
    "Fate",
    "Governing",
    "Outcome",
    "camber_warnings",
    "critical_point",
    "detailing_warnings",
    "find_capacities",
    "find_events",
    "find_governing",
    "frame_warnings",
    "hinge_warnings",
    "sharp_curve_warnings",
    "structural_fate",
    "structure_warnings",
    "thermal_fate",
    "unchecked_shear_times",
    "verdict_on",
    "wants_residual",
]
