"""Finding the scenario of a structural model that fails first."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from ...mechanics import AXIAL_FORCE, DEFLECTION, NEVER_SHEDS, SHED_MARGIN, Model, Response
from ...numerics.arrays import Floats
from ..structural import Scenario, StructuralModel
from ._governing import Governing

_SECOND_ORDER_SHARE = 0.2  # of a span's moment, beyond which the sense of an imperfection can change the result
_ALIKE_STRAINS = 0.15  # of the largest


def find_governing(
    structural: StructuralModel,
    stops: Floats | None,
    load_factor: float = 1.0,
    reload: bool = False,
    progress: Callable[[float], None] | None = None,
    on_other_loads: Callable[[Governing], None] | None = None,
) -> Governing:
    """The scenario that ends first. Of survivors, the one that has the least capacity left, or else moves most.

    `on_other_loads` is shown each scenario that gives way to one with other loads, before it is let go.
    """
    search = _Search(structural, stops, load_factor, reload, progress, on_other_loads)
    for scenario, model in zip(structural.scenarios, structural.models, strict=True):
        followed = search.follow(scenario, model)
        if _leans_on_its_restraint(followed):
            search.follow(scenario.unaided())
        if scenario.reversals and _imperfection_matters(followed):
            as_given = _strains_survived(followed)
            del followed  # a large frame's log is let go as soon as a worse one is found
            _follow_reversals(search, scenario, as_given)
    return search.governing()


@dataclass
class _Search:
    """Follows one scenario after another, and keeps the worst."""

    structural: StructuralModel
    stops: Floats | None
    load_factor: float
    reload: bool
    progress: Callable[[float], None] | None
    on_other_loads: Callable[[Governing], None] | None
    worst: Governing | None = None
    # Of each scenario: times, and the greatest utilisation in shear at each.
    shear_histories: list[tuple[Floats, Floats]] = field(default_factory=list)

    def follow(self, scenario: Scenario, model: Model | None = None) -> Governing:
        structure, sections = scenario.structure, self.structural.sections
        model = model or self.structural.model_of(structure)
        response = sections.response(structure, model, self.load_factor, self.stops, self.reload, self.progress)
        response = sections.shear.until_failure(structure, model, response)
        followed = Governing(self.structural, scenario, model, response)
        if followed.shear_state is not None:
            self.shear_histories.append((response.log.time, np.nanmax(followed.shear_state.utilisation, axis=1)))
        self._keep_if_worst(followed)
        if not response.finished and self.stops is not None:  # the others need go no further
            self.stops = self.stops[: max(int(np.searchsorted(self.stops, response.last_time, "right")) + 1, 2)]
            self.reload = False
        return followed

    def _keep_if_worst(self, followed: Governing) -> None:
        is_candidate = not (followed.scenario.is_unaided and followed.response.finished)
        milder: Governing | None = followed
        if self.worst is None or (is_candidate and _safety(followed.response) < _safety(self.worst.response)):
            self.worst, milder = followed, self.worst
        if self.on_other_loads and milder and milder.scenario.loads != self.worst.scenario.loads:
            self.on_other_loads(milder)

    def governing(self) -> Governing:
        assert self.worst is not None
        if not self.shear_histories:
            return self.worst
        end = self.worst.response.last_time
        greatest = max(float(values[times <= end].max()) for times, values in self.shear_histories)
        return replace(self.worst, greatest_shear=greatest)


def _follow_reversals(search: _Search, scenario: Scenario, as_given: Floats | None) -> None:
    """`as_given` are the strains that it survives with the imperfections that were given."""
    for count, build in enumerate(scenario.reversals):
        reversed_ = _strains_survived(search.follow(replace(scenario, structure=build())))
        # The first has both the bow and the sway reversed. If that changes little, so does either alone.
        if count == 0 and _are_alike(as_given, reversed_):
            return


def _strains_survived(governing: Governing) -> Floats | None:
    """The least and the greatest in time, at the edge of each section. None if it has failed, or was then reloaded."""
    response = governing.response
    if not response.finished or response.reloading:
        return None
    deformations = response.log.deformations[:, :, :3]
    return np.array([deformations.min(axis=0), deformations.max(axis=0)]) * governing.lever_arms


def _are_alike(strains: Floats | None, others: Floats | None) -> bool:
    if strains is None or others is None:
        return False
    return bool(np.abs(strains - others).max() < _ALIKE_STRAINS * np.abs(strains).max())


def _leans_on_its_restraint(governing: Governing) -> bool:
    """Whether a single column that may not shed its load has done so without first expanding.

    That is no failure, so long as it could have carried all the load by itself.
    """
    loaded_row, span = governing.response.loaded_row, governing.spans[0]
    if loaded_row is None or not NEVER_SHEDS < span.load_shedding < np.inf:
        return False
    force = governing.response.log.span_movement[loaded_row:, 0, AXIAL_FORCE]
    return bool(force[0] > 0 and force.min() < (1 - SHED_MARGIN) * force[0])


def _imperfection_matters(governing: Governing) -> bool:
    """Whether N·(δ + Δ + e₀) > 0.2·M at any time in any span. A cold one may be pushed over by one that expands."""
    log = governing.response.log
    imperfection = governing.scenario.imperfection * np.array([span.length for span in governing.spans])
    lever_arm = log.span_movement[:, :, DEFLECTION] + governing.drifts(log.displacement) + imperfection
    second_order = log.span_movement[:, :, AXIAL_FORCE] * lever_arm
    return bool((second_order > _SECOND_ORDER_SHARE * governing.span_moments).any())


def _safety(response: Response) -> tuple[float, ...]:
    capacity_left = response.reloading.last_load_factor if response.reloading else 0.0
    moved = np.abs(response.log.displacement).max()
    return response.finished, response.last_time, response.last_load_factor, capacity_left, -moved
