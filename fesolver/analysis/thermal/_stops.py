"""The times at which an analysis stops. Minutes."""

from collections.abc import Iterable
from functools import lru_cache
from math import ceil

import numpy as np
import shapely

from ...fires import History
from ...numerics.arrays import Flags, Floats
from ...numerics.compile import kernel, routine

_EARLY = np.cumsum([0.125] * 8 + [0.25] * 8 + [0.5] * 10)  # in time steps: a fire rises fastest at first
# A mechanical step, at the default time step: the most that any fibre's temperature changes in it, strays from a
# straight line, and passes beyond its values at the two ends, in K.
_LARGEST_RISE, _LARGEST_BEND, _LARGEST_PEAK = 75.0, 4.0, 0.25
_LONGEST_STEP = 8.0  # in time steps
QUARTER_HOUR = 15.0  # min. A step ends at each, so a result is the same whichever later one the temperatures end at.
_CORNER = 3.0  # K by which a history must turn for a stop to be put there
_MANY_STOPS = 1000  # each stop stores the temperature of every node
_MOST_NOISE = 10.0  # K of standard deviation. Wider swings are taken to be real
_SPIKE = 5.0  # standard deviations of the noise
_NOISE_ROWS = 200  # over which the noise is measured, as it changes during a test


def output_times(duration: float, interval: float) -> Floats:
    times = (interval * np.arange(int(duration / interval) + 1)).round(10)
    return np.append(times[times < duration - 1e-6 * min(interval, duration)], duration)


def stops_until(stops: Floats, end: float) -> Floats:
    """Those before a time, and then that time."""
    return np.append(stops[stops < end - 1e-9], end)


def corner_times(history: History) -> Floats:
    """Where a history turns, so that no step passes over a spike. The noise of a long record does not count."""
    if len(history.times) < 3:
        return history.times
    corners = _corners(history.times, history.values)
    return corners if len(corners) <= _MANY_STOPS else _corners(history.times, _without_noise(history.values))


def shared_corner_times(histories: list[History]) -> Floats:
    """Those of several histories together. If they are very many, those that lie close together are merged."""
    corners = np.unique(np.concatenate([np.zeros(1), *map(corner_times, histories)]))
    if len(corners) <= _MANY_STOPS:
        return corners
    spacing = corners[-1] / _MANY_STOPS
    return spacing * np.unique(np.rint(corners / spacing))


def prescribed_times(history: History) -> Floats:
    """Those of its rows; or of a long record, its corners and its peak."""
    if len(history.times) <= _MANY_STOPS:
        return history.times
    return np.append(corner_times(history), history.times[history.values.argmax()])


def _corners(times: Floats, values: Floats) -> Floats:
    # With time stretched, a point's distance from the simplified line is its temperature's.
    line = shapely.simplify(shapely.linestrings(1e6 * times, values), _CORNER, preserve_topology=False)
    return shapely.get_coordinates(line)[:, 0] / 1e6


def _without_noise(values: Floats) -> Floats:
    """The moving mean, except at and beside each reading that stands out from the noise around it."""
    half = max(3, len(values) // (2 * _MANY_STOPS))
    mean = np.convolve(np.pad(values, half, "edge"), np.full(2 * half + 1, 1 / (2 * half + 1)), "valid")
    blocks = np.array_split(np.abs(values - mean), max(1, len(values) // _NOISE_ROWS))
    # For normal noise, the standard deviation is 1.48 times the median size. Spikes hardly move a median.
    stands_out = np.concatenate([block > _SPIKE * min(1.48 * np.median(block), _MOST_NOISE) for block in blocks])
    return np.where(np.convolve(stands_out, np.ones(3), "same") > 0, values, mean)


def heat_stops(duration: float, step: float, interval: float, marks: Iterable[Floats]) -> Floats:
    times = np.unique(np.concatenate([_regular_stops(duration, step, interval), *marks]))
    nearest = 1e-7 * min(step, interval, duration)
    times = times[times < duration - nearest]
    return np.append(times[np.append(True, np.diff(times) > nearest)], duration)


@lru_cache(4)
def _regular_stops(duration: float, step: float, interval: float) -> Floats:
    return np.unique(np.concatenate([output_times(duration, step), output_times(duration, interval), step * _EARLY]))


def mechanical_stops(times: Floats, temperatures: Floats, step: float) -> Floats:
    """The heat's stops, with fewer where the fibres (time, fibre) change slowly and evenly and more where fast."""
    fineness = float(min(step, 1.0))
    rises, is_kept = np.empty(len(times) - 1), np.zeros(len(times), bool)
    latest = np.minimum(times + _LONGEST_STEP * fineness, QUARTER_HOUR * (np.floor(times / QUARTER_HOUR + 1e-9) + 1))
    _choose_times(times, temperatures, latest + 1e-9, fineness, rises, is_kept)
    too_fast = np.flatnonzero(rises > 1)
    between = [np.linspace(times[row], times[row + 1], ceil(rises[row]) + 1)[1:-1] for row in too_fast]
    return np.sort(np.concatenate([times[is_kept], *between]))


@kernel
def _choose_times(
    times: Floats, temperatures: Floats, latest: Floats, fineness: float, rises: Floats, is_kept: Flags
) -> None:
    """A step from a time ends before its `latest`. `rises` gets the largest change to the next time ÷ that allowed."""
    for row in range(len(rises)):
        largest = 0.0
        for fibre in range(temperatures.shape[1]):
            largest = max(largest, abs(temperatures[row + 1, fibre] - temperatures[row, fibre]))
        rises[row] = largest / (_LARGEST_RISE * fineness)
    first, is_kept[0] = 0, True
    while first < len(rises):
        last, rise = first + 1, rises[first]
        while last < len(rises) and times[last + 1] < latest[first] and rise + rises[last] < 1.0:
            last, rise = last + 1, rise + rises[last]
        while last > first + 1 and not _is_even(times[first : last + 1], temperatures[first : last + 1], fineness):
            last -= 1
        first, is_kept[last] = last, True


@routine
def _is_even(times: Floats, temperatures: Floats, fineness: float) -> bool:
    """Whether every fibre stays near the straight line between the two ends."""
    first, last, strays = temperatures[0], temperatures[-1], 0
    for row in range(1, len(times) - 1):
        share = (times[row] - times[0]) / (times[-1] - times[0])
        for fibre in range(len(first)):
            whole, partial = last[fibre] - first[fibre], temperatures[row, fibre] - first[fibre]
            bend, peak = abs(partial - share * whole), abs(partial - whole / 2) - abs(whole / 2)
            strays += (bend > _LARGEST_BEND * fineness) | (peak > _LARGEST_PEAK * fineness)
    return strays == 0
