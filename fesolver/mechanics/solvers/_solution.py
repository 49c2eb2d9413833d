"""One structure on its way along a path of load and time: static where it can be, and dynamic through a snap."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...numerics.arrays import Floats
from ..criteria import STANDING, Criterion, less_camber, no_movement
from ..elements import TWIST
from ..model import Model, lumped_mass
from ._dynamic import CLOCK, Motion, follow_motion
from ._solver_state import Inertia, new_state
from ._static import GOAL_REACHED, LOG_FULL, NOT_CONVERGED, SNAPS, follow_path
from ._step_log import StepLog, doubled, log_rows, new_log
from ._step_size import PROGRESS, LoadPath

_BATCH = 96  # steps between returns to Python, for the progress bar and for Ctrl-C
# Far more than any sound analysis takes, to end one that crawls.
_MOST_STEPS = 50_000  # besides four for each stop
_MOST_DYNAMIC_STEPS = 3000  # in one snap
_MOST_SNAPS = 4  # at one time and load
_FIRST_DYNAMIC_STEP = 0.01  # s
_NO_LOAD = 1e-12  # a load factor: a path must have some length


@dataclass(frozen=True)
class FailedState:
    """The state that meets a criterion, which need not be one of equilibrium."""

    deformations: Floats  # (point, deformation)
    displacement: Floats  # (node, 3)
    twist: Floats  # rad, along each beam


@dataclass(frozen=True)
class Ending:
    """Why a solver has stopped. With no criterion, it has finished or has not converged."""

    converged: bool = True
    criterion: Criterion | None = None
    span: int = -1  # that meets the criterion
    state: FailedState | None = None
    point: int | None = None  # the integration point, if the criterion is met at one

    @property
    def finished(self) -> bool:
        return self.converged and self.criterion is None

    @property
    def collapsed(self) -> bool:
        return self.criterion is not None and self.criterion.is_collapse


@dataclass(frozen=True)
class Snap:
    """A motion from one state of equilibrium to another."""

    row: int  # of the static log, at which it has come to rest
    log: StepLog  # whose times are seconds from its start


class Solution:
    def __init__(self, model: Model, rows: int = _BATCH) -> None:
        """Its log starts with room for so many rows. Those that are not used take no memory."""
        self.model, self.state, self.log = model, new_state(model), new_log(model, rows)
        self.snaps: list[Snap] = []
        self._progress = np.zeros(1, PROGRESS)
        self._movement = no_movement(model.criteria.members, model.criteria.spans)

    @property
    def rows(self) -> int:
        """Of the log that are filled."""
        return int(self._progress["rows"][0])

    def take_up_initial_strains(self) -> Ending:
        """Bring it to rest with no load, so that the log starts from its cambered shape.

        Its limits on deflection then count from that shape, whichever way the camber is.
        """
        model = self.model
        self.model = model._replace(may_snap=False)
        ending = self.raise_load(0.0, _NO_LOAD)
        self.model = model
        if ending.finished:
            self._progress["rows"], self.state.change[:] = 0, 0.0
            limits = less_camber(model.criteria.deformation, self._movement.of_spans)
            self.model = model._replace(criteria=model.criteria._replace(deformation=limits))
        return ending

    def raise_load(self, start: float, goal: float) -> Ending:
        """From one load factor to another."""
        return self._follow(False, np.array([goal]), start, 0.05 * start, None)

    def heat(self, times: Floats, progress: Callable[[float], None] | None = None) -> Ending:
        """Through some times in minutes. `progress` is called with the time reached."""
        self._progress["first_heated_row"] = self.rows - 1
        return self._follow(True, times, 0.0, np.inf, progress)

    def move(
        self, load_factor: float, step: float | None = None, steps: int = _MOST_DYNAMIC_STEPS
    ) -> tuple[Ending, StepLog]:
        """Let it go from rest under a load, until it is at rest again; or else for some fixed steps, in seconds."""
        size = len(self.state.change)
        clock = np.zeros(1, CLOCK)
        clock["step"], clock["fixed_step"] = step or _FIRST_DYNAMIC_STEP, step is not None
        before = self.log.span_movement[self.rows - 1].copy()
        velocity, acceleration, travel = np.zeros((3, size))
        motion = Motion(
            lumped_mass(self.model, load_factor), velocity, acceleration, travel, clock, before, self._movement
        )
        state = self.state._replace(inertia=Inertia(np.zeros(size), np.zeros(size)))
        state.fibres.durations[:] = 0.0  # a snap shows no trend of stress
        log, reason, rows = new_log(self.model, min(_BATCH, steps)), LOG_FULL, 0
        while reason == LOG_FULL and rows < steps:
            if rows == len(log.time):
                log = doubled(log)
            reason = follow_motion(self.model, state, motion, load_factor, log_rows(log, 0, min(rows + _BATCH, steps)))
            rows = int(clock["rows"][0])
        if reason == LOG_FULL:
            reason = NOT_CONVERGED if step is None else GOAL_REACHED
        return self._ending(reason, int(clock["failed_span"][0])), log_rows(log, 0, rows)

    def _follow(
        self, heating: bool, stops: Floats, start: float, first_step: float, report: Callable[[float], None] | None
    ) -> Ending:
        progress = self._progress[0]
        progress["position"], progress["step"], progress["barrier"] = start, first_step, np.inf
        progress["next_stop"] = 0
        path = LoadPath(heating, stops, self._progress, self._movement, np.zeros(len(self.state.change)))
        while self.rows < _MOST_STEPS + 4 * len(stops):
            if self.rows == len(self.log.time):
                self.log = doubled(self.log)
            reason = follow_path(self.model, self.state, path, log_rows(self.log, 0, self.rows + _BATCH))
            # The softening that a snap leaves behind can set off another, before any step is accepted.
            snaps_here = sum(snap.row == self.rows for snap in self.snaps)
            if reason == SNAPS or (reason == NOT_CONVERGED and 0 < snaps_here < _MOST_SNAPS):
                load_factor = self.log.load_factor[self.rows - 1] if heating else progress["snap_target"]
                ending, motion = self.move(float(load_factor))
                if not ending.finished:
                    break
                self.snaps.append(Snap(self.rows, motion))
                progress["has_snapped"] = True
            elif reason != LOG_FULL:
                ending = self._ending(reason, int(progress["failed_span"]))
                break
            if report:
                report(float(progress["position"]))
        else:
            ending = Ending(converged=False)
        self.snaps = [snap for snap in self.snaps if snap.row < self.rows]  # the others ended in no accepted step
        return ending

    def _ending(self, reason: int, span: int) -> Ending:
        if reason <= STANDING:
            return Ending(converged=reason == GOAL_REACHED)
        beams, displacement = self.state.trial.beams, self.state.trial.configuration.displacement
        state = FailedState(beams.deformations.copy(), displacement.copy(), beams.chord[:, TWIST].copy())
        return Ending(True, Criterion(reason), span, state)
