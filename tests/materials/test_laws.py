"""Each law alone: one fibre taken through load, unloading, heat and cooling."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

import fesolver
from fesolver.materials import material_of
from fesolver.mechanics import HeatedFibres, fibre_sections, replay
from fesolver.mechanics.fibres._merging import Fibres
from fesolver.sections import Part
from tests.helpers import SOLID, rectangle

EPS_0 = (700 + 172 * 30**0.5) * 1e-6
GUO = 2.2 * 30 / (1.032 * EPS_0)
# Keys; modulus at 20 °C; strength at 500 °C as a share of that at 20 °C; free expansion from 20 to 500 °C.
CONCRETES = {
    "shaanxi": ({"law": "shaanxi-concrete"}, GUO, 0.6035, 7.195e-3),
    "guo-shi": ({"law": "shaanxi-concrete", "strength_model": "guo-shi"}, GUO, 0.6558, 7.195e-3),
    "gangue": ({"law": "shaanxi-gangue-concrete", "gangue_ratio": 0.5}, GUO, 21.32 / 33.27, 7.195e-3),
    "glass": (
        {"law": "shaanxi-glass-concrete", "glass_sand_ratio": 0.2, "modulus": 30_000, "aggregate": "calcareous"},
        0.969 * 30_000,
        0.674 * 0.91900 / (0.88136 * 0.9813),
        4.630e-3,
    ),
    "gansu": ({"law": "gansu-concrete", "modulus": 33_000}, 33_000, 0.60, 1.8e-5 * 480),
    "lightweight": ({"law": "gansu-lightweight-concrete", "modulus": 25_000}, 25_000, 0.76, 0.8e-5 * 480),
    "en1992": ({"law": "en1992-concrete", "aggregate": "calcareous"}, 1.5 * 30 / 0.0025, 0.74, 4.630e-3),
    "custom": (
        SOLID
        | {
            "strength": [[20, 30], [1020, 0]],
            "peak_strain": 0.002,
            "expansion": 1e-5,
            "curve": [[0, 0], [1, 1], [4, 0]],
        },
        15_000,
        0.52,
        4.8e-3,
    ),
}
STEELS = {
    "shaanxi": ({"law": "shaanxi-rebar"}, 200_000, 0.4078, 6.7584e-3),
    "gansu": ({"law": "gansu-steel"}, 206_000, 0.7072, 1.4e-5 * 480),
    "fire-resistant": ({"law": "gansu-fire-resistant-steel"}, 206_000, 0.7694, 1.4e-5 * 480),
    "low-carbon": ({"law": "li-qu-rebar", "kind": "low-carbon"}, 200_000, 0.52, 6.7584e-3),
    "low-alloy": ({"law": "li-qu-rebar", "kind": "low-alloy"}, 200_000, 0.60, 6.7584e-3),
    "cold-worked": ({"law": "li-qu-rebar", "kind": "cold-worked"}, 200_000, 0.36, 6.7584e-3),
    "wire": ({"law": "li-qu-rebar", "kind": "high-strength-wire"}, 200_000, 0.20, 6.7584e-3),
    "en1993": ({"law": "en1993-steel"}, 210_000, 0.78, 6.7584e-3),
    "en1992": ({"law": "en1992-rebar"}, 200_000, 0.78, 6.7584e-3),
    "en1992-cold": ({"law": "en1992-rebar", "kind": "cold-worked"}, 200_000, 0.67, 6.7584e-3),
    "custom": (
        SOLID | {"strength": lambda t: 300 - 0.2 * max(t - 20, 0), "modulus": 2e5, "expansion": 1e-5},
        2e5,
        0.68,
        4.8e-3,
    ),
}
LAWS = {f"concrete-{name}": ({"strength": 30} | keys, 30, *rest) for name, (keys, *rest) in CONCRETES.items()}
LAWS |= {f"steel-{name}": ({"strength": 300} | keys, 300, *rest) for name, (keys, *rest) in STEELS.items()}
every_law = pytest.mark.parametrize(("keys", "strength", "modulus", "hot_share", "expansion"), LAWS.values(), ids=LAWS)


class Fibre:
    def __init__(self, keys):
        case = fesolver.Case(materials={"solid": keys}, section=rectangle(100, 100), fire={"duration": 1})
        self.material = material_of(case.materials["solid"])

    def follow(self, strains, temperatures, minutes=1.0):
        """Stress, tangent and free expansion at each step."""
        count, none, first = len(strains), np.zeros(1), np.zeros(1, int)
        times, fibres = (
            minutes * np.arange(count),
            Fibres(np.zeros((1, 2)), np.ones(1), first, (Part(""),), first, first, none, none),
        )
        warm = np.broadcast_to(temperatures, count)[:, None].astype(float)
        sections = fibre_sections([HeatedFibres(fibres, [self.material], np.zeros(2), times, warm)])
        history = replay(sections, times, np.outer(strains, [1, 0, 0, 0, 0]))
        return history.stress[:, 0], history.axial_stiffness, -history.thermal_strain[:, 0]

    def after_heating(self, temperatures, strains):
        """Heated freely, then strained from where that left it."""
        free = -self.follow(np.zeros(len(temperatures)), temperatures)[2]
        held = np.append(temperatures, np.full(len(strains), temperatures[-1]))
        return [own[len(free) :] for own in self.follow(np.append(free, free[-1] + strains), held)]

    def under_stress(self, stress, temperatures, minutes=1.0):
        """The last total strain, with the stress held throughout."""
        strains = [0.0]
        for count in range(2, len(temperatures) + 1):

            def excess(strain, count=count):
                return self.follow([*strains, strain], temperatures[:count], minutes)[0][-1] - stress

            strains.append(brentq(excess, strains[-1] - 0.003, strains[-1] + 0.0009))
        return strains[-1]


RAMP = np.linspace(0, 0.04, 4001)


@every_law
def test_load_and_unloading(keys, strength, modulus, hot_share, expansion):
    stress = Fibre(keys).follow(RAMP, 20)[0]
    assert stress[1] / RAMP[1] == pytest.approx(modulus, rel=0.01)
    assert stress.max() == pytest.approx(strength, rel=2e-3)
    there_and_back = Fibre(keys).follow([0, 0.0018, 0.00179, -0.01], 20)[0]
    assert (there_and_back[1] - there_and_back[2]) / 1e-5 == pytest.approx(modulus, rel=1e-3)
    assert there_and_back[3] == pytest.approx(0 if strength == 30 else -300, rel=1e-3)


@every_law
def test_heat_and_cooling(keys, strength, modulus, hot_share, expansion):
    stress, _, free = Fibre(keys).after_heating([20, 500], RAMP)
    assert free[0] == pytest.approx(expansion, rel=1e-3)
    assert stress.max() == pytest.approx(hot_share * strength, rel=3e-3)
    stress, _, free = Fibre(keys).after_heating([20, 500, 20], RAMP)
    assert free[0] == pytest.approx(0, abs=1e-12)
    # Steel recovers, and concrete does not.
    assert stress.max() == pytest.approx(hot_share * 30 if strength == 30 else 300, rel=3e-3)


@every_law
def test_tangent_against_differences(keys, strength, modulus, hot_share, expansion):
    for strain in (3.1e-4, 2.03e-3, 9.01e-3, 0.0171):
        stress, tangent, _ = Fibre(keys).after_heating([20, 500], strain + np.array([-1e-9, 0, 1e-9]))
        below = Fibre(keys).after_heating([20, 500], np.array([strain - 1e-9]))[0][0]
        assert tangent[1] == pytest.approx((stress[2] - below) / 2e-9, rel=1e-3, abs=0.1)


def test_the_rc_standards_curve():
    stress = Fibre(LAWS["concrete-shaanxi"][0]).follow(1.032 * EPS_0 * np.array([0, 0.5, 1, 2]), 20)[0]
    assert stress / 30 == pytest.approx([0, 0.775, 1, 0.7143], abs=1e-4)


def test_glass_curve_peaks_where_its_table_puts_it():
    # With no glass and E₀ = 30 GPa, eq. 4.4.4-1 peaks at 32.5 MPa and a strain of 1.19e-3.
    keys = {"law": "shaanxi-glass-concrete", "glass_sand_ratio": 0, "strength": 32.5, "modulus": 30_000}
    assert RAMP[Fibre(keys).follow(RAMP, 20)[0].argmax()] == pytest.approx(1.19e-3, abs=1e-5)


@pytest.mark.parametrize(
    ("model", "beta"),
    [
        ("guo-shi", (72 * (0.16 - 0.0004) - 0.38) * 1e-3),
        ("anderberg", 2.35 * 4.892e-3),
        ("nielsen", 3.8e-5 * 380),
        ("diederichs", 3.3e-10 * 380**3 - 1.72e-7 * 380**2 + 4.12e-5 * 380),
    ],
)
def test_transient_strain_grows_on_first_heating_only(model, beta):
    def shortening(transient, temperatures):
        return Fibre({"law": "shaanxi-concrete", "strength": 30, "transient_strain": transient}).under_stress(
            6, temperatures
        )

    up = np.append(20, np.linspace(20, 400, 20))
    assert shortening(model, up) - shortening("none", up) == pytest.approx(0.2 * beta, rel=1e-3)
    again = np.concatenate([up, np.linspace(400, 300, 6), np.linspace(300, 400, 6)])
    assert shortening(model, again) == pytest.approx(shortening(model, up), abs=1e-9)


@pytest.mark.parametrize(
    ("model", "expected"),
    [("guo-shi", 0.2 * np.expm1(1.8) * 60e-6), ("anderberg", 0.2 * 0.53e-3 * np.exp(3.04e-3 * 280) * (2 / 3) ** 0.5)],
)
def test_concrete_creep_over_two_hours(model, expected):
    def held(creep):
        fibre = Fibre({"law": "shaanxi-concrete", "strength": 30, "creep": creep})
        fibre.material = replace(fibre.material, valid_range=(300, 300))  # hot from the start
        return fibre.under_stress(6, np.full(14, 300.0), minutes=10)

    assert held(model) - held("none") == pytest.approx(expected, rel=1e-3)


def test_steel_hardens_up_to_its_ultimate_strength():
    keys = {"law": "gansu-steel", "strength": 206, "hardening": 0.01, "ultimate_strength": 300}
    assert Fibre(keys).follow([0, 0.011, 0.2], 20)[0] == pytest.approx([0, 206 + 20.6, 300])


def test_concrete_in_tension_cracks_and_closes():
    keys = {"law": "gansu-concrete", "strength": 30, "modulus": 30_000, "tension": True, "tensile_strength": 3}
    stress = Fibre(keys).follow([0, -1e-4, -5.5e-4, -2.75e-4, 1e-5, -2e-3, -1e-4], 20)[0]
    assert stress == pytest.approx([0, -3, -1.5, -0.75, 0.3, 0, 0], abs=2e-3)


@pytest.mark.parametrize(
    ("law", "grade", "strength"),
    [
        ("shaanxi-concrete", "C30", 20.1),
        ("shaanxi-rebar", "hrb400", 400),
        ("gansu-steel", "Q355", 355),
        ("en1992-concrete", "C30/37", 30),
    ],
)
def test_grades_give_characteristic_strengths(law, grade, strength):
    assert Fibre({"law": law, "grade": grade}).material.mechanical.strength(np.array(20.0)) == strength
