"""Typed temperatures that look like kelvin. They are taken as °C all the same, so they are questioned."""

from collections.abc import Iterator
from typing import Any

from ..fires import KELVIN, Record
from ..notices import Notice, of_inputs
from ..schema import is_room_in_kelvin
from ..sections import Shape
from ._case import Case
from ._case_facts import sections_of
from ._tables.temperature_table import temperature_levels


def kelvin_notices(case: Case) -> list[Notice]:
    """One for each key that starts at a room's temperature in kelvin, or has only round figures in °C plus 273.15."""
    notices = []
    for key, temperatures in _typed_temperatures(case):
        starts_in_room = is_room_in_kelvin(temperatures[0])
        if starts_in_room or all(value > KELVIN and abs(value % 1 - KELVIN % 1) < 1e-6 for value in temperatures):
            notices.append(of_inputs.LOOKS_LIKE_KELVIN(key=key, value=temperatures[0]))
    return notices


def _typed_temperatures(case: Case) -> Iterator[tuple[str, list[float]]]:
    """The unit of a record was settled when it was read."""
    against_time: dict[str, Any] = {}
    for key, fire in _by_key("fire", case.fire, case.fires).items():
        yield f"{key}.initial_temperature", [fire.initial_temperature]
        against_time[f"{key}.points"] = fire.points
        against_time |= {f"{key}.sides.{side}.points": own.points for side, own in fire.sides.items()}
        devices = enumerate(fire.devices or (), 1)
        against_time |= {f"{key}.devices[{number}].points": device.points for number, device in devices}
    for key, prescribed in _by_key("temperature", case.temperature, case.temperatures).items():
        if prescribed.uniform:
            against_time[f"{key}.uniform"] = prescribed.uniform
        else:
            against_time |= {f"{key}.{name}": level.points for name, level in temperature_levels(prescribed).items()}
    for key, rows in against_time.items():
        if rows and not isinstance(rows, Record):
            yield key, [temperature for _, temperature in rows]

    against_temperature: dict[str, Any] = {}
    for name, material in case.materials.items():
        against_temperature |= {f"materials.{name}.{key}": value for key, value in material if key != "curve"}
    for key, section in sections_of(case).items():
        if isinstance(section, Shape):
            against_temperature |= {f"{key}.bars.{name}.bond": bars.bond for name, bars in section.bars.items()}
    for key, rows in against_temperature.items():
        if isinstance(rows, tuple) and len(rows) > 1 and isinstance(rows[0], tuple):
            yield key, [temperature for temperature, _ in rows]


def _by_key(key: str, single: Any, named: dict[str, Any]) -> dict[str, Any]:
    return {key: single} if single else {f"{key}s.{name}": table for name, table in named.items()}
