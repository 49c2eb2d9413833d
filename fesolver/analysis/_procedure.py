"""The stages of an analysis: heat the sections, build the structure, follow it through the fire, and judge it.

At each `yield`, a study may turn to another case. A single run goes straight on.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..case import Case, criteria_of, duration_of, requirements_of, unfinished_fire_notices
from ..errors import SolverError
from ..notices import Notice, of_runs
from ..numerics.arrays import Floats
from ..numerics.stages import Stages, finished
from ..results import CapacityResult
from ..schema import Fault
from ._omissions import omissions
from ._refinement import is_too_large_to_refine, refined, too_many_sections, unsettled_warnings
from ._shared_work import Horizon, SharedWork
from ._speed_sweep import (
    CAPACITY_AT_ONE_SPEED,
    ONE_SPEED,
    SpeedTrial,
    at_speed,
    speed_notices,
    speed_trial,
    sweep,
    swept_speeds,
    worst_of,
)
from .judging import (
    Capacities,
    CapacityFindings,
    Fate,
    Governing,
    Outcome,
    camber_warnings,
    detailing_warnings,
    find_capacities,
    find_events,
    find_governing,
    frame_warnings,
    hinge_warnings,
    sharp_curve_warnings,
    structural_fate,
    structure_warnings,
    thermal_fate,
    unchecked_shear_times,
    verdict_on,
    wants_residual,
)
from .structural import (
    LoadFigures,
    StructuralModel,
    frame_model,
    heat_single_member,
    member_model,
    sections_along,
    with_frame_defaults,
    with_member_defaults,
)
from .thermal import (
    QUARTER_HOUR,
    HeatedSection,
    Heater,
    Probe,
    Progress,
    ThermalCache,
    probe_histories,
    section_warnings,
    stops_until,
)


@dataclass(frozen=True)
class Analysis:
    case: Case  # with every default filled in
    sections: list[HeatedSection]
    probes: list[Probe]
    governing: Governing | None  # None for heat alone
    capacity_curve: CapacityResult | None
    outcome: Outcome
    speed_trials: tuple[SpeedTrial, ...] = ()  # of a sweep. All the rest is then for the worst of them.

    @property
    def end(self) -> float:
        """In minutes."""
        return self.outcome.fate.end

    def summary(self) -> dict[str, Any]:
        """Without the histories."""
        if not self.speed_trials:
            return self.outcome.summary()
        return self.outcome.summary() | {"worst_speed_mm_per_s": worst_of(self.speed_trials).speed}


@dataclass(frozen=True)
class _Solved:
    """A case that has been followed to its end, but not yet judged."""

    case: Case
    sections: list[HeatedSection]
    probes: list[Probe]
    governing: Governing | None
    fate: Fate
    notices: list[Notice]  # of the defaults that had to be assumed
    shear_of_other_loads: list[Floats] = field(default_factory=list)  # than those that govern


def analyse(case: Case, progress: Progress | None = None) -> Analysis:
    """Of a resolved case, heated for its whole duration."""
    if swept_speeds(case):
        return _analyse_worst_speed(case, case.solver.verify, progress)
    return _judge(finished(_solve(case, SharedWork(), np.inf, progress)), case.solver.verify, progress)


def analyse_among(case: Case, shared: SharedWork, verify: bool = False) -> Stages[Analysis]:
    """The same outcome, with work shared, and the temperatures found only as far as cases like it have needed."""
    if swept_speeds(case):
        return _analyse_worst_speed(case, verify, None)
    heating = [case.fire, case.temperature, *case.fires.values()]
    horizon = shared.horizons.get(tuple(table.model_dump_json() for table in heating if table), Horizon)
    needed = np.inf if case.output.capacity or not criteria_of(case) else requirements_of(case).required or 0.0
    solved = yield from _solve_as_far_as_needed(case, shared, horizon, needed, None)
    yield
    return _judge(solved, verify, None)


def _analyse_worst_speed(case: Case, verify: bool, progress: Progress | None) -> Analysis:
    """Each speed is analysed by itself, so that only one's temperatures are held at a time."""
    meshing = ThermalCache()

    def solve(speed: float, horizon: float) -> _Solved:
        thermal = ThermalCache(meshing.meshes, meshing.meshed_sections)
        one = at_speed(case, speed)
        labelled = _with_label(progress, f"At {speed:g} mm/s")
        return finished(_solve(one, SharedWork(thermal), horizon if horizon < duration_of(one) else np.inf, labelled))

    def try_speed(speed: float, first_end: float) -> SpeedTrial:
        solved = solve(speed, _horizon_beyond(first_end))
        return speed_trial(speed, solved.fate, solved.sections, solved.governing)

    trials = sweep(swept_speeds(case), try_speed)
    analysis = _judge(solve(worst_of(trials).speed, np.inf), verify, progress)
    others = [notice for notice in analysis.outcome.notices if notice.kind is not ONE_SPEED]
    notices = [*speed_notices(case, trials), *others]
    if analysis.outcome.fate.status == "survived":  # a slower fire than the worst may not have had the time to arrive
        notices += unfinished_fire_notices(case)
    capacities = analysis.outcome.capacities
    if analysis.capacity_curve or capacities.at_required_time or capacities.residual:
        notices.append(CAPACITY_AT_ONE_SPEED())
    # The case that is kept has its list of speeds, so that running it gives this result again.
    return replace(
        analysis,
        case=analysis.case.model_copy(update={"fire": case.fire, "fires": case.fires}),
        outcome=replace(analysis.outcome, notices=tuple(notices)),
        speed_trials=tuple(trials),
    )


def _horizon_beyond(time: float) -> float:
    return float(QUARTER_HOUR * np.ceil((1.1 * time + 3) / QUARTER_HOUR))


def _with_label(progress: Progress | None, label: str) -> Progress | None:
    if progress is None:
        return None
    return lambda stage, share: progress(f"{label}: {stage.lower()}", share)


def _solve_as_far_as_needed(
    case: Case, shared: SharedWork, horizon: Horizon, needed: float, progress: Progress | None
) -> Stages[_Solved]:
    """No mechanical step passes a horizon, so one that is beyond the failure changes nothing."""
    step = case.solver.time_step
    while (minutes := horizon.minutes) < duration_of(case):
        if minutes >= needed + 2 * step and minutes > 4 * step:
            solved = yield from _solve(case, shared, minutes, progress)
            # A failure is confirmed a little beyond its time.
            if solved.fate.end <= _last_heated_time(solved.sections) - step - 1:
                return solved
        horizon.minutes = max(horizon.minutes, 2 * minutes)  # another case may have moved it meanwhile
    return (yield from _solve(case, shared, np.inf, progress))


def _verify(solved: _Solved, progress: Progress | None) -> tuple[Fate | None, list[Notice]]:
    """How the case ends with finer settings."""
    if is_too_large_to_refine(solved.case, solved.governing):
        return None, [of_runs.TOO_LARGE_TO_VERIFY()]
    if notice := too_many_sections(solved.sections, solved.governing, _horizon_beyond(solved.fate.end)):
        return None, [notice]
    case = refined(solved.case, solved.sections)
    case = case.model_copy(update={"output": case.output.model_copy(update={"residual": False, "probes": {}})})
    horizon = Horizon(_horizon_beyond(solved.fate.end))
    try:
        stages = _solve_as_far_as_needed(case, SharedWork(), horizon, 0.0, _with_label(progress, "Finer run"))
        fate = finished(stages).fate
    except Fault as fault:  # such as a finer mesh that is beyond the limit on nodes
        return None, [of_runs.NOT_VERIFIED(reason=f"{fault.key} {fault}")]
    except SolverError:
        fate = Fate("not-converged", 0.0)
    return fate, unsettled_warnings(solved.fate, fate)


def _last_heated_time(sections: list[HeatedSection]) -> float:
    return min(float(heated.field.times[-1]) for heated in sections)


def build_structure(
    case: Case, heater: Heater, shared: SharedWork
) -> Stages[tuple[Case, StructuralModel | None, list[Notice]]]:
    """The case with its last defaults filled in, its structure if it has one, and what had to be assumed."""
    if case.frame:
        case = with_frame_defaults(case)
        return case, frame_model(case, heater, shared.structural), []
    if not case.member:
        sections_along(case, heater)
        return case, None, []
    elements = heat_single_member(case, heater)
    yield
    case, notices = with_member_defaults(case, elements.any_heated)
    structural = yield from member_model(case, elements, shared.structural)
    return case, structural, notices


def _solve(case: Case, shared: SharedWork, horizon: float, progress: Progress | None) -> Stages[_Solved]:
    heater = Heater(case, progress, shared.thermal, horizon)
    case, structural, notices = yield from build_structure(case, heater, shared)
    sections, whole_fire = heater.sections, horizon == np.inf
    probes = probe_histories(case, sections)
    end = duration_of(case) if whole_fire else _last_heated_time(sections)
    fate = min((thermal_fate(case, [heated], end) for heated in sections), key=lambda own: own.end)
    if structural is None:
        return _Solved(case, sections, probes, None, fate, notices)
    stops = stops_until(structural.sections.stops, fate.end) if fate.end else None
    # `is_loaded` comes first, as it builds the models, which belongs to this stage.
    reload = structural.is_loaded and whole_fire and fate.status == "survived" and wants_residual(case, sections)
    shear: list[Floats] = []
    yield
    governing = find_governing(
        structural,
        stops,
        reload=reload,
        progress=_stage(progress, "Loading in fire", fate.end),
        on_other_loads=lambda milder: shear.append(unchecked_shear_times(case, milder)),
    )
    yield
    return _Solved(case, sections, probes, governing, structural_fate(case, governing, sections, fate), notices, shear)


def _judge(solved: _Solved, verify: bool, progress: Progress | None) -> Analysis:
    case, sections, governing, fate = solved.case, solved.sections, solved.governing, solved.fate
    notices, events, capacities = list(solved.notices), [], CapacityFindings(Capacities())
    if governing:
        events = find_events(governing)
        capacities = find_capacities(case, governing, sections, fate, _stage(progress, "Capacity against time", 1.0))
        notices += [*structure_warnings(governing, events), *frame_warnings(case, governing), *capacities.notices]
        notices += [*camber_warnings(case, governing), *sharp_curve_warnings(governing, fate)]
        notices += detailing_warnings(case, governing, solved.shear_of_other_loads)
        notices += hinge_warnings(governing, fate, requirements_of(case).required)
    finer = None
    if verify and criteria_of(case):
        finer, unsettled = _verify(solved, progress)
        notices = [*unsettled, *notices]
    notices += omissions(case, sections, fate.end, fate.status == "survived")
    if fate.status in ("survived", "heated"):
        notices += unfinished_fire_notices(case)
    notices += speed_notices(case, [])
    required = requirements_of(case).required
    verdict = verdict_on(required, fate, finer, capacities.factors) if required else None
    if verdict and verdict.passes is None:
        notices.append(of_runs.NO_VERDICT(required=required))
    outcome = Outcome(
        title=case.title,
        fate=fate,
        refined=finer,
        loads=governing.scenario.loads if governing else LoadFigures(),
        member_names=governing.structural.member_names if governing else (),
        events=tuple(events),
        capacities=capacities.factors,
        verdict=verdict,
        notices=(*notices, *section_warnings(case, sections, fate.end)),
        shear_utilisation=governing.greatest_shear if governing else None,
    )
    return Analysis(case, sections, solved.probes, governing, capacities.curve, outcome)


def _stage(progress: Progress | None, name: str, whole: float) -> Callable[[float], None] | None:
    if progress is None:
        return None
    return lambda done: progress(name, done / whole)
