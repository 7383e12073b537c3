"""Mehrotra's predictor-corrector: two solves with one factorisation, and no ρ to choose."""

import numpy as np

from .._arrays import between
from ..problem import LP
from ..run import Iterate, Run
from ._central import Point, newton_direction
from ._driver import Optimal, Progress, Steps, drive, require_lp
from ._linalg import Newton, longest_step
from ._primal_dual import JAMMED, any_start, signs_of_trouble
from ._starts import Start


def mehrotra_steps(lp: LP, start: Point, alpha: float, eps: float) -> Steps:
    system = Newton(lp.A)
    x, p, s = start
    while True:
        gap = s @ x
        system.factor(np.sqrt(x / s))

        # Predictor: aim straight at μ = 0. The further that gets, the less centring is needed.
        px, _, ps = newton_direction(lp, system, x, p, s, -x * s)
        reached = (x + min(1, longest_step(x, px)) * px) @ (s + min(1, longest_step(s, ps)) * ps)
        rho = min(1.0, reached / gap) ** 3
        mu = rho * gap / lp.n

        # Corrector: aim at that μ, and allow for the term dx·ds that Newton's method drops.
        dx, dp, ds = newton_direction(lp, system, x, p, s, mu - x * s - px * ps)
        primal = min(1.0, alpha * longest_step(x, dx))
        dual = min(1.0, alpha * longest_step(s, ds))
        yield Iterate(
            x, p, s, mu=mu, rho=rho, predictor=px, corrector=dx - px,
            dx=dx, dp=dp, ds=ds, primal_step=primal, dual_step=dual,
        )  # fmt: skip

        if gap < eps * (1 + abs(lp.c @ x)):
            yield Optimal()
        if min(primal, dual) < 1e-3 or rho == 1:
            yield from signs_of_trouble(dx, dp)
        if max(primal, dual) < 1e-12:
            return JAMMED
        x, p, s = x + primal * dx, p + dual * dp, s + dual * ds


def mehrotra(
    lp: LP,
    x0: Start = None,
    p0: Start = None,
    s0: Start = None,
    *,
    alpha: float = 0.995,
    eps: float = 1e-8,
    max_iter: int = 200,
    progress: Progress = False,
) -> Run:
    """Mehrotra's method from any x0 > 0, p0 and s0 > 0, or from his least-squares start.

    Steps go at most the fraction alpha of the way to the boundary. Stops when sᵀx is below eps
    relative to the cost and the residuals have gone. Records `predictor` and `corrector`, their
    sum `dx`, and `dp`, `ds`, `rho`, `mu`, `primal_step` and `dual_step`.
    """
    alpha = between("alpha", alpha, 0, 1)
    steps = mehrotra_steps(require_lp(lp), any_start(lp, x0, p0, s0), alpha, eps)
    return drive(lp, steps, "mehrotra", eps=eps, max_iter=max_iter, progress=progress, alpha=alpha)
