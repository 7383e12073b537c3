"""Where methods begin: a caller's point, checked, or a point built for the purpose."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from .._arrays import Array, Matrix, balance, between, largest, vector
from ..formats._text import describe_wall
from ..problem import LP
from ..run import Iterate
from ._driver import Infeasible, Optimal, Steps, Unbounded
from ._linalg import Newton, norm

Start: TypeAlias = ArrayLike | None


def positive_point(lp: LP, x0: ArrayLike, name: str = "x0") -> Array:
    """x0 > 0, given in the model's own variables or else in standard form."""
    x = vector(name, x0)
    own = lp.model.c.size
    if x.size == own:
        x = lp.lift(x)
    elif x.size != lp.n:
        also = f" (or {lp.n}, with the slacks)" if lp.n != own else ""
        raise ValueError(f"{name} has {x.size} entries but needs {own}{also}: one a variable.")
    for j in np.flatnonzero(x <= 0):
        wall = describe_wall(lp.model, lp._form, int(j))
        where = "it lies on" if x[j] == 0 else f"it is {-x[j]:.6g} beyond"
        raise ValueError(
            f"{name} is not interior: {where} the boundary of {wall} (in standard form, "
            f"{name}[{j}] = {x[j] + 0.0:.6g}). Every coordinate must be positive."
        )
    return x


def interior_point(lp: LP, x0: ArrayLike, name: str = "x0") -> Array:
    """x0 > 0 with Ax0 = b."""
    x = positive_point(lp, x0, name)
    miss = lp.A @ x - lp.b
    for i in np.flatnonzero(np.abs(miss) > 1e-9 * (abs(lp.A) @ x + np.abs(lp.b))):
        raise ValueError(
            f"{name} is not feasible: row {i} of Ax = b (counting from 0) is off by "
            f"{miss[i]:.6g}. Correct it, or leave {name} out to have a start built."
        )
    return x


def dual_interior_point(lp: LP, p0: ArrayLike) -> tuple[Array, Array]:
    """p0, and s0 = c − Aᵀp0 > 0."""
    p = vector("p0", p0, lp.m, "row of A")
    s = lp.c - lp.A.T @ p
    for j in np.flatnonzero(s <= 0):
        raise ValueError(
            f"p0 is not interior: s = c − Aᵀp0 has s[{j}] = {s[j]:.6g}, and every coordinate "
            "must be positive. Correct it, or leave p0 out to have one found."
        )
    return p, s


def least_squares_start(lp: LP, system: Newton) -> tuple[Array, Array, Array]:
    """Mehrotra's start: the shortest x and s that meet the equations, pushed well inside x, s > 0.

    Lengths are measured after balancing A, so that the start does not depend on the units.
    """
    rows, unit = balance(lp.A)
    s_size = largest(lp.c * unit) or 1.0
    system.factor(unit * ((largest(lp.b * rows) or 1.0) / s_size) ** 0.5)
    x = system.rough(lp.b, np.zeros(lp.n))[0] / unit
    p = system.rough(np.zeros(lp.m), lp.c)[1]
    s = (lp.c - p @ lp.A) * unit
    x_size = largest(x) or 1.0
    x = x + max(-1.5 * x.min(initial=0.0), 1e-3 * x_size)
    s = s + max(-1.5 * s.min(initial=0.0), 1e-3 * s_size)
    if lp.n:
        x, s = x + 0.5 * (x @ s) / s.sum(), s + 0.5 * (x @ s) / x.sum()
    return x * unit, p, s / unit


def big_m_problem(lp: LP, M: float) -> LP:
    """The problem with one more column, b − Ae, at cost M. The point (e, 1) is interior to it."""
    column = lp.b - lp.A @ np.ones(lp.n)
    return LP(_joined([[lp.A, column[:, None]]]), lp.b, np.append(lp.c, M))


def auxiliary_problem(lp: LP, T: float, M: float) -> tuple[LP, Iterate]:
    """A problem with the same optimum, for T and M large enough, and a start of proximity ¼.

    Its first n variables are x (n + 2)/T. The next is artificial, at cost M, and the last is the
    slack in Σxⱼ ≤ T.
    """
    m, n = lp.m, lp.n
    b = (n + 2) * lp.b / T
    extra = np.column_stack([b - lp.A @ np.ones(n), np.zeros(m)])
    A = _joined([[lp.A, extra], [np.ones((1, n)), np.ones((1, 2))]])
    c = np.append(lp.c, [M, 0.0])
    mu = 4 * norm(c)
    start = Iterate(np.ones(n + 2), np.append(np.zeros(m), -mu), c + mu, mu=mu)
    return LP(A, np.append(b, n + 2), c), start


def choose_m(lp: LP, M: float | None) -> float:
    """The caller's M, or a guess far above pᵀ(b − Ae) for the optimal p."""
    if M is not None:
        return between("M", M, 0)
    rows, columns = balance(lp.A)
    p_size = largest(lp.c * columns) or 1.0
    return _round_up(1e3 * p_size * (1 + rows @ (np.abs(lp.b) + np.abs(lp.A @ np.ones(lp.n)))))


def choose_t(lp: LP, T: float | None) -> float:
    """The caller's T, or a guess far above the optimal Σxⱼ."""
    if T is not None:
        return between("T", T, 0)
    rows, columns = balance(lp.A)
    return _round_up(100 * (largest(lp.b * rows) or 1.0) * (columns.sum() + 2))


def by_way_of(lp: LP, larger: LP, steps: Steps, M: float, T: float | None = None) -> Steps:
    """Report steps taken on a big-M or auxiliary problem as steps on lp, and watch M and T."""
    m, n = lp.m, lp.n
    scale = 1.0 if T is None else T / (n + 2)
    refused = None  # the first iterate that was optimal for the larger problem only
    while True:
        try:
            item = next(steps)
        except StopIteration as stop:
            return stop.value
        if isinstance(item, Iterate):
            inner = item
            vars(inner)["lp"] = larger
            own = {"x": scale * inner.x[:n], "p": inner.p[:m], "s": inner.s[:n]}
            if "dx" in vars(inner):
                own["dx"] = scale * inner.dx[:n]
            yield Iterate(**vars(inner) | own, artificial=scale * inner.x[n], auxiliary=inner)
        elif isinstance(item, Unbounded):
            yield Unbounded(item.d[:n])
            if item.d.min() >= 0 and item.d[n] > 1e-9 * item.d.max():
                return f"M = {M:g} is too small: the cost falls as the artificial variable grows."
        elif isinstance(item, Optimal):
            yield item
            refused = refused or inner
            if abs(inner.gap) <= 1e-2 * abs(refused.gap):
                if inner.x[n] > refused.x[n] / 2:
                    yield Infeasible(inner.p[:m])
                    more = "" if T is None else f" or T = {T:g}"
                    return (
                        f"the artificial variable will not go to zero. Either M = {M:g}{more} is "
                        "too small or the problem is infeasible. Raise it, or ask self_dual."
                    )
                if T is not None and inner.s[-1] > refused.s[-1] / 2:
                    return (
                        f"the iterates press against Σxⱼ ≤ T. Either T = {T:g} is too small or "
                        "the problem is unbounded. Raise T, or ask self_dual."
                    )
                refused = inner


def _joined(blocks: list[list[Matrix]]) -> Matrix:
    if sparse.issparse(blocks[0][0]):
        return sparse.block_array([[sparse.csr_array(B) for B in row] for row in blocks])
    return np.block(blocks)


def _round_up(value: float) -> float:
    return float(10 ** np.ceil(np.log10(value)))
