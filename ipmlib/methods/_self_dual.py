"""The homogeneous self-dual method: one system whose solution is an optimum or a proof of none.

    Ax = bτ,    Aᵀp + s = cτ,    bᵀp − cᵀx = κ,    x, s, τ, κ ≥ 0.

In the limit τκ = 0. If τ > 0 then (x, p, s)/τ is optimal. If κ > 0 then bᵀp > 0, which proves
the problem infeasible, or cᵀx < 0, which makes x a ray.
"""

import numpy as np

from .._arrays import Array, between
from ..problem import LP
from ..run import Iterate, Run
from ._driver import Infeasible, Optimal, Progress, Steps, Unbounded, drive, require_lp
from ._linalg import Newton, longest_step
from ._starts import least_squares_start


class Embedding:
    """Newton's equations for the system above. Here x ends in τ, and s ends in κ."""

    def __init__(self, lp: LP, system: Newton) -> None:
        self.lp, self.At, self.system = lp, lp.A.T, system

    def linearise(self, x: Array, p: Array, s: Array) -> None:
        A, b, c = self.lp.A, self.lp.b, self.lp.c
        self.x, self.s, tau = x, s, x[-1]
        self.rp = b * tau - A @ x[:-1]
        self.rd = c * tau - self.At @ p - s[:-1]
        self.system.factor(np.sqrt(x[:-1] / s[:-1]))
        # How (dx, dp) responds to dτ. It is about (x, p)/τ, so solve for the difference only.
        ex, ep = self.system.solve(self.rp / tau, (self.rd + 2 * s[:-1]) / tau)
        self.tx, self.tp = x[:-1] / tau + ex, p / tau + ep
        self.slope = s[-1] + tau * (s[:-1] / x[:-1]) @ self.tx**2

    def direction(self, eta: float, goal: Array, rough: bool = False) -> tuple[Array, Array, Array]:
        """The step that removes the fraction eta of the residuals and has S dx + X ds = goal."""
        scaled = goal / self.x
        solve = self.system.rough if rough else self.system.solve
        dx, dp = solve(eta * self.rp, eta * self.rd - scaled[:-1])
        # The third equation, with b and c written out by the first two: as it stands it cancels.
        dtau = (eta * (self.x @ self.s) + goal.sum() + self.rd @ dx - self.rp @ dp) / self.slope
        dx = np.concatenate([dx + dtau * self.tx, [dtau]])
        return dx, dp + dtau * self.tp, scaled - self.s * dx / self.x


def self_dual_steps(lp: LP, system: Newton, alpha: float, eps: float) -> Steps:
    embedding = Embedding(lp, system)
    x, p, s = least_squares_start(lp, system)
    first = float(np.mean(x * s)) if lp.n else 1.0
    x, s = np.append(x, 1.0), np.append(s, first)
    yield from map(Infeasible, system.contradictions(lp.b))
    while True:
        tau, kappa, products = x[-1], s[-1], x * s
        average = products.sum() / x.size
        embedding.linearise(x, p, s)

        # Mehrotra's predictor and corrector, with one step length for all the variables.
        px, pp, ps = embedding.direction(1.0, -products, rough=True)
        rho = (1 - min(1.0, longest_step(x, px), longest_step(s, ps))) ** 3
        dx, dp, ds = embedding.direction(1 - rho, rho * average - products - px * ps)
        step = min(1.0, alpha * longest_step(x, dx), alpha * longest_step(s, ds))
        it = Iterate(
            x[:-1] / tau, p / tau, s[:-1] / tau, tau=tau, kappa=kappa, mu=average, rho=rho,
            dx=(dx[:-1] - x[:-1] * dx[-1] / tau) / (tau + step * dx[-1]), step=step,
        )  # fmt: skip
        yield it

        if it.gap < eps * (abs(lp.c @ it.x) + min(1.0, first)):
            yield Optimal()
        if tau * first < 1e-3 * kappa or tau + px[-1] < 0.01 * tau:  # τ is vanishing
            # The predictor's end is a sharper proof than the iterate, when it is one at all.
            yield from (Infeasible(p + pp), Infeasible(p)) if lp.b @ p > 0 else ()
            yield from (Unbounded((x + px)[:-1]), Unbounded(x[:-1])) if lp.c @ x[:-1] < 0 else ()
        if step < 1e-8 or average < 1e-45 * first:
            return "rounding error halted progress before any verdict could be verified."
        x, p, s = x + step * dx, p + step * dp, s + step * ds


def self_dual(
    lp: LP,
    *,
    alpha: float = 0.995,
    eps: float = 1e-9,
    max_iter: int = 300,
    progress: Progress = False,
) -> Run:
    """The homogeneous self-dual method. It needs no start and no interior point.

    Steps go at most the fraction alpha of the way to the boundary. Stops when sᵀx is below eps
    relative to the objective, or with a certificate or a ray. Iterates hold (x, p, s)/τ, and
    record `tau`, `kappa`, `mu` (the embedding's average product), `rho`, `dx` and `step`.
    A sparse solve that stalls is repeated once with slower, more careful linear algebra.
    """
    alpha = between("alpha", alpha, 0, 1)
    for careful in (False, True):
        system = Newton(require_lp(lp).A, careful)
        run = drive(
            lp, self_dual_steps(lp, system, alpha, eps), "self_dual",
            eps=eps, max_iter=max_iter, progress=progress, alpha=alpha, careful=careful,
        )  # fmt: skip
        if run.status != "stalled" or run.interrupted or system.is_dense:
            break
    return run
