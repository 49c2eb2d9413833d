"""Columns and beams as small structures along z, with x and y those of the section. N and mm."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...numerics.arrays import Flags, Floats
from ..criteria import CLEAR_EXPANSION, NEVER_SHEDS, DeformationLimit, beam_limit, column_limit
from ._description import (
    ZERO_VECTOR,
    MemberElements,
    PointForce,
    Span,
    Spring,
    StructuralMember,
    Structure,
    as_vector,
    bending_depth,
    buckling_mode,
    forces_along,
    half_sine,
)

_X, _Y, _Z = np.eye(3)


@dataclass(frozen=True)
class MemberSetup:
    """What columns and beams have in common."""

    length: float
    width: float
    depth: float
    ends: str
    elements: tuple[MemberElements, ...]  # by span
    twists: bool = False  # between its supports
    has_deformation_limits: bool = False
    may_not_shed_load: bool = False
    axial_restraint: float = 0.0  # N/mm at the second end, from when the fire starts
    rotational_restraint: tuple[float, float] = (0.0, 0.0)  # N·mm/rad
    symmetric_sections: tuple[bool, bool] = (False, False)  # in x and in y, with their temperatures

    @property
    def has_fixity(self) -> bool:
        """Whether its ends make one span statically indeterminate."""
        if self.ends == "fixed-free":
            return self.axial_restraint > 0 or self.rotational_restraint[1] > 0
        return self.ends != "pinned-pinned" or self.axial_restraint > 0 or any(self.rotational_restraint)

    def restrained(self, joints: int) -> Flags:
        """The first end is restrained along the member and the second is not. Every support restrains twist."""
        restrained = np.array([[True, True, False, False, False, True]] * joints)
        restrained[0, 2] = True
        for joint, end in zip((0, -1), self.ends.split("-"), strict=True):
            restrained[joint, :2] = restrained[joint, 5] = end != "free"
            restrained[joint, 3:5] = end == "fixed"
        return restrained

    def is_symmetric(self, member: StructuralMember) -> bool:
        """Whether one half of a member can stand for both, if its loads are symmetric.

        Between pins no mode is lost. An antisymmetric one is the half's with its middle held, which is only stiffer.
        """
        if self.ends != "pinned-pinned" or self.twists or self.axial_restraint or any(self.rotational_restraint):
            return False
        same_sections = (member.sections == member.sections[::-1]).all()
        same_places = np.abs(member.places + member.places[::-1] - 1).max() < 1e-9
        return bool(same_sections and same_places and len(member.sections) % 2 == 0)

    def symmetric_in(self, across: Sequence[Floats | None]) -> int | None:
        """The one axis in which nothing bends a determinate member, given all that acts `across` it as (..., 2)."""
        if self.twists or self.has_fixity:
            return None
        is_bent = np.vstack([each for each in across if each is not None]).any(axis=0)
        axis = int(is_bent.argmin())
        return axis if is_bent.sum() == 1 and self.symmetric_sections[axis] else None

    def springs(self, joints: int, bending_axes: Sequence[Floats]) -> tuple[Spring, ...]:
        springs = []
        for joint, stiffness in zip((0, joints - 1), self.rotational_restraint, strict=True):
            if stiffness:
                springs += [Spring(joint, as_vector(axis), stiffness, is_rotational=True) for axis in bending_axes]
        if self.axial_restraint:
            springs.append(Spring(joints - 1, as_vector(_Z), self.axial_restraint, after_loading=True))
        return tuple(springs)


def column_structure(
    setup: MemberSetup,
    load: float,
    eccentricity: Floats,
    imperfection: Floats,
    lateral_load: Floats | None = None,
    end_moments: Floats | None = None,
) -> Structure:
    """A column with its base at z = 0. The load has the same eccentricity at both ends.

    `imperfection` is the eccentricity that it adds, so the column itself leans or bows the other way.
    `end_moments` (end, 2) compress the section's +x and +y sides.
    """
    length = setup.length
    places, sections = setup.elements[0].arrays()
    mode, slope = buckling_mode(setup.ends, places)
    off_chord = np.column_stack([mode - places * mode[-1], (slope - mode[-1]) / length])
    member = StructuralMember(
        joints=(0, 1),
        places=places,
        sections=sections,
        y_axis=as_vector(_Y),
        line_load=ZERO_VECTOR if lateral_load is None else as_vector((*lateral_load, 0.0)),
        imperfection=off_chord[:, :, None] * imperfection,
    )
    across = np.zeros(2) if lateral_load is None else lateral_load
    span = Span(
        length=length,
        depth=setup.depth,
        hinge_depth=bending_depth(setup.width, setup.depth, across),
        is_loaded=bool(across.any()),
        is_column=True,
        limit=column_limit(length) if setup.has_deformation_limits else DeformationLimit(),
        load_shedding=CLEAR_EXPANSION * setup.length * setup.axial_restraint
        if setup.may_not_shed_load and setup.axial_restraint
        else NEVER_SHEDS,
        free_end=1 if setup.ends == "fixed-free" else None,
    )
    moments = []
    symmetric = setup.is_symmetric(member)
    if end_moments is not None:
        (base_x, base_y), (top_x, top_y) = end_moments
        moments = [(0, as_vector((base_y, -base_x, 0.0))), (1, as_vector((-top_y, top_x, 0.0)))]
        symmetric = symmetric and base_x == top_x and base_y == top_y
    return Structure(
        joints=np.array([[0.0, 0.0, 0.0], [*(mode[-1] * imperfection), length]]),
        restrained=setup.restrained(2),
        members=(member,),
        spans=(span,),
        forces=end_forces(load, eccentricity),
        moments=tuple(moments),
        springs=setup.springs(2, [_X, _Y]),
        restrained_everywhere=np.array([False, False, False, False, False, not setup.twists]),
        indeterminate=setup.has_fixity,
        redundant=setup.axial_restraint > 0,
        may_snap=setup.axial_restraint > 0,
        mirrored=bool(symmetric),
        symmetric_in=setup.symmetric_in([eccentricity, imperfection, lateral_load, end_moments]),
    )


def end_forces(load: float, eccentricity: Floats) -> tuple[PointForce, PointForce]:
    """A column's axial load and its reaction."""
    arm = as_vector((*eccentricity, 0.0))
    return PointForce(1, (0.0, 0.0, -load), arm), PointForce(0, (0.0, 0.0, load), arm, is_reaction=True)


def beam_structure(
    setup: MemberSetup,
    line_loads: Sequence[float],
    point_loads: Sequence[tuple[float, float]] = (),
    spans: Sequence[float] = (),
    imperfection: float = 0.0,
    load_height: float = 0.0,
) -> Structure:
    """A beam with downward loads, on further supports if it has several spans. `line_loads` are by span.

    Unless it twists, it is also braced against moving sideways. `imperfection` is sideways, as a share of each span.
    """
    supports = np.append(0.0, np.cumsum(spans or [setup.length]))
    last_span = len(supports) - 2
    members, beam_spans = [], []
    for index, (start, end) in enumerate(pairwise(supports)):
        span = end - start
        loads = [
            (position - start, -force * _Y)
            for position, force in point_loads
            if np.clip(np.searchsorted(supports, position) - 1, 0, last_span) == index
        ]
        places, sections = setup.elements[index].arrays()
        members.append(
            StructuralMember(
                joints=(index, index + 1),
                places=places,
                sections=sections,
                y_axis=as_vector(_Y),
                line_load=as_vector(-line_loads[index] * _Y),
                load_arm=as_vector(load_height * _Y),
                forces=forces_along(places, span * _Z, loads, load_height * _Y),
                # Neighbouring spans bow opposite ways, as they would buckle.
                imperfection=half_sine(places, np.array([(-1) ** index * imperfection * span, 0.0]), span),
            )
        )
        beam_spans.append(
            Span(
                length=span,
                depth=setup.depth,
                hinge_depth=setup.depth,
                is_loaded=True,
                members=(index,),
                limit=beam_limit(span, setup.depth) if setup.has_deformation_limits else DeformationLimit(),
                free_end=1 if setup.ends == "fixed-free" and index == last_span else None,
            )
        )
    braced = not setup.twists
    return Structure(
        joints=np.outer(supports, _Z),
        restrained=setup.restrained(len(supports)),
        members=tuple(members),
        spans=tuple(beam_spans),
        springs=setup.springs(len(supports), [_X]),
        restrained_everywhere=np.array([braced, False, False, False, braced, braced]),
        plane=braced,
        indeterminate=setup.has_fixity or len(members) > 1,
        redundant=setup.axial_restraint > 0,
        may_snap=setup.axial_restraint > 0,
        mirrored=len(members) == 1 and not point_loads and not load_height and setup.is_symmetric(members[0]),
    )
