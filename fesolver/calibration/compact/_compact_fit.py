"""A formula that is short enough to print: the exponential of a sum of at most 25 terms."""

from dataclasses import dataclass, field, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context

import numpy as np

from ...checks import Inputs
from ...numerics.arrays import Flags, Floats, Integers
from ...studies import cost_of_fit, select_terms
from ._compact_terms import Symbol, Term, candidate_terms, term_values
from ._trends import Ranges, least_squares_within, points_within, slopes, solver_trend

MOST_COEFFICIENTS = 25
_CASES_PER_COEFFICIENT = 4
_MOST_CASES_TO_CHOOSE_BY = 3000
_MANY_CASES = 1000
_CLOSE_ENOUGH = 0.005  # a scatter that no further term is added for
_LEAST_SLOPE = 0.01  # of the logarithm over an input's range. It keeps a trend through rounding, and between the points
_POINTS, _FINAL_POINTS = 3000, 50_000  # at which the trends are kept: while choosing, and in the printed formula
_RESTARTS = 8  # of each choice of terms
_MOST_CHOICES = 6  # of the terms
_ROUNDING_ERROR = 0.005  # the most that rounding may change any case by
_DISAGREEMENT, _SLIGHT_SHARE = 1.25, 0.01  # a ratio between two fits; and a share of the range, in which it is let pass


@dataclass(frozen=True)
class CompactFormula:
    """exp(Σ coefficient × term)"""

    symbols: dict[str, Symbol]  # by input
    ranges: Ranges  # of every input, in its own unit
    is_width_least: bool  # whether its range also has width ≤ height
    terms: list[Term]
    coefficients: Floats  # rounded as they are printed
    trends: dict[str, int]  # 1 for an input that it only rises with, and −1 for one that it only falls with
    example: dict[str, float] = field(default_factory=dict)  # the inputs of a case with a middling result
    # Where much of its range has no cases: the share in which other fits give much less, and the solver's results.
    unsupported_share: float = 0.0
    result_range: tuple[float, float] | None = None

    def __call__(self, inputs: Inputs, count: int) -> Floats:
        return np.exp(np.minimum(term_values(self.terms, inputs, self.symbols, count) @ self.coefficients, 50))


def fit_compact(
    inputs: Inputs, symbols: dict[str, Symbol], solver: Floats, is_lower_bound: Flags, fold: Integers
) -> tuple[CompactFormula, Floats]:
    """The fit to all cases; and each case's value by a fit whose terms and coefficients were found without it."""
    from scipy import optimize  # noqa: F401 (so that its BLAS is loaded, and is limited too)
    from threadpoolctl import threadpool_limits

    ranges = {name: _printed_range(values) for name, values in inputs.items()}
    varied = {name: values for name, values in inputs.items() if np.ptp(values) > 1e-9}
    predicted, formulas = np.full(len(solver), np.nan), []
    with threadpool_limits(1), np.errstate(all="ignore"):
        is_width_least = {"width", "height"} <= varied.keys() and not symbols["width"].is_own
        is_width_least = is_width_least and bool((inputs["width"] <= inputs["height"]).all())
        space = _Space(symbols, ranges, is_width_least, candidate_terms(varied, symbols))
        for left_out in [*np.unique(fold), -1]:  # the last leaves out none
            training = fold != left_out
            if (training & ~is_lower_bound).any():
                cases = _Cases(_of_cases(varied, training), np.log(solver[training]), is_lower_bound[training])
                formula = _fit(cases, space, is_printed=left_out < 0)
                predicted[~training] = formula(inputs, len(solver))[~training]
                formulas.append(formula)
    values = formula(inputs, len(solver))
    middle = np.argsort(values)[len(values) // 2]
    formula = replace(formula, example={name: float(f"{column[middle]:.6g}") for name, column in inputs.items()})
    share = _unsupported_share(formula, formulas[:-1])
    if share > _SLIGHT_SHARE:
        formula = replace(formula, unsupported_share=share, result_range=_printed_range(solver))
    return formula, predicted


def _unsupported_share(formula: CompactFormula, of_folds: list[CompactFormula]) -> float:
    """Of its range. Fits to nearly the same cases agree near those cases, and go their own ways far from them."""
    points = points_within(formula.ranges, formula.is_width_least, _POINTS, seed=1)
    others = np.median([other(points, _POINTS) for other in of_folds or [formula]], axis=0)
    return float(np.mean(formula(points, _POINTS) > _DISAGREEMENT * others))


@dataclass(frozen=True)
class _Cases:
    inputs: Inputs
    logarithm: Floats  # of the solver's result
    is_lower_bound: Flags


def _of_cases(inputs: Inputs, cases: Flags | Integers) -> Inputs:
    return {name: values[cases] for name, values in inputs.items()}


@dataclass(frozen=True)
class _Space:
    """What all the folds share."""

    symbols: dict[str, Symbol]
    ranges: Ranges
    is_width_least: bool
    candidates: list[Term]

    def slopes(self, terms: list[Term], points: Inputs, name: str) -> Floats:
        return slopes(terms, self.symbols, self.ranges, points, name)


@dataclass(frozen=True)
class _Trial:
    """One choice of terms, fitted so that it keeps the trends."""

    terms: list[Term]
    values: Floats  # (case, term)
    limits: dict[str, Floats]  # by input with a trend: (point, term), the slope in the sense of that trend
    coefficients: Floats
    error: float  # root mean square. It is infinite if the trends cannot be kept


def _fit(cases: _Cases, space: _Space, is_printed: bool) -> CompactFormula:
    exact = ~cases.is_lower_bound
    level = np.empty((0, len(space.candidates)))
    terms = _choose_terms(cases, exact, space, level)
    free = _trial(cases, terms, space, {}, {})
    trends = _solver_trends(cases, free, space)
    points = points_within(space.ranges, space.is_width_least, _POINTS, seed=0)
    best = trial = _trial(cases, terms, space, trends, points)
    # Terms that were chosen freely may keep the trends only at a cost. So others are chosen, which are level there.
    for _ in range(_MOST_CHOICES - 1):
        counted = exact | (trial.values @ trial.coefficients < cases.logarithm)
        if best.error <= max(1.02 * free.error, _CLOSE_ENOUGH) and counted.sum() < 1.01 * exact.sum():
            break
        for name, limits in trial.limits.items():
            found = limits @ trial.coefficients
            if found.min() < 1.01 * _LEAST_SLOPE and limits.any():
                held = _of_cases(points, np.argsort(found)[:3])
                level = np.vstack([level, space.slopes(space.candidates, held, name)])
        trial = _trial(cases, _choose_terms(cases, counted, space, level), space, trends, points)
        best = min(best, trial, key=lambda one: one.error)

    if is_printed:
        points = points_within(space.ranges, space.is_width_least, _FINAL_POINTS, seed=2)
        best = min(_trial(cases, best.terms, space, trends, points), best, key=lambda one: one.error == np.inf)
    coefficients = _rounded(best.coefficients, best.values, _stacked(best.limits, len(best.terms)))
    # A trend is claimed only if the rounded formula has it at other points too.
    others, kept = points_within(space.ranges, space.is_width_least, _POINTS, seed=1), {}
    for name, sign in trends.items():
        found = sign * space.slopes(best.terms, others, name) @ coefficients
        if found.min() > -1e-9 and found.max() > 0:
            kept[name] = sign
    used = np.flatnonzero(coefficients).tolist() or [0]
    terms = [best.terms[index] for index in used]
    return CompactFormula(space.symbols, space.ranges, space.is_width_least, terms, coefficients[used], kept)


def _solver_trends(cases: _Cases, free: _Trial, space: _Space) -> dict[str, int]:
    exact = ~cases.is_lower_bound
    inputs, trends = _of_cases(cases.inputs, exact), {}
    for name in inputs:
        fitted_slopes = space.slopes(free.terms, inputs, name) @ free.coefficients
        if sign := solver_trend(name, inputs, cases.logarithm[exact], fitted_slopes):
            trends[name] = sign
    return trends


def _choose_terms(cases: _Cases, counted: Flags, space: _Space, level: Floats) -> list[Term]:
    """The constant first, and then from the simplest to the longest. `level` are slopes that should be near zero."""
    rows = np.random.default_rng(0).permutation(np.flatnonzero(counted))[:_MOST_CASES_TO_CHOOSE_BY]
    values = term_values(space.candidates, _of_cases(cases.inputs, rows), space.symbols, len(rows))
    most = min(MOST_COEFFICIENTS, max(2, len(rows) // _CASES_PER_COEFFICIENT)) - 1
    zeros = level * np.sqrt(len(rows) / 1000)  # each weighs as a thousandth of the cases
    logarithm, chosen, least_cost = cases.logarithm[rows], [], np.inf
    # Among very many terms, a few cases find some that fit by chance. So the simpler terms are also tried alone.
    orders = np.array([len(term) for term in space.candidates], int)
    restarts = _RESTARTS if len(rows) >= _MANY_CASES else 0
    for order in (1, 2, np.inf) if len(rows) < _MANY_CASES else (np.inf,):
        allowed = np.flatnonzero(orders <= order)
        found = select_terms(values[:, allowed], logarithm, most, _CLOSE_ENOUGH, zeros[:, allowed], restarts)
        fitted = np.column_stack([np.ones(len(rows)), values[:, allowed[found]]])
        fitted = np.vstack([fitted, np.column_stack([np.zeros(len(zeros)), zeros[:, allowed[found]]])])
        wanted = np.append(logarithm, np.zeros(len(zeros)))
        squares = np.sum((fitted @ np.linalg.lstsq(fitted, wanted, rcond=None)[0] - wanted) ** 2)
        cost = cost_of_fit(max(squares, len(rows) * _CLOSE_ENOUGH**2), len(rows), len(found), len(allowed))
        if cost < least_cost:
            chosen, least_cost = allowed[found].tolist(), cost
    return [(), *(space.candidates[index] for index in sorted(chosen))]


def _trial(cases: _Cases, terms: list[Term], space: _Space, trends: dict[str, int], points: Inputs) -> _Trial:
    values = term_values(terms, cases.inputs, space.symbols, len(cases.logarithm))
    limits = {name: sign * space.slopes(terms, points, name) for name, sign in trends.items()}
    rows = _stacked(limits, len(terms))
    # Some choices of terms can have a slope everywhere only at a great cost, but all can be level.
    sloping, level = (_least_squares(cases, values, rows, least_slope) for least_slope in (_LEAST_SLOPE, 0))
    coefficients, error = sloping if sloping[1] <= 1.03 * level[1] + 1e-4 else level
    return _Trial(terms, values, limits, coefficients, error)


def _stacked(limits: dict[str, Floats], term_count: int) -> Floats:
    rows = np.vstack([np.empty((0, term_count)), *limits.values()])
    return rows[np.abs(rows).max(axis=1) > 1e-9]  # type: ignore[no-any-return]


def _least_squares(cases: _Cases, values: Floats, limits: Floats, least_slope: float) -> tuple[Floats, float]:
    """The coefficients and the error. A lower bound is counted while the fit is below it."""
    counted = ~cases.is_lower_bound
    for _ in range(10):
        fit = least_squares_within(values[counted], cases.logarithm[counted], limits, np.full(len(limits), least_slope))
        if fit is None:
            return np.eye(values.shape[1])[0] * cases.logarithm.mean(), np.inf
        previous, counted = counted, ~cases.is_lower_bound | (values @ fit < cases.logarithm)
        if (previous == counted).all():
            break
    assert fit is not None
    return fit, float(np.sqrt(np.mean(np.square((values @ fit - cases.logarithm) * counted))))


def _rounded(coefficients: Floats, values: Floats, limits: Floats) -> Floats:
    """To the fewest significant digits, from three, that keep the values and the trends."""
    coefficients = np.where(np.abs(coefficients * values).max(axis=0) < 1e-8, 0, coefficients)
    for digits in range(3, 8):
        rounded = np.array([float(f"{coefficient:.{digits}g}") for coefficient in coefficients])
        if np.abs(values @ (rounded - coefficients)).max() < _ROUNDING_ERROR and (limits @ rounded > -1e-9).all():
            break
    return rounded


def _printed_range(values: Floats) -> tuple[float, float]:
    """Rounded outward to four digits, once the round-off of their calculation is gone."""
    low = Context(4, ROUND_FLOOR).create_decimal(f"{values.min():.9g}")
    high = Context(4, ROUND_CEILING).create_decimal(f"{values.max():.9g}")
    return float(low), float(high)
