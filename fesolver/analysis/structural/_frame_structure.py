"""A case's frame as the joints, members and spans of a structure, in N and mm."""

import numpy as np

from ...case import FREEDOMS, Case, Factors, combined, criteria_of, without_imposed_load
from ...mechanics import (
    NEVER_SHEDS,
    DeformationLimit,
    MemberElements,
    PointForce,
    Span,
    Spring,
    StructuralMember,
    Structure,
    as_vector,
    beam_limit,
    bending_depth,
    column_limit,
    forces_along,
)
from ...numerics.arrays import Floats
from ...numerics.vectors import Vector
from ...schema import Fault
from ._element_sections import ElementSection, towards_fire
from ._frame_geometry import FrameGeometry
from ._frame_topology import OUT_OF_PLANE, FrameTopology, MemberLine, connection_stiffness, in_space
from ._load_patterns import FramePattern
from ._structural_model import KILO, MEGA

_AXES = np.eye(3)
_ACROSS = 0.05  # the share of a load that must act across a span for that to count as a beam


class FrameBuilder:
    def __init__(
        self, case: Case, topology: FrameTopology, sections: tuple[ElementSection, ...], elements: list[MemberElements]
    ) -> None:
        """`elements` are by member."""
        self._case, self._topology, self._frame = case, topology, topology.frame
        self._elements = elements
        self._sections = [sections[own.sections[0]] for own in elements]  # a member's all have the same outline
        self._is_heating = [any(sections[number].fibres.is_heating for number in set(own.sections)) for own in elements]
        self._bow_directions = [self._bow_direction([sections[number] for number in own.sections]) for own in elements]
        self._joint_number = {name: index for index, name in enumerate(self._frame.nodes)}

    def _bow_direction(self, sections: list[ElementSection]) -> Floats:
        """[x, y] in a member's section. One that has no weak axis bows towards a fire that heats it from one side."""
        if self._topology.is_plane:
            return np.array([0.0, -1.0])
        weak, is_isotropic = sections[len(sections) // 2].weak_axis
        to_fire = towards_fire(sections) if is_isotropic else None
        return weak if to_fire is None else to_fire

    def structure(self, factors: Factors, pattern: FramePattern, bow: float, sway: float) -> Structure:
        """Under one combination and pattern of the loads, and with one sense of the imperfections."""
        frame, topology = self._frame, self._topology
        geometry = FrameGeometry(topology, self._bow_directions, bow, sway)
        unloaded = without_imposed_load(factors)
        members = tuple(
            self._member(number, geometry, unloaded if number in pattern.members else factors)
            for number in range(len(topology.members))
        )
        by_node = {node: unloaded if node in pattern.nodes else factors for node in frame.loads}
        forces = {node: KILO * in_space(combined(load.force, by_node[node])) for node, load in frame.loads.items()}
        indeterminate = topology.is_indeterminate()
        return Structure(
            joints=np.array(list(geometry.joints.values())),
            restrained=np.array(list(topology.restrained.values())),
            members=members,
            spans=tuple(self._span(line, members, forces, geometry) for line in topology.spans),
            forces=tuple(PointForce(self._joint_number[node], as_vector(force)) for node, force in forces.items()),
            moments=tuple((self._joint_number[node], self._moment(node, by_node[node])) for node in frame.loads),
            springs=tuple(self._springs()),
            restrained_everywhere=OUT_OF_PLANE & topology.is_plane,
            plane=topology.is_plane,
            indeterminate=indeterminate,
            redundant=indeterminate,
            may_snap=True,
        )

    def _moment(self, node: str, factors: Factors) -> Vector:
        moment = MEGA * combined(self._frame.loads[node].moment, factors)
        members = (self._topology.members[number] for number in self._topology.members_at[node])
        if moment.any() and all(connection_stiffness(member, node) == 0 for member in members):
            raise Fault(f"frame.loads.{node}.moment", "is on a node where every member is released. Fix one to it.")
        return as_vector(moment * (_AXES[2] if self._topology.is_plane else np.ones(3)))

    def _springs(self) -> list[Spring]:
        springs = []
        for node, by_dof in self._frame.springs.items():
            for dof, stiffness in by_dof.items():
                direction, is_rotational = as_vector(_AXES[FREEDOMS.index(dof) % 3]), FREEDOMS.index(dof) >= 3
                units = MEGA if is_rotational else KILO
                springs.append(Spring(self._joint_number[node], direction, units * stiffness, is_rotational))
        return springs

    def _member(self, number: int, geometry: FrameGeometry, factors: Factors) -> StructuralMember:
        member, length, up = self._topology.members[number], self._topology.lengths[number], self._topology.up
        first, second = member.nodes
        chord = geometry.chord(number)
        places, sections = self._elements[number].arrays()
        line_load = combined(member.line_load, factors)
        stretch = float(np.linalg.norm(chord)) / length  # by the imperfections
        point_loads = [
            (position * stretch, -KILO * float(combined(load, factors)) * up) for position, load in member.point_loads
        ]
        return StructuralMember(
            joints=(self._joint_number[first], self._joint_number[second]),
            places=places,
            sections=sections,
            y_axis=as_vector(geometry.y_axes[number]),
            line_load=as_vector(in_space(line_load) if line_load.ndim else -line_load * up),
            load_arm=as_vector(member.load_height * up),
            forces=forces_along(places, chord, point_loads, member.load_height * up),
            imperfection=geometry.imperfection(number, places),
            connections=(MEGA * connection_stiffness(member, first), MEGA * connection_stiffness(member, second)),
        )

    def _span(
        self,
        line: MemberLine,
        members: tuple[StructuralMember, ...],
        forces: dict[str, Floats],
        geometry: FrameGeometry,
    ) -> Span:
        topology, criteria = self._topology, criteria_of(self._case)
        length, is_upright = float(topology.lengths[list(line.members)].sum()), topology.is_upright(line.members[0])
        free_end = next((end for end in (0, 1) if topology.is_free_end(line.nodes[-end])), None)

        loaded_nodes = list(line.nodes[1:-1])
        if free_end is not None and not is_upright:
            loaded_nodes.append(line.nodes[-free_end])
        loads = [forces[node] for node in loaded_nodes if node in forces]
        for number in line.members:
            loads.append(np.array(members[number].line_load) * topology.lengths[number])
            loads += [np.array(force.force) for force in members[number].forces]
        deepest = max(line.members, key=lambda number: self._size(number)[1])
        across = np.abs(np.array(loads) @ geometry.axes(deepest)[:2].T).sum(axis=0)
        is_loaded = bool(np.linalg.norm(across) > _ACROSS * np.abs(loads).sum())

        width, depth = self._size(deepest)
        limit = DeformationLimit()
        if "deformation" in criteria:
            limit = column_limit(length) if is_upright else beam_limit(length, depth)
        is_heated = any(self._is_heating[number] for number in line.members)
        return Span(
            length=length,
            depth=depth,
            hinge_depth=depth if topology.is_plane else bending_depth(width, depth, across * is_loaded),
            is_loaded=is_loaded,
            is_column=is_upright,
            members=line.members,
            reversed=line.reversed,
            limit=limit,
            load_shedding=np.inf if "load-shed" in criteria and is_upright and is_heated else NEVER_SHEDS,
            free_end=free_end,
        )

    def _size(self, member: int) -> tuple[float, float]:
        """The width and the depth of its section. In a plane frame that is as it is turned."""
        gross = self._sections[member].source.meshed.gross
        angle = np.radians(self._topology.members[member].angle) if self._topology.is_plane else 0.0
        cosine, sine = abs(np.cos(angle)), abs(np.sin(angle))
        return gross.width * cosine + gross.depth * sine, gross.depth * cosine + gross.width * sine
