"""The warnings of what a structure does: what fibre beams cannot show, and where the solver stopped."""

import numpy as np

from ...materials import EUROCODE_STEEL
from ...notices import Notice, caution, note, of_runs
from ._events import Event
from ._failure_mode import critical_point
from ._governing import Governing
from ._outcome import Fate

_SHORT_SHEAR_SPAN = 1.25  # largest moment ÷ (largest shear × depth): a simple beam five depths long
_EVENT_WARNINGS = {"catenary": of_runs.CATENARY, "load-shed": of_runs.LOAD_SHED, "snap-through": of_runs.SNAP_THROUGH}
_HINGE_MARGIN = 1.5  # the fire resistance ÷ that required, beyond which a shorter hinge seldom changes the verdict

_UNAIDED = note(
    "restraint-taken-away",
    "The column shortens as it heats, so its axial restraint would take part of its load. The results are for the "
    "column without that help.",
)
_HINGE_LENGTH = note(
    "hinge-length",
    "The fire resistance depends on how far plastic hinges can turn. They are taken to be 1.2 times as long as the "
    "section is deep. With half that length it can be a third shorter.",
)
_PASS_RESTS_ON_HINGES = caution(
    "pass-rests-on-hinges",
    "It passes by a small margin, which depends on how far plastic hinges can turn. They are taken to be 1.2 times "
    "as long as the section is deep. With half that length the fire resistance can be a third shorter.",
)


def hinge_warnings(governing: Governing, fate: Fate, required: float | None) -> list[Notice]:
    """For a beam that fails in an indeterminate structure, if it has concrete that crushes or steel that ruptures."""
    if fate.failure is None or governing.response.ending.state is None:
        return []
    if not governing.model.elements.averaging.softens:
        return []
    point = critical_point(governing)
    laws = [material.mechanical for material in governing.section_at(point).fibres.materials]
    softens = any(law and (law.is_concrete or law.curve == EUROCODE_STEEL) for law in laws)
    if not softens or not governing.spans[governing.span_at(point)].is_loaded:
        return []
    if required and required <= fate.end < _HINGE_MARGIN * required:
        return [_PASS_RESTS_ON_HINGES()]
    return [_HINGE_LENGTH()]


def structure_warnings(governing: Governing, events: list[Event]) -> list[Notice]:
    names = governing.structural.member_names
    notices = [*_stopped(governing), *governing.structural.notices, *_short_shear_spans(governing)]
    if governing.scenario.is_unaided:
        notices.append(_UNAIDED())
    for kind, warning in _EVENT_WARNINGS.items():
        members = list(dict.fromkeys(names[event.member] for event in events if event.kind == kind))
        if members:
            notices.append(warning(members=of_runs.listed(members)))
    return notices


def _stopped(governing: Governing) -> list[Notice]:
    response = governing.response
    if response.ending.converged:
        return []
    if response.loaded_row is None:
        return [of_runs.STOPPED_LOADING(load_factor=response.last_load_factor)]
    return [of_runs.STOPPED_HEATING(time=response.last_time)]


def _short_shear_spans(governing: Governing) -> list[Notice]:
    """Under the load before the fire. The shear is the slope of the moment between integration points."""
    response, members, beams = governing.response, governing.model.criteria.members, governing.model.elements.beams
    is_loaded = np.array([span.is_loaded for span in governing.spans])
    if not is_loaded.any():
        return []
    row = -1 if response.loaded_row is None else response.loaded_row
    moments = response.log.forces[row, :, 1:].reshape(len(beams.length), -1, 2)
    spacing = np.diff(members.points.place.reshape(len(beams.length), -1), axis=1) * beams.length[:, None]
    shear = (np.linalg.norm(np.diff(moments, axis=1), axis=2) / spacing).max(axis=1)
    largest_shear, moment = governing.largest_by_span(shear[members.points.beam]), governing.span_moments[row]
    is_short = moment < _SHORT_SHEAR_SPAN * largest_shear * [span.depth for span in governing.spans]
    is_unchecked = np.array([section is None for section in governing.structural.sections.shear.sections])
    matters = (moment > 0.05 * moment.max()) & is_loaded
    matters &= governing.largest_by_span(is_unchecked[governing.point_sections])
    names = governing.names_in(is_short & matters)
    return [of_runs.SHORT_SHEAR_SPAN(members=of_runs.listed(names))] if names else []
