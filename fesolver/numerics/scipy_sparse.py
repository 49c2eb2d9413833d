"""What SciPy does for sparse matrices, outside the kernels."""

from typing import Any

import numpy as np
import scipy  # which loads scipy.sparse only when that is used

from .arrays import Integers


def connected_groups(size: int, first: Integers, second: Integers) -> Integers:
    """A number for each of so many points, which is the same for those that a chain of pairs joins."""
    pairs = scipy.sparse.coo_array((np.ones(len(first)), (first, second)), (size, size))
    return scipy.sparse.csgraph.connected_components(pairs, directed=False)[1]


def fill_reducing_order(size: int, rows: Integers, columns: Integers) -> Integers:
    """A new number for each unknown, by SuperLU's minimum degree, that keeps the factor sparse."""
    diagonal = np.arange(size)
    values = np.concatenate([np.ones(len(rows)), np.full(size, 1e6)])
    places = (np.concatenate([rows, diagonal]).astype(np.int32), np.concatenate([columns, diagonal]).astype(np.int32))
    # SciPy offers the ordering only with a factorisation; an incomplete one that drops everything is nearly free.
    factor = scipy.sparse.linalg.spilu(
        scipy.sparse.csc_array((values, places), shape=(size, size)),
        drop_tol=1.0,
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0.0,
        options={"SymmetricMode": True},
    )
    return factor.perm_c.astype(np.int64)


def symmetric_factor(matrix: Any, order: str) -> Any:
    """SciPy's factor of a definite matrix. Pivoting would only spoil its order."""
    return scipy.sparse.linalg.splu(
        scipy.sparse.csc_array(matrix), permc_spec=order, diag_pivot_thresh=0.0, options={"SymmetricMode": True}
    )
