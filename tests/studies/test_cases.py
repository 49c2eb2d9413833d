"""What a study's cases are, and that each gives what it would alone."""

import csv
import math
import shutil
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import fesolver
from fesolver.analysis.structural import _column_model
from fesolver.analysis.thermal import _meshing
from fesolver.heat import HeatAnalysis
from fesolver.studies.planning import Variable, plan_study, quantiles, validate
from fesolver.studies.planning._sampling import draw
from tests.helpers import COLUMN, EXAMPLES, STEEL, changed, example, member, rectangle, run

ROOT = Path(__file__).parents[2]
BY_RATIO = changed(COLUMN, {"member.axial_load": None, "member.load_ratio": 0.5, "fire.duration": 600})
# It yields at 600 °C, after 58 min, under 0.4528 of its strength.
TIE = member(STEEL, rectangle(10, 10), {"uniform": [[0, 20], [90, 920]]}, kind="column", length=200, axial_load=-10)
TIE["member"]["imperfection"] = 0


@pytest.fixture
def study(tmp_path):
    def go(case, **keys):
        return fesolver.study(fesolver.Study(case=case, **keys), tmp_path / "study.h5", workers=1, restart=True)

    return go


@pytest.mark.parametrize(
    ("case", "vary"),
    [
        (
            BY_RATIO,
            {
                "member.load_ratio": [0.7, 0.1, 0.4],
                "materials.concrete.strength": [20, 40],
                "section.width": [300, 350],
            },
        ),
        (COLUMN, {"materials.concrete.moisture": [0, 0.03], "fire.duration": [50, 240], "check.required": [40, 130]}),
        (COLUMN, {"section.spalling": [[{"side": "top", "depth": 20, "time": time}] for time in (10, 70)]}),
        (COLUMN, {"fire.cooling_from": [20, 200], "solver.time_step": [1, 7]}),
        (example("slab"), {"section.thickness": [70, 110], "member.line_load": [1, 9]}),
        (example("frame"), {"materials.concrete.moisture": [0.02]}),
        (changed(COLUMN, {"member": None}), {"output.probes.bar": [[100, 150], [0, 0]]}),
    ],
)
def test_a_case_gives_the_same_in_a_study_as_alone(study, case, vary):
    stored = study(case, vary=vary, histories=True)
    table = stored.to_dataframe()
    for row, index in enumerate(np.ndindex(*map(len, vary.values()))):
        alone = run(
            case, {key: values[place] for (key, values), place in zip(vary.items(), index, strict=True)}
        ).summary()
        for key, value in alone.items():
            if isinstance(value, str | float | bool) and value != "":
                assert table[key][row] == value, key
        assert (stored["warnings"][row] or "") == " | ".join(alone["warnings"])
        for key in ("probes_C", "axial_force_kN", "deflection_mm"):
            for name, values in alone.get(key, {}).items():
                history = stored.history(f"{key}.{name}")[row]
                assert history[~np.isnan(history)] == pytest.approx(values, rel=1e-6, abs=1e-6)


def test_shared_work_is_done_once_and_heat_stops_soon_after_the_last_failure(study, monkeypatch):
    calls = {"mesh": [], "heat": [], "capacity": []}

    def count(owner, name, kind):
        original = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *given: calls[kind].append(given[0]) or original(*given))

    count(_meshing, "mesh_geometry", "mesh")
    count(HeatAnalysis, "__init__", "heat")
    count(_column_model, "ambient_capacity", "capacity")
    vary = {"member.load_ratio": [0.6, 0.7, 0.8], "materials.concrete.strength": [20, 30]}
    stored = study(
        BY_RATIO | {"solver": {"verify": False}},
        vary=vary | {"fire.emissivity": [0.7, 0.8], "section.width": [250, 260]},
    )
    assert stored["fire_resistance_min"].max() < 58
    assert [len(made) for made in calls.values()] == [2, 4, 8]
    assert {heat._times[heat._rows_done - 1] for heat in calls["heat"]} == {60}


def test_sampled_sizes_share_a_mesh_and_each_case_is_as_it_is_alone(study, monkeypatch):
    made, mesh_geometry = [], _meshing.mesh_geometry
    monkeypatch.setattr(_meshing, "mesh_geometry", lambda *given: made.append(given) or mesh_geometry(*given))
    variables = {"section.bars.main.cover": {"low": 30, "high": 33}, "section.width": {"low": 305, "high": 325}}
    stored = study(BY_RATIO | {"solver": {"verify": False}}, sample={"count": 6, "variables": variables})
    assert len(made) == 1 and len(set(stored["fire_resistance_min"])) == 6
    for row in (2, 5):
        alone = run(BY_RATIO, {key: float(stored[key][row]) for key in variables})
        assert stored["fire_resistance_min"][row] == alone.fire_resistance_min


def test_a_shared_mesh_does_not_share_fibres_between_other_heated_faces(study):
    points = [[-250, -200], [250, -200], [250, 200], [120, 200], [120, -50], [-120, -50], [-120, 200], [-250, 200]]
    bars = {"material": "rebar", "diameter": 19.055, "at": [[x, y] for x in (-190, 190) for y in (-150, 150)]}
    trough = {"shape": "polygon", "points": points, "material": "concrete", "bars": {"main": bars}}
    case = changed(BY_RATIO, {"section": trough, "fire.exposed": ["left", "right", "bottom"], "solver.verify": False})
    stored = study(case, vary={"fire.insulated": [[], ["top"]]})
    alone = [run(case, {"fire.insulated": sides}).outcome["ambient_capacity_kN"] for sides in ([], ["top"])]
    assert stored["ambient_capacity_kN"].tolist() == alone


@pytest.mark.parametrize("cuts", [{}, {"low": 20, "high": 33}, {"low": -5}])
def test_draws_are_those_of_scipy_to_the_last_digit(cuts):
    """A stored study knows its cases by their values, so another last digit would run them all again."""
    variance, scale = math.log1p((3.6 / 26) ** 2), 3.6 * 6**0.5 / math.pi
    for name, scipys in {
        "normal": stats.norm(26, 3.6),
        "lognormal": stats.lognorm(variance**0.5, scale=26 * math.exp(-variance / 2)),
        "gumbel": stats.gumbel_r(26 - np.euler_gamma * scale, scale),
    }.items():
        shares = np.random.default_rng(0).random(1000)
        ends = scipys.cdf([cuts.get("low", -np.inf), cuts.get("high", np.inf)])
        ours = quantiles(Variable(distribution=name, mean=26, sd=3.6, **cuts), shares)
        assert np.array_equal(ours, scipys.ppf(np.interp(shares, (0, 1), ends)))


def test_a_row_holds_the_simplified_results_and_goes_to_csv(study, tmp_path):
    linked = {"section.width, section.height": [[300, 300], [300, 400]], "title": ["=1+1", "柱"]}
    stored = study(BY_RATIO, vary=linked)
    alone = fesolver.check(fesolver.Case(**BY_RATIO)).methods["rc-column-formula"]
    assert stored["rc-column-formula.fire_resistance_min"][3] == alone["fire_resistance_min"]
    fesolver.read(stored.path).export(tmp_path / "rows.csv")
    rows = list(csv.DictReader((tmp_path / "rows.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["section.height"], row["title"]) for row in rows] == [
        ("300", "'=1+1"), ("300", "柱"), ("400", "'=1+1"), ("400", "柱"),
    ]  # fmt: skip
    assert float(rows[3]["fire_resistance_min"]) == run(BY_RATIO).fire_resistance_min
    assert (rows[0]["limit"], rows[0]["failed_in_cooling"]) == ("", "false")


def planned(case=COLUMN, **keys):
    plan = plan_study(fesolver.Study(case=case, **keys))
    return plan, validate(plan, plan.order()[0], None)


def test_rows_come_from_a_table_and_a_gap_keeps_the_base_value(tmp_path):
    (tmp_path / "行.csv").write_text("member.length;member.eccentricity\n2500,5;[5, 0]\n;[0, 7]\n", "gb18030")
    plan, _ = planned(rows=str(tmp_path / "行.csv"), vary={"member.axial_load": [900, 1000]})
    assert plan.values([0, 3]) == [(900, 2500.5, [5, 0]), (1000, None, [0, 7])]
    assert [values for _, values, _ in plan.input_columns()][1] == [2500.5, 3000]
    plan, _ = planned(rows=[{"fire.emissivity": 0.5}, {"member.length": 2000}])
    assert next(plan.input_columns())[1] == [0.5, 0.7]


@pytest.mark.parametrize("key", ["section.layers[2].resistance", "section.layers.1.resistance"])
def test_an_item_of_a_list_can_vary(study, key):
    layers = {
        "section.layers": [{"resistance": 0.01}] * 2,
        "member": None,
        "fire.duration": 5,
        "output.probes.a": [150, 0],
    }
    case = changed(COLUMN, layers)
    history = study(case, vary={key: [0.2]}, histories=True).history("probes_C.a")[0]
    alone = run(case, {"section.layers": [{"resistance": 0.01}, {"resistance": 0.2}]}).probes.temperature[:, 0]
    assert history == pytest.approx(alone)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"vary": {"member.lenght": [2000]}}, "member.lenght: is not a key here. Did you mean 'length'"),
        ({"vary": {"membre.length": [2000]}}, "Did you mean 'member'"),
        ({"vary": {"member.length": [3000, 3]}}, "member.length = 3: .* metres"),
        ({"vary": {"member.length": 3000}}, "square brackets"),
        ({"vary": {"member.length": []}}, "square brackets"),
        ({"vary": {"section.width, section.height": [[300, 300], [400]]}}, "2 linked keys"),
        ({"vary": {"member.length": [2000]}, "rows": [{"member.length": 2500}]}, "varied twice"),
        ({"vary": {"member.eccentricity[0]": [5]}}, "count from 1"),
        ({"vary": {"member.eccentricity[3]": [5]}}, "no item of a list of 2"),
        ({"vary": {"member.length.x": [5]}}, "needs a table"),
        ({"vary": {"member.load_ratio": [0.5]}}, "cannot be given with axial_load"),
        ({"vary": {"materials.concret.strength": [30]}}, "materials.concret.law: is missing"),
        ({"rows": [{"member.length": 2500}, {"section.width": "wide"}]}, r"rows\[2\]: section.width"),
        ({"vary": {key: range(1, 200) for key in "abc"}}, "over the limit of 1,000,000"),
        ({"vary": {"title": ["a"]}, "unset": ["member.loads"]}, "cannot be unset"),
        ({"sample": {"count": 0}}, "sample.count"),
        (
            {"sample": {"count": 5, "variables": {"member.length": {"distribution": "normal", "mean": 3}}}},
            "sd: is missing",
        ),
        ({}, "nothing varies"),
    ],
)
def test_a_mistake_stops_the_study_before_it_starts(study, tmp_path, keys, words):
    with pytest.raises(fesolver.InputError, match=words):
        study(COLUMN, **keys)
    assert not list(tmp_path.iterdir())


def test_a_case_that_cannot_be_is_recorded_and_the_others_go_on(study, caplog):
    stored = study(
        COLUMN, vary={"section.width": [300, 150], "section.bars.main.cover": [30, 70], "output.probes.a": [[100, 0]]}
    )
    assert stored["status"].tolist() == ["failed", "failed", "invalid", "invalid"]
    assert "output.probes.a" in stored["error"][2] and "section.bars.main.cover" in stored["error"][3]
    assert "1 of the 4 cases are not possible" in caplog.text


@pytest.mark.parametrize("name", sorted(path.stem for path in (EXAMPLES / "studies").glob("*.toml")))
def test_every_shipped_study_is_sound_and_runs(name, study):
    plan = plan_study(EXAMPLES / "studies" / f"{name}.toml")
    rows = [
        dict(zip(plan.template.keys, values, strict=True))
        for values in plan.values([0, plan.count // 2, plan.count - 1])
    ]
    assert set(study(plan.study.case, rows=rows)["status"]) <= {"failed", "survived"}


@pytest.mark.parametrize(
    ("keys", "law"),
    [
        ({"low": 2, "high": 5}, stats.uniform(2, 3)),
        ({"distribution": "log-uniform", "low": 2, "high": 50}, stats.loguniform(2, 50)),
        ({"distribution": "normal", "mean": 30, "sd": 4, "low": 28}, stats.truncnorm(-0.5, np.inf, 30, 4)),
    ],
)
def test_a_latin_hypercube_has_one_draw_in_each_stratum(keys, law):
    drawn = draw(fesolver.Sample(method="latin-hypercube", count=50, variables={"a": keys}))["a"]
    assert sorted((50 * law.cdf(drawn)).astype(int)) == list(range(50))


@pytest.mark.parametrize("method", ["random", "latin-hypercube", "sobol"])
def test_draws_have_their_moments_and_follow_the_seed(method):
    variables = {kind: {"distribution": kind, "mean": 30, "sd": 6} for kind in ("normal", "lognormal", "gumbel")}
    variables |= {
        "whole": {"distribution": "integer", "low": 2, "high": 4},
        "word": {"distribution": "choice", "values": ["a", "b"]},
    }
    first, again, other = (
        draw(fesolver.Sample(method=method, count=20_000, seed=seed, variables=variables)) for seed in (1, 1, 2)
    )
    for kind in ("normal", "lognormal", "gumbel"):
        assert (first[kind].mean(), first[kind].std()) == pytest.approx((30, 6), abs=0.15)
        assert (first[kind] == again[kind]).all() and (first[kind] != other[kind]).any()
    assert set(first["whole"]) == {2, 3, 4} and set(first["word"]) == {"a", "b"}


def test_probability_of_failure_against_the_closed_form(study):
    load = {"distribution": "normal", "mean": -10, "sd": 1}
    stored = study(TIE, sample={"count": 200, "seed": 3, "variables": {"member.axial_load": load}})
    chance = stored.failure_probability([1, 58, 90, 500])
    assert chance.lower[1] < stats.norm.cdf(-23.5 * 0.4528, -10, 1) < chance.upper[1]
    interval = stats.binomtest(int((stored["fire_resistance_min"] <= 58).sum()), 200).proportion_ci()
    assert (chance.lower[1], chance.upper[1]) == pytest.approx(interval)
    assert chance.probability[[0, 2, 3]].tolist() == [0, 1, 1] and chance.upper[0] == pytest.approx(
        1 - 0.025 ** (1 / 200)
    )
    assert stored.summary()["failure_probability"]["time_min"] == [30, 60, 90]


def test_no_probability_is_given_beyond_the_fire_that_some_survived(study):
    stored = study(TIE, vary={"member.axial_load": [-0.1, -10, -30]})
    assert stored["status"].tolist() == ["survived", "failed", "overloaded"]
    chance = stored.failure_probability([30, 90, 91])
    assert chance.probability[:2] == pytest.approx([1 / 3, 2 / 3]) and np.isnan(chance.probability[2])
    assert chance.upper[2] == 1 and "failure_probability" not in stored.summary()


def test_the_fingerprint_follows_the_contents_of_files_and_not_their_place(tmp_path):
    def fingerprint(folder, length=3000):
        plan = plan_study(fesolver.Study(case=folder / "hollow-core.toml", vary={"fire.convection": [length / 100]}))
        return validate(plan, plan.order()[0], None).fingerprint

    moved = shutil.copytree(ROOT / "meshes", tmp_path / "moved")
    assert fingerprint(moved) == fingerprint(ROOT / "meshes") != fingerprint(moved, 3001)
    with (moved / "hollow-core.geo").open("a") as file:
        file.write("// changed\n")
    assert fingerprint(moved) != fingerprint(ROOT / "meshes")
