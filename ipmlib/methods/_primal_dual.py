"""Primal-dual path following: Newton's method on the equations of the central path."""

from collections.abc import Callable
from contextlib import suppress
from typing import TypeAlias

import numpy as np

from .._arrays import Array, between, dense, one_of, vector
from ..problem import LP
from ..run import Iterate, Run
from ._central import Point, feasible_start, newton_direction
from ._driver import Infeasible, Optimal, Progress, Steps, Unbounded, drive, require_lp
from ._linalg import Newton, longest_step, require_small
from ._path import proximity
from ._starts import Start, least_squares_start, positive_point

Direction: TypeAlias = Callable[[Array, Array, Array, float], Point]


def primal_dual_steps(
    start: Point, direction: Direction, rho: float, alpha: float, common: bool, eps: float
) -> Steps:
    x, p, s = start
    while True:
        average = s @ x / x.size
        mu = rho * average
        dx, dp, ds = direction(x, p, s, mu)
        primal = min(1.0, alpha * longest_step(x, dx))
        dual = min(1.0, alpha * longest_step(s, ds))
        if common:
            primal = dual = min(primal, dual)
        yield Iterate(
            x, p, s, mu=mu, proximity=proximity(x, s, average),
            dx=dx, dp=dp, ds=ds, primal_step=primal, dual_step=dual,
        )  # fmt: skip

        if s @ x < eps:
            yield Optimal()
        if min(primal, dual) < 1e-3:
            yield from signs_of_trouble(dx, dp)
        if max(primal, dual) < 1e-12:
            return JAMMED
        x, p, s = x + primal * dx, p + dual * dp, s + dual * ds


JAMMED = (
    "the steps have shrunk to nothing against the boundary. Either the iterates lost the central "
    "path, or the problem is infeasible or unbounded: self_dual can tell which."
)


def signs_of_trouble(dx: Array, dp: Array) -> tuple[Infeasible, Unbounded]:
    """With no optimum to go to, the steps jam and the direction often turns into the proof."""
    return Infeasible(dp), Unbounded(dx)


def full_system(lp: LP) -> Direction:
    system = Newton(lp.A)

    def direction(x: Array, p: Array, s: Array, mu: float) -> Point:
        system.factor(np.sqrt(x / s))
        return newton_direction(lp, system, x, p, s, mu - x * s)

    return direction


def reduced_system(lp: LP) -> Direction:
    """For A₁x₁ + x₂ = b: the same direction from a system in Δx₁ and Δs₂ alone."""
    require_small(lp.A, 'system="reduced"', rows=1000, columns=2000)
    A, k = dense(lp.A), lp.n - lp.m
    if k < 0 or not np.array_equal(A[:, k:], np.eye(lp.m)):
        raise ValueError('system="reduced" needs inequality form: A must end in an identity block.')
    A1 = A[:, :k]

    def direction(x: Array, p: Array, s: Array, mu: float) -> Point:
        rp, rd = lp.b - A @ x, lp.c - p @ A - s  # both vanish at a feasible point
        (x1, x2), (s1, s2) = np.split(x, [k]), np.split(s, [k])
        shift = rd[:k] - rd[k:] @ A1
        matrix = np.block([[np.diag(s1), x1[:, None] * A1.T], [-s2[:, None] * A1, np.diag(x2)]])
        rhs = mu - x * s - np.append(x1 * shift, s2 * rp)
        dx1, ds2 = np.split(np.linalg.solve(matrix, rhs), [k])
        return np.append(dx1, rp - A1 @ dx1), rd[k:] - ds2, np.append(shift + ds2 @ A1, ds2)

    return direction


def any_start(lp: LP, x0: Start, p0: Start, s0: Start) -> Point:
    """A start with x, s > 0 from whatever the caller gave, feasible if that allows it."""
    if s0 is None and (x0 is None) != (p0 is None):
        with suppress(ValueError):
            return feasible_start(lp, x0, p0)
    x, p, s = least_squares_start(lp, Newton(lp.A))
    if x0 is not None:
        x = positive_point(lp, x0)
    if p0 is not None:
        p = vector("p0", p0, lp.m, "row of A")
        slack = lp.c - p @ lp.A
        s = slack if (slack > 0).all() else s
    if s0 is not None:
        s = vector("s0", s0, lp.n, "column of A")
        for j in np.flatnonzero(s <= 0):
            raise ValueError(f"s0 is not interior: s0[{j}] = {s[j]:.6g}, and must be positive.")
    return x, p, s


def primal_dual(
    lp: LP,
    x0: Start = None,
    p0: Start = None,
    s0: Start = None,
    *,
    rho: float = 0.2,
    alpha: float = 0.99,
    steps: str = "separate",
    system: str = "full",
    eps: float = 1e-8,
    max_iter: int = 500,
    progress: Progress = False,
) -> Run:
    """Primal-dual path following from any x0 > 0, p0 and s0 > 0, feasible or not.

    s0 defaults to c − Aᵀp0 if that is positive. Each step aims at μ = rho · sᵀx/n and goes at most
    the fraction alpha of the way to the boundary, with "separate" or "common" lengths for x and
    (p, s). system="reduced" uses the smaller system for inequality form. Stops when sᵀx < eps
    and the residuals have gone. Records `mu`, `proximity`, `dx`, `dp`, `ds`, `primal_step` and
    `dual_step`.
    """
    rho, alpha = between("rho", rho, 0, 1, "[]"), between("alpha", alpha, 0, 1)
    common = one_of("steps", steps, ("separate", "common")) == "common"
    reduced = one_of("system", system, ("full", "reduced")) == "reduced"
    direction = (reduced_system if reduced else full_system)(require_lp(lp))
    iterates = primal_dual_steps(any_start(lp, x0, p0, s0), direction, rho, alpha, common, eps)
    return drive(
        lp, iterates, "primal_dual", eps=eps, max_iter=max_iter, progress=progress,
        rho=rho, alpha=alpha, steps=steps, system=system,
    )  # fmt: skip
