"""Each formula against printed tables, or values worked from the printed equations."""

import numpy as np
import pytest

from fesolver.materials import material_of
from fesolver.materials._laws import eurocode, gangue, gansu, glass, shaanxi

C36 = material_of(shaanxi.ShaanxiConcrete(strength=36)).mechanical
# Tables A.0.1 to A.0.4 of the steel standard, every 50 K from 300 °C.
TABLES_A = [
    (gansu.steel_strength_factor,
     [1.0, 0.977, 0.914, 0.821, 0.707, 0.581, 0.453, 0.331, 0.226, 0.145, 0.1, 0.075, 0.05, 0.025, 0.0]),
    (gansu.steel_modulus_factor,
     [0.905, 0.876, 0.839, 0.791, 0.727, 0.637, 0.5, 0.318, 0.214, 0.147, 0.1, 0.065, 0.038, 0.017, 0.0]),
    (gansu.fire_resistant_strength_factor,
     [0.909, 0.883, 0.853, 0.815, 0.769, 0.711, 0.634, 0.528, 0.375, 0.208, 0.125, 0.075, 0.042, 0.018, 0.0]),
    (gansu.fire_resistant_modulus_factor,
     [0.889, 0.869, 0.849, 0.829, 0.81, 0.79, 0.77, 0.75, 0.61, 0.47, 0.33, 0.19, 0.05, 0.025, 0.0]),
]  # fmt: skip


@pytest.mark.parametrize(("formula", "printed"), TABLES_A)
def test_steel_standard_tables_a(formula, printed):
    assert formula(np.arange(300.0, 1001, 50)) == pytest.approx(printed, abs=0.0005 + 1e-9)


@pytest.mark.parametrize(
    ("formula", "arguments", "temperatures", "expected"),
    [
        (eurocode.steel_thermal_strain, (), [500, 800, 1000], [6.7584e-3, 11e-3, 13.8e-3]),
        (eurocode.steel_specific_heat, (), [20, 735, 1000], [439.8, 5000, 650]),
        (eurocode.dry_specific_heat, (), [300], [1050]),
        (eurocode.density_factor, (), [300], [0.965]),
        (eurocode.moisture_specific_heat, (0.03,), [99, 110, 200], [0, 2020 - 910, 0]),
        (shaanxi.bar_strength_factor, (), [500, 700, 1000], [0.4078, 0.2093, 0]),
        (shaanxi.bar_modulus_factor, (), [500, 700, 1000], [0.5373, 0.1884, 0]),
        (shaanxi.concrete_conductivity, (), [20, 500], [1.6423, 0.9350]),
        (shaanxi.concrete_thermal_strain, ("siliceous",), [500, 900], [7.195e-3, 14e-3]),
        (shaanxi.concrete_thermal_strain, ("calcareous",), [500, 800, 801], [4.630e-3, 11.85e-3, 12e-3]),
        (shaanxi.concrete_strength_factor, (), [300, 500, 800, 1000], [1, 0.6035, 0.1758, 0]),
        (shaanxi.concrete_tension_factor, (), [20, 500], [0.98, 0.5]),
        (C36.peak_strain, (), [20, 500], [1.032 * 1732e-6, 3 * 1732e-6]),
        (gansu.concrete_specific_heat, (), [500], [1086]),
        (gangue.density_factor, (0.5,), [400], [2194.2 / 2400]),
        (gangue.prism_strength, (0.5, 0.5), [20, 500], [33.27, 21.32]),
        (gangue.specific_heat, (0.5,), [300], [859]),
        (gangue.specific_heat, (0.25,), [700], [930]),
        (gangue.printed_conductivity, (0.0,), [20], [0.4585]),
        (glass.conductivity, (0.2,), [20, 800], [1.2125, 0.9187]),
        (glass.specific_heat, (0.2,), [20, 500], [810.9, 1077]),
        (glass.cube_strength_factor, (0.2,), [20, 400], [0.9813, 1.0124]),
        (glass.cube_strength_factor, (0.8,), [600], [0.5706]),
    ],
)
def test_check_values(formula, arguments, temperatures, expected):
    assert formula(np.array(temperatures, float), *arguments) == pytest.approx(expected, rel=4e-4, abs=1e-12)


@pytest.mark.parametrize(
    ("sand", "powder", "printed"),
    [(0.4, 0.1, [0.076, 0.005, 0.113, 0.377, 0.434]), (0.8, 0.2, [0.144, 0.136, 0.214, 0.655, 0.668]), (0, 0, [0] * 5)],
)
def test_glass_damage_against_its_table(sand, powder, printed):
    assert glass.aggregate_damage(np.array([20.0, 200, 400, 600, 800]), sand, powder) == pytest.approx(
        printed, abs=1e-3
    )
