"""No wrong pass: the finer run, the worse imperfection, the least load that fails, and what a frame leaves out."""

import numpy as np
import pytest

import fesolver
from fesolver.analysis.judging import Capacities, Fate, verdict_on
from tests.helpers import (
    COLD,
    COLUMN,
    CONCRETE,
    ELASTIC,
    REBAR,
    SOLID,
    STEEL,
    changed,
    example,
    frame,
    i_section,
    member,
    rectangle,
    run,
)
from validation._comparison import case_keys
from validation._random_members import random_member
from validation._random_structures import random_structure

RAMP = {"uniform": [[0, 20], [80, 820]]}
WALL = {
    "materials": {"concrete": CONCRETE | {"strength": 20.1}, "rebar": REBAR},
    "section": {
        "shape": "slab",
        "thickness": 160,
        "material": "concrete",
        "bars": {
            side: {"material": "rebar", "diameter": 10, "spacing": 200, "cover": 20, "side": side}
            for side in ("top", "bottom")
        },
    },
    "fire": {"duration": 300},
    "member": {"kind": "column", "length": 3000, "axial_load": 700},
}


def cautioned(result, words):
    return any(words in caution for caution in result.outcome["cautions"])


def test_a_run_checks_itself_by_default_and_keeps_its_own_figures():
    checked, plain = fesolver.run(fesolver.Case(**COLUMN)).outcome, run(COLUMN).outcome
    assert (checked["settled"], plain["settled"], plain["refined_fire_resistance_min"]) == (True, None, None)
    assert checked["fire_resistance_min"] == plain["fire_resistance_min"] != checked["refined_fire_resistance_min"]


def test_a_mesh_that_is_too_coarse_is_not_settled():
    result = run(COLUMN, {"section.mesh_size": 80, "solver.elements": 2, "solver.verify": True})
    assert result.outcome["settled"] is False
    assert cautioned(result, "finer")


@pytest.mark.parametrize(
    ("first", "finer", "passes"),
    [
        (Fate("failed", 91), Fate("failed", 90.5), True),
        (Fate("failed", 91), Fate("failed", 89.5), False),
        (Fate("failed", 89.5), Fate("failed", 91), False),
        (Fate("survived", 120), Fate("overloaded", 0), False),
        (Fate("survived", 120), Fate("not-converged", 30), None),
    ],
)
def test_it_passes_only_if_both_runs_do(first, finer, passes):
    assert verdict_on(90, first, finer, Capacities()).passes is passes


def test_the_imperfection_takes_the_worse_sense_however_the_moment_is_given():
    eccentric = run(WALL, {"member.eccentricity": [0, -5]})
    with_moments = run(WALL, {"member.base_moment": [0, -3.5], "member.top_moment": [0, -3.5]})
    straight = run(WALL, {"member.eccentricity": [0, -5], "member.imperfection": 0})
    assert eccentric.fire_resistance_min == pytest.approx(with_moments.fire_resistance_min, rel=0.01)
    assert eccentric.fire_resistance_min < straight.fire_resistance_min


def test_the_capacity_is_the_least_load_that_fails():
    """Compression keeps this wall from bowing away from the fire, so a lighter load fails it sooner."""
    heavy = run(WALL, {"member.axial_load": 1000, "check.required": 120})
    light = run(WALL, {"member.axial_load": 500})
    assert light.fire_resistance_min < 120 < heavy.fire_resistance_min
    assert heavy.outcome["required_time_capacity_kN"] < 500
    assert heavy.outcome["passes"] is False
    assert cautioned(heavy, "lighter load")


def test_a_restrained_column_fails_when_its_force_falls_back_to_the_first():
    restrained = changed(COLUMN, {"member.axial_restraint": 200, "member.axial_load": 1600})
    result, followed_on = run(restrained), run(restrained, {"failure.criteria": ["collapse"]})
    force = followed_on.structure.axial_force[:, 0, 0]
    peak = force.argmax()
    shed_at = np.interp(-1600, -force[peak:], followed_on.time[peak:])
    assert result.outcome["governed_by"] == "load-shed"
    assert result.fire_resistance_min == pytest.approx(shed_at, abs=1)


@pytest.mark.parametrize(
    ("section", "keys", "mode", "position"),
    [
        (rectangle(60, 100), {"kind": "column", "length": 3000}, "flexural-buckling", 1500),
        (rectangle(60, 100), {"kind": "beam", "length": 3000, "braced": True}, "steel-yield", 1500),
        (rectangle(60, 100), {"kind": "beam", "length": 1500, "braced": True, "ends": "fixed-free"}, "steel-yield", 0),
        (
            i_section(150, 300, 7, 11),
            {"kind": "beam", "length": 6000, "braced": False},
            "lateral-torsional-buckling",
            3000,
        ),
    ],
)
def test_a_failure_has_a_mode_a_place_and_a_temperature(section, keys, mode, position):
    outcome = run(member(STEEL, section, RAMP, load_ratio=0.5, **keys)).outcome
    assert outcome["failure_mode"] == mode
    assert outcome["failure_position_mm"] == pytest.approx(position, abs=0.1 * keys["length"])
    assert outcome["failure_steel_temperature"] == pytest.approx(20 + 10 * outcome["fire_resistance_min"], abs=1)


def post(section, **keys):
    supports, loads = {"A": "pinned", "B": ["x"]}, {"B": {"force": [0, -300]}}
    return frame(
        STEEL, section, {"A": [0, 0], "B": [0, 3000]}, {"AB": {}}, COLD, supports=supports, loads=loads, **keys
    )


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (post(rectangle(150, 100), sway=0.005), "bow"),
        (post(rectangle(100, 150), bow=0.001), "weak"),
        (post(i_section(300, 600, 10, 20), bow=0.001), "ocal buckling"),
    ],
)
def test_a_frame_says_what_it_leaves_out(keys, words):
    assert cautioned(run(keys), words)
    assert not cautioned(run(post(rectangle(150, 100), bow=0.001)), words)


def test_a_length_that_is_not_heated_is_cold_even_if_the_rest_starts_hot():
    """At 20 °C the root carries 35 kN·m, and at 600 °C only 16. The load gives it 20."""
    hot = {"uniform": [[0, 600], [10, 600]]}
    keys = member(
        STEEL, rectangle(60, 100), hot, kind="beam", length=2000, ends="fixed-free", line_load=10, braced=True
    )
    assert run(keys).status == "overloaded"
    assert run(keys, {"member.heated_length": [1500, 2000]}).status == "survived"


def test_a_member_that_is_free_to_spin_is_refused_for_that():
    keys = frame(STEEL, rectangle(60, 100), {"A": [0, 0, 0], "B": [0, 4000, 0]}, {"AB": {}}, COLD)
    keys["frame"]["supports"] = {"A": "pinned", "B": ["x", "z"]}
    with pytest.raises(fesolver.InputError, match=r"spin|rotate|turn"):
        run(keys)


def test_an_early_dip_in_the_force_is_not_load_shedding():
    """Heavily loaded concrete shortens by a hair in the first minutes, and only then expands."""
    keys = random_structure(63)
    force = run(keys, {"failure.criteria": ["collapse"]}).structure.axial_force[:, 0, 0]
    assert force[:10].min() < 0.998 * force[0] < 0.99 * force.max()
    assert run(keys).fire_resistance_min > force.argmax()


def test_a_column_that_only_shortens_gets_no_help_from_its_restraint():
    softening = SOLID | {"modulus": [[20, 206_000], [820, 20_600]], "expansion": 1e-9}
    softening["strength"] = [[20, 235], [820, 23.5]]
    keys = member(softening, rectangle(100, 100), RAMP, kind="column", length=1000, load_ratio=0.5) | {"failure": {}}
    free, restrained = run(keys), run(keys, {"member.axial_restraint": 500})
    assert restrained.fire_resistance_min == pytest.approx(free.fire_resistance_min, rel=0.01)
    assert any("without that help" in warning for warning in restrained.warnings)


def test_a_restrained_column_that_folds_up_has_collapsed_though_its_spring_holds_the_load():
    keys = member(STEEL, rectangle(60, 100), RAMP, kind="column", length=3000, load_ratio=0.6, axial_restraint=1)
    result = run(keys)
    assert (result.status, result.outcome["collapse_limit"]) == ("failed", "displacement")


@pytest.mark.parametrize(("share", "is_cautioned"), [(0.9, True), (0.5, False), (1.1, False)])
def test_a_narrow_pass_that_rests_on_hinges_is_a_caution(share, is_cautioned):
    keys = case_keys("continuous-beam")
    result = run(keys, {"check.required": share * run(keys).fire_resistance_min})
    assert cautioned(result, "plastic hinges") is is_cautioned
    assert any("plastic hinges" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("ratio", "length", "eccentricity", "angle", "bars", "width", "height"),
    [(0.2, 2000, 0, 22.5, 0.01, 300, 300), (0.4, 2000, 0.5, 45, 0.03, 300, 300), (0.7, 3000, 0, 0, 0.01, 400, 400)],
)
def test_a_pinned_column_fails_at_its_middle_where_the_moment_is_greatest(
    ratio, length, eccentricity, angle, bars, width, height
):
    column = {"load_ratio": ratio, "length": length, "eccentricity_ratio": eccentricity, "load_angle": angle}
    keys = example("studies/xu-9000")["case"]
    changes = {f"member.{key}": value for key, value in column.items()}
    changes |= {"section.bars.main.ratio": bars, "section.width": width, "section.height": height}
    assert run(keys, changes).outcome["failure_position_mm"] == length / 2


def test_thermal_bowing_does_not_move_a_steel_columns_failure_to_its_pin():
    uneven = {"bottom": [[0, 20], [60, 900]], "top": [[0, 20], [60, 400]]}
    keys = member(STEEL, i_section(200, 300, 10, 16), uneven, kind="column", length=4000, axial_load=500)
    assert run(keys, {"member.eccentricity": [10, 0]}).outcome["failure_position_mm"] == 2000


def test_a_cold_column_does_not_fail_by_shedding_load():
    nodes = {"A": [0, 0], "B": [0, 3000], "C": [4000, 3000], "D": [4000, 0], "E": [8000, 3000], "F": [8000, 0]}
    members = {"AB": {}, "DC": {}, "FE": {}, "BC": {"line_load": 5}, "CE": {"line_load": 5}}
    keys = frame(ELASTIC, rectangle(200, 300), nodes, members, supports=dict.fromkeys("ADF", "fixed"))
    warm_then_cold = {"heat": {"uniform": [[0, 20], [10, 80], [20, -40]]}}
    changes = {"temperatures": warm_then_cold, "frame.members.BC.temperature": "heat"}
    result = run(keys, changes | {"failure.criteria": ["collapse", "load-shed"]})
    force = result.structure.axial_force[:, 0, 0]
    assert force.max() > 1.05 * force[0] and force[-1] < 0.95 * force[0]
    assert result.status == "survived"


@pytest.mark.parametrize("seed", [800, 1232])
def test_a_hanging_slab_fails_when_it_folds_at_its_pin(seed):
    """The pull at mid-depth misses its one layer of bars, and crushes the hot concrete under them."""
    result = run(random_member(seed))
    assert result.status == "failed"
    assert np.abs(result.structure.rotation).max() < np.pi / 4
    assert np.isfinite(result.structure.shear_y).all()


@pytest.mark.parametrize("more", [1.0, 1.002, 1.003])
def test_a_snap_that_sets_off_another_is_followed(more):
    keys = random_member(1938)
    assert run(keys, {"member.load_ratio": more * keys["member"]["load_ratio"]}).status == "failed"


@pytest.mark.parametrize("load", [300, 500, 700])
def test_a_cantilever_column_fails_at_its_base(load):
    result = run(COLUMN, {"member.ends": "fixed-free", "member.length": 2000, "member.axial_load": load})
    assert result.outcome["failure_position_mm"] == 0
