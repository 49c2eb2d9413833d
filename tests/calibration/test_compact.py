"""The compact form, its four notations, a user's formula in a file, and the factor with tests."""

import json
import math
import re
import runpy
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from scipy import stats

import fesolver
from fesolver.calibration import TESTS_FILE
from fesolver.calibration._model_uncertainty import factor_with_tests
from fesolver.checks import FORMULAS
from fesolver.codes import rc, steel
from fesolver.readers import Expression
from fesolver.studies import select_terms
from tests.calibration.test_calibration import BEAM_MINUTES, BEAMS, columns, draw, table
from tests.cli.test_commands import command  # noqa: F401
from tests.helpers import COLUMN, changed

# What each symbol is, by the formula's own words: the input, and its unit in those of a case.
SYMBOLS = {
    "mu": ("load_ratio", 1), "L": ("length", 1000), "b": ("width", 1000), "h": ("height", 1000), "c": ("cover", 10),
    "e": ("eccentricity_ratio", 1), "rho": ("bar_ratio", 0.01), "alpha": ("load_angle", 180 / math.pi),
    "r": ("gangue_ratio", 1), "C": ("perimeter", 1000), "lam": ("slenderness", 100), "t": ("time", 60),
    "s_1": ("is_rectangle", 1), "N_0": ("concrete_capacity", 1), "f": ("concrete_strength", 10),
}  # fmt: skip


def synthetic(formula):
    """A table whose results follow the published formula; and the compact form's arguments, and the result, by case."""
    if formula.startswith("rc-column"):
        inputs = {key: values[:150] for key, values in columns(0.0, concrete_strength=30.0).items()}
        inputs["load_angle"] = np.resize([0.0, 90.0, 90.0], 150)
        sizes = {key: inputs[key] for key in inputs.keys() - {"shape", "load_ratio", "concrete_strength"}}
        if formula == "rc-column-formula":
            column, result = "fire_resistance_min", rc.column_fire_resistance(inputs["load_ratio"], **sizes)
        else:
            column, result = "ambient_capacity_kN", rc.column_ambient_capacity(30, **sizes)
        squash = {"concrete_capacity": 30 * inputs["width"] * inputs["height"] / 1000}
        return table("rc-column-formula", inputs, **{column: result}), inputs | squash, result
    if formula == "cfst-capacity-factor":
        inputs = draw(100, perimeter=(1500, 4000), slenderness=(20, 50), time=(10, 120), is_rectangle=0)
        inputs["is_rectangle"][::2] = 1
        result = steel.filled_capacity_factor(**{key: inputs[key] for key in ("perimeter", "slenderness", "time")})
        result *= 1 - 0.2 * inputs["is_rectangle"]
        outcome = {"fire_resistance_min": inputs["time"], "axial_load_kN": result, "ambient_capacity_kN": np.ones(100)}
        shapes = {"shape": np.where(inputs["is_rectangle"], "rectangle", "circle")}
        return table(formula, inputs | shapes, **outcome), inputs, result
    inputs = draw(100, gangue_ratio=(0, 1), cover=(20, 50), load_ratio=(0.42, 0.7))
    result = rc.gangue_beam_fire_resistance(**inputs)
    return table(formula, inputs, fire_resistance_min=result), inputs, result


def from_latex(latex):
    text = latex.split("=", 1)[1].split(r"\bigr)")[0] + ")"
    text = text.replace(r"\frac", "").replace("}{", "}/{")
    for old, new in {r"\,": "*", r"\times": "*", r"\bigl": "", "(2 ": "(2*", "lambda": "lam", "s_{1}": "s_1"}.items():
        text = text.replace(old, new)
    return re.sub(r"[\\&]", "", text).replace("{", "(").replace("}", ")")


def in_spreadsheet(formula, cells):
    """With no sign before a power, a spreadsheet's order of operations is the usual one."""
    conditions, value = re.fullmatch(r"=IF\(AND\((.*?)\),((?:\w+\*)?EXP.*),NA\(\)\)", formula).groups()
    assert not re.search(r"\(-[\w.]+\^", value)
    for left, sense, right in re.findall(r"(\w+)([<>])=([^,]+)", conditions):
        difference = Expression(f"{left} - ({right})")(cells)
        if difference > 0 if sense == "<" else difference < 0:
            return None
    return Expression(value)(cells)


@pytest.mark.parametrize("formula", FORMULAS)
def test_every_notation_gives_the_same_values(formula, tmp_path):
    data, inputs, expected = synthetic(formula)
    found = fesolver.calibrate(data, formula)
    summary = json.loads(json.dumps(found.summary(), allow_nan=False))
    compact = summary["compact"]
    assert compact.keys() >= summary["refitted"].keys() and compact["text"] in str(found)
    assert len(compact["coefficients"]["all"]) == compact["coefficient_count"] <= 25
    assert compact["result_range"] is None  # its cases fill its range
    for suffix in ("py", "xlsx", "tex", "txt"):
        found.export(tmp_path / f"formula.{suffix}")
    function = runpy.run_path(str(tmp_path / "formula.py"))["formula"]
    headings, cells = openpyxl.load_workbook(tmp_path / "formula.xlsx").worksheets[0].values
    assert list(headings[:-1]) == compact["arguments"]
    rows = [{name: inputs[name][case] for name in compact["arguments"]} for case in range(len(expected))]
    values = np.array([function(**row) for row in rows])
    assert np.std(values / expected) < 0.04 and np.mean(values / expected) == pytest.approx(1, abs=0.01)
    by_symbol = {symbol: inputs[name] / unit for symbol, (name, unit) in SYMBOLS.items() if name in inputs}
    text = (tmp_path / "formula.txt").read_text(encoding="utf-8").split("=", 1)[1].split("\n)")[0] + ")"
    assert Expression(text)(by_symbol) == pytest.approx(values, rel=1e-12)
    assert Expression(from_latex(compact["latex"]))(by_symbol) == pytest.approx(values, rel=1e-12)
    for row, value in zip(rows[:5], values, strict=False):
        by_cell = {f"{letter}2": number for letter, number in zip("ABCDEFGHIJ", row.values(), strict=False)}
        assert in_spreadsheet(cells[-1], by_cell) == pytest.approx(value, rel=1e-12)
    assert in_spreadsheet(cells[-1], by_cell | {"A2": 1e6}) is None
    with pytest.raises(ValueError, match="outside its range"):
        function(1e6, *list(row.values())[1:])


def constant(coefficients, **_):
    return coefficients[0]


def compact_of(data, tmp_path):
    names = {key: key for key in data if key != "life"}
    found = fesolver.calibrate(data, constant, start=[1], inputs=names, target="life")
    found.export(tmp_path / "formula.py")
    return found.summary()["compact"], np.vectorize(runpy.run_path(str(tmp_path / "formula.py"))["formula"])


def test_it_is_monotonic_between_a_grids_values_where_the_results_are(tmp_path):
    """A free fit to such a step overshoots."""
    x, y = (axis.ravel() for axis in np.meshgrid([1.0, 2, 3, 4, 5, 6], np.linspace(-1, 1, 15)))
    life = np.array([0, 100, 99, 98, 30, 29, 28.5])[x.astype(int)] * (2 - y**2)
    compact, function = compact_of({"x": x, "y": y, "life": life}, tmp_path)
    assert compact["monotonic"] == {"x": "falls"}
    assert (np.diff(function(np.linspace(1, 6, 101)[:, None], np.linspace(-1, 1, 9)), axis=0) <= 0).all()
    assert function(3, 0) > 1.5 * function(3, 1)


def test_a_power_law_is_found_and_noise_is_not_fitted(tmp_path):
    data = draw(200, x=(1, 5), y=(2, 9))
    noise = np.exp(np.random.default_rng(1).normal(0, 0.02, 200))
    compact, function = compact_of(data | {"life": 40 * data["x"] ** -1.5 * data["y"] ** 0.5 * noise}, tmp_path)
    assert compact["coefficient_count"] <= 4 and compact["coefficients"]["all"]["ln(x)"] == pytest.approx(
        -1.5, abs=0.02
    )
    assert function(data["x"], data["y"]) == pytest.approx(40 * data["x"] ** -1.5 * data["y"] ** 0.5, rel=0.015)
    assert compact["sd"] == pytest.approx(0.02, rel=0.15)


def test_it_takes_the_cover_and_the_sides_that_the_standards_formula_leaves_out():
    data, _, minutes = synthetic("rc-column-formula")
    data["section.bars.main.cover"] = np.resize([20, 30, 40, 50, 60], 150)
    data["fire.exposed"] = np.resize(np.array(['["left", "right"]', "all"], object), 150)
    data["fire_resistance_min"] = minutes * data["section.bars.main.cover"] / 30 * np.resize([2, 1], 150)
    summary = fesolver.calibrate(data, "rc-column-formula").summary()
    assert summary["compact"]["sd"] < summary["refitted"]["sd"] / 3 and summary["compact"]["ranges"][
        "heated_sides"
    ] == [2, 4]
    assert any("cover, heated_sides, which only the compact form" in text for text in summary["warnings"])


def test_it_does_not_swing_between_clusters_of_values(tmp_path):
    """Within each cluster, x moves with a size that the formula does not take."""
    level, size, y = (axis.ravel() for axis in np.meshgrid([0.5, 0.9, 1.3], [-1, 0, 1], np.linspace(1, 2, 20)))
    x = level * (1 + 0.03 * size)
    _, function = compact_of({"x": x, "y": y, "life": 100 * y * (1 - 0.1 * size)}, tmp_path)
    assert function(np.linspace(0.5, 1.3, 17), 1.5) == pytest.approx(150, rel=0.05)


@pytest.mark.parametrize("seed", range(3))
def test_it_is_cautioned_and_refuses_inputs_where_its_range_has_no_cases(seed, tmp_path):
    """As in a study of k_T, in which the time is a result: the cases lie in a band across the inputs' ranges."""
    generator = np.random.default_rng(seed)
    size, factor = generator.uniform(1, 8, 300), generator.uniform(0.1, 0.8, 300)
    time = size**2 * (1 / factor - 1) ** 2 * generator.lognormal(0, 0.05, 300)
    data, names = {"size": size, "time": time, "life": factor}, {"size": "size", "time": "time"}
    warnings = fesolver.calibrate(data, constant, start=[1], inputs=names, target="life").warnings
    assert any("where the study has no cases" in warning for warning in warnings)
    compact, function = compact_of(data, tmp_path)
    inside = (factor > 0.13) & (factor < 0.65)
    assert function(size[inside], time[inside]) == pytest.approx(factor[inside], rel=0.2)
    with pytest.raises(ValueError, match="beyond those of the study"):
        function(size.min(), time.max())

    power = re.search(r"IF\(AND\((EXP.*)>=(.*),\1<=(.*)\),\1,NA\(\)\),NA\(\)\)$", compact["spreadsheet"])
    limits = [float(power[2]), float(power[3])]
    assert limits == compact["result_range"] == pytest.approx([factor.min(), factor.max()], rel=1e-3)
    cells = dict(zip(("A2", "B2"), compact["example"], strict=True))
    assert Expression(power[1])(cells) == pytest.approx(function(*compact["example"]))
    assert rf"{limits[0]} \le \exp(\ldots) \le {limits[1]}" in compact["latex"]


def test_restarts_find_a_better_choice_of_terms():
    x = np.random.default_rng(0).uniform(1, 3, (2000, 4))
    terms = np.column_stack([np.prod(x**powers, axis=1) for powers in np.array(list(np.ndindex(4, 4, 4, 4))) - 1])
    values = np.log(x.sum(axis=1)) * np.sqrt(x[:, 0] + x[:, 1] * x[:, 2]) / (x[:, 3] + x[:, 1])

    def error(restarts):
        chosen = select_terms(terms.copy(), values, 24, 1e-6, restarts=restarts)
        assert len(set(chosen)) == 24
        return np.linalg.lstsq(np.column_stack([np.ones(2000), terms[:, chosen]]), values, rcond=None)[1][0]

    assert error(8) < 0.95 * error(0)


def test_it_takes_the_width_of_a_beam():
    width = np.resize([200.0, 250, 300], len(BEAM_MINUTES))
    data = table("rc-beam-formula", BEAMS, fire_resistance_min=BEAM_MINUTES * width / 250) | {"section.width": width}
    compact = fesolver.calibrate(data, "rc-beam-formula").summary()["compact"]
    assert compact["ranges"]["beam_width"] == [200, 300] and compact["sd"] < 0.03


OWN = 'formula = "(a*cover + b) / (lambda^2 + 0.1*lambda + 0.2)"\ncoefficients = {a = 1, b = 1}\ninputs.lambda = "m"\n'
OWN_TABLE = {"cover": BEAMS["cover"], "m": BEAMS["load_ratio"], "fire_resistance_min": BEAM_MINUTES}


def test_a_formula_in_a_file_is_refitted(tmp_path):
    (tmp_path / "own.toml").write_text(OWN)
    summary = fesolver.calibrate(OWN_TABLE, tmp_path / "own.toml").summary()
    assert summary["refitted"]["coefficients"]["function"] == pytest.approx({"a": 1.2, "b": 5}, rel=1e-4)
    assert summary["tests"] is None and summary["compact"]["safe_factor_with_tests"] is None


@pytest.mark.parametrize(
    ("text", "value"),
    [("-x^2", -9), ("2^x^2", 512), ("2**-1 + 1e1/x/2", 0.5 + 10 / 6), ("MAX(1, x, 2) × ln(exp(x²)) − 1", 26)],
)
def test_arithmetic(text, value):
    assert Expression(text)({"x": 3.0}) == pytest.approx(value)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("a*cover", "a*covr", "formula: .covr. is not a coefficient"),
        ("a*cover", "a cover", "formula: cannot be read"),
        ("a*cover", "a*log(cover)", "ln or log10"),
        ("a*cover", "a*open(cover)", "not a function"),
        ("a*cover", "a*cover[0]", "not arithmetic"),
        ("a*cover", "a*(cover).real", "formula: "),
        ("0.1", "0,1", "A decimal takes a point"),
        ("a*cover", "a*cover" + "+1" * 1000, "formula: "),
        ("a*cover", "a*cover*9^9^9^9", "no finite value"),
        ("a*cover", "a*fire_resistance_min", "given its answer"),
        ("b = 1", "b = 1, z = 2", "coefficients.z: is not in the formula"),
        ("b = 1", "b = nan", "coefficients.b"),
        ("inputs", "input", "input: is not a key"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_in_a_formulas_file_is_named(old, new, words, tmp_path):
    (tmp_path / "own.toml").write_text(OWN.replace(old, new))
    with pytest.raises(fesolver.InputError, match=words):
        fesolver.calibrate(OWN_TABLE, tmp_path / "own.toml")


def test_the_command_takes_a_file_and_exports(command, tmp_path, monkeypatch):  # noqa: F811
    monkeypatch.chdir(tmp_path)
    case = changed(COLUMN, {"solver": {"verify": False}, "section.mesh_size": 40})
    fesolver.study(fesolver.Study(case=case, vary={"member.axial_load": range(1000, 2000, 80)}), "s.h5", workers=1)
    Path("own.toml").write_text('formula = "a * member.axial_load^b"\ncoefficients = {a = 1e5, b = -1}\n')
    Path("mine.py").write_text("My own\nwork\n")
    arguments = ["calibrate", "s.h5", "--formula", "own.toml", "--json", "-o"]
    assert command(*arguments, "mine.py")[0] == 2 and Path("mine.py").read_text() == "My own\nwork\n"
    status, output, _ = command(*arguments, "new.py")
    assert status == 0 and json.loads(output)["compact"]["python"] == Path("new.py").read_text(encoding="utf-8")


def test_the_factor_with_tests_against_students_t():
    tests = {"count": 6, "bias": 1.1, "scatter": 0.2}
    expected = 1 / (1.25 * 1.1 * np.exp(stats.t.ppf(0.95, 5) * 0.2 * np.sqrt(7 / 6)))
    assert factor_with_tests(np.full(9, 1.25), tests, 0.8) == pytest.approx(expected)
    ratios = np.exp(stats.norm.ppf((np.arange(2000) + 0.5) / 2000, 0, 0.15))
    many = tests | {"count": 100_000}
    assert factor_with_tests(ratios, many, 0.8) == pytest.approx(np.exp(-1.645 * 0.25) / 1.1, rel=1e-3)
    assert factor_with_tests(ratios, tests | {"bias": 0.3}, 0.8) == 0.8


def test_the_stored_results_for_the_tests_are_this_solvers():
    from validation.experiments import _columns

    stored = json.loads(TESTS_FILE.read_text(encoding="utf-8"))["rc-column-formula"]["solver"]
    assert _columns._lives(_columns.FURNACE_COLUMNS[:1], _columns._AS_TESTED)[0] == pytest.approx(stored[0], rel=0.03)
