import numba
import numpy as np
import pytest

from fesolver.numerics import sparse, thinned


@numba.njit
def factorise_and_solve(pattern, values, vector):
    column = sparse.factorise(pattern, values, np.empty(len(vector)))
    if column < 0:
        sparse.solve(pattern, values, vector)
    return column


@pytest.mark.parametrize("shift", [0.1, -0.1])
def test_matches_dense_algebra_and_sees_an_indefinite_matrix(shift):
    random = np.random.default_rng(1)
    half = np.tril(random.normal(size=(60, 60)) * (random.random((60, 60)) < 0.08))
    matrix = half + half.T
    matrix += (shift - np.linalg.eigvalsh(matrix)[0]) * np.eye(60)
    rows, columns = np.nonzero(np.tril(matrix))
    pattern, entries = sparse.analyse(60, rows, columns)
    values, load = np.zeros(len(pattern.row)), random.normal(size=60)
    values[entries] = matrix[rows, columns]
    solution = load.copy()
    assert (factorise_and_solve(pattern, values, solution) < 0) == (shift > 0)
    if shift > 0:
        assert solution == pytest.approx(np.linalg.solve(matrix, load))


@numba.njit
def solve_thinned(columns, values, row_sum, factor, vector):
    definite = thinned.factorise_thinned(columns, values, row_sum, factor)
    sparse.solve(factor.columns, factor.values, vector)
    return definite


@pytest.mark.parametrize(("capacity", "error", "share_kept"), [(1e-9, 1e-6, 1.0), (5.0, 0.05, 0.5)])
def test_a_thinned_factor_is_near_the_whole_one_and_conserves_heat(capacity, error, share_kept):
    random = np.random.default_rng(2)
    conductances = np.tril(random.random((80, 80)) * (random.random((80, 80)) < 0.08), -1)
    conductances += conductances.T + np.eye(80, k=1) + np.eye(80, k=-1)
    matrix = np.diag(conductances.sum(axis=1) + capacity) - conductances
    rows, columns = np.nonzero(np.tril(matrix))
    pattern, entries = sparse.columns_of(80, rows, columns)
    values, heat = np.zeros(len(pattern.row)), random.random(80)
    values[entries] = matrix[rows, columns]
    factor, rise = thinned.empty_factor(pattern, sparse.entries_in_factor(pattern)), heat.copy()
    assert solve_thinned(pattern, values, np.full(80, capacity), factor, rise)
    exact = np.linalg.solve(matrix, heat)
    assert rise == pytest.approx(exact, abs=error * exact.max())
    assert capacity * rise.sum() == pytest.approx(heat.sum(), rel=1e-5)
    assert factor.columns.column_start[-1] <= share_kept * np.count_nonzero(np.linalg.cholesky(matrix))
