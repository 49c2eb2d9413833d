"""Handing a study's cases to the workers in batches, and collecting their rows."""

import time
import uuid
from collections import Counter
from collections.abc import Hashable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait

import numpy as np

from ...errors import FesolverError
from ...numerics.arrays import Flags, Integers
from ...results import StudyRow
from ..planning import StudyPlan
from ._case_runner import CaseBatch, FinishedBatch, error_row
from ._executor import Executor

_BATCH_SECONDS = 0.5  # that a batch should take
_LARGEST_BATCH = 200
_POLL_EVERY = 0.5  # s
_MOST_TRIES = 3  # of a case whose process dies
_PROCESS_DIED = "Its process died each time that it was run, perhaps for want of memory."


def run_cases(
    plan: StudyPlan, numbers: Integers, heat_groups: Integers, is_verified: Flags, executor: Executor
) -> Iterator[tuple[Integers, list[StudyRow]]]:
    """The numbers and the rows of each batch as it finishes, and an empty batch now and then while none does.

    `numbers` and `heat_groups` are as `StudyPlan.order` gives them. `is_verified` is by case, for the whole study.
    """
    return _Dispatcher(plan, _CaseQueue(numbers, heat_groups), is_verified, executor).batches(len(numbers))


class _CaseQueue:
    """A worker keeps to a range of cases that share a heat analysis. Only at the end do workers divide one."""

    def __init__(self, numbers: Integers, heat_groups: Integers) -> None:
        self._numbers, self._heat_groups = numbers, heat_groups
        self._first_free = 0
        self._reserved: dict[Hashable, range] = {}  # positions in the queue, by worker

    def take(self, worker: Hashable, size: int) -> Integers:
        """The numbers of up to `size` cases. It is empty if none is left."""
        reserved = self._reserved.get(worker) or self._reserve(size)
        taken, self._reserved[worker] = reserved[:size], reserved[size:]
        return self._numbers[taken.start : taken.stop]

    def _reserve(self, size: int) -> range:
        """Whole groups with at least `size` cases; or when none is free, half of the longest range of a worker."""
        start, count = self._first_free, len(self._numbers)
        if start < count:
            last_group = self._heat_groups[min(start + size, count) - 1]
            self._first_free = int(np.searchsorted(self._heat_groups, last_group, "right"))
            return range(start, self._first_free)
        if not self._reserved:
            return range(0)
        busiest = max(self._reserved, key=lambda worker: len(self._reserved[worker]))
        longest = self._reserved[busiest]
        half = len(longest) // 2
        self._reserved[busiest] = longest[:half]
        return longest[half:]


class _Dispatcher:
    """Keeps every worker busy, and gives out again the cases of one that is lost."""

    def __init__(self, plan: StudyPlan, queue: _CaseQueue, is_verified: Flags, executor: Executor) -> None:
        self._is_verified = is_verified
        self._plan, self._queue, self._executor = plan, queue, executor
        self._run_id = uuid.uuid4().hex
        self._batch_size = 1
        self._running: dict[Future[FinishedBatch], tuple[Hashable, Integers]] = {}  # the worker and the cases
        self._to_retry: list[int] = []
        self._times_lost: Counter[int] = Counter()  # by case

    def batches(self, cases_left: int) -> Iterator[tuple[Integers, list[StudyRow]]]:
        while cases_left:
            workers = self._executor.workers()
            self._hand_out(workers)
            if not self._running:
                time.sleep(_POLL_EVERY)
            done = wait(self._running, _POLL_EVERY, FIRST_COMPLETED).done
            for future, (worker, numbers) in list(self._running.items()):
                # Dask can wait for ever on a result that was lost with its worker, so such a batch has ended too.
                if future in done or worker not in workers:
                    del self._running[future]
                    if rows := self._collect(future, numbers):
                        cases_left -= len(numbers)
                        yield numbers, rows
            if not done:
                yield np.empty(0, int), []

    def _hand_out(self, workers: list[Hashable]) -> None:
        in_hand = Counter(worker for worker, _ in self._running.values())
        # A case that may have killed its process runs alone, so that it takes no other with it.
        retrying = {worker for worker, numbers in self._running.values() if self._times_lost[int(numbers[0])]}
        batches_per_worker = 1 if self._to_retry else self._executor.batches_per_worker
        for turn in range(batches_per_worker):  # every worker gets one batch before any gets a second
            for worker in workers:
                if in_hand[worker] <= turn and worker not in retrying:
                    self._submit_next(worker)

    def _submit_next(self, worker: Hashable) -> None:
        numbers = np.array([self._to_retry.pop()]) if self._to_retry else self._queue.take(worker, self._batch_size)
        if len(numbers):
            verify = self._is_verified[numbers].tolist()
            batch = CaseBatch(self._run_id, self._plan.template, self._plan.values(numbers), verify)
            self._running[self._executor.submit(worker, batch)] = worker, numbers

    def _collect(self, future: Future[FinishedBatch], numbers: Integers) -> list[StudyRow]:
        """The rows of a batch that has ended. There are none if its cases are to be tried again."""
        finished = self._result_unless_lost(future)
        if finished is not None:
            ideal_size = _BATCH_SECONDS * len(finished.rows) / max(finished.seconds, 1e-6)
            self._batch_size = int(np.clip(ideal_size, 1, min(2 * self._batch_size, _LARGEST_BATCH)))
            return finished.rows
        self._times_lost.update(numbers.tolist())
        if self._times_lost[int(numbers[0])] < _MOST_TRIES:
            self._to_retry += numbers.tolist()
            return []
        return [error_row("error", _PROCESS_DIED)]  # a batch that is tried again has one case

    def _result_unless_lost(self, future: Future[FinishedBatch]) -> FinishedBatch | None:
        if not future.done():
            future.cancel()
            return None
        try:
            return future.result()
        except FesolverError:
            raise
        except Exception as error:
            if self._executor.is_worker_lost(error):
                return None
            raise self._executor.explained(error) from None
