"""Run the shipped studies, calibrate each formula against them, and write docs/findings.md and its figures."""

import argparse
import json
import sys
import tempfile
import tomllib
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

ROOT = Path(__file__).resolve().parent.parent
if __name__ == "__main__":
    sys.path[0] = str(ROOT)

import fesolver
from fesolver.calibration import FITS, formulas_in, published_ratios, region_in_words
from fesolver.checks import UNSAFE_RATIO
from fesolver.codes import rc
from validation import capacity_factor
from validation._between_values import ratios_between
from validation._comparison import changed
from validation._law_swaps import SAMPLE, STEEL, SWAPS, mean_ratios
from validation._page import COLOURS, Part, image, joined, label, number, prose, table, write
from validation.experiments._for_calibration import write_solver_against_tests

STUDIES = Path(fesolver.__file__).parent / "examples" / "studies"
_MEMBERS = {
    "xu-9000": "Rectangle",
    "l-columns": "L",
    "t-columns": "T",
    "cross-columns": "Cross",
    "beams": "Beam",
    "gangue-beams": "Gangue beam",
    "filled-tubes": "Filled tube",
}
_FURTHER_INPUTS = {
    "Cover, mm": "section.bars.main.cover",
    "Concrete's strength, MPa": "materials.concrete.strength",
    "Heated sides": "fire.exposed",
}
_QUANTITIES = {"min": "time", "kN": "N_u", "": "k_T"}
_XU_BASE = {"member.load_ratio": 0.5, "member.length": 3000, "member.eccentricity_ratio": 0.5}
_XU_BASE |= {"section.bars.main.ratio": 0.015, "section.width": 400, "section.height": 500}
_ANGLES = [0, 22.5, 45, 67.5, 90]
_LOAD_RATIOS = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7]
_ECCENTRICITIES = [0, 0.25, 0.5, 1, 1.5, 2]
_SIZES = "section.width, section.height"
# Each of Xu's figures: what varies, its values, and the axis that they make.
_TRENDS: dict[str, tuple[str, list[Any], list[float], str]] = {
    "3": ("member.load_ratio", _LOAD_RATIOS, _LOAD_RATIOS, "Load ratio"),
    "4": ("member.length", [2000, 2500, 3000, 3500, 4000], [2, 2.5, 3, 3.5, 4], "Length, m"),
    "5a": (_SIZES, [[300, height] for height in (300, 400, 500, 600)], [1, 4 / 3, 5 / 3, 2], "h/b, with b = 300 mm"),
    "5b": (_SIZES, [[b, 1.5 * b] for b in (300, 350, 400)], [300, 350, 400], "b in mm, with h/b = 1.5"),
    "6": ("member.eccentricity_ratio", _ECCENTRICITIES, _ECCENTRICITIES, "Eccentricity ratio"),
    "7": ("section.bars.main.ratio", [0.01, 0.015, 0.02, 0.03], [1, 1.5, 2, 3], "Bars, %"),
}


def shipped_study(name: str, folder: Path, workers: int | None) -> fesolver.StudyResult:
    print(f"Running: {name}", file=sys.stderr, flush=True)
    return fesolver.study(STUDIES / f"{name}.toml", folder / f"{name}.h5", workers=workers)


def calibrations(folder: Path, workers: int | None) -> Part:
    by_name, by_swap = {}, {}
    for name, member in _MEMBERS.items():
        study = shipped_study(name, folder, workers)
        # The formula for normal concrete is listed for a gangue beam too, as out of range.
        formulas = formulas_in(study)[-1:] if "gangue" in name else formulas_in(study)
        for formula, means in mean_ratios(study, formulas, folder).items():
            calibration = fesolver.calibrate(study, formula)
            row = f"{member}, {_QUANTITIES[calibration.unit]}"
            by_name[row], by_swap[row] = (calibration, int((study["status"] == "not-converged").sum())), means
    scores, regions = [], []
    for name, (calibration, _) in by_name.items():
        summary = calibration.summary()
        published, refitted, improved = (summary[fit] for fit in FITS)
        cells = [number(published[key], ".2f") for key in ("mean", "sd", "correlation")]
        cells += [f"{100 * published['unsafe_share']:.0f} %", _factor(published["safe_factor"])]
        for fit in (refitted, improved):
            cells += [number(fit["sd"], ".2f"), _factor(fit["safe_factor"])]
        scores.append((name, f"{summary['cases']} ({summary['lower_bounds']})", *cells))
        regions.append((name, region_in_words(published["worst_region"])))
    unfinished = sum({name.split(",")[0]: count for name, (_, count) in by_name.items()}.values())
    header = ["Member, result", "Cases (lower bounds)", "Mean", "sd", "Correlation", "Unsafe", "Safe factor"]
    header += ["Refitted: sd", "factor", "Improved: sd", "factor"]
    blocks = [
        "## Formula ÷ solver",
        prose(f"""Each row divides a formula's result by the solver's. The result is the fire resistance (time), the
            capacity at 20 °C (N_u) or the capacity factor (k_T). The columns from "Mean" to "Safe factor" are for the
            formula as published, and sd is the standard deviation. [Calibration](calibration.md) defines each figure.
            Safe factors are rounded down. Of all the cases, {unfinished} did not converge."""),
        table(header, scores),
        prose("""Xu et al. (2008) report an sd of 0.15 for time and 0.07 to 0.08 for N_u, with means near 1, against
            their own program. That program had other material laws, so a mean of 1 is not expected here. A ratio
            above 1 does not prove that a formula is unsafe. See the next section, and how the solver itself compares
            with [tests](validation.md#experiments), above all for beams."""),
        image("parity", "Each formula against the solver, as published and improved"),
        table(["Member, result", "Where the published formula is highest"], regions),
    ]
    calibrated = {name: calibration for name, (calibration, _) in by_name.items()}
    rectangles = calibrated["Rectangle, time"]
    blocks += [*_causes(by_swap, calibrated), *_compact_forms(calibrated)]
    blocks += ["### Rectangular columns, as in Xu's study", _printed(rectangles.summary())]
    blocks.append(_between(fesolver.read(folder / "xu-9000.h5"), rectangles, folder))
    return Part(blocks, {"parity": _parity(calibrated)})


def _factor(factor: float) -> str:
    """Rounded down, as it is beside a compact formula."""
    return f"{np.floor(100 * factor + 1e-9) / 100:.2f}"


def _causes(by_swap: dict[str, dict[str, float]], by_name: dict[str, fesolver.Calibration]) -> list[str]:
    rows = []
    for name, means in by_swap.items():
        own = means[""]
        alone = {swap: means[swap] for swap in means if swap not in ("", "Both")}
        nearest = min(alone, key=lambda swap: abs(alone[swap] - 1))
        share = (own - alone[nearest]) / (own - 1)
        cause = f"{nearest}: {100 * share:.0f} %" if share >= 0.1 else "None"
        cells = [number(means[swap], ".2f") if swap in means else "" for swap in ("", *SWAPS)]
        has_gap = abs(by_name[name].summary()["published"]["mean"] - 1) > UNSAFE_RATIO - 1
        rows.append((name, *cells, cause if has_gap else "No gap"))
    beams = by_swap["Beam, time"]
    return [
        "## What the gap comes from",
        prose(f"""{SAMPLE} cases of each study, spread evenly over its ratios, are run again with one material law
            replaced. "Steel" means the bars or the tube. A concrete is replaced together with its thermal properties.
            The load keeps its ratio to the capacity at 20 °C. Each figure is the mean of formula ÷ solver over the same
            cases, so compare the figures along a row. The last column gives the share of the gap between the first
            figure and 1 that is closed."""),
        table(["Member, result", "The standard's laws", *SWAPS, "The one swap that closes most of the gap"], rows),
        prose(f"""For beams, the Eurocode's bars alone reduce the ratio from {beams[""]:.2f} to {beams[STEEL]:.2f}. At
            400 °C, the RC standard's bars (eq. 4.1.3) have only {float(rc.bar_strength_factor(400.0)):.2f} of their
            strength, and those of EN 1992-1-2 still have all of it. Where another accepted law closes a gap, that gap
            comes from the choice of law. It does not prove that the formula is unsafe."""),
    ]


def _compact_forms(by_name: dict[str, fesolver.Calibration]) -> list[str]:
    rows = []
    for name, calibration in by_name.items():
        summary = calibration.summary()
        compact, tests = summary["compact"], summary["tests"]
        cells = [compact["coefficient_count"], number(compact["sd"], ".3f"), _factor(compact["safe_factor"])]
        if tests:
            cells += [tests["count"], *(number(tests[key], ".2f") for key in ("bias", "scatter"))]
            cells += [_factor(summary[fit]["safe_factor_with_tests"]) for fit in ("compact", "published")]
        else:
            cells += [0, "", "", "", ""]
        rows.append((name, *cells))
    header = ["Member, result", "Coefficients", "sd", "Safe factor", "Tests", "Solver ÷ test", "sd of its logarithm"]
    return [
        "## Compact formulas, and the factor with tests",
        prose("""The [compact form](calibration.md#the-compact-form) is judged on cases that were left out of its
            fit. The [factor with tests](calibration.md#the-factor-with-tests) is based on very few tests, and all the
            tested columns are rectangular. Where the solver is far below the tests, as it is for beams, the factor is
            not increased. The beams' formulas also take the width. They hold only for the depth and the span that go
            with that width in the study."""),
        table([*header, "Factor with tests: compact", "published"], rows),
        *(
            prose(f"""{name}: parts of the range have no cases, and the formula can be far too high there. It is
                therefore limited to results from {limits[0]:.2g} to {limits[1]:.2g}.""")
            for name, calibration in by_name.items()
            if (limits := calibration.summary()["compact"]["result_range"])
        ),
    ]


def _between(study: fesolver.StudyResult, calibration: fesolver.Calibration, folder: Path) -> str:
    ratios, factor = ratios_between(study, calibration, folder), calibration.summary()["compact"]["safe_factor"]
    return prose(f"""The formula was also compared with {len(ratios)} new columns, drawn at random between the study's
        values. Formula ÷ solver has a mean of {ratios.mean():.2f} and an sd of {ratios.std(ddof=1):.3f}. Multiplied by
        its safe factor, the formula exceeds the solver in {(factor * ratios > 1).sum()} of them.""")


def _printed(summary: dict[str, Any]) -> str:
    return f"```text\n{summary['compact']['text']}\n```"


def wider_columns(folder: Path, workers: int | None) -> Part:
    study = shipped_study("wide-columns", folder, workers)
    calibration = fesolver.calibrate(study, "rc-column-formula")
    summary, ratios = calibration.summary(), published_ratios(study, "rc-column-formula")
    published, compact = summary["published"], summary["compact"]
    rows = []
    for name, key in _FURTHER_INPUTS.items():
        column = study[key]
        values = list(dict.fromkeys(column.tolist()))
        shown = [str(len(json.loads(value)) if isinstance(value, str) else value) for value in values]
        means = [number(np.nanmean(ratios[column == value]), ".2f") for value in values]
        rows.append((name, ", ".join(shown), ", ".join(means)))
    return Part(
        [
            "## Columns with any cover, concrete and heated sides",
            prose(f"""The study `wide-columns` has {summary["cases"]} columns, of which {summary["lower_bounds"]}
                survive their fire. The load is eccentric along the shorter side. With three or two heated sides, a
                wall protects one or both of the faces that are parallel to that direction. The RC standard's formula
                takes none of these three inputs. Its ratio to the solver has a mean of {published["mean"]:.2f} and an
                sd of {published["sd"]:.2f}."""),
            table(["Input", "Values", "Mean of the RC standard's formula ÷ solver at each value"], rows),
            prose(f"""The compact formula below has an sd of {compact["sd"]:.2f} on cases left out of its fit, and its
                largest ratio is {compact["largest"]:.2f}. It ignores spalling. The study's fire lasts
                {study["last_time_min"].max():.0f} min, so no case supports a longer time."""),
            _printed(summary),
            _between(study, calibration, folder),
        ]
    )


def _parity(by_name: dict[str, fesolver.Calibration]) -> Figure:
    figure = Figure(figsize=(10.5, 7.8), layout="constrained")
    all_axes = figure.subplots(3, 4).ravel()
    for axes, (name, calibration) in zip(all_axes, by_name.items(), strict=False):
        exact = ~calibration.is_lower_bound
        for fit, colour in (("published", COLOURS[1]), ("improved", COLOURS[0])):
            axes.plot(
                calibration.solver[exact],
                calibration.predicted[fit][exact],
                ".",
                color=colour,
                markersize=1.5,
                label=fit,
            )
        axes.axline((0, 0), slope=1, color="0.2", linewidth=0.8)
        top = max(axes.get_xlim()[1], axes.get_ylim()[1])
        axes.set(xlim=(0, top), ylim=(0, top))
        axes.set_title(name, fontsize=10)
        axes.tick_params(labelsize=8)
        axes.set_xlabel(f"Solver, {calibration.unit or 'k_T'}", fontsize=9)
        axes.set_ylabel(f"Formula, {calibration.unit or 'k_T'}", fontsize=9)
    for axes in all_axes[len(by_name) :]:
        axes.axis("off")
    all_axes[-1].legend(*all_axes[0].get_legend_handles_labels(), loc="center", markerscale=8, frameon=False)
    return figure


def trends(folder: Path) -> Part:
    base = changed(tomllib.loads((STUDIES / "xu-9000.toml").read_text(encoding="utf-8"))["case"], _XU_BASE)
    figure, rows = Figure(figsize=(10.5, 5.4), layout="constrained"), []
    all_axes = figure.subplots(2, 4).ravel()
    for axes, (name, (key, values, places, axis)) in zip(all_axes, _TRENDS.items(), strict=False):
        plan = fesolver.Study(
            case=base | {"solver": {"verify": False}}, vary={"member.load_angle": _ANGLES, key: values}
        )
        study = fesolver.study(plan, folder / f"trend-{name}.h5", workers=1)
        solver = study["fire_resistance_min"].reshape(len(_ANGLES), -1)
        formula = study["rc-column-formula.fire_resistance_min"].reshape(len(_ANGLES), -1)
        for row in (0, 2, 4):
            axes.plot(
                places,
                solver[row],
                "o-",
                color=COLOURS[row // 2],
                markersize=3,
                label=f"{_ANGLES[row]}°" if name == "3" else "",
            )
            axes.plot(places, formula[row], "--", color=COLOURS[row // 2], linewidth=1)
        axes.set_title(f"Figure {name}", fontsize=10)
        label(axes, axis, "Fire resistance, min")
        rows.append((name, f"{axis}: {places[0]:g} to {places[-1]:g}", _ends(solver[-1]), _ends(formula[-1])))
        if key == "member.length":
            by_angle = solver[:, 2], formula[:, 2]
    for minutes, style, name in zip(by_angle, ("o-", "--"), ("solver", "formula"), strict=True):
        all_axes[6].plot(_ANGLES, minutes, style, color=COLOURS[5], markersize=3, label=name)
    all_axes[6].set_title("Figure 8", fontsize=10)
    label(all_axes[6], "Load angle, degrees", "Fire resistance, min")
    all_axes[7].axis("off")
    rows.append(("8", "Load angle: 0 to 90°", *map(_ends, by_angle)))
    blocks = [
        "## The trends of Xu's figures 3 to 8",
        prose("""One input is varied at a time. The base is the paper's column: 400 × 500 mm, 3 m long, with 1.5 % of
            bars, a load ratio of 0.5, an eccentricity ratio of 0.5 and a load angle of 90°. The available copy of the
            paper lacks its figures, so the dashed lines show the paper's formula instead. According to its text, the
            fire resistance falls quickly with the load and linearly with the length. It rises with h/b, with b and with
            the bar ratio. It falls with the eccentricity ratio up to 1, and then levels off."""),
        image("trends", "Fire resistance against each of Xu's variables, by the solver and by the formula"),
        table(["Figure", "From and to", "Solver, min", "Formula, min"], rows),
    ]
    return Part(blocks, {"trends": figure})


def _ends(minutes: np.ndarray) -> str:
    return f"{number(minutes[0])} to {number(minutes[-1])}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--studies", type=Path, help="Keep the studies in this folder, and reuse any that are there.")
    parser.add_argument("--workers", type=int, help="The number of processes. By default, one for each core.")
    options = parser.parse_args()
    opening = prose("""This page compares the simplified formulas of two standards with the solver. The RC standard is
        Shaanxi's standard for the fire resistance design of reinforced concrete structures (consultation draft, March
        2026). The steel standard is Gansu's DB62/T 3237-2023, for the fire safety of steel structures in buildings.""")
    method = prose("""`python validation/findings.py` runs the studies that `fesolver example` lists, calibrates each
        formula against them, and writes this page. Each study's file states its assumptions.""")
    write_solver_against_tests()
    with tempfile.TemporaryDirectory() as temporary:
        folder, workers = options.studies or Path(temporary), options.workers
        folder.mkdir(parents=True, exist_ok=True)
        page = joined(
            Part(["# Findings", opening, method]),
            calibrations(folder, workers),
            wider_columns(folder, workers),
            capacity_factor.report(folder, workers),
            trends(folder),
        )
    print(f"Wrote {write(page, ROOT / 'docs', 'findings.md')}")


if __name__ == "__main__":
    main()
