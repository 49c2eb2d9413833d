"""Work that can pause between its stages, so that several pieces of it can go through each stage together.

Each stage then finds its code still in the processor's caches. That halves the time of Python between compiled solvers.
"""

import time
from collections.abc import Generator, Sequence
from typing import TypeVar

_Result = TypeVar("_Result")
Stages = Generator[None, None, _Result]  # a function that has a `yield` at the end of each stage

_TOGETHER = 32
_LONG_STAGE = 0.05  # s


def finished(stages: Stages[_Result]) -> _Result:
    """Go through all the stages, and give the result."""
    try:
        while True:
            next(stages)
    except StopIteration as end:
        return end.value  # type: ignore[no-any-return]


def finish_together(pieces: Sequence[Stages[None]]) -> None:
    """A few at a time, as each holds its memory until it ends."""
    for first in range(0, len(pieces), _TOGETHER):
        unfinished = pieces[first : first + _TOGETHER]
        while unfinished:
            unfinished = [piece for piece in unfinished if _goes_on(piece)]


def _goes_on(stages: Stages[None]) -> bool:
    """Do one stage, and say whether more are left. Large work gains nothing by waiting, so it is finished at once."""
    started = time.perf_counter()
    try:
        next(stages)
    except StopIteration:
        return False
    if time.perf_counter() - started < _LONG_STAGE:
        return True
    finished(stages)
    return False
