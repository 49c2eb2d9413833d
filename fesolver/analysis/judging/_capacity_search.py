"""The load under which a structure would fail at other times."""

from collections.abc import Callable

import numpy as np

from ...mechanics import Response
from ...numerics.arrays import Floats
from ...results import CapacityResult
from ..structural import StructuralModel
from ..thermal import stops_until
from ._outcome import SETTLED_WITHIN
from ._worst_scenario import find_governing

_LEVELS = 20
_LIGHTER_LOADS = np.arange(1, 10) / 10  # of one that lasts
_RESOLUTION = 0.004  # of the load


class TrialNotConvergedError(Exception):
    def __init__(self, load_factor: float) -> None:
        super().__init__(load_factor)
        self.load_factor = load_factor


class CapacitySearch:
    """R_dT(t) as a factor on the loads: the least constant load, put on before the fire, that fails it by t.

    Heating first and loading afterwards would leave out transient strain, and disagree with the fire resistance.
    """

    def __init__(self, structural: StructuralModel, progress: Callable[[float], None] | None) -> None:
        self._structural, self._stops, self._progress = structural, structural.sections.stops, progress
        # A load factor and its time of failure, if it is known to fail sooner than a heavier one.
        self.lighter_failure: tuple[float, float] | None = None
        self.initial = self._trial(np.inf, None).last_load_factor

    def _trial(self, load_factor: float, stops: Floats | None) -> Response:
        response = find_governing(self._structural, stops, load_factor).response
        if not response.ending.converged:
            raise TrialNotConvergedError(response.last_load_factor)
        return response

    def at(self, time: float, lasting: float = 0.0, failing: float | None = None) -> float:
        """The factor up to which every load lasts until a time. One that does and one that does not may be given."""
        stops = stops_until(self._stops, time)
        capacity = self._bisect(stops, lasting, failing or self.initial)
        if not self._structural.lighter_may_be_worse or not capacity:
            return capacity
        lasting = 0.0
        for factor in capacity * _LIGHTER_LOADS:
            response = self._trial(factor, stops)
            if not response.finished:
                self.lighter_failure = (factor, response.last_time)
                return self._bisect(stops, lasting, factor)
            lasting = factor
        return capacity

    def _bisect(self, stops: Floats, lasting: float, failing: float) -> float:
        while failing - lasting > _RESOLUTION * max(lasting, 0.01 * self.initial):
            middle = (lasting + failing) / 2
            if self._trial(middle, stops).finished:
                lasting = middle
            else:
                failing = middle
        return lasting

    def curve(self) -> CapacityResult:
        end, points = float(self._stops[-1]), [(0.0, self.initial)]
        lasting = 0.0  # the heaviest load that lasts, and is lighter than all that fail
        for level in range(1, _LEVELS):
            factor = self.initial * (1 - level / _LEVELS)
            response = self._trial(factor, self._stops)
            if self._progress:
                self._progress(level / _LEVELS)
            if response.finished:
                lasting = max(lasting, factor)
                if self._structural.lighter_may_be_worse:
                    continue
                break
            if lasting or response.last_time < (1 - SETTLED_WITHIN) * max(time for time, _ in points):
                self.lighter_failure = self.lighter_failure or (factor, response.last_time)
            points.append((response.last_time, factor))
            lasting = 0.0
        at_end = self._bisect(self._stops, lasting, points[-1][1])
        if at_end:
            points.append((end, at_end))
        times, factors = np.array(points).T
        # Where a lighter load fails sooner, the curve keeps the earlier time, so that all below it is safe.
        return CapacityResult(np.minimum.accumulate(times[::-1])[::-1].round(3), factors)
