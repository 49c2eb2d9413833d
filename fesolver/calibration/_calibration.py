"""A formula against a study: as published, refitted in the same form, and in a better one."""

import copy
import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from ..checks import FORMULAS, CoefficientSet, Inputs, SolverValues, lives
from ..errors import InputError
from ..notices import Notice, of_checks, sentences
from ..notices.of_studies import ONLY_IN_COMPACT_FORM, RANGE_WITHOUT_CASES
from ..numerics.arrays import Flags, Floats
from ..results import StudyData, read
from ..schema import suggestion
from ._calibration_text import as_text
from ._fitting import FITS, FOLDS, fit_all, folds_of, select_cases
from ._formula_file import FormulaFile, read_formula
from ._model_uncertainty import factor_with_tests, solver_against_tests
from ._scores import scores
from .compact import (
    RESULT_SYMBOLS,
    PrintedFormula,
    Symbol,
    compact_inputs,
    export_compact,
    fit_compact,
    further_inputs,
    rounded_down,
    shapes_in_words,
)

_FEWEST_CASES = 2 * FOLDS


@dataclass(frozen=True, eq=False, repr=False)
class Calibration:
    """What `calibrate` gives. Printed, it is the table of `fesolver calibrate`.

    Each array has one value for each case. `solver` and `predicted` are in `unit`.
    """

    formula: str
    unit: str
    inputs: dict[str, Any]
    solver: Floats
    is_lower_bound: Flags
    predicted: dict[str, Floats]  # published, refitted, improved and compact; each fit has left the case out
    warnings: tuple[str, ...]
    _summary: dict[str, Any] = field(repr=False)

    def summary(self) -> dict[str, Any]:
        """What `fesolver calibrate --json` prints."""
        return copy.deepcopy(self._summary) | {"warnings": list(self.warnings)}

    def export(self, path: str | os.PathLike[str], *, force: bool = False) -> None:
        """Write the compact formula as text (.txt), LaTeX (.tex), a Python function (.py) or a workbook (.xlsx).

        A workbook, or a file that is not an earlier export, is replaced only with `force`.
        """
        export_compact(self._summary["compact"], path, force)

    def __repr__(self) -> str:
        return as_text(self._summary)


def formulas_in(study: Mapping[str, Any]) -> list[str]:
    """The ids of the formulas that a study has inputs for."""
    return [name for name, formula in FORMULAS.items() if f"{formula.method}.inputs.{formula.required_input}" in study]


def calibrate(
    study: StudyData | Mapping[str, Any] | str | os.PathLike[str],
    formula: str | os.PathLike[str] | Callable[..., Any],
    *,
    start: Sequence[float] | None = None,
    inputs: Mapping[str, str] | None = None,
    target: str = "fire_resistance_min",
) -> Calibration:
    """Judge one of the standards' formulas, by its id; or your own, as a .toml file or a function.

    `study` may be any table of columns. Your function takes an array of coefficients, which begin at `start`, and then
    arrays by name. `inputs` gives the column for each of those names, and `target` the column that it predicts.
    """
    table: Any = study
    source = "The table"  # for messages
    if isinstance(study, str | os.PathLike):
        table, source = read(study), str(study)
    elif isinstance(study, StudyData):
        source = str(study.path)
    if not hasattr(table, "keys"):
        raise InputError(f"{source}: is not a study. Give a file that `fesolver study` wrote.")
    if callable(formula):
        return _calibrate(_users_problem(table, source, formula, start, inputs, target), source)
    if start is not None or inputs is not None:
        raise InputError("start and inputs are for a function of your own. Remove them.")
    if isinstance(formula, os.PathLike) or str(formula).lower().endswith(".toml"):
        own = read_formula(Path(formula), list(table.keys()))
        problem = _users_problem(table, source, own, list(own.coefficients.values()), own.inputs, own.target)
        return _calibrate(replace(problem, name=Path(formula).stem), source)
    return _calibrate(_standard_problem(table, source, str(formula).strip().lower()), source)


def published_ratios(study: StudyData, formula: str) -> Floats:
    """A standard's formula ÷ the solver, for each case of a study. NaN where the solver gives no exact result."""
    problem = _standard_problem(study, str(study.path), formula)
    values = problem.values
    rows = np.flatnonzero(problem.usable & (values.solver > 0) & ~values.is_lower_bound)
    inputs, predicted = select_cases(values.inputs, rows), np.full(len(values.solver), np.nan)
    for coefficients in problem.coefficient_sets(inputs):
        cases = coefficients.cases
        predicted[rows[cases]] = coefficients.predict(coefficients.published, select_cases(inputs, cases))
    return predicted * values.scale / values.solver


@dataclass(frozen=True)
class _FitProblem:
    """A formula, and the cases that it is compared with."""

    name: str
    unit: str
    values: SolverValues
    usable: Flags  # by case
    coefficient_sets: Callable[[Inputs], Iterable[CoefficientSet]]
    result: Symbol  # of the compact form
    notices: tuple[Notice, ...] = ()
    further_inputs: Inputs | None = None  # for the compact form of a standard's formula. None for a user's


def _standard_problem(table: Any, source: str, name: str) -> _FitProblem:
    if name not in FORMULAS:
        own = "A formula of your own is a file whose name ends in .toml."
        raise InputError(f"--formula: {name!r} cannot be calibrated. {suggestion(name, FORMULAS)} {own}")
    formula = FORMULAS[name]
    prefix = f"{formula.method}.inputs."
    stored = {key.removeprefix(prefix): np.asarray(table[key]) for key in table if key.startswith(prefix)}
    stored = {key: column.astype(str if key == "shape" else float) for key, column in stored.items()}
    try:
        values = formula.solver_values(table, stored) if stored else None
    except KeyError:
        values = None
    if values is None:
        others = formulas_in(table)
        advice = f"It has cases for: {', '.join(others)}." if others else "See `fesolver example`."
        raise InputError(f"{source}: has no case that {name} applies to. {advice}")
    count = len(values.solver)

    def is_false(key: str) -> Flags:
        """A flag that is missing is not false."""
        return np.array([flag == 0 for flag in table.get(f"{formula.method}.{key}", [None] * count)], bool)

    usable = ~is_false("comparable") if formula.depends_on_fire else np.ones(count, bool)
    if not usable.any():
        raise InputError(
            f"{source}: has only protected members or other fires, and {name} is for bare ones in ISO 834."
        )
    notices = []
    out_of_range = int((is_false("in_range") & usable).sum())
    if out_of_range:
        notices.append(of_checks.CASES_OUT_OF_RANGE(count=out_of_range))
    further = further_inputs(table, stored)
    if not formula.depends_on_fire:
        further.pop("heated_sides", None)
    result = RESULT_SYMBOLS.get(formula.unit, Symbol("y", "y", f"the result in {formula.unit}"))
    return _FitProblem(name, formula.unit, values, usable, formula.coefficient_sets, result, tuple(notices), further)


def _users_problem(table: Any, source: str, function: Any, start: Any, inputs: Any, target: str) -> _FitProblem:
    if start is None or not len(start) or not inputs:
        raise InputError(
            "A function of your own needs start, its coefficients, and inputs, a column for each argument."
        )
    columns = {}
    for key in (*inputs.values(), target):
        if key not in table:
            raise InputError(f"{source}: has no column {key!r}. {suggestion(key, table.keys())}")
        try:
            columns[key] = np.asarray(table[key], float)
        except (TypeError, ValueError):
            raise InputError(f"{source}: the column {key!r} is not of numbers. Give one that is.") from None
    if "shape" in inputs or len({column.shape for column in columns.values()}) > 1 or columns[target].ndim != 1:
        raise InputError(f"{source}: the columns must be of one length, and no input may be called shape. Fix that.")
    arguments, count = {argument: columns[key] for argument, key in inputs.items()}, len(columns[target])
    if target == "fire_resistance_min":
        values = lives(table, arguments)
    else:
        values = SolverValues(arguments, columns[target], np.zeros(count, bool))

    def predict(coefficients: Floats, cases: Inputs) -> Floats:
        return np.asarray(function(coefficients, **cases), float)

    def labelled(coefficients: Floats) -> dict[str, Any]:
        if isinstance(function, FormulaFile):
            return {"function": dict(zip(function.coefficients, coefficients.tolist(), strict=True))}
        return {"function": {f"a{number}": value for number, value in enumerate(coefficients.tolist(), 1)}}

    def coefficient_sets(cases: Inputs) -> list[CoefficientSet]:
        with np.errstate(all="ignore"):
            if not np.isfinite(predict(np.array(start, float), cases)).all():
                fix = "Give another start for its coefficients."
                raise InputError(f"The formula has no finite value at its start for some cases. {fix}")
        every_case = np.ones(len(next(iter(cases.values()))), bool)
        return [CoefficientSet(every_case, np.array(start, float), predict, labelled)]

    name = getattr(function, "__name__", "function")  # a partial or a callable object has no name
    result = Symbol("result", r"\mathit{result}", "the column " + re.sub(r"[^\w. -]", "?", target))
    return _FitProblem(name, "", values, np.ones(count, bool), coefficient_sets, result)


def _calibrate(problem: _FitProblem, source: str) -> Calibration:
    values, notices = problem.values, list(problem.notices)
    total = len(values.solver)
    scale = np.broadcast_to(values.scale, total)
    numbers = np.column_stack([column for column in values.inputs.values() if column.dtype.kind == "f"] + [scale])
    usable = problem.usable & np.isfinite(numbers).all(axis=1) & (values.solver > 0)
    left_out = total - int(usable.sum())
    if left_out:
        notices.append(of_checks.CASES_LEFT_OUT(count=left_out))

    # Cases with the same inputs and the same result count once. For a capacity, these differ only in their load.
    _, shape_numbers = np.unique(values.inputs.get("shape", np.zeros(total)), return_inverse=True)
    further = problem.further_inputs or {}
    points = np.column_stack([numbers, shape_numbers, *map(np.nan_to_num, further.values())])
    rows = np.flatnonzero(usable)
    _, first_of_each = np.unique(np.column_stack([points, values.solver])[rows], axis=0, return_index=True)
    rows = np.sort(rows[first_of_each])
    inputs, scale = select_cases(values.inputs, rows), scale[rows]
    solver, is_lower_bound = values.solver[rows], values.is_lower_bound[rows]
    exact = int((~is_lower_bound).sum())
    if exact < _FEWEST_CASES:
        raise InputError(
            f"{source}: has {exact} distinct results for {problem.name}. "
            f"A fit needs {_FEWEST_CASES}: add cases, or time."
        )

    _, point_numbers = np.unique(points[rows], axis=0, return_inverse=True)
    fits = fit_all(
        list(problem.coefficient_sets(inputs)), inputs, solver / scale, is_lower_bound, point_numbers.ravel()
    )
    notices += fits.notices
    constant = [key for key, column in inputs.items() if key != "shape" and np.ptp(column) < 1e-9]
    if constant:
        notices.append(of_checks.INPUTS_NOT_VARIED(inputs=", ".join(constant)))
    predicted = {fit: scale * fits.predicted[fit] for fit in FITS}
    summary: dict[str, Any] = {
        "formula": problem.name,
        "cases": len(rows),
        "lower_bounds": int(is_lower_bound.sum()),
        "left_out": left_out,
    }
    numeric, symbols = compact_inputs(inputs, select_cases(further, rows), problem.further_inputs is not None)
    fold = folds_of(point_numbers.ravel())
    compact, predicted["compact"] = fit_compact(numeric, symbols, solver / scale, is_lower_bound, fold)
    predicted["compact"] *= scale
    if compact.unsupported_share:
        notices.append(RANGE_WITHOUT_CASES(share=compact.unsupported_share))
    if ignored := [name for name in further if name in numeric and name not in inputs and np.ptp(numeric[name]) > 1e-9]:
        notices.append(ONLY_IN_COMPACT_FORM(inputs=", ".join(ignored)))
    summary["tests"] = tests = solver_against_tests(problem.name) if problem.further_inputs is not None else None
    for fit, by_formula in predicted.items():
        summary[fit] = scored = scores(by_formula, solver, is_lower_bound, numeric | inputs)
        scored["safe_factor_with_tests"] = factor_with_tests(by_formula / solver, tests, scored["safe_factor"])
        scored["coefficients"] = fits.coefficients.get(fit)
    # The formula that is printed is the fit to all cases, so its factor must hold for that too.
    final = scores(scale * compact(numeric, len(rows)), solver, is_lower_bound, {})
    factor = min(summary["compact"]["safe_factor"] or 0, final["safe_factor"] or 0) or None
    result = problem.result._replace(meaning=problem.result.meaning + shapes_in_words(inputs))
    with_tests = summary["compact"]["safe_factor_with_tests"]
    factors = rounded_down(factor), rounded_down(min(factor, with_tests) if factor and with_tests else None)
    printed = PrintedFormula(compact, result, bool((scale != 1).any()), *factors, tests["count"] if tests else 0)
    summary["compact"] |= printed.summary()
    warnings = tuple(sentences(notices))
    return Calibration(problem.name, problem.unit, inputs, solver, is_lower_bound, predicted, warnings, summary)
