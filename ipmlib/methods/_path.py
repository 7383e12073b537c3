"""Primal path following: shrink μ, then chase x(μ) with Newton's method on the barrier problem."""

from math import ceil, log, sqrt

import numpy as np

from .._arrays import Array, between, one_of
from ..problem import LP
from ..run import Iterate, Run
from ._central import feasible_start
from ._driver import Optimal, Progress, Steps, drive, require_lp
from ._linalg import Newton, norm, refreshed
from ._starts import Start, auxiliary_problem, by_way_of, choose_m, choose_t


def proximity(x: Array, s: Array, mu: float) -> float:
    """‖XSe/μ − e‖: how far (x, s) is from the point of the central path at μ."""
    return norm(x * s / mu - 1)


def safe_alpha(n: int, beta: float) -> float:
    """The factor on μ after which one Newton step is proved to restore a proximity of beta."""
    return 1 - (sqrt(beta) - beta) / (sqrt(beta) + sqrt(n))


def path_bound(gap0: float, alpha: float, beta: float, eps: float) -> int:
    """The number of short steps that bring the gap from gap0 down to eps."""
    return max(0, ceil(log(gap0 * (1 + beta) / (eps * (1 - beta))) / (1 - alpha)))


def path_steps(lp: LP, start: Iterate, alpha: float, beta: float, step: str, eps: float) -> Steps:
    system = Newton(lp.A)
    x, p, s, mu = start.x, start.p, start.s, start.mu
    following = False  # a short-step run trusts its theorem from the moment it is near the path
    while True:
        near = proximity(x, s, mu)
        following = near <= beta * (1 + 1e-12) or (following and step == "short")
        target = alpha * mu if following else mu

        # Newton's step for the barrier problem. s stands in for c: they differ by rows of A.
        u, w = system.project(x, x * s / target - 1)
        size = norm(u)
        length = 1.0 if size < 1 or (following and step == "short") else 1 / (1 + size)
        dx, kind = -x * u, "shrink" if following else "centre"
        yield Iterate(x, p, s, mu=mu, proximity=near, dx=dx, step=length, kind=kind)

        if x @ s < eps and s.min() >= 0:
            yield Optimal()
        x, mu = x + length * dx, target
        p = p + mu * w
        s = refreshed(s - mu * w @ lp.A, lp.c - p @ lp.A)
        if x.min() <= 0:
            return (
                f"the Newton step left the region: α = {alpha:.3g} shrinks μ faster than one step "
                'can follow. Raise α, or re-centre with step="long".'
            )


def primal_path_following(
    lp: LP,
    x0: Start = None,
    p0: Start = None,
    *,
    beta: float = 0.25,
    alpha: float | None = None,
    step: str | None = None,
    mu0: float | None = None,
    T: float | None = None,
    M: float | None = None,
    eps: float = 1e-8,
    max_iter: int = 20_000,
    progress: Progress = False,
) -> Run:
    """Primal path following from interior x0 and p0, or without them on the auxiliary problem.

    μ shrinks by the factor alpha. With step="short" one full Newton step follows each time, and
    alpha defaults to the value that keeps the proximity within beta. With step="long" (the
    default once alpha is given; alpha is otherwise 0.1), damped steps re-centre to within beta
    first. A start that is not near the path at mu0 (default x0ᵀs0/n) is centred first.

    Stops when sᵀx < eps, on the auxiliary problem if that is in use. Records `mu`, `proximity`,
    `dx`, `step` and `kind`. `run.bound` is the theorem's K when its assumptions hold.
    """
    beta, eps = between("beta", beta, 0, 1), between("eps", eps, 0)
    step = one_of("step", step or ("short" if alpha is None else "long"), ("short", "long"))
    if x0 is None and p0 is None:
        T, M = choose_t(require_lp(lp), T), choose_m(lp, M)
        problem, start = auxiliary_problem(lp, T, M)
    else:
        problem, (x, p, s) = require_lp(lp), feasible_start(lp, x0, p0)
        start = Iterate(x, p, s, mu=float(np.mean(x * s)))
    if mu0 is not None:
        start = Iterate(start.x, start.p, start.s, mu=between("mu0", mu0, 1e-100, 1e100))
    safe = safe_alpha(problem.n, beta)
    alpha = (safe if step == "short" else 0.1) if alpha is None else between("alpha", alpha, 0, 1)
    covered = alpha >= safe and proximity(start.x, start.s, start.mu) <= beta * (1 + 1e-12)
    steps = path_steps(problem, start, alpha, beta, step, eps)
    if problem is not lp and M is not None:
        steps = by_way_of(lp, problem, steps, M, T)
    return drive(
        lp, steps, "primal_path_following", eps=eps, max_iter=max_iter, progress=progress,
        beta=beta, alpha=alpha, step=step, T=T, M=M,
        bound=path_bound(start.gap, alpha, beta, eps) if covered else None,
    )  # fmt: skip
