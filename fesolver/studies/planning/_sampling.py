"""[sample]: keys that are drawn from distributions."""

import math
import warnings
from typing import Annotated, Any, Literal, Self

import numpy as np
import scipy  # which loads its packages only when they are used
from pydantic import BeforeValidator, Field, model_validator

from ...numerics.arrays import Floats
from ...schema import Fault, Number, Table, needed, not_given, whole, within
from ._dotted_keys import flattened

MOST_CASES = 1_000_000
_REQUIRED_KEYS = {
    **dict.fromkeys(("uniform", "log-uniform", "integer"), ("low", "high")),
    **dict.fromkeys(("normal", "lognormal", "gumbel"), ("mean", "sd")),
    "choice": ("values",),
}


class Variable(Table):
    """A distribution. `mean` and `sd` are the variable's own, before any cut at `low` or `high`.

    All are in the unit of the key that is drawn.
    """

    distribution: Literal["uniform", "log-uniform", "integer", "normal", "lognormal", "gumbel", "choice"] = "uniform"
    """The kind of distribution. The Gumbel is that of maxima."""
    low: Number | None = None
    """The least value."""
    high: Number | None = None
    """The greatest value."""
    mean: Number | None = None
    """The mean, for the normal, lognormal and Gumbel distributions."""
    sd: Annotated[float, within(1e-12, 1e12)] | None = None
    """The standard deviation, for the same three."""
    values: Annotated[tuple[Any, ...], Field(min_length=1)] | None = None
    """The equally likely values of a choice."""

    @model_validator(mode="after")
    def _check_keys(self) -> Self:
        needs = _REQUIRED_KEYS[self.distribution]
        needed(self, f"distribution = {self.distribution!r} needs it", *needs)
        unused = {"low", "high", "mean", "sd", "values"} - set(needs)
        if "sd" in needs:  # such a distribution may be cut
            unused -= {"low", "high"}
        not_given(self, f"is not for distribution = {self.distribution!r}", *sorted(unused))
        if self.low is not None and self.high is not None and self.low >= self.high:
            raise Fault("high", f"is not above low. Give more than {self.low:g}.")
        if self.distribution.startswith("log") and getattr(self, needs[0]) <= 0:
            raise Fault(needs[0], "has no logarithm. Give more than 0.")
        if self.distribution == "integer" and any(bound % 1 for bound in (self.low or 0, self.high or 0)):
            raise Fault("low", "and high must be whole numbers for distribution = 'integer'. Round them.")
        if "sd" in needs and np.diff(_probabilities_at_cuts(self)) < 1e-6:
            raise Fault("low", "and high leave next to nothing of the distribution. Check their units.")
        return self


def _location_and_scale(variable: Variable) -> tuple[float, float]:
    """From the variable's mean m and standard deviation s.

    Lognormal: σ² = ln(1 + s²/m²), and the median is m·exp(−σ²/2). Gumbel: β = s·√6/π, and the mode is m − γβ.
    """
    mean, sd = variable.mean or 0.0, variable.sd or 0.0
    if variable.distribution == "lognormal":
        log_variance = math.log1p((sd / mean) ** 2)
        return mean * math.exp(-log_variance / 2), log_variance**0.5
    if variable.distribution == "gumbel":
        scale = sd * 6**0.5 / math.pi
        return mean - np.euler_gamma * scale, scale
    return mean, sd


def _probabilities_at_cuts(variable: Variable) -> Floats:
    """The cumulative probabilities at `low` and `high`."""
    low = -np.inf if variable.low is None else variable.low
    high = np.inf if variable.high is None else variable.high
    cuts, (location, scale) = np.array([low, high], float), _location_and_scale(variable)
    with np.errstate(divide="ignore", over="ignore"):
        if variable.distribution == "lognormal":
            return scipy.special.ndtr(np.log(np.maximum(cuts, 0.0) / location) / scale)
        if variable.distribution == "gumbel":
            return np.exp(-np.exp(-(cuts - location) / scale))
    return scipy.special.ndtr((cuts - location) / scale)


def _uncut_quantiles(variable: Variable, probabilities: Floats) -> Floats:
    """As scipy.stats gives them, which takes as long to import as a hundred columns take to analyse."""
    location, scale = _location_and_scale(variable)
    if variable.distribution == "lognormal":
        return location * np.exp(scale * scipy.special.ndtri(probabilities))
    if variable.distribution == "gumbel":
        return location - scale * np.log(-np.log(probabilities))
    return location + scale * scipy.special.ndtri(probabilities)


def quantiles(variable: Variable, probabilities: Floats) -> Any:
    """The values that have these cumulative probabilities."""
    low, high = variable.low or 0.0, variable.high or 0.0
    if variable.values:
        return [variable.values[int(probability * len(variable.values))] for probability in probabilities]
    if variable.distribution == "integer":
        return np.floor(low + probabilities * (high - low + 1)).astype(int)
    if variable.distribution == "log-uniform":
        return low * (high / low) ** probabilities
    if variable.distribution == "uniform":
        return low + probabilities * (high - low)
    return _uncut_quantiles(variable, np.interp(probabilities, (0, 1), _probabilities_at_cuts(variable)))


def _by_dotted_key(variables: Any) -> Any:
    def is_variable(table: Any) -> bool:
        return any(not isinstance(value, dict | Variable) for value in table.values())

    return flattened(variables, is_variable) if isinstance(variables, dict) else variables


class Sample(Table):
    """`count` draws of independent variables, by case key."""

    method: Literal["random", "latin-hypercube", "sobol"] = "random"
    """How the draws are spread."""
    count: Annotated[int, whole(1, MOST_CASES)]
    """The number of draws."""
    seed: Annotated[int, whole(0, 2**53)] = 0
    """The same seed gives the same draws."""
    variables: Annotated[dict[str, Variable], Field(min_length=1, max_length=100), BeforeValidator(_by_dotted_key)]
    """The distribution of each case key."""
    earlier_counts: Annotated[tuple[Annotated[int, whole(1, MOST_CASES)], ...], Field(max_length=100)] | None = None
    """For a Latin hypercube that has been enlarged: the counts that it had before, whose draws it keeps. By default,
    those in the output file."""

    @model_validator(mode="after")
    def _check_earlier_counts(self) -> Self:
        if self.method != "latin-hypercube":
            not_given(self, "is for method = 'latin-hypercube'", "earlier_counts")
        if (np.diff([*(self.earlier_counts or ()), self.count]) <= 0).any():
            raise Fault("earlier_counts", f"must rise, and stay below the count of {self.count}. Correct them.")
        return self


def draw(sample: Sample) -> dict[str, Any]:
    """The values of each variable, by case key."""
    generator, dimensions = np.random.default_rng(sample.seed), len(sample.variables)
    probabilities: Any
    if sample.method == "random":
        probabilities = generator.random((sample.count, dimensions))
    elif sample.method == "sobol":
        with warnings.catch_warnings():  # a Sobol sample is best at a power of two, but is good at any size
            warnings.filterwarnings("ignore", "The balance properties")
            probabilities = scipy.stats.qmc.Sobol(dimensions, seed=generator).random(sample.count)
    else:
        first_count, *later_counts = *(sample.earlier_counts or ()), sample.count
        probabilities = scipy.stats.qmc.LatinHypercube(dimensions, seed=generator).random(first_count)
        for count in later_counts:
            probabilities = _enlarged_hypercube(probabilities, count, np.random.default_rng([sample.seed, count]))
    probabilities = np.clip(probabilities, 1e-12, 1 - 1e-12)
    return {
        key: quantiles(variable, probabilities[:, index])
        for index, (key, variable) in enumerate(sample.variables.items())
    }


def _enlarged_hypercube(probabilities: Floats, count: int, generator: np.random.Generator) -> Floats:
    """Each variable is divided into `count` equal strata, and the new draws go into those that are still empty.

    If `count` is a multiple of the earlier one, every stratum then has one draw, as in a new hypercube.
    """
    added = count - len(probabilities)
    columns = []
    for earlier in probabilities.T:
        empty = np.setdiff1d(np.arange(count), np.floor(earlier * count))
        columns.append((generator.permutation(empty)[:added] + generator.random(added)) / count)
    return np.vstack([probabilities, np.column_stack(columns)])
