"""What makes an analysis cheap must not change it: half a member or section, long steps, and layouts that are kept."""

from dataclasses import replace

import numpy as np
import pytest

from fesolver.mechanics import build_model, respond
from tests.helpers import COLUMN, ELASTIC, MODULUS, STEEL, changed, member, rectangle, run, structural_model

BEAM = {"kind": "beam", "length": 5000, "load_ratio": 0.5}


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"member.lateral_load": [3, 5], "member.heated_length": 1500, "fire.exposed": ["left", "bottom", "top"]},
        {"member.base_moment": [10, 20], "member.top_moment": [10, 20]},
        {"member.eccentricity": [0, 5], "member.imperfection": 0, "member.length": 6000},
        {"member": BEAM},
    ],
    ids=["biaxial", "partly heated", "end moments", "weak-axis bifurcation", "beam"],
)
def test_half_a_member_against_the_whole(changes):
    structural = structural_model(changed(COLUMN, changes))
    sections, mirrored = structural.sections, structural.scenarios[0].structure
    assert mirrored.mirrored
    half, whole = (
        respond(structure, build_model(structure, sections.heated), 1.0, sections.stops)
        for structure in (mirrored, replace(mirrored, mirrored=False))
    )
    assert half.ending.criterion is whole.ending.criterion and not whole.finished
    assert half.log.time[-1] == pytest.approx(whole.log.time[-1], abs=0.1)
    row = len(whole.log.time) // 2
    assert np.abs(whole.log.torque[row]).max() < 1  # N·mm: it does not twist, so this is only round-off
    for ours, expected in zip(half.log._replace(torque=whole.log.torque), whole.log, strict=True):
        assert ours[row] == pytest.approx(expected[row], abs=1e-3 * float(np.abs(expected[row]).max()))


@pytest.mark.parametrize(
    "changes",
    [
        {"member.top_moment": [10, 0]},
        {"member.heated_length": [0, 1500]},
        {"member.ends": "fixed-fixed"},
        {"member.rotational_restraint": 500},
        {"member.axial_restraint": 100},
        {"solver.elements": 5},
        {"member": {"kind": "beam", "length": 5000, "point_loads": [[1250, 50]]}},
    ],
)
def test_other_members_are_solved_whole(changes):
    assert not any(scenario.structure.mirrored for scenario in structural_model(changed(COLUMN, changes)).scenarios)


@pytest.mark.parametrize(
    ("changes", "axis", "leaves_its_plane"),
    [
        ({"member.eccentricity": [20, 0]}, 1, False),
        ({"member.eccentricity": [0, 150], "member.axial_load": 600, "member.imperfection": 0}, 0, False),
        ({"member.eccentricity": [60, 0], "fire.exposed": ["right", "bottom", "top"]}, 1, False),
        ({"member.eccentricity": [20, 0], "member.ends": "fixed-free", "member.length": 2000}, 1, False),
        ({"member.eccentricity": [0, 5], "member.imperfection": 0, "member.length": 6000}, 0, True),
    ],
    ids=["weak axis", "strong axis", "three sides", "cantilever", "weak-axis bifurcation"],
)
def test_half_a_section_against_the_whole(changes, axis, leaves_its_plane):
    structural = structural_model(changed(COLUMN, changes))
    structure, loading = structural.scenarios[0].structure, (structural.models[0], 1.0, structural.sections.stops)
    assert structure.symmetric_in == axis
    half, whole = structural.sections.response(structure, *loading), respond(structure, *loading)
    assert half.ending.criterion is whole.ending.criterion and not whole.finished
    assert half.last_time == pytest.approx(whole.last_time, abs=0.1)
    assert half.ending.state.deformations[:, 1 + axis].any() == leaves_its_plane
    row = len(whole.log.time) // 2
    assert half.log.displacement[row] == pytest.approx(whole.log.displacement[row], abs=1e-4)


@pytest.mark.parametrize(
    "changes",
    [
        {"member.eccentricity": [20, 0.01]},
        {"member.lateral_load": [0, 1]},
        {"member.top_moment": [0, 1]},
        {"fire.exposed": ["left", "right", "top"]},
        {"section.bars.extra": {"material": "rebar", "diameter": 12, "at": [[0, 150]]}},
        {"section.spalling": [{"side": "top", "depth": 20, "time": 10}]},
        {"member.axial_restraint": 100},
    ],
)
def test_other_sections_are_solved_whole(changes):
    scenarios = structural_model(changed(COLUMN, {"member.eccentricity": [20, 0]} | changes)).scenarios
    assert {scenario.structure.symmetric_in for scenario in scenarios} == {None}


@pytest.mark.parametrize("ratio", [0.25, 0.7])
def test_long_steps_against_short_ones(ratio):
    loaded = changed(COLUMN, {"member.axial_load": None, "member.load_ratio": ratio})
    usual, fine = run(loaded), run(loaded, {"solver.time_step": 0.1})
    assert usual.fire_resistance_min == pytest.approx(fine.fire_resistance_min, rel=0.005)
    rows = slice(int(0.95 * fine.fire_resistance_min))
    expected = fine.structure.shortening[rows]
    assert usual.structure.shortening[rows] == pytest.approx(expected, abs=0.01 * np.abs(expected).max())


def test_no_step_passes_over_a_peak_of_temperature():
    # The tie is only just too weak at the peak, which lasts no time and is at no multiple of a step.
    strength = 1.24e-8 * 599**3 - 2.096e-5 * 599**2 + 9.228e-3 * 599 - 0.2168
    heat = {"uniform": [[0, 20], [20, 590], [33.3, 600], [60, 580]]}
    keys = member(STEEL, rectangle(60, 100), heat, kind="column", length=500, imperfection=0)
    assert run(keys, {"member.axial_load": -strength * 235 * 6}).fire_resistance_min == pytest.approx(31.97, abs=0.1)


def test_steps_follow_a_force_that_turns_while_nothing_moves():
    solid = ELASTIC | {"strength": 235}
    keys = member(solid, rectangle(200, 200), {"uniform": [[0, 20], [200, 220]]}, kind="column", length=500)
    result = run(keys, {"member.axial_load": 1, "member.axial_restraint": 1e9, "member.imperfection": 0})
    expected = np.minimum(MODULUS * 1e-5 * result.time, 235) * 40
    assert result.structure.axial_force[:, 0, 0] == pytest.approx(expected, abs=0.01 * expected.max())


def test_a_longer_fire_changes_nothing_before_the_end_of_a_shorter():
    long = run(COLUMN).fire_resistance_min
    assert run(COLUMN, {"fire.duration": 15 * np.ceil(long / 15)}).fire_resistance_min == long


def test_a_kept_layout_is_not_changed_through_a_result():
    first = run(COLUMN)
    first.structure.nodes[:] = 0.0
    assert run(COLUMN).fire_resistance_min == first.fire_resistance_min


def test_events_are_dated_more_closely_than_long_steps():
    restrained = changed(COLUMN, {"member.axial_restraint": 100, "member.length": 5000, "member.axial_load": 600})
    usual, fine = (run(restrained, {"solver.time_step": step}).summary()["events"] for step in (1, 0.1))
    assert [own["event"] for own in usual] == [own["event"] for own in fine] != []
    assert [own["time_min"] for own in usual] == pytest.approx([own["time_min"] for own in fine], abs=1.5)
