"""Where a structure fails, and how. docs/theory.md lists the modes and the tests for them. N and mm."""

from typing import Literal

import numpy as np

from ...mechanics import AXIAL_FORCE, DEFLECTION, Criterion, SectionState, averaged_history, section_state
from ...numerics.arrays import Integers
from ._governing import Governing

FailureMode = Literal[
    "flexural-buckling",
    "lateral-torsional-buckling",
    "torsional-buckling",
    "sway",
    "steel-yield",
    "concrete-crushing",
    "rupture",
    "shear",
]

# These only name a failure. None of them decides whether or when there is one.
_COMPARABLE = 0.3  # of the largest growth of strain
_SLIGHT = 0.01  # of the largest growth of strain in the last step
_GATHERED = 1.1  # that growth ÷ the least along the column
_TWISTED = 0.05  # rad
_SQUASHED = 0.85  # of the hot section's squash load
_SECOND_ORDER = 0.3  # of the moment
_NEARLY = 0.8  # of a strain of yield or of rupture, in the last state of equilibrium


def critical_point(governing: Governing) -> int:
    """The integration point whose strain grows fastest as the structure fails.

    In shear it is the one that fails. If nothing failed, it is the heated one whose forces are highest for its section.
    """
    log, ending = governing.response.log, governing.response.ending
    if ending.point is not None:
        return ending.point
    rigidities = governing.model.sections.rigidities[governing.point_sections]
    lever_arms = governing.lever_arms
    if ending.state is None:
        return _first_largest((np.abs(log.forces[-1]) / rigidities * lever_arms).sum(axis=1) + governing.heated_points)

    growth = (np.abs(ending.state.deformations[:, :3] - log.deformations[-1, :, :3]) * lever_arms).sum(axis=1)
    span = ending.span
    if ending.collapsed and len(governing.spans) > 1:
        # The span that reaches a limit first may be one that was only carried down by another.
        by_span = governing.largest_by_span(growth)
        heated = by_span * governing.heated_spans
        candidates = heated if heated.max() > _COMPARABLE * by_span.max() else by_span
        if candidates[span] < _COMPARABLE * candidates.max():
            span = _first_largest(candidates)
    first_point = governing.model.criteria.members.first_point
    points = np.concatenate([np.arange(*first_point[member : member + 2]) for member in governing.spans[span].members])
    if governing.spans[span].is_column and not governing.scenario.structure.indeterminate:
        points = _where_softening_began(governing, points)
    return int(points[_first_largest(growth[points])])


def _where_softening_began(governing: Governing, points: Integers) -> Integers:
    """As concrete falls, strain may gather anywhere. It fails where it was bending fastest while it still stood."""
    deformations = governing.response.log.deformations[-2:, points, :3]
    growth = np.abs(deformations[-1] - deformations[0]) * governing.lever_arms[points]
    bending = growth[:, 1:].sum(axis=1)
    is_bending = bending.max() > _SLIGHT * growth.max() and bending.max() > _GATHERED * bending.min()
    if is_bending and governing.section_at(points[0]).source.meshed.has_concrete:
        return points[[_first_largest(bending)]]
    return points


def _first_largest(values: np.ndarray) -> int:
    """Round-off must not choose between mirror images."""
    return int(np.argmax(values >= (1 - 1e-6) * values.max()))


def position_of(governing: Governing, point: int) -> float:
    """From the start of its member."""
    members, lengths = governing.model.criteria.members, governing.model.elements.beams.length
    beam, first_beam = members.points.beam[point], members.first_beam[governing.member_at(point)]
    return float(lengths[first_beam:beam].sum() + members.points.place[point] * lengths[beam])


def state_at(governing: Governing, point: int) -> SectionState:
    """In the last state of equilibrium."""
    model, log = governing.model, governing.response.log
    deformation = averaged_history(model.elements.averaging, point, log.deformations[-1:])[0]
    return section_state(model.sections, governing.point_sections[point], governing.response.last_time, deformation)


def failure_mode(governing: Governing, point: int, section: SectionState) -> FailureMode:
    log, ending, number = governing.response.log, governing.response.ending, governing.span_at(point)
    if ending.criterion is Criterion.SHEAR:
        return "shear"
    assert ending.state is not None
    span = governing.spans[number]
    force, deflection = log.span_movement[-1, number, [AXIAL_FORCE, DEFLECTION]]
    if ending.collapsed and section.rupture_share > _NEARLY:
        return "rupture"
    if force > _SQUASHED * section.squash_load or ending.criterion is Criterion.CRUSHING:
        return "concrete-crushing" if section.has_concrete else "steel-yield"
    if governing.model.sections.section_warps[governing.point_sections[point]] and _has_twisted(governing, number):
        is_strut = force * span.depth > governing.span_moments[-1, number]
        return "torsional-buckling" if is_strut else "lateral-torsional-buckling"

    drift = 0.0
    if span.free_end is None and len(governing.spans) > 1:
        drift = governing.drifts(log.displacement[-1])[number]
        further_drift = governing.drifts(ending.state.displacement)[number] - drift
        if span.is_column and ending.collapsed and further_drift > 0.02 * span.length:
            return "sway"
    # A straight strut has no moment and no deflection until it buckles.
    if (
        force > 0
        and force * (deflection + drift + span.length / 1000) > _SECOND_ORDER * governing.span_moments[-1, number]
    ):
        return "flexural-buckling"
    if section.has_concrete and section.steel_extension < _NEARLY:
        return "concrete-crushing"
    return "steel-yield"


def _has_twisted(governing: Governing, span: int) -> bool:
    """A column that buckles about both axes twists a little too, but not so much as to move its flanges."""
    ending, spans = governing.response.ending, governing.model.criteria.spans
    assert ending.state is not None
    beams = spans.beams[spans.beam_start[span] : spans.beam_start[span + 1]]
    twist = np.ptp(np.append(0.0, np.cumsum(ending.state.twist[beams])))
    if not governing.spans[span].is_column:
        return bool(twist > _TWISTED)
    nodes = governing.model.elements.beams.nodes[beams].ravel()
    moved = np.linalg.norm(np.ptp(ending.state.displacement[nodes], axis=0))
    return bool(twist > _TWISTED and twist * governing.spans[span].depth > 0.5 * moved)
