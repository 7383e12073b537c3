"""Turning what callers pass into checked, private, read-only arrays."""

from collections.abc import Collection
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Array: TypeAlias = NDArray[Any]
Matrix: TypeAlias = Any  # a two-dimensional numpy array or a scipy CSR array


def frozen(array: Array) -> Array:
    array.setflags(write=False)
    return array


def dense(A: Matrix) -> Array:
    return A.toarray() if sparse.issparse(A) else A


def largest(v: Array) -> float:
    """The largest magnitude in v, which may be empty."""
    return float(np.abs(v).max(initial=0.0))


def _floats(name: str, value: Any) -> Array:
    try:
        if np.iscomplexobj(value := dense(value)):
            raise TypeError
        return np.array(value, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must hold real numbers, in rows of equal length.") from None


def _not_finite(name: str, index: Any, value: float) -> ValueError:
    where = ", ".join(str(i) for i in index)
    what = "NaN" if np.isnan(value) else "infinite"
    return ValueError(f"{name}[{where}] is {what}: every entry of {name} must be a finite number.")


def vector(name: str, value: Any, size: int | None = None, each: str = "") -> Array:
    """A flat copy of a list, row or column. `each` says what its entries stand for."""
    v = _floats(name, value)
    if sum(length > 1 for length in v.shape) > 1:
        raise ValueError(f"{name} must be a vector, but it has shape {v.shape}.")
    v = v.ravel()
    if size is not None and v.size != size:
        raise ValueError(f"{name} has {v.size} entries but needs {size}: one for each {each}.")
    for j in np.flatnonzero(~np.isfinite(v)):
        raise _not_finite(name, [j], v[j])
    return frozen(v)


def matrix(name: str, value: Any, columns: int) -> Matrix:
    """A copy of a dense or sparse matrix. None and [] mean no rows."""
    if sparse.issparse(value) and value.ndim == 2 and not np.iscomplexobj(value):
        A = sparse.csr_array(value, dtype=float, copy=True)
        A.sum_duplicates()
        A.eliminate_zeros()
        for k in np.flatnonzero(~np.isfinite(A.data)):
            raise _not_finite(name, [A.tocoo().row[k], A.indices[k]], A.data[k])
    else:
        A = _floats(name, [] if value is None else value)
        A = frozen(A.reshape(0, columns) if A.size == 0 and A.ndim < 2 else np.atleast_2d(A))
        for index in np.argwhere(~np.isfinite(A)):
            raise _not_finite(name, index, A[tuple(index)])
    if A.ndim != 2 or A.shape[1] != columns:
        raise ValueError(
            f"{name} has shape {A.shape} but c has {columns} entries: "
            f"{name} must be a matrix with one column for each variable."
        )
    return A


def between(name: str, value: Any, low: float, high: float = np.inf, closed: str = "") -> float:
    """A number in (low, high). `closed` holds "[" or "]" to admit that end too."""
    if isinstance(value, Real) and not isinstance(value, bool):
        v = float(value)
        if low < v < high or (v == low and "[" in closed) or (v == high and "]" in closed):
            return v
    left, right = ("≤" if end in closed else "<" for end in "[]")
    top = f" {right} {high:g}" if high < np.inf else ""
    raise ValueError(f"{name} must be a number with {low:g} {left} {name}{top}, not {value!r}.")


def whole(name: str, value: Any, least: int) -> int:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < least:
        raise ValueError(f"{name} must be a whole number, at least {least}, not {value!r}.")
    return int(value)


def one_of(name: str, value: Any, options: Collection[str]) -> str:
    if not isinstance(value, str) or value not in options:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, options))}, not {value!r}.")
    return value


def balance(A: Matrix) -> tuple[Array, Array]:
    """Factors r and c, powers of two, that bring the entries rᵢ aᵢⱼ cⱼ close to 1.

    Rows and columns are divided by the geometric mean of their entries, then by their largest.
    """
    m, n = A.shape
    if sparse.issparse(A):
        i, j, values = np.arange(m).repeat(np.diff(A.indptr)), A.indices, A.data
    else:
        (i, j), values = np.nonzero(A), A[A != 0]
    size = np.log2(np.abs(values))
    in_row = np.bincount(i, minlength=m).clip(1)
    in_column = np.bincount(j, minlength=n).clip(1)
    r, c = np.zeros(m), np.zeros(n)
    for _ in range(3):
        r = -np.bincount(i, size + c[j], m) / in_row
        c = -np.bincount(j, size + r[i], n) / in_column
    r = -_maxima(i, size + c[j], m)
    c = -_maxima(j, size + r[i], n)
    return 2.0 ** np.round(r), 2.0 ** np.round(c)


def _maxima(group: Array, values: Array, groups: int) -> Array:
    top = np.full(groups, -np.inf)
    np.maximum.at(top, group, values)
    return np.where(top > -np.inf, top, 0.0)
