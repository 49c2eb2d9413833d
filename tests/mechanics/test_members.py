"""Columns and beams against closed forms."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import ellipk

import fesolver
from fesolver.mechanics import fibre_sections, respond
from tests.helpers import (
    COLUMN,
    ELASTIC,
    MODULUS,
    STEEL,
    changed,
    i_section,
    member,
    rectangle,
    run,
    structural_model,
    warned,
    without_collapse_limits,
)

BAR = rectangle(60, 100)
WEAK, STRONG = MODULUS * 100 * 60**3 / 12, MODULUS * 60 * 100**3 / 12
PLASTIC_MOMENT = 235 * 60 * 100**2 / 4


def ramp(temperature):
    return {"uniform": [[0, 20], [100, temperature]]}


def buckling_load(result):
    """The load factor at which it leaves its plane."""
    loading = result.loading
    return loading.load_factor[np.argmax(np.abs(loading.displacement[:, :, 0]).max(axis=1) > 0.01)]


def test_free_expansion_is_free_of_stress():
    result = run(member(STEEL, BAR, ramp(520), kind="column", length=2000, axial_load=0))
    assert result.structure.shortening[-1, 0] == pytest.approx(-2000 * 1.4e-5 * 500, rel=1e-5)
    assert np.abs(result.critical_section.stress).max() < 0.01


def test_thermal_bowing():
    gradient = {"top": [[0, 20], [10, 20]], "bottom": [[0, 20], [10, 120]]}
    result = run(member(ELASTIC, BAR, gradient, kind="beam", length=2000, line_load=0, braced=True))
    assert result.structure.deflection[-1, 0] == pytest.approx(1e-5 * 2000**2 / 8, rel=2e-3)
    assert result.structure.displacement[-1, :, 1].min() < -4.9  # towards the heat
    assert np.abs(result.structure.moment_x).max() < 1e-3


@pytest.mark.parametrize(
    ("ends", "factor"), [("pinned-pinned", 1), ("fixed-fixed", 0.5), ("fixed-pinned", 0.6992), ("fixed-free", 2)]
)
def test_euler_load(ends, factor):
    euler = pi**2 * WEAK / (factor * 9000) ** 2 / 1000
    result = run(member(ELASTIC, BAR, kind="column", length=9000, ends=ends, axial_load=1.5 * euler, imperfection=0))
    assert result.status == "overloaded"
    assert 1.5 * buckling_load(result) == pytest.approx(1, abs=0.006)
    assert result.summary()["ambient_capacity_kN"] == pytest.approx(euler, rel=0.012)


def test_a_column_bent_about_its_strong_axis_buckles_about_its_weak_one():
    keys = member(STEEL, BAR, kind="column", length=6000, load_ratio=0.5, imperfection=0, eccentricity=[0, 5])
    assert run(keys).summary()["ambient_capacity_kN"] == pytest.approx(pi**2 * WEAK / 6000**2 / 1000, rel=0.01)


@pytest.mark.parametrize("ends", ["pinned-pinned", "fixed-fixed", "fixed-pinned", "fixed-free"])
def test_a_bow_in_the_buckling_shape_doubles_at_half_the_euler_load(ends):
    factor = {"pinned-pinned": 1, "fixed-fixed": 0.5, "fixed-pinned": 0.6992, "fixed-free": 2}[ends]
    load = pi**2 * WEAK / (factor * 9000) ** 2 / 2000
    structure = run(member(ELASTIC, BAR, kind="column", length=9000, ends=ends, axial_load=load)).structure
    assert structure.displacement[-1, :, 0] == pytest.approx(structure.nodes[:, 0], abs=0.08)
    assert np.abs(structure.nodes[:, 0]).max() == pytest.approx(9, rel=0.01)


def test_the_secant_formula_in_the_direction_of_the_load():
    keys = member(ELASTIC, BAR, kind="column", length=5000, axial_load=60, imperfection=0)
    structure = run(
        keys, {"member.eccentricity_ratio": 1, "member.load_angle": 180, "member.extra_eccentricity": 2}
    ).structure
    eccentricity = 60 / sqrt(12) + 2
    assert structure.moment_y[-1].min() == pytest.approx(
        -0.06 * eccentricity / np.cos(2500 * sqrt(60e3 / WEAK)), rel=3e-3
    )


@pytest.mark.parametrize("degrees", [60, 100, 140])
def test_the_elastica(degrees):
    parameter = np.sin(np.radians(degrees / 2)) ** 2
    load = ellipk(parameter) ** 2 * WEAK / 20_000**2 / 1000
    keys = member(ELASTIC, BAR, kind="column", length=20_000, ends="fixed-free", axial_load=load, imperfection=0)
    structural = structural_model(keys)
    model = structural.models[0]
    without_collapse_limits(model)
    response = respond(structural.scenarios[0].structure, model, 1.0)
    assert abs(response.log.displacement[-1, 1, 0]) == pytest.approx(
        2 * sqrt(parameter) / ellipk(parameter) * 20_000, rel=0.012
    )


def test_a_concrete_stub_by_hand():
    # The bars yield at 0.002, just past the concrete's peak, so the sum of the two curves is searched.
    strain = np.linspace(0, 0.003, 3001)
    x, bars = strain / (1.032 * (700 + 172 * sqrt(30)) * 1e-6), 400 * pi
    concrete = 30 * np.where(x < 1, 2.2 * x - 1.4 * x**2 + 0.2 * x**3, x / (0.8 * (x - 1) ** 2 + x))
    by_hand = ((120_000 - bars) * concrete + bars * np.minimum(2e5 * strain, 400)).max() / 1000
    stub = {"member.length": 300, "member.eccentricity": None, "member.imperfection": 0, "fire.duration": 1}
    assert fesolver.HotSection(fesolver.Case(**COLUMN), 0).axial_capacity() == pytest.approx(
        (-0.4 * bars, by_hand), rel=2e-3
    )
    # A member stops being stable at the concrete's peak, a little before that.
    assert run(COLUMN, stub).summary()["ambient_capacity_kN"] == pytest.approx(by_hand, rel=0.015)


RC_BEAM = changed(
    COLUMN,
    {
        "section.bars.main": {"material": "rebar", "diameter": 20, "side": "bottom", "count": 3, "cover": 30},
        "fire.exposed": ["left", "right", "bottom"],
        "member": {"kind": "beam", "length": 5000, "load_ratio": 0.5},
    },
)


def test_a_concrete_beam_by_its_stress_block():
    force = 300 * pi * 400
    moment = force * (360 - 0.55 * force / (30 * 300))
    assert run(RC_BEAM).summary()["ambient_capacity_kN_per_m"] == pytest.approx(8 * moment / 5000**2, rel=0.01)


@pytest.mark.parametrize(
    ("ends", "factor"), [("pinned-pinned", 8), ("fixed-fixed", 16), ("fixed-pinned", 11.657), ("fixed-free", 2)]
)
def test_plastic_collapse_of_a_beam(ends, factor):
    summary = run(member(STEEL, BAR, kind="beam", length=1500, ends=ends, load_ratio=0.1, braced=True)).summary()
    assert summary["ambient_capacity_kN_per_m"] == pytest.approx(factor * PLASTIC_MOMENT / 1500**2, rel=0.015)


def test_point_loads_and_continuous_spans():
    one = run(member(ELASTIC, BAR, kind="beam", length=2000, point_loads=[[700, 10], [701, 5]], braced=True)).structure
    assert one.moment_x[-1].max() == pytest.approx(15 * 0.7 * 1.3 / 2, rel=2e-3)
    two = run(member(ELASTIC, BAR, kind="beam", length=4000, spans=[2000, 2000], line_load=10, braced=True)).structure
    assert two.moment_x[-1].min() == pytest.approx(-10 * 2**2 / 8, rel=1e-3)
    assert two.deflection[-1] == pytest.approx(10 * 2000**4 / (184.6 * STRONG), rel=0.01)


def test_rotational_restraint_takes_its_share_of_the_fixed_moment():
    stiffness = 2 * STRONG / 2000 / 1e6
    keys = member(ELASTIC, BAR, kind="beam", length=2000, line_load=12, braced=True, rotational_restraint=stiffness)
    assert run(keys).structure.moment_x[-1, 0, 0] == pytest.approx(-12 * 2**2 / 24, rel=3e-3)


def test_axial_restraint_takes_hold_when_the_fire_starts_over_the_heated_length():
    own = MODULUS * 6000 / 1000 / 1000
    keys = member(ELASTIC, BAR, ramp(120), kind="column", length=1000, axial_load=100, imperfection=0)
    forces = run(keys, {"member.axial_restraint": own, "member.heated_length": 300}).summary()["axial_force_kN"][
        "column"
    ]
    assert (forces[0], forces[-1]) == pytest.approx((100, 100 + own / 2 * 0.3), rel=1e-3)


def test_lateral_load_and_end_moments_on_a_column():
    keys = member(ELASTIC, BAR, kind="column", length=2000, axial_load=0, imperfection=0, lateral_load=[0, -4])
    structure = run(keys, {"member.base_moment": [1, 0], "member.top_moment": [-2, 0]}).structure
    assert structure.moment_x[-1].max() == pytest.approx(2, rel=1e-3)
    assert structure.moment_y[-1].ravel()[[0, -1]] == pytest.approx([1, -2], rel=1e-3)


def test_lateral_torsional_buckling_under_uniform_moment():
    weak, torsion = (2 * 15 * 120**3 + 570 * 9**3) / 12, (2 * 120 * 15**3 + 570 * 9**3) / 3
    warping = 15 * 120**3 * 585**2 / 24
    classical = pi / 6000 * MODULUS * sqrt(weak * (torsion / 2.6 + pi**2 * warping / 6000**2)) / 1e6
    moments = {"base_moment": [0, 1.2 * classical], "top_moment": [0, 1.2 * classical]}
    result = run(
        member(ELASTIC, i_section(120, 600, 9, 15), kind="column", length=6000, axial_load=0, imperfection=0, **moments)
    )
    assert 1.2 * buckling_load(result) == pytest.approx(1, abs=0.03)


def test_an_unbraced_beam_buckles_as_its_modulus_falls_and_sooner_when_loaded_on_top():
    weak, torsion, warping = (
        (2 * 15 * 120**3 + 570 * 9**3) / 12,
        (2 * 120 * 15**3 + 570 * 9**3) / 3,
        15 * 120**3 * 585**2 / 24,
    )
    cold = 1.13 * pi / 9000 * MODULUS * sqrt(weak * (torsion / 2.6 + pi**2 * warping / 9000**2))
    softening = ELASTIC | {"modulus": [[20, MODULUS], [1020, 1]], "expansion": 0}
    keys = member(
        softening, i_section(120, 600, 9, 15), ramp(1020), kind="beam", length=9000, line_load=4 * cold / 9000**2
    )
    perfect = run(keys, {"member.imperfection": 0})
    sideways = np.abs(perfect.structure.displacement[:, :, 0]).max(axis=1) > 0.01
    assert perfect.time[sideways.argmax()] == pytest.approx(50, abs=2)
    assert warned(perfect, "unbraced")
    # M_cr is in proportion to the modulus. On the top flange, at z = 300 mm, it is √(1 + b²) − b times as much,
    # with b = C₂·z·N_cr,z / (M_cr / C₁) and C₂ = 0.454.
    b = 0.454 * 300 * pi**2 * MODULUS * weak / 9000**2 / (cold / 1.13)
    on_top = run(keys, {"member.imperfection": 0, "member.load_height": 300})
    sideways = np.abs(on_top.structure.displacement[:, :, 0]).max(axis=1) > 0.01
    assert on_top.time[sideways.argmax()] == pytest.approx(100 * (1 - 0.5 / (sqrt(1 + b**2) - b)), abs=2.5)
    assert run(keys, {"member.braced": True}).fire_resistance_min > run(keys).fire_resistance_min + 20


def test_a_cruciform_column_buckles_by_twisting():
    section = i_section(200, 200, 5, 5) | {"shape": "cross"}
    area, polar, torsion = 1975, 2 * 5 * 200**3 / 12, 395 * 5**3 / 3
    critical = MODULUS / 2.6 * torsion * area / polar / 1000
    keys = member(ELASTIC, section, kind="column", length=2000, imperfection=0)
    below, above = (run(keys, {"member.axial_load": share * critical}).structure for share in (0.97, 1.05))
    assert np.abs(below.rotation[..., 2]).max() < 1e-6
    assert np.abs(above.rotation[..., 2]).max() > 0.02


def test_steel_creeps_as_harmathy_says():
    keys = member(
        STEEL | {"strength": 248}, BAR, {"uniform": [[0, 550], [60, 550]]}, kind="column", length=500, axial_load=-540
    )
    creep = [
        run(keys, {"materials.solid.creep": law}).structure.shortening[-1, 0] / 500 for law in ("none", "harmathy")
    ]
    psi = 90 * 145.038
    compensated, primary = 0.026 * psi**4.7 * np.exp(-38_900 / 823.15), 1.7e-10 * psi**1.75
    assert creep[0] - creep[1] == pytest.approx((3 * compensated * primary**2) ** (1 / 3) + compensated, rel=0.01)


def test_post_installed_bars_fail_by_bond():
    bond = {"section.bars.main.embedment": 300, "section.bars.main.bond": [[20, 5], [220, 0]]}
    heat = {
        "fire": None,
        "temperature": ramp(220),
        "member": {"kind": "column", "length": 1000, "axial_load": -4 * pi * 20 * 300 * 2e-3},
    }
    result = run(COLUMN, bond | heat | {"member.imperfection": 0})
    assert result.fire_resistance_min == pytest.approx(60, abs=0.3)  # when the bond is down to 2 MPa


def test_a_restrained_beam_hangs_in_catenary():
    keys = member(STEEL, rectangle(60, 40), ramp(750), kind="beam", length=4000, line_load=2, braced=True)
    free, held = run(keys), run(keys, {"member.axial_restraint": 1e6})
    summary = held.summary()
    middle = held.case.solver.elements // 2  # the element that starts there
    tension, sag = -held.structure.axial_force[-1, middle, 0], held.structure.deflection[-1, 0]
    assert (free.status, held.status) == ("failed", "survived")
    assert "catenary" in [event["event"] for event in summary["events"]]
    assert warned(held, "anchorage")
    assert tension * sag / 1000 + held.structure.moment_x[-1, middle, 0] == pytest.approx(2 * 4**2 / 8, rel=0.01)
    # Its middle is all but fully plastic: M = Mp·(1 − n²), with η = 0.1454 at 750 °C.
    strength = 0.14545 * 235
    plastic = strength * 60 * 40**2 / 4e6 * (1 - (tension / (strength * 2.4)) ** 2)
    assert tension * sag / 1000 + plastic == pytest.approx(2 * 4**2 / 8, rel=0.05)


@pytest.mark.parametrize("ends", ["pinned-pinned", "fixed-fixed"])
def test_a_stocky_restrained_beam_passes_from_thrust_to_catenary(ends):
    keys = member(STEEL, i_section(150, 300, 8, 12), ramp(800), kind="beam", length=4500, ends=ends, braced=True)
    free, held = (run(keys, {"member.load_ratio": 0.4, "member.axial_restraint": k}) for k in (0, 300))
    forces = held.summary()["axial_force_kN"]["beam"]
    assert held.time[-1] > free.fire_resistance_min + 5
    assert max(forces) > 0 > forces[-1]


def test_a_restrained_column_buckles_sheds_its_load_and_goes_on():
    keys = member(STEEL, BAR, ramp(720), kind="column", length=3000, axial_load=100, axial_restraint=20)
    summary = run(keys).summary()
    events = {event["event"]: event["time_min"] for event in summary["events"]}
    assert summary["status"] == "survived"
    assert events["buckling"] <= events["load-shed"]
    assert max(summary["axial_force_kN"]["column"]) < pi**2 * WEAK / 3000**2 / 1000
    shortening = summary["shortening_mm"]["column"]
    assert summary["axial_force_kN"]["column"][-1] == pytest.approx(100 - 20 * (shortening[-1] - shortening[0]), abs=1)


@pytest.mark.parametrize(
    ("keys", "limit", "amount"),
    [
        ({"kind": "beam", "length": 2000, "line_load": 1, "braced": True}, "deflection", 2000**2 / (400 * 100)),
        (
            {"kind": "column", "length": 200, "axial_load": 100, "imperfection": 0, "ends": "fixed-fixed"},
            "shortening",
            2,
        ),
    ],
)
def test_deformation_limits(keys, limit, amount):
    def failure(minutes):
        softening = ELASTIC | {
            "strength": 5000,
            "expansion": 0,
            "modulus": lambda t: MODULUS / (1 + max(t - 20, 0) / 2),
        }
        history = {"uniform": [[0, 20], [minutes, 1020]]}
        return run(member(softening, BAR, history, **keys), {"failure": None, "output.interval": minutes / 50})

    slow, fast = failure(500), failure(12)
    history = slow.summary()[f"{limit}_mm"][keys["kind"]]
    assert (slow.summary()["governed_by"], slow.summary()["limit"]) == ("deformation", limit)
    assert history[-1] - history[0] * (limit == "shortening") == pytest.approx(amount, rel=2e-3)
    assert fast.summary()["limit"] == f"{limit} rate"
    if limit == "deflection":  # the rate counts only past L/30
        assert fast.structure.deflection[-1, 0] == pytest.approx(2000 / 30, rel=0.01)
    else:
        assert fast.fire_resistance_min == pytest.approx(0.6 / (200 * 1e5 / 6000 / MODULUS * 500 / 12), abs=0.05)


def test_failure_is_found_to_a_tenth_of_a_minute():
    keys = member(STEEL, BAR, ramp(1020), kind="column", length=500, axial_load=-0.5 * 235 * 6, imperfection=0)
    critical = brentq(lambda t: 1.24e-8 * t**3 - 2.096e-5 * t**2 + 9.228e-3 * t - 0.2168 - 0.5, 400, 700)
    assert run(keys, {"output.interval": 30}).fire_resistance_min == pytest.approx((critical - 20) / 10, abs=0.1)


def test_a_solver_that_stalls_is_not_a_failure(monkeypatch):
    def stalling(structure, model, *rest):
        tables = model.sections.tables.copy()
        tables[:, 600:] = np.nan
        return respond(structure, model._replace(sections=model.sections._replace(tables=tables)), *rest)

    monkeypatch.setattr("fesolver.analysis.structural._element_sections.respond", stalling)
    result = run(COLUMN)
    assert (result.status, result.fire_resistance_min, result.summary()["governed_by"]) == ("not-converged", None, None)
    assert len(result.structure.axial_force) == len(result.time) > 2
    assert warned(result, "not a failure")


def test_a_curve_that_the_fibres_do_not_know_is_refused():
    fibres = structural_model(COLUMN).sections.sections[0].fibres
    unknown = [replace(material, mechanical=replace(material.mechanical, curve=99)) for material in fibres.materials]
    with pytest.raises(ValueError, match="no curve"):
        fibre_sections([replace(fibres, materials=unknown)])
