"""A structure as members between joints, before it is cut into elements. N and mm, in global axes."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from ...numerics.arrays import Flags, Floats, Integers
from ...numerics.vectors import Vector
from ..criteria import NEVER_SHEDS, DeformationLimit

ZERO_VECTOR: Vector = (0.0, 0.0, 0.0)
_PROPPED_ROOT = 4.493409457909064  # of tan x = x
_CLOSEST_NODES = 1 / 400  # of a member's length


@dataclass(frozen=True)
class PointForce:
    """A force of fixed direction, on the end of a rigid arm that turns with its node."""

    node: int  # a joint; or on a member, the index of one of its places
    force: Vector
    arm: Vector = ZERO_VECTOR
    is_reaction: bool = False  # it stands for a support that lies off the member's axis


@dataclass(frozen=True)
class Spring:
    """From a joint to the ground, along a direction (N/mm) or about it (N·mm/rad)."""

    joint: int
    direction: Vector
    stiffness: float
    is_rotational: bool = False
    after_loading: bool = False  # it is connected, unstressed, when the fire starts


@dataclass(frozen=True)
class MemberElements:
    """How a member is cut into elements. It compares by value, so it can be the key of work that is kept."""

    places: tuple[float, ...]  # of its nodes, from 0 to 1
    sections: tuple[int, ...]  # by element

    def arrays(self) -> tuple[Floats, Integers]:
        return np.array(self.places), np.array(self.sections)


@dataclass(frozen=True)
class StructuralMember:
    joints: tuple[int, int]
    places: Floats  # of its nodes, from 0 to 1
    sections: Integers  # by element
    y_axis: Vector  # the section's y, which need not be at right angles to the member
    line_load: Vector = ZERO_VECTOR
    load_arm: Vector = ZERO_VECTOR  # from the axis to where the line load acts
    forces: tuple[PointForce, ...] = ()
    # (place, offset or slope, the section's x or y): its initial imperfection, off the line between its joints
    imperfection: Floats | None = None
    connections: tuple[float, float] = (np.inf, np.inf)  # stiffness in bending at each end; 0 is a hinge


@dataclass(frozen=True)
class Span:
    """One beam or one column as an engineer sees it, which may be several members in line."""

    length: float
    depth: float  # of its section, in the direction of the section's y
    hinge_depth: float  # of its section, in the direction in which it bends
    is_loaded: bool  # whether it has loads across it
    is_column: bool = False
    members: tuple[int, ...] = (0,)  # in order along it
    reversed: tuple[bool, ...] = (False,)  # whether each points against it
    limit: DeformationLimit = field(default_factory=DeformationLimit)
    load_shedding: float = NEVER_SHEDS  # or else the rise in N that is enough for it to fail by that, if under 2 %
    free_end: int | None = None  # of a cantilever, whose deflection is measured from its other end


@dataclass(frozen=True)
class Structure:
    joints: Floats  # (joint, 3)
    restrained: Flags  # (joint, 6): displacements, then rotations
    members: tuple[StructuralMember, ...]
    spans: tuple[Span, ...]
    forces: tuple[PointForce, ...] = ()
    moments: tuple[tuple[int, Vector], ...] = ()
    springs: tuple[Spring, ...] = ()
    restrained_everywhere: Flags = field(default_factory=lambda: np.zeros(6, bool))
    plane: bool = False  # no member bends in its section's x
    indeterminate: bool = False  # statically, so that its forces redistribute as it yields and softens
    redundant: bool = False  # it may stand when a span has buckled, or hang when one has sagged
    may_snap: bool = False  # it may find equilibrium again, far from where it lost it
    mirrored: bool = False  # it is one member along z whose halves are mirror images, so one half is solved
    symmetric_in: int | None = None  # 0 or 1 if its sections and its loads are symmetric in the sections' x or y


def buckling_mode(ends: str, place: Floats) -> tuple[Floats, Floats]:
    """The first mode of a strut and its slope, of amplitude 1, as a load with a positive eccentricity bends it."""
    if ends == "pinned-pinned":
        return -np.sin(np.pi * place), -np.pi * np.cos(np.pi * place)
    if ends == "fixed-fixed":
        return (np.cos(2 * np.pi * place) - 1) / 2, -np.pi * np.sin(2 * np.pi * place)
    if ends == "fixed-free":
        return 1 - np.cos(np.pi * place / 2), np.pi / 2 * np.sin(np.pi * place / 2)
    k, angle = _PROPPED_ROOT, _PROPPED_ROOT * place
    mode = np.sin(angle) - k * np.cos(angle) + k - angle  # its peak is exactly 2π
    return -mode / (2 * np.pi), -k * (np.cos(angle) + k * np.sin(angle) - 1) / (2 * np.pi)


def half_sine(places: Floats, amplitude: Floats, length: float) -> Floats:
    """An initial imperfection, whose `amplitude` is [x, y] in the section's axes."""
    shape = np.column_stack([np.sin(np.pi * places), np.pi / length * np.cos(np.pi * places)])
    return shape[:, :, None] * amplitude


def bending_depth(width: float, depth: float, load: Floats) -> float:
    """A section's size in the direction of a load [x, y] across it. With no load, it bends its weakest way."""
    if not load.any():
        return min(width, depth)
    return float(np.hypot(*(load * [width, depth])) / np.hypot(*load))


def node_places(length: float, elements: int, marks: list[float]) -> Floats:
    """From 0 to 1: a node at each mark (mm), and evenly between them. Marks very close together share a node."""
    breaks = [0.0]
    for mark in sorted(marks):
        if min(mark / length - breaks[-1], 1 - mark / length) > _CLOSEST_NODES:
            breaks.append(mark / length)
    places = [np.zeros(1)]
    for start, end in pairwise([*breaks, 1.0]):
        count = int(np.ceil((end - start) * elements - 1e-9))
        places.append(np.append(start + (end - start) / count * np.arange(1, count), end))
    return np.concatenate(places)


def forces_along(
    places: Floats, chord: Floats, loads: Sequence[tuple[float, Floats]], arm: Floats
) -> tuple[PointForce, ...]:
    """Loads at distances (mm) along a member, each on an arm from the nearest node."""
    forces = []
    for distance, force in loads:
        place = distance / float(np.linalg.norm(chord))
        node = int(np.abs(places - place).argmin())
        forces.append(PointForce(node, as_vector(force), as_vector(arm + (place - places[node]) * chord)))
    return tuple(forces)


def member_axes(chord: Floats, y_axis: Floats | Vector) -> Floats:
    """The section's x and y, then the member's direction."""
    along = chord / np.linalg.norm(chord)
    upward = y_axis - (along @ y_axis) * along
    upward /= np.linalg.norm(upward)
    across = upward[[1, 2, 0]] * along[[2, 0, 1]] - upward[[2, 0, 1]] * along[[1, 2, 0]]  # np.cross is slow for one
    return np.array([across, upward, along])


def as_vector(values: Floats | Sequence[float]) -> Vector:
    return float(values[0]), float(values[1]), float(values[2])
