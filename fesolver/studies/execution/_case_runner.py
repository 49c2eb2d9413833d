"""Running a batch of a study's cases, in whichever process that is."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ...case import Case, resolve
from ...errors import FesolverError, InputError
from ...numerics.stages import Stages, finish_together
from ...results import STATUS_COLUMN, StudyRow
from ...schema import Fault
from ...sections import gmsh_kept_running
from ..planning import CaseMaker, CaseTemplate

_ERROR_COLUMN = ("outcome", "error")


@dataclass(frozen=True)
class CaseBatch:
    """What is sent to a worker."""

    run_id: str  # tells one run of a study from another
    template: CaseTemplate
    values: list[tuple[Any, ...]]  # by case, in the order of the template's keys
    verify: list[bool]  # by case: whether to run it again with finer settings
    copies: dict[str, Path] | None = None  # on another machine: where the copy of each file that they name is


@dataclass(frozen=True)
class FinishedBatch:
    """What a worker sends back."""

    rows: list[StudyRow]
    seconds: float


class CaseRunner:
    """One worker's part in one run of a study. It keeps the meshes, heating and capacities that later cases can use.

    The solver is imported in its methods, as a process that only hands out cases does not need it.
    """

    def __init__(self, template: CaseTemplate) -> None:
        from ...analysis import SharedWork
        from ...checks import FORMULAS, DrawingCache

        self._template = template
        self._maker = CaseMaker(template)
        self._shared_work, self._drawings = SharedWork(), DrawingCache()
        self._calibrated_methods = {formula.method for formula in FORMULAS.values()}

    def run(self, batch: CaseBatch) -> FinishedBatch:
        """A row for each case. An error in one is recorded in its row, and does not stop the others."""
        started = time.perf_counter()
        self._maker.copies = batch.copies
        rows: list[StudyRow] = [{} for _ in batch.values]
        cases = []
        for row, values, verify in zip(rows, batch.values, batch.verify, strict=True):
            with _errors_recorded_in(row):
                case = resolve(self._maker.case(values))
                solver = case.solver.model_copy(update={"verify": verify})
                cases.append((row, case.model_copy(update={"solver": solver})))
        with gmsh_kept_running():
            finish_together([self._fill_in(row, case) for row, case in cases])
        return FinishedBatch(rows, time.perf_counter() - started)

    def _fill_in(self, row: StudyRow, case: Case) -> Stages[None]:
        with _errors_recorded_in(row):
            outcome = yield from self._analyse(case)
            yield
            row.update(outcome | self._apply_methods(case))

    def _analyse(self, case: Case) -> Stages[StudyRow]:
        from ...analysis import analyse_among, result_of

        analysis = yield from analyse_among(case, self._shared_work, case.solver.verify)
        outcome = analysis.summary()
        outcome |= {"last_time_min": analysis.end, "verified": case.solver.verify}
        outcome |= {key: " | ".join(outcome[key]) for key in ("cautions", "warnings")}
        outcome.setdefault("refined_status", None)  # so that the columns do not depend on the sample
        row: StudyRow = {("outcome", key): value for key, value in outcome.items() if key != "events"}
        if self._template.histories:
            summary = result_of(analysis, with_sections=False).summary()
            row |= _history_columns({key: value for key, value in summary.items() if key not in outcome})
        return row

    def _apply_methods(self, case: Case) -> StudyRow:
        from ...checks import apply_methods, subject_of

        member = subject_of(case, self._shared_work, self._drawings)
        if not member:
            return {}
        row: StudyRow = {}
        for name, method in apply_methods(member, self._template.reduced_sections).items():
            summary = method.summary()
            for key in ("in_range", *method.figures, "passes"):
                row["checks", f"{name}.{key}"] = summary[key]
            if name in self._calibrated_methods:
                for key, value in summary["inputs"].items():
                    row["checks", f"{name}.inputs.{key}"] = value
            row["checks", f"{name}.comparable"] = method.comparable
        return row


class RunnerCache:
    """Keeps a `CaseRunner` from one batch to the next, for as long as they belong to the same run of a study."""

    def __init__(self) -> None:
        self._run_id: str | None = None
        self._runner: CaseRunner | None = None

    def run(self, batch: CaseBatch) -> FinishedBatch:
        """Run a batch, with a new runner if it is the first of its study."""
        if self._runner is None or self._run_id != batch.run_id:
            self._runner, self._run_id = CaseRunner(batch.template), batch.run_id
        return self._runner.run(batch)


def error_row(status: str, message: str) -> StudyRow:
    """The row of a case that has no outcome."""
    return {STATUS_COLUMN: status, _ERROR_COLUMN: message}


@contextmanager
def _errors_recorded_in(row: StudyRow) -> Iterator[None]:
    """If the block raises an error, that replaces whatever the row holds."""
    try:
        yield
    except Exception as error:  # one case must not stop the others, whatever is wrong with it
        row.clear()
        row.update(_row_of_error(error))


def _row_of_error(error: Exception) -> StudyRow:
    if isinstance(error, Fault):
        return error_row("invalid", f"{error.key}: {error}")
    if isinstance(error, InputError):
        return error_row("invalid", str(error))
    if isinstance(error, FesolverError):
        return error_row("error", str(error))
    return error_row("error", f"{type(error).__name__}: {error}")


def _history_columns(histories: dict[str, Any]) -> StudyRow:
    """A history of a summary is a list, or a list for each probe or member."""
    row: StudyRow = {}
    for key, history in histories.items():
        if isinstance(history, dict):
            for name, values in history.items():
                row["histories", f"{key}.{name}"] = np.array(values, np.float32)
        else:
            row["histories", key] = np.array(history, np.float32)
    return row
