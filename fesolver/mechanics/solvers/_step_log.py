"""The record of every accepted step."""

from typing import NamedTuple

import numpy as np

from ...numerics.arrays import Floats
from ...numerics.compile import routine
from ..criteria import Movement, no_movement
from ..elements import BeamState, Configuration
from ..fibres import BENDING_COUNT, DEFORMATION_COUNT
from ..model import Model
from ._solver_state import copy_rows

_BATCH = 20_000  # rows × beams


class StepLog(NamedTuple):
    """Row 0 is the unloaded structure. N, mm and minutes.

    It is most of a large frame's memory. So the last four are float32: seven digits, where equilibrium has four.
    """

    time: Floats
    load_factor: Floats
    movement: Floats  # (row, member, column): see Movement
    span_movement: Floats  # (row, span, column)
    displacement: Floats  # (row, node, 3)
    rotation: Floats  # (row, node, 4): its axis × the sine of its angle, then 1 − the cosine
    deformations: Floats  # (row, integration point, deformation): the first three, unless a section warps
    forces: Floats  # (row, integration point, 3): the axial force, and the moments that compress +x and +y
    torque: Floats  # (row, beam)


def new_log(model: Model, rows: int) -> StepLog:
    members = model.criteria.members
    nodes, points = len(members.coordinates), len(members.points.beam)
    movement = no_movement(members, model.criteria.spans)
    deformation_count = DEFORMATION_COUNT if model.sections.section_warps.any() else BENDING_COUNT
    return StepLog(
        time=np.empty(rows),
        load_factor=np.empty(rows),
        movement=np.empty((rows, *movement.of_members.shape)),
        span_movement=np.empty((rows, *movement.of_spans.shape)),
        displacement=np.empty((rows, nodes, 3)),
        rotation=np.empty((rows, nodes, 4), np.float32),
        deformations=np.empty((rows, points, deformation_count), np.float32),
        forces=np.empty((rows, points, BENDING_COUNT), np.float32),
        torque=np.empty((rows, len(model.elements.beams.length)), np.float32),
    )


def rotation_matrices(rotations: Floats) -> Floats:
    """(..., 3, 3) from a log's, by Rodrigues' formula. The rows are the images of the axes."""
    sines, cosine = rotations[..., :3].astype(float), 1.0 - rotations[..., 3, None, None].astype(float)
    turned = np.cross(sines[..., None, :], np.eye(3))
    return cosine * np.eye(3) + turned + sines[..., None] * sines[..., None, :] / (1 + cosine)


def rotation_vectors(rotations: Floats) -> Floats:
    """(..., 3) from a log's: the axis times the angle."""
    sines = rotations[..., :3]
    angle = np.arctan2(np.linalg.norm(sines, axis=-1), 1 - rotations[..., 3])
    return sines / np.sinc(angle / np.pi)[..., None]


def log_rows(log: StepLog, start: int, stop: int) -> StepLog:
    """A view of some of its rows."""
    return StepLog(*(column[start:stop] for column in log))


def row_batches(log: StepLog) -> list[slice]:
    """All its rows, so few at a time that what is calculated from them takes little memory."""
    size = max(1, _BATCH // log.torque.shape[1])
    return [slice(start, start + size) for start in range(0, len(log.time), size)]


def doubled(log: StepLog) -> StepLog:
    """With room for as many rows again."""
    longer = StepLog(*(np.empty((2 * len(column), *column.shape[1:]), column.dtype) for column in log))
    for new, old in zip(longer, log, strict=True):
        new[: len(old)] = old
    return longer


@routine
def record_step(
    log: StepLog,
    row: int,
    time: float,
    load_factor: float,
    movement: Movement,
    configuration: Configuration,
    beams: BeamState,
) -> None:
    log.time[row], log.load_factor[row] = time, load_factor
    copy_rows(movement.of_members, log.movement[row])
    copy_rows(movement.of_spans, log.span_movement[row])
    copy_rows(configuration.displacement, log.displacement[row])
    copy_rows(beams.deformations, log.deformations[row])
    copy_rows(beams.forces, log.forces[row])
    for beam in range(len(beams.torque)):
        log.torque[row, beam] = beams.torque[beam]
    for node in range(len(configuration.rotation)):
        matrix, logged = configuration.rotation[node], log.rotation[row, node]
        for axis in range(3):
            after, before = (axis + 1) % 3, (axis + 2) % 3
            logged[axis] = (matrix[after, before] - matrix[before, after]) / 2
        logged[3] = (3.0 - matrix[0, 0] - matrix[1, 1] - matrix[2, 2]) / 2
