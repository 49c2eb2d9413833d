"""A batch's cases take turns and share their work. Each must get the figures that it gets alone."""

import numpy as np

import fesolver
from fesolver.numerics import stages
from fesolver.studies.execution._case_runner import CaseBatch, CaseRunner
from fesolver.studies.planning import plan_study
from tests.helpers import COLUMN, changed, run

FIGURES = ("status", "fire_resistance_min", "ambient_capacity_kN", "failure_position_mm")


def test_cases_that_differ_in_every_stage_and_need_their_heating_extended(monkeypatch):
    monkeypatch.setattr(stages, "_LONG_STAGE", np.inf)
    base = changed(COLUMN, {"section.mesh_size": 25, "fire.duration": 300, "solver": {"verify": False}})
    base["member"] = {"kind": "column", "length": 3000, "load_ratio": 0.5, "imperfection": 0}
    choices = {
        "section.bars.main.cover": [30.123, 31.234, 40],
        "materials.concrete.strength": [25, 40],
        "fire.initial_temperature": [20, 45],
        "member.eccentricity": [[20, 0], [0, 30], [20, 20]],
        "member.load_ratio": [0.15, 0.4, 0.7],
    }
    generator = np.random.default_rng(0)
    rows = [{key: values[generator.integers(len(values))] for key, values in choices.items()} for _ in range(16)]
    plan = plan_study(fesolver.Study(case=base, rows=rows))
    batch = CaseBatch("together", plan.template, plan.values(range(len(rows))), [False] * len(rows))
    together = CaseRunner(plan.template).run(batch).rows
    times = [row["outcome", "last_time_min"] for row in together]
    assert min(times) < 60 and max(times) > 120
    for changes, row in zip(rows, together, strict=True):
        alone = run(base, changes).summary()
        assert [row["outcome", key] for key in FIGURES] == [alone[key] for key in FIGURES]


def test_the_capacity_at_20_degrees_does_not_depend_on_where_the_fire_starts():
    tube = {"shape": "tube", "diameter": 300, "wall": 8, "material": "rebar", "fill": "concrete", "confinement": True}
    case = changed(COLUMN, {"section": tube, "fire.duration": 1, "member.length": 900, "solver": {"verify": False}})
    plain, cold, warm = (
        run(case, changes).summary()["ambient_capacity_kN"]
        for changes in ({"section.confinement": False}, {}, {"fire.initial_temperature": 55})
    )
    assert warm == cold > 1.02 * plain
