"""Shear forces and reactions, which follow from the section forces in a log. N and mm.

They are found from the equilibrium of each element in its deformed shape.
"""

from typing import NamedTuple

import numpy as np

from ...numerics.arrays import Flags, Floats
from ...numerics.vectors import Vector
from ..elements import NODE_DOFS
from ..model import Model, PointForce, Structure
from ._step_log import StepLog, log_rows, rotation_matrices, row_batches


class _EndActions(NamedTuple):
    """What the nodes put on the beams. Each is (row, beam, end, ...), in global axes."""

    force: Floats
    moment: Floats
    axes: Floats  # the section's x and y


def shear_forces(structure: Structure, model: Model, log: StepLog) -> Floats:
    """(row, integration point, 2): along the section's x and y, across the deformed axis.

    Each is the slope of the moment that compresses that side: V = dM/dz.
    """
    shear = np.empty((*log.torque.shape, 3, 2), log.forces.dtype)  # at each end and the middle
    for rows in row_batches(log):
        actions = _end_actions(structure, model, log_rows(log, rows.start, rows.stop))
        on_section = actions.force * np.array([1.0, -1.0])[:, None]
        shear[rows, :, ::2] = np.einsum("rbek,rbeak->rbea", on_section, actions.axes)
        shear[rows, :, 1] = np.einsum("rbk,rbak->rba", on_section.mean(axis=2), actions.axes.mean(axis=2))
    return shear.reshape(len(log.time), -1, 2)


def supported_directions(structure: Structure) -> Flags:
    """(joint, 6): where a support or a spring acts. Bracing that runs along the whole structure is left out."""
    supported = structure.restrained.copy()
    for spring in structure.springs:
        if spring.stiffness and spring.is_rotational:  # its axis tilts as the joint turns
            supported[spring.joint, 3:] = True
        elif spring.stiffness:
            supported[spring.joint, :3] |= np.array(spring.direction) != 0
    for force in structure.forces:
        if force.is_reaction and any(force.arm):
            supported[force.node, 3:5] = True
    return supported & ~structure.restrained_everywhere


def reactions(structure: Structure, model: Model, log: StepLog) -> Floats:
    """(row, joint, 6): the forces and the moments that supports and springs put on the structure, in global axes."""
    total = np.zeros((len(log.time), len(structure.joints), NODE_DOFS))
    first_beam = model.criteria.members.first_beam
    ends = (slice(None), np.column_stack([first_beam[:-1], first_beam[1:] - 1]), [0, 1])  # of each member
    joints = [member.joints for member in structure.members]
    for rows in row_batches(log):
        actions = _end_actions(structure, model, log_rows(log, rows.start, rows.stop))
        on_members = np.concatenate([actions.force[ends], actions.moment[ends]], axis=-1)
        np.add.at(total[rows].swapaxes(0, 1), joints, np.moveaxis(on_members, 0, 2))
    return np.where(supported_directions(structure), total - _loads_at_joints(structure, model, log), 0.0)


def _end_actions(structure: Structure, model: Model, log: StepLog) -> _EndActions:
    """By virtual work on the slopes, the twist and the elongation of each chord, as in the element itself."""
    beams = model.elements.beams
    chord = beams.chord + log.displacement[:, beams.nodes[:, 1]] - log.displacement[:, beams.nodes[:, 0]]
    length = np.linalg.norm(chord, axis=-1, keepdims=True)
    along = chord / length
    axes = beams.triads[:, :, :2] @ rotation_matrices(log.rotation)[:, beams.nodes]
    section_forces = log.forces.reshape(*log.torque.shape, -1, 3)
    sines = np.einsum("rbk,rbeak->rbea", along, axes)
    bending = section_forces[:, :, [0, -1], 1:] * np.array([1.0, -1.0])[:, None] / np.sqrt(1 - sines**2)
    levers = np.einsum("rbea,rbeak->rbek", bending, axes)  # each end's moment is its lever × the chord's direction
    across = levers.sum(axis=2) - np.einsum("rbea,rbea->rb", bending, sines)[..., None] * along
    on_second = across / length - section_forces[:, :, 1, :1] * along

    counts = [len(member.sections) for member in structure.members]
    line_load = np.repeat([member.line_load for member in structure.members], counts, axis=0)
    half_load = 0.5 * log.load_factor[:, None, None] * beams.length[:, None] * line_load
    force = np.stack([-on_second - half_load, on_second - half_load], axis=2)

    x1, y1, x2, y2 = axes[:, :, 0, 0], axes[:, :, 0, 1], axes[:, :, 1, 0], axes[:, :, 1, 1]
    twisting = 0.5 * log.torque[..., None] * (np.cross(y1, x2) - np.cross(x1, y2))
    moment = np.cross(levers, along[:, :, None]) + np.stack([twisting, -twisting], axis=2)
    return _EndActions(force, moment, axes)


def _loads_at_joints(structure: Structure, model: Model, log: StepLog) -> Floats:
    """(row, joint, 6): those that the members' end actions do not include."""
    beams, first_beam = model.elements.beams, model.criteria.members.first_beam
    total = np.zeros((len(log.time), len(structure.joints), NODE_DOFS))

    def add_moment(joint: int, node: int, force: Floats | Vector, arm: Vector) -> None:
        if any(arm):
            total[:, joint, 3:] += np.cross(np.array(arm) @ rotation_matrices(log.rotation[:, node]), force)

    def add(joint: int, node: int, load: PointForce) -> None:
        total[:, joint, :3] += load.force
        add_moment(joint, node, load.force, load.arm)

    for number, member in enumerate(structure.members):
        for end, joint in enumerate(member.joints):
            beam = first_beam[number + end] - end
            for load in member.forces:
                if load.node == end * len(member.sections):
                    add(joint, beams.nodes[beam, end], load)
            # The element has the line load itself, but not its moment about the axis.
            half_load = 0.5 * beams.length[beam] * np.array(member.line_load)
            add_moment(joint, beams.nodes[beam, end], half_load, member.load_arm)
    for load in structure.forces:
        if not load.is_reaction:
            add(load.node, load.node, load)
    for joint, moment in structure.moments:
        total[:, joint, 3:] += moment
    return log.load_factor[:, None, None] * total
