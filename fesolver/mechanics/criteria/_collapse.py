"""The four compiled criteria of collapse: hinge rotation, displacement, twist and crushing. N and mm.

They are checked on the way as well as at rest, and none depends on the length of an element. docs/theory.md gives
their equations and sources.
"""

from typing import NamedTuple

import numpy as np

from ...numerics.arrays import Floats, Integers
from ...numerics.compile import routine
from ...numerics.vectors import dot
from ..elements import TWIST
from ._criterion_codes import CRUSHING, DISPLACEMENT, HINGE_ROTATION, STANDING, TWISTING
from ._movement import AXIAL_FORCE, DEFLECTION, LARGEST_FORCE, Members, Spans, end_to_end, transverse

CATENARY_ROTATION = 0.2  # rad: UFC 4-023-03 3-1, what a member must be able to turn through to hang
FOLDED = np.pi / 2  # rad: even in a span that hangs, a hinge that has turned so far is no longer part of a beam
DRIFT = 0.1  # FEMA 350 table 4-8: the drift angle of global collapse
LARGEST_TWIST = 0.5  # rad: half of a beam's moment then acts about its weak axis
ULTIMATE_STRAIN = 0.2  # EN 1993-1-2 figure 3.1: no material has strength beyond it
CATENARY_SHARE = 0.5  # N·δ ÷ M, beyond which a span hangs rather than bends


class CollapseLimits(NamedTuple):
    """Each is by span."""

    hinge_rotation: Floats  # rad
    deflection: Floats
    end_displacement: Floats  # of one end against the other. It is twice as much for a span in tension.
    twist: Floats  # rad
    axial_strain: Floats
    may_hang: Integers  # whether its ends may resist it, so that catenary action can take over from bending


def span_limits(
    length: float, depth: float, loaded: bool, cantilever: bool, redundant: bool, is_alone: bool
) -> tuple[float, ...]:
    """One span's CollapseLimits. A `loaded` one has loads across it, and any other is a strut or a tie."""
    lever_arm = length if cantilever else length / 2
    # A slender beam is let past the furnace test's L²/400d, at which a hinge has turned by L/100d.
    hinge_rotation = float(np.clip(length / (100 * depth), CATENARY_ROTATION, 2 * CATENARY_ROTATION))
    if loaded:
        deflection = max(CATENARY_ROTATION * lever_arm, 1.1 * length**2 / (400 * depth))
    elif redundant and not cantilever:  # it may buckle, and other spans may then take all its load
        deflection = CATENARY_ROTATION * lever_arm if is_alone else np.inf
    else:
        deflection = DRIFT * lever_arm
    end_displacement = (CATENARY_ROTATION if cantilever and loaded else DRIFT) * length
    # A lone strut has half of a beam's limit on twist, as it has on deflection.
    twist = LARGEST_TWIST if loaded or redundant else LARGEST_TWIST / 2
    return hinge_rotation, deflection, end_displacement, twist, ULTIMATE_STRAIN, redundant


def collapse_limits(by_span: list[tuple[float, ...]]) -> CollapseLimits:
    *limits, may_hang = np.array(by_span, float).T.copy()
    return CollapseLimits(*limits, may_hang.astype(np.int64))  # type: ignore[call-arg]


@routine
def check_collapse(
    limits: CollapseLimits,
    members: Members,
    spans: Spans,
    gauge_length: Floats,
    displacement: Floats,
    chords: Floats,
    averaged: Floats,
    forces: Floats,
    movement: Floats,
    before: Floats,
) -> tuple[int, int]:
    """The criterion that is met, and its span. `movement` is the spans', and `before` theirs at the last step."""
    for span in range(len(spans.ends)):
        hinge_rotation = axial_strain = moment = twist = least_twist = most_twist = 0.0
        for member in spans.members[spans.start[span] : spans.start[span + 1]]:
            for point in range(members.first_point[member], members.first_point[member + 1]):
                curvature = np.sqrt(averaged[point, 1] ** 2 + averaged[point, 2] ** 2)
                hinge_rotation = max(hinge_rotation, curvature * gauge_length[point])
                axial_strain = max(axial_strain, averaged[point, 0])
                moment = max(moment, np.sqrt(forces[point, 1] ** 2 + forces[point, 2] ** 2))
        for index in range(spans.beam_start[span], spans.beam_start[span + 1]):
            twist += chords[spans.beams[index], TWIST]
            least_twist, most_twist = min(least_twist, twist), max(most_twist, twist)

        moved, deflection = end_to_end(spans.ends[span], displacement), movement[span, DEFLECTION]
        end_limit = limits.end_displacement[span]
        if movement[span, AXIAL_FORCE] < 0.0:
            end_limit *= CATENARY_ROTATION / DRIFT
        if deflection > limits.deflection[span] or np.sqrt(dot(moved, moved)) > end_limit:
            return DISPLACEMENT, span
        if axial_strain > limits.axial_strain[span]:
            return CRUSHING, span

        # A beam whose ends have resisted it may sag on from thrust to catenary, through no axial force at all.
        sag = max(deflection, transverse(moved, end_to_end(spans.ends[span], members.coordinates)))
        hangs = limits.may_hang[span] and before[span, LARGEST_FORCE] * sag > CATENARY_SHARE * moment
        if hinge_rotation > (FOLDED if hangs else limits.hinge_rotation[span]):
            return HINGE_ROTATION, span
        if most_twist - least_twist > limits.twist[span] and not hangs:
            return TWISTING, span
    return STANDING, -1
