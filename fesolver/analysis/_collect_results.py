"""The solvers' arrays as a result's: at the output times, and in the user's units."""

from dataclasses import replace

import numpy as np

from ..case import Case, fire_setting, fires_by_key, placed_fire_of, plan_axes_of
from ..fires import joined_shapes
from ..mechanics import (
    DEFLECTION,
    SHORTENING,
    Response,
    averaged_history,
    fibre_sections,
    reactions,
    replay,
    rotation_vectors,
    supported_directions,
)
from ..numerics.arrays import Floats, Integers, at_times
from ..results import (
    CriticalSectionResult,
    FirePlaceResult,
    LoadingResult,
    ProbeResult,
    SectionResult,
    SpeedSweepResult,
    StructureResult,
)
from ..sections import Part
from ._speed_sweep import SpeedTrial
from .judging import Governing, critical_point
from .structural import KILO, MEGA
from .thermal import HeatedSection, Probe

_NEVER = -1.0  # in place of a time
_UNHEATED = -1  # in place of a section's number


def section_result(heated: HeatedSection, times: Floats) -> SectionResult:
    mesh, exposures, safir = heated.meshed.mesh, heated.exposures, heated.meshed.safir
    triangle_material, material_names = _materials(mesh.parts, mesh.triangle_part)
    spalls_at = np.array([part.lost_at if part.lost_at < np.inf else _NEVER for part in mesh.parts])
    return SectionResult(
        name=heated.name,
        nodes=mesh.nodes,
        triangles=mesh.triangles.astype(np.int32),
        triangle_material=triangle_material,
        material_names=material_names,
        carries_load=np.array([part.loaded for part in mesh.parts])[mesh.triangle_part],
        spalls_at=spalls_at[mesh.triangle_part],
        edges=mesh.edges.astype(np.int32),
        edge_side=mesh.edge_side.astype(np.int32),
        side_names=mesh.side_names,
        temperature=heated.field.at(times).astype(np.float32)[:, heated.field.node_column],
        gas_sides=tuple(exposures),
        gas_temperature=np.array([exposure.gas.at(times) for exposure in exposures.values()]).reshape(-1, len(times)).T,
        safir_element=safir.triangle_element.astype(np.int32) if safir else None,
        safir_material=safir.material.astype(np.int32) if safir else None,
        safir_residual_stress=safir.residual_stress if safir else None,
        safir_points=safir.points if safir else None,
    )


def probe_result(probes: list[Probe], times: Floats) -> ProbeResult:
    return ProbeResult(
        names=tuple(probe.name for probe in probes),
        position=np.array([probe.point for probe in probes], float).reshape(-1, 2),
        temperature=np.array([probe.history.at(times) for probe in probes]).reshape(-1, len(times)).T,
    )


def structure_result(governing: Governing, times: Floats, sections: list[HeatedSection]) -> StructureResult:
    structural, response = governing.structural, governing.response
    members, beams, log = governing.model.criteria.members, governing.model.elements.beams, response.log
    rotations = rotation_vectors(_at_output_times(response, log.rotation[:, :-1], times))

    def at_points(values: Floats, unit: float = 1.0) -> Floats:
        if not values.any():  # as out of a frame's plane. Zeros that are never written take no memory.
            return np.zeros((len(times), len(beams.length), values.shape[1] // len(beams.length)))
        sampled = _at_output_times(response, values, times)
        sampled /= unit
        return sampled.reshape(len(times), len(beams.length), -1)

    movement = _at_output_times(response, log.movement, times)
    group = [
        sections.index(section.source) if section.is_heated else _UNHEATED for section in structural.sections.sections
    ]
    member = np.repeat(np.arange(len(structural.member_names), dtype=np.int32), np.diff(members.first_beam))
    starts = np.cumsum(beams.length) - beams.length
    starts -= starts[members.first_beam[member]]
    places = members.points.place.reshape(len(beams.length), -1)
    structure = governing.scenario.structure
    at_supports = _at_output_times(response, reactions(structure, governing.model, log), times)
    # The last node is the ground.
    result = StructureResult(
        member_names=structural.member_names,
        joint_names=structural.joint_names,
        nodes=members.coordinates[:-1].copy(),
        elements=beams.nodes.astype(np.int32),
        element_member=member,
        element_section=np.array(group, np.int32)[beams.section],
        station_distance=starts[:, None] + beams.length[:, None] * places,
        displacement=_at_output_times(response, log.displacement[:, :-1], times),
        rotation=rotations,
        axial_force=at_points(log.forces[..., 0], KILO),
        moment_x=at_points(log.forces[..., 2], MEGA),
        moment_y=at_points(log.forces[..., 1], MEGA),
        axial_strain=at_points(log.deformations[..., 0]),
        curvature_x=at_points(log.deformations[..., 2]),
        curvature_y=at_points(log.deformations[..., 1]),
        deflection=movement[..., DEFLECTION],
        shortening=movement[..., SHORTENING],
        shear_x=at_points(governing.shear_forces[..., 0], KILO),
        shear_y=at_points(governing.shear_forces[..., 1], KILO),
        torque=_at_output_times(response, log.torque, times) / MEGA,
        supported=supported_directions(structure),
        reaction_force=at_supports[..., :3] / KILO,
        reaction_moment=at_supports[..., 3:] / MEGA,
    )
    check = structural.sections.shear
    if not check:
        return result
    forces, shear = (_at_output_times(response, values, times) for values in (log.forces, governing.shear_forces))
    state = check.state(governing.model, times, forces, shear, response)
    resistance = state.resistance.reshape(*result.axial_force.shape, 2) / KILO
    stirrups = [own.stirrup_temperature(1, times) if own else np.full(len(times), np.nan) for own in check.sections]
    return replace(
        result,
        shear_resistance_x=resistance[..., 0],
        shear_resistance_y=resistance[..., 1],
        shear_utilisation=state.utilisation.reshape(result.axial_force.shape),
        stirrup_temperature=np.column_stack(stirrups)[:, beams.section],
    )


def loading_result(governing: Governing) -> LoadingResult:
    log, loaded_row = governing.response.log, governing.response.loaded_row
    rows = slice(None if loaded_row is None else loaded_row + 1)
    first_point = governing.model.criteria.members.first_point
    forces = np.add.reduceat(log.forces[rows, :, 0].astype(float), first_point[:-1], axis=1) / np.diff(first_point)
    return LoadingResult(log.load_factor[rows], log.displacement[rows, :-1].copy(), forces / KILO)


def critical_section_result(governing: Governing, times: Floats) -> CriticalSectionResult:
    """Fibres are not logged, so those of one integration point are taken through its deformations again."""
    response, point = governing.response, critical_point(governing)
    beam_of_point = governing.model.criteria.members.points.beam
    section = governing.section_at(point).fibres
    alone = fibre_sections([section])
    step_times, deformations, is_at_rest = response.whole_history()
    averaging = governing.model.elements.averaging
    averaged = averaged_history(averaging, point, deformations) if averaging.softens else None
    histories = replay(alone, step_times, deformations[:, point], averaged)
    material, material_names = _materials(section.fibres.parts, section.fibres.part)

    def sampled(values: Floats) -> Floats:
        return _at_output_times(response, values[is_at_rest], times).astype(np.float32)

    return CriticalSectionResult(
        member=governing.structural.member_names[governing.member_at(point)],
        element=int(beam_of_point[point]),
        station=point - int(np.searchsorted(beam_of_point, beam_of_point[point])),
        position=section.fibres.position,
        area=section.fibres.area,
        material=material,
        material_names=material_names,
        triangle_fibre=section.fibres.triangle_fibre.astype(np.int32),
        temperature=sampled(histories.temperature),
        stress=sampled(histories.stress),
        strain=sampled(histories.strain),
        thermal_strain=sampled(histories.thermal_strain),
        inelastic_strain=sampled(histories.inelastic_strain),
    )


def fire_place_result(case: Case, times: Floats) -> FirePlaceResult | None:
    """None if no fire has a place."""
    placed = [(fire, own) for fire in fires_by_key(case).values() if (own := placed_fire_of(fire))]
    if not placed:
        return None
    shapes = [shape for fire, own in placed if (shape := own.shape(fire_setting(case, fire), times))]
    if not shapes:
        return FirePlaceResult(np.empty((0, 3)), np.empty((0, 3), np.int32), np.empty((len(times), 0), bool))
    nodes, triangles, burning = joined_shapes(shapes)
    return FirePlaceResult(nodes[:, np.argsort(plan_axes_of(case))], triangles.astype(np.int32), burning)


def speed_sweep_result(trials: tuple[SpeedTrial, ...]) -> SpeedSweepResult:
    return SpeedSweepResult(
        speed=np.array([trial.speed for trial in trials]),
        status=tuple(trial.fate.status for trial in trials),
        end=np.array([trial.fate.end for trial in trials]),
        temperature=np.array([trial.temperature for trial in trials]),
    )


def _materials(parts: tuple[Part, ...], part_numbers: Integers) -> tuple[Integers, tuple[str, ...]]:
    """The number of the material of each of some parts, and the materials' names."""
    names = tuple(dict.fromkeys(part.material for part in parts))
    return np.array([names.index(part.material) for part in parts], np.int32)[part_numbers], names


def _at_output_times(response: Response, values: Floats, times: Floats) -> Floats:
    """Time zero is when the load is on, or as much of it as could be."""
    first = len(values) - 1 if response.loaded_row is None else response.loaded_row
    return at_times(response.log.time[first:], values[first:], times)
