"""Sparse symmetric L·D·Lᵀ factorisation that compiled time loops can call, which SciPy's solvers are not.

A matrix is one array of values laid out as its own factor: the lower triangle by columns, diagonal first,
with zeros where the factor fills in.
"""

from typing import NamedTuple

import numpy as np

from .arrays import Floats, Integers, unsigned
from .compile import kernel, routine


class Columns(NamedTuple):
    """Where a lower triangle has entries. Each column starts with its diagonal, and its rows rise."""

    column_start: Integers
    row: Integers


class Pattern(NamedTuple):
    """Where the factor has entries, by columns and (without the diagonal) by rows."""

    column_start: Integers
    row: Integers
    row_start: Integers
    row_column: Integers
    row_entry: Integers


def columns_of(size: int, rows: Integers, columns: Integers) -> tuple[Columns, Integers]:
    """Those of a matrix with these entries and no fill, and the place of each entry in the array of values."""
    high, low = np.maximum(rows, columns).astype(np.int64), np.minimum(rows, columns).astype(np.int64)
    keys, entries = np.unique(np.append(np.arange(size) * (size + 1), low * size + high), return_inverse=True)
    return Columns(unsigned(np.append(entries[:size], len(keys))), unsigned(keys % size)), entries[size:]


def entries_in_factor(matrix: Columns) -> int:
    """With the diagonal."""
    size = len(matrix.column_start) - 1
    columns = np.repeat(np.arange(size), np.diff(matrix.column_start))
    start, by_row = _by_row(size, matrix.row.astype(np.int64), columns)
    row_start = np.zeros(size + 1, np.int64)
    _trace_rows(start, by_row, row_start, np.empty(0, np.int64), np.empty((2, size), np.int64))
    return size + int(row_start[-1])


def _by_row(size: int, rows: Integers, columns: Integers) -> tuple[Integers, Integers]:
    """Where each row starts, and the columns of the entries in that order."""
    row, column = np.divmod(np.sort(rows * size + columns), size)
    return np.append(0, np.cumsum(np.bincount(row, minlength=size))), column


def analyse(size: int, rows: Integers, columns: Integers) -> tuple[Pattern, Integers]:
    """The factor's pattern for a matrix with these entries, and the place of each entry in the array of values."""
    high, low = np.maximum(rows, columns).astype(np.int64), np.minimum(rows, columns).astype(np.int64)
    start, by_row = _by_row(size, high, low)
    row_start = np.zeros(size + 1, np.int64)
    work = np.empty((2, size), np.int64)
    _trace_rows(start, by_row, row_start, np.empty(0, np.int64), work)
    row_column = np.empty(row_start[-1], np.int64)
    _trace_rows(start, by_row, row_start, row_column, work)

    diagonal = np.arange(size)
    off_diagonal = row_column * size + np.repeat(diagonal, np.diff(row_start))
    keys = np.concatenate([off_diagonal, diagonal * (size + 1)])
    by_column = np.argsort(keys)
    entry = np.empty_like(by_column)
    entry[by_column] = np.arange(len(keys))
    keys = keys[by_column]
    column_start = np.append(entry[len(off_diagonal) :], len(keys))
    parts = (column_start, keys % size, row_start, row_column, entry[: len(off_diagonal)])
    return Pattern(*map(unsigned, parts)), np.searchsorted(keys, low * size + high)


@kernel
def _trace_rows(start: Integers, columns: Integers, row_start: Integers, found: Integers, work: Integers) -> None:
    """Walk the elimination tree from each row's entries. With `found` empty, only count."""
    parent, visited = work[0], work[1]
    count = 0
    for row in range(len(parent)):
        parent[row] = -1
        visited[row] = row
        for entry in range(start[row], start[row + 1]):
            column = columns[entry]
            while visited[column] != row:
                visited[column] = row
                if len(found):
                    found[count] = column
                count += 1
                if parent[column] < 0:
                    parent[column] = row
                column = parent[column]
        row_start[row + 1] = count


@routine
def factorise(pattern: Pattern, values: Floats, work: Floats) -> int:
    """Replace a matrix by L and 1/D. Returns -1 if it is positive definite, else the column where that shows."""
    start, row = pattern.column_start, pattern.row
    one = np.uint32(1)
    for column in range(len(work)):
        first, stop = start[column], start[column + 1]
        for entry in range(first, stop):
            work[row[entry]] = values[entry]
        for link in range(pattern.row_start[column], pattern.row_start[column + 1]):
            earlier, own = pattern.row_column[link], pattern.row_entry[link]
            multiple = values[own] * work[earlier]  # which is still that column's D
            for entry in range(own, start[earlier + one]):
                work[row[entry]] -= multiple * values[entry]
        if not work[column] > 0.0:
            return column
        inverse = 1.0 / work[column]
        values[first] = inverse
        for entry in range(np.uint32(first + one), stop):
            values[entry] = work[row[entry]] * inverse
    return -1


@routine
def solve(pattern: Pattern | Columns, factor: Floats, vector: Floats) -> None:
    """Replace a right-hand side by the solution."""
    start, row = pattern.column_start, pattern.row
    for column in range(len(vector)):
        first, value = start[column], vector[column]
        for entry in range(np.uint32(first + 1), start[column + 1]):
            vector[row[entry]] -= factor[entry] * value
        vector[column] = value * factor[first]
    back_substitute(pattern, factor, vector, len(vector))


@routine
def back_substitute(pattern: Pattern | Columns, factor: Floats, vector: Floats, count: int) -> None:
    """Solve with Lᵀ for the first `count` unknowns, the others being given."""
    start, row = pattern.column_start, pattern.row
    for column in range(count - 1, -1, -1):
        value = vector[column]
        for entry in range(np.uint32(start[column] + 1), start[column + 1]):
            value -= factor[entry] * vector[row[entry]]
        vector[column] = value


@routine
def quadratic_form(pattern: Pattern, values: Floats, vector: Floats) -> float:
    """vᵀ·A·v for a matrix that is not factorised."""
    start, row = pattern.column_start, pattern.row
    total = 0.0
    for column in range(len(vector)):
        product = values[start[column]] * vector[column]
        for entry in range(np.uint32(start[column] + 1), start[column + 1]):
            product += 2.0 * values[entry] * vector[row[entry]]
        total += product * vector[column]
    return total
