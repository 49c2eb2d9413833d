"""Timing, and the stages of a run taken one at a time."""

import json
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any, TypeVar

import fesolver
from fesolver import analysis
from fesolver.analysis._procedure import build_structure
from fesolver.analysis.structural import StructuralModel
from fesolver.analysis.thermal import HeatedSection, Heater
from fesolver.case import resolve
from fesolver.numerics.stages import finished

Value = TypeVar("Value")
# In a process of its own, so that its peak of memory is its own. The small run before it loads the compiled solver.
_MEASURE = """
import json, resource, sys, time
import fesolver
small, case = (fesolver.Case(**keys) for keys in json.load(sys.stdin))
fesolver.run(small)
start = time.process_time()
result = fesolver.run(case)
seconds = time.process_time() - start
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
if sys.platform == "linux":  # where that figure would start from the parent's
    peak = int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) / 1e3
print(json.dumps([seconds, peak, len(result.sections), result.status]))
"""


def fastest(work: Callable[[], Value], repeats: int) -> tuple[float, Value]:
    """The least time in seconds, which is the one least disturbed by other work, and the result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        value = work()
        times.append(time.perf_counter() - start)
    return min(times), value


def in_own_process(small: dict[str, Any], keys: dict[str, Any]) -> list[Any]:
    """Of the second case: seconds, the peak of memory in MB, its number of sections, and its status."""
    command, cases = [sys.executable, "-c", _MEASURE], json.dumps([small, keys])
    return json.loads(subprocess.run(command, input=cases, capture_output=True, text=True, check=True).stdout)


def ratio(name: str, ours: float, peer: float, target: float | None, accuracy: str) -> None:
    line = f"{name}: {peer / ours:.0f}× ({1000 * ours:.1f} ms against {1000 * peer:.0f} ms)"
    if target:
        line += f", target {target:g}×" if peer / ours >= target else f", BELOW THE TARGET of {target:g}×"
    print(line)
    if accuracy:
        print(f"    {accuracy}")


def heated_section(keys: dict[str, Any]) -> HeatedSection:
    return analysis.heated_section(resolve(fesolver.Case(**keys)))


def structural_model(keys: dict[str, Any]) -> StructuralModel:
    case = resolve(fesolver.Case(**keys))
    return finished(build_structure(case, Heater(case), analysis.SharedWork()))[1]
