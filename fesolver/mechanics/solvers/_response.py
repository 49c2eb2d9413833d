"""Loading a structure, heating it, and loading it again."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...numerics.arrays import Flags, Floats
from ..model import Model, Structure, with_springs_connected
from ._solution import Ending, Snap, Solution
from ._step_log import StepLog, log_rows

_UNBOUNDED = 1e30  # a load factor
_SPARE_ROWS = 96  # of the log, for the loading and for finding the failure


@dataclass(frozen=True)
class Response:
    ending: Ending
    log: StepLog  # every state of stable equilibrium up to the end
    loaded_row: int | None = None  # the row with the full load and no fire yet; None if the load was never reached
    snaps: tuple[Snap, ...] = ()
    assemblies: int = 0
    reloading: "Response | None" = None  # the loading that follows a fire that was survived

    @property
    def finished(self) -> bool:
        return self.ending.finished

    @property
    def last_time(self) -> float:
        """In minutes."""
        return float(self.log.time[-1])

    @property
    def last_load_factor(self) -> float:
        return float(self.log.load_factor[-1])

    def stays_in_plane(self, axis: int) -> bool:
        """Whether it has converged with no curvature at all in its sections' x (axis 0) or y, even as it fails.

        Halved sections have exactly none, unless the solver has followed a buckling mode that way.
        """
        deformations = [self.log.deformations]
        if self.ending.state:
            deformations.append(self.ending.state.deformations)
        has_bent = any(each[..., 1 + axis].any() for each in deformations)  # the shortening comes first
        return self.ending.converged and not has_bent and (not self.reloading or self.reloading.stays_in_plane(axis))

    def ended_early(self, row: int, share: float, ending: Ending) -> "Response":
        """As far as a share of the step that ends at a row. It is taken to be linear within that step."""
        before = max(row - 1, 0)
        columns = [column[: row + 1].copy() for column in self.log]
        for column in columns:
            column[row] = column[before] + share * (column[row] - column[before])
        loaded_row = self.loaded_row if self.loaded_row is not None and self.loaded_row < row else None
        snaps = tuple(snap for snap in self.snaps if snap.row < row)
        return Response(ending, StepLog(*columns), loaded_row, snaps, self.assemblies)

    def whole_history(self) -> tuple[Floats, Floats, Flags]:
        """The times and the deformations, with those within each snap; and which of them are the log's rows."""
        rows = [np.full(len(snap.log.time), snap.row) for snap in self.snaps]
        if not rows:
            return self.log.time, self.log.deformations, np.ones(len(self.log.time), bool)
        before = np.concatenate(rows)
        deformations = np.concatenate([snap.log.deformations for snap in self.snaps])
        return (
            np.insert(self.log.time, before, self.log.time[before]),
            np.insert(self.log.deformations, before, deformations, axis=0),
            np.insert(np.ones(len(self.log.time), bool), before, False),
        )


def respond(
    structure: Structure,
    model: Model,
    load_factor: float,
    times: Floats | None = None,
    reload: bool = False,
    progress: Callable[[float], None] | None = None,
) -> Response:
    """Raise the load to a factor (infinity, to find the capacity), then step through `times` in minutes.

    With `reload`, a survivor is then loaded to failure. `progress` is called with the time reached.
    """
    solution = Solution(model, _SPARE_ROWS if times is None else _SPARE_ROWS + 2 * len(times))
    ending = solution.take_up_initial_strains() if model.sections.initial_strain.any() else Ending()
    if ending.finished:
        ending = solution.raise_load(0.0, min(float(load_factor), _UNBOUNDED))
    loaded_row = solution.rows - 1 if ending.finished else None
    if ending.finished and times is not None:
        solution.model = with_springs_connected(solution.model, structure, solution.state.accepted.displacement)
        ending = solution.heat(times, progress)
    rows, assemblies = solution.rows, int(solution.state.assemblies[0])
    response = Response(ending, log_rows(solution.log, 0, rows), loaded_row, tuple(solution.snaps), assemblies)
    if not reload or not ending.finished:
        return response
    ending = solution.raise_load(load_factor, _UNBOUNDED)
    return replace(response, reloading=Response(ending, log_rows(solution.log, rows - 1, solution.rows)))


def elastic_matrix(model: Model) -> Floats:
    """The stiffness of the unloaded structure, laid out by the model's pattern."""
    # The pull of a tendon that nothing yet resists would stiffen a mechanism.
    sections = model.sections._replace(initial_strain=np.zeros_like(model.sections.initial_strain))
    solution = Solution(model._replace(sections=sections), rows=2)
    solution.raise_load(0.0, 0.0)
    return solution.state.system.elastic
