"""Affine scaling: minimise the cost over an ellipsoid around the current point, and repeat."""

import numpy as np

from .._arrays import Array, between, largest, one_of
from ..problem import LP
from ..run import Iterate, Run
from ._driver import Optimal, Progress, Steps, Unbounded, drive, require_lp
from ._linalg import Newton, norm, refreshed
from ._starts import Start, big_m_problem, by_way_of, choose_m, interior_point


def affine_steps(lp: LP, x: Array, beta: float, step: str, eps: float) -> Steps:
    system = Newton(lp.A)
    p, s = np.zeros(lp.m), lp.c
    zero = 1e-9 * largest(lp.c)  # reduced costs can reach 0 from below
    while True:
        # p = (AX²Aᵀ)⁻¹AX²c and s = c − Aᵀp, found as corrections to the last p and s.
        Xs, dp = system.project(x, x * s)
        p = p + dp
        s = refreshed(s - dp @ lp.A, lp.c - p @ lp.A)
        dx = -x * Xs

        # A short step ends on the ellipsoid. A long one goes β of the way to the boundary.
        reach = norm(Xs) if step == "short" else Xs.max(initial=0.0)
        length = beta / reach if reach > 0 else 0.0
        yield Iterate(x, p, s, dx=dx, step=length)

        if largest(Xs) <= 1e-14 * largest(x * lp.c) and largest(s) <= zero:
            yield Optimal("The cost is constant: every feasible point is optimal.")
        if s.min(initial=0.0) >= -zero and x @ s < eps:
            yield Optimal()
        if dx.min(initial=0.0) >= -1e-9 * largest(dx):
            yield Unbounded(dx)
        if length == 0:
            return "the ellipsoid offers no direction that can be followed."
        x = x + length * dx


def affine_scaling(
    lp: LP,
    x0: Start = None,
    *,
    beta: float = 0.66,
    step: str = "long",
    M: float | None = None,
    eps: float = 1e-8,
    max_iter: int = 1000,
    progress: Progress = False,
) -> Run:
    """Affine scaling from the interior point x0, or without one from the big-M start.

    A "short" step moves to the rim of the ellipsoid of radius beta; a "long" step moves the
    fraction beta of the way to the boundary, and is known to converge on every problem only for
    beta ≤ 2/3. Stops when s ≥ 0 and xᵀs < eps. Records `dx` = −X²s and its multiplier `step`.
    """
    require_lp(lp)
    beta, step = between("beta", beta, 0, 1), one_of("step", step, ("short", "long"))
    if x0 is None:
        M = choose_m(lp, M)
        larger = big_m_problem(lp, M)
        steps = by_way_of(lp, larger, affine_steps(larger, np.ones(larger.n), beta, step, eps), M)
    else:
        steps = affine_steps(lp, interior_point(lp, x0), beta, step, eps)
    return drive(
        lp, steps, "affine_scaling", eps=eps, max_iter=max_iter, progress=progress,
        beta=beta, step=step, M=M,
    )  # fmt: skip
