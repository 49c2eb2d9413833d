"""An L·D·Lᵀ factor without its negligible entries, for a matrix of conductances and capacities.

An entry that is small beside the sums of its two rows is moved onto their diagonals. Heat spreads only so far in a
step, so this keeps the factor of a fine mesh near the size of the matrix.
"""

from typing import Any, NamedTuple

import numpy as np

from .arrays import Floats, Integers
from .compile import inlined, routine
from .sparse import Columns

_NEGLIGIBLE = 0.01
_NONE = 2**32 - 1  # in place of a column
Index = np.unsignedinteger[Any]  # Numba tests a signed one for wrap-around on every use


class ThinnedFactor(NamedTuple):
    """`sparse.solve` takes its columns and its values. The rest is work space, by unknown."""

    columns: Columns
    values: Floats  # L, with 1/D on its diagonal
    column: Floats  # the one that is being formed. Above its diagonal is the D of those that are finished.
    rows: Integers  # in which that column has entries
    last_column: Integers  # in which each row has had an entry
    # Each finished column waits in a linked list, that of the next row in which it has an entry.
    next_entry: Integers
    first_waiting: Integers
    next_waiting: Integers


def empty_factor(matrix: Columns, entries: int) -> ThinnedFactor:
    """With room for the `entries` of the whole factor. What is not used takes no memory."""
    size = len(matrix.column_start) - 1
    columns = Columns(np.empty(size + 1, np.uint32), np.empty(entries, np.uint32))
    return ThinnedFactor(columns, np.empty(entries), np.empty(size), *np.empty((5, size), np.uint32))


@inlined
def _wait(factor: ThinnedFactor, column: int, entry: Index) -> None:
    """Put a finished column in the list of the row of this entry, unless that is beyond its end."""
    if entry < factor.columns.column_start[column + np.uint32(1)]:
        row = factor.columns.row[entry]
        factor.next_entry[column], factor.next_waiting[column] = entry, factor.first_waiting[row]
        factor.first_waiting[row] = column


@inlined
def _form_column(matrix: Columns, values: Floats, column: int, factor: ThinnedFactor) -> Index:
    """The matrix's column, less what the finished ones take from it. Returns in how many rows it has entries."""
    count = np.uint64(0)
    for entry in range(matrix.column_start[column], matrix.column_start[column + np.uint32(1)]):
        row = matrix.row[entry]
        factor.column[row], factor.last_column[row], factor.rows[count] = values[entry], column, row
        count += np.uint64(1)
    earlier = factor.first_waiting[column]
    while earlier != _NONE:
        own, following = factor.next_entry[earlier], factor.next_waiting[earlier]
        multiple = factor.values[own] * factor.column[earlier]
        for entry in range(own, factor.columns.column_start[earlier + np.uint32(1)]):
            row = factor.columns.row[entry]
            factor.column[row] -= multiple * factor.values[entry]
            if factor.last_column[row] != column:
                factor.last_column[row], factor.rows[count] = column, row
                count += np.uint64(1)
        _wait(factor, earlier, np.uint32(own + 1))
        earlier = following
    return count


@inlined
def _insert(rows: Integers, first: Index, stop: Index, row: int) -> None:
    """Into those from `first` to `stop`, which rise."""
    while stop > first and rows[stop - np.uint64(1)] > row:
        rows[stop] = rows[stop - np.uint64(1)]
        stop -= np.uint64(1)
    rows[stop] = row


@routine
def factorise_thinned(matrix: Columns, values: Floats, row_sum: Floats, factor: ThinnedFactor) -> bool:
    """False if the matrix is not positive definite. Its `values` and its `row_sum` are overwritten."""
    formed, kept, one = factor.column, factor.columns, np.uint64(1)
    for row in range(len(formed)):
        formed[row], factor.last_column[row], factor.first_waiting[row] = 0.0, _NONE, _NONE
    stop = kept.column_start[0] = np.uint64(0)
    for column in range(np.uint32(len(formed))):
        count = _form_column(matrix, values, column, factor)
        diagonal = stop
        kept.row[diagonal], stop = column, diagonal + one
        for index in range(one, count):
            row = factor.rows[index]
            if abs(formed[row]) < _NEGLIGIBLE * min(row_sum[column], row_sum[row]):
                formed[column] += formed[row]
                values[matrix.column_start[row]] += formed[row]
                formed[row] = 0.0
            else:
                _insert(kept.row, diagonal, stop, row)
                stop += one
        if not formed[column] > 0.0:
            return False
        factor.values[diagonal] = 1.0 / formed[column]
        for entry in range(diagonal + one, stop):
            row = kept.row[entry]
            factor.values[entry], formed[row] = formed[row] * factor.values[diagonal], 0.0
            row_sum[row] -= factor.values[entry] * row_sum[column]
        kept.column_start[column + np.uint32(1)] = stop
        _wait(factor, column, diagonal + one)
    return True
