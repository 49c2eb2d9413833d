"""Stepping a structure through load and time. They ask the criteria when to stop."""

from ._end_forces import reactions, shear_forces, supported_directions
from ._mechanism import free_movement
from ._response import Response, respond
from ._solution import Ending
from ._step_log import rotation_vectors, row_batches

__all__ = [
    "Ending",
    "Response",
    "free_movement",
    "reactions",
    "respond",
    "rotation_vectors",
    "row_batches",
    "shear_forces",
    "supported_directions",
]
