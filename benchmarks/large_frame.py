"""The time and the memory of a concrete frame of 2,000 members, with one room in the standard fire for an hour."""

import tomllib
from pathlib import Path

import fesolver

from ._measure import in_own_process


def _keys(bays: int, storeys: int, imperfect: bool, rows: int = 0) -> dict:
    keys = tomllib.loads((Path(fesolver.__file__).parent / "examples" / "frame.toml").read_text(encoding="utf-8"))
    keys["frame"]["grid"] |= {"bays": [6000] * bays, "storeys": [3600] * storeys}
    if rows:
        keys["frame"]["grid"]["rows"] = [6000] * rows
    if not imperfect:
        keys["frame"] |= {"bow": 0, "sway": 0}
    return keys | {"fires": {"office": {"duration": 60}}, "solver": {"verify": False}}


def time_and_memory() -> None:
    for imperfect, name in ((False, "straight"), (True, "with a bow and a sway in each sense")):
        seconds, memory, _, status = in_own_process(_keys(3, 3, imperfect), _keys(166, 6, imperfect))
        print(f"Frame of 1,998 members, {name}: {seconds:.1f} s, {memory:.0f} MB (aim 600; {status})")
    small, large = _keys(2, 1, True, rows=1), _keys(10, 6, True, rows=10)
    seconds, memory, _, status = in_own_process(small, large)
    print(f"Space frame of 2,046 members, with a bow and a sway: {seconds:.1f} s, {memory:.0f} MB ({status})")
