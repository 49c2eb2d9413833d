"""What happens to members on the way, short of collapse."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...mechanics import AXIAL_FORCE, CATENARY_SHARE, DEFLECTION, SHORTENING
from ...numerics.arrays import Floats
from ._governing import Governing

EventKind = Literal["buckling", "load-shed", "catenary", "snap-through"]
_CLEARLY_SHED = 0.95  # of the force before the fire


@dataclass(frozen=True, order=True)
class Event:
    time: float  # min
    row: int  # of the log, which orders events at one time
    kind: EventKind
    member: int


def find_events(governing: Governing) -> list[Event]:
    events, loaded_row = _snaps(governing), governing.response.loaded_row
    for number, span in enumerate(governing.spans):
        if span.is_loaded:
            events += _catenary(governing, number)
        if loaded_row is not None:
            buckling = _buckling(governing, number, loaded_row)
            events += buckling + _load_shed(governing, number, loaded_row, buckling)
    return sorted(set(events))


def _event(governing: Governing, time: float, row: int, kind: EventKind, span: int) -> list[Event]:
    return [Event(time, row, kind, governing.most_deflected_member(span, row))]


def _snaps(governing: Governing) -> list[Event]:
    """Those that move a span by a hundredth of its length."""
    log, spans, events = governing.response.log, governing.model.criteria.spans, []
    for snap in governing.response.snaps:
        by_node = np.linalg.norm(log.displacement[snap.row] - log.displacement[snap.row - 1], axis=1)
        by_beam = by_node[governing.model.elements.beams.nodes[spans.beams]].max(axis=1)
        moves = np.maximum.reduceat(by_beam, spans.beam_start[:-1]) / [span.length for span in governing.spans]
        if moves.max() > 1 / 100:
            events += _event(governing, float(log.time[snap.row]), snap.row, "snap-through", int(moves.argmax()))
    return events


def _catenary(governing: Governing, span: int) -> list[Event]:
    """When tension carries the load: T·δ > 0.5·M, and δ > L/50."""
    log, moment, length = governing.response.log, governing.span_moments[:, span], governing.spans[span].length
    tension, deflection = -log.span_movement[:, span, AXIAL_FORCE], log.span_movement[:, span, DEFLECTION]
    margins = np.array([tension * deflection - CATENARY_SHARE * moment, deflection - length / 50])
    hanging = (margins > 0).all(axis=0)
    if not hanging.any():
        return []
    row = int(hanging.argmax())
    return _event(governing, max(_time_of_crossing(log.time, margin, row) for margin in margins), row, "catenary", span)


def _buckling(governing: Governing, span: int, loaded_row: int) -> list[Event]:
    """When its force peaks and then falls as it bows."""
    log, moment, length = governing.response.log, governing.span_moments[:, span], governing.spans[span].length
    force, deflection = log.span_movement[:, span, AXIAL_FORCE], log.span_movement[:, span, DEFLECTION]
    peak = loaded_row + int(force[loaded_row:].argmax())
    has_buckled = (
        (force[peak:] < 0.85 * force[peak])
        & (deflection[peak:] > max(2 * deflection[peak], length / 300))
        & (force[peak:] * deflection[peak:] > 0.5 * moment[peak:])
    )
    if force[peak] <= 0 or not has_buckled.any():
        return []
    # A sagging beam loses its thrust too, but it was not the thrust that bent it.
    bent_by_thrust = force[peak] * max(deflection[peak], length / 1000) > 0.5 * moment[peak]
    if governing.spans[span].is_loaded and not bent_by_thrust:
        return []
    if peak == loaded_row:  # a force that has only ever fallen has no peak to date the buckling by
        peak += int(has_buckled.argmax())
    return _event(governing, _time_of_peak(log.time, force, peak), peak, "buckling", span)


def _load_shed(governing: Governing, span: int, loaded_row: int, buckling: list[Event]) -> list[Event]:
    """When its force is back below the one before the fire, if it has buckled or is a heated column that gives way."""
    log = governing.response.log
    force, shortening = log.span_movement[:, span, AXIAL_FORCE], log.span_movement[:, span, SHORTENING]
    first_force = force[loaded_row]
    if buckling:
        start = buckling[0].row
    elif governing.spans[span].is_column and governing.heated_spans[span]:
        # A column that is only relieved by its neighbours' expansion gets longer.
        gives_way = (force < _CLEARLY_SHED * first_force) & (shortening > shortening[loaded_row])
        if not gives_way[loaded_row:].any():
            return []
        start = loaded_row + int(force[loaded_row : loaded_row + gives_way[loaded_row:].argmax()].argmax())
    else:
        return []
    shed = 0.99 * first_force - force
    if first_force <= 0.02 * force[loaded_row:].max() or not (shed[start:] > 0).any():
        return []
    row = start + int((shed[start:] > 0).argmax())
    return _event(governing, _time_of_crossing(log.time, shed, row), row, "load-shed", span)


def _time_of_crossing(times: Floats, margin: Floats, row: int) -> float:
    """When, in the step that ends at a row, a margin became positive. A step can last minutes."""
    before = max(row - 1, 0)
    if margin[before] > 0:
        return float(times[before])
    return float(np.interp(0.0, margin[before : row + 1], times[before : row + 1]))


def _time_of_peak(times: Floats, values: Floats, row: int) -> float:
    """A peak lies between long steps only if it is smooth. It is then where the slope passes through zero."""
    near, steps = slice(row - 1, row + 2), np.diff(times[row - 1 : row + 2])
    if len(steps) < 2 or steps.min() <= 1.0 or values[near].argmax() != 1:
        return float(times[row])
    return float(np.interp(0.0, -np.diff(values[near]) / steps, times[row - 1 : row + 1] + steps / 2))
