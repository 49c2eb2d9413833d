"""Studies from the command line, against heat analyses by scikit-fem."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import psutil

import fesolver
from validation._comparison import case_keys

from . import _scikit_fem
from ._measure import fastest, heated_section

_EXAMPLES = Path(fesolver.__file__).parent / "examples" / "studies"
_STUDY = (_EXAMPLES / "xu-9000.toml").read_text(encoding="utf-8")
_RELIABILITY = (_EXAMPLES / "reliability.toml").read_text(encoding="utf-8")
_FEW_COVERS, _ANY_COVER = '"choice", values = [30, 35, 35, 40]', '"normal", mean = 35, sd = 5, low = 15'
_TENFOLD = f'"materials.concrete.strength" = {list(range(21, 41, 2))}\n'


def _run(text: str, workers: int) -> tuple[float, float]:
    """Seconds, and the most MB that all its processes held at once."""
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "study.toml").write_text(text, encoding="utf-8")
        command = [sys.executable, "-m", "fesolver", "study", "study.toml", "--workers", str(workers)]
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while True:
            try:
                status = process.wait(0.25)
                break
            except psutil.TimeoutExpired:
                peak = max(peak, _memory(process))
        seconds = time.perf_counter() - start
        statuses = fesolver.read(Path(folder) / "study.h5").summary()["statuses"]
        if status or statuses.keys() - {"failed", "survived"}:
            sys.exit(f"The study ended with {status}: {statuses}")
        return seconds, peak / 1e6


def _memory(process: psutil.Process) -> int:
    try:
        return sum(member.memory_info().rss for member in [process, *process.children(recursive=True)])
    except psutil.NoSuchProcess:
        return 0


def _timed_peer() -> Callable[[], float]:
    fesolver.run(fesolver.Case(**case_keys("furnace-column")))  # so that no compiling is timed
    heated = heated_section(case_keys("column-temperatures"))
    return lambda: fastest(lambda: _scikit_fem.solve(heated, 180, 30.0), 1)[0]


def sampled_columns() -> None:
    """The example `reliability`, and the same with another cover in every case, so that none shares its heating."""
    assert _FEW_COVERS in _RELIABILITY
    peer = _timed_peer()
    for name, text, aim in (
        ("three covers", _RELIABILITY, 1),
        ("any cover", _RELIABILITY.replace(_FEW_COVERS, _ANY_COVER), 3),
    ):
        runs = [(peer(), _run(text, 1)[0]) for _ in range(3)]
        peer_time, seconds = np.median(runs, axis=0)
        print(f"Study of 1,000 sampled columns with {name}, on one worker: {seconds:.1f} s")
        print(f"    that is {seconds / peer_time:.1f} heat analyses by scikit-fem, of {peer_time:.1f} s (aim {aim})")


def xu_columns() -> None:
    peer = _timed_peer()
    # A shared machine's speed drifts within minutes, so each run of ours is set against what is timed around it.
    peer_times, on_two_workers, on_one_worker = [peer()], [], []
    for _ in range(3):
        on_two_workers.append(_run(_STUDY, 2))
        peer_times.append(peer())
        on_one_worker.append(_run(_STUDY, 1)[0])
        peer_times.append(peer())
    seconds, memory = np.transpose(on_two_workers)
    peer_around_each = np.add(peer_times[:-1:2], peer_times[1::2]) / 2
    analyses = np.sort(seconds / peer_around_each).round(1)
    print(f"Study of 9,000 columns on two workers: {np.sort(seconds).round(1)} s, {memory.max():.0f} MB (limit 2000)")
    print(f"    that is {analyses} heat analyses by scikit-fem, of {np.median(peer_times):.1f} s (limit 6, aim 2)")
    print(f"    two workers are {np.sort(on_one_worker / seconds).round(2)} times as fast as one (target 1.7)")


def growth() -> None:
    """Ten strengths of concrete: each has its own fibres and capacities, and shares the heat."""
    fesolver.run(fesolver.Case(**case_keys("furnace-column")))
    (seconds, memory), (longer, more) = _run(_STUDY, 2), _run(_STUDY + _TENFOLD, 2)
    print(f"Study of 90,000 columns: {longer:.0f} s, which is {longer / seconds:.1f}× that of 9,000 (limit 11)")
    print(f"    in {more:.0f} MB against {memory:.0f}")
