"""Potential reduction: lower G = q log sᵀx − Σ log xⱼ − Σ log sⱼ by a fixed amount each step."""

from dataclasses import replace
from math import ceil, floor, inf, log, log10, sqrt

import numpy as np

from .._arrays import Array, between
from ..problem import LP
from ..run import Iterate, Run
from ._central import feasible_start
from ._driver import Optimal, Progress, Steps, drive, require_lp
from ._linalg import Newton, norm, refreshed
from ._starts import Start, auxiliary_problem, by_way_of, choose_m, choose_t


def potential(x: Array, s: Array, q: float) -> float:
    """G(x, s) = q log sᵀx − Σ log xⱼ − Σ log sⱼ."""
    return float(q * np.log(s @ x) - np.log(x * s).sum())


def guaranteed_fall(n: int, q: float, beta: float, gamma: float) -> float:
    """The δ by which every step is proved to lower G. There is no guarantee unless δ > 0."""
    if beta >= 1 or gamma >= 1:
        return -inf
    primal = beta * gamma - beta**2 / (2 * (1 - beta))
    dual = -(q - n) * log((n + gamma * sqrt(n)) / q) - gamma**2 / (2 * (1 - gamma))
    delta = min(primal, dual)
    digit = 10 ** (floor(log10(delta)) - 1) if delta > 0 else 1.0
    return round(
        floor(delta / digit) * digit, 15
    )  # rounded down to two digits, as theorems quote it


def potential_bound(G0: float, n: int, q: float, delta: float, eps: float) -> int:
    """The number of steps after which sᵀx ≤ eps, if each lowers G by delta."""
    return max(0, ceil((G0 + (q - n) * log(1 / eps) - n * log(n)) / delta))


def potential_steps(
    lp: LP, x: Array, p: Array, s: Array, q: float, beta: float, gamma: float, eps: float
) -> Steps:
    system = Newton(lp.A)
    while True:
        gap = s @ x
        u, w = system.project(x, (q / gap) * x * s - 1)  # the scaled gradient of G, projected
        size = norm(u)
        kind = "primal" if size >= gamma else "dual"
        dx = -beta / size * x * u if kind == "primal" else np.zeros(lp.n)
        yield Iterate(x, p, s, potential=potential(x, s, q), u=u, u_norm=size, kind=kind, dx=dx)

        if gap < eps:
            yield Optimal()
        if kind == "primal":
            x = x + dx
        else:
            p = p + (gap / q) * w
            s = refreshed((gap / q) * (u + 1) / x, lp.c - p @ lp.A)
        if x.min() <= 0:
            return f"a primal step lost positivity. Only β < 1 keeps x > 0, and β = {beta:g}."
        if s.min() <= 0:
            return f"a dual step lost positivity. Only γ ≤ 1 keeps s > 0, and γ = {gamma:g}."


def potential_reduction(
    lp: LP,
    x0: Start = None,
    p0: Start = None,
    *,
    q: float | None = None,
    beta: float = 0.285,
    gamma: float = 0.479,
    T: float | None = None,
    M: float | None = None,
    eps: float = 1e-8,
    max_iter: int = 20_000,
    progress: Progress = False,
) -> Run:
    """Potential reduction from interior x0 and p0, or without them on the auxiliary problem.

    q > n weighs the gap against the boundary and defaults to n + √n. A primal step has length
    beta, and is taken when ‖u‖ ≥ gamma. Stops when sᵀx < eps. Records `potential`, `u`, `u_norm`,
    `kind` and `dx`. `run.parameters["delta"]` is the guaranteed fall of G, and `run.bound` the
    number of steps that it implies; both are None where the parameters carry no guarantee.
    """
    beta, gamma = between("beta", beta, 0), between("gamma", gamma, 0)
    eps = between("eps", eps, 0)
    if x0 is None and p0 is None:
        T, M = choose_t(require_lp(lp), T), choose_m(lp, M)
        problem, start = auxiliary_problem(lp, T, M)
        x, p, s = start.x, start.p, start.s
    else:
        problem, (x, p, s) = require_lp(lp), feasible_start(lp, x0, p0)
    n = problem.n
    if q is None:
        q = n + sqrt(n)
    elif between("q", q, lp.n) <= n:
        raise ValueError(f"q must exceed {n}: without a start, two variables are added to {lp.n}.")
    delta = guaranteed_fall(n, q, beta, gamma)
    bound = potential_bound(potential(x, s, q), n, q, delta, eps) if delta > 0 else None
    steps = potential_steps(problem, x, p, s, q, beta, gamma, eps)
    if problem is not lp and M is not None:
        steps = by_way_of(lp, problem, steps, M, T)
    run = drive(
        lp, steps, "potential_reduction", eps=eps, max_iter=max_iter, progress=progress,
        q=q, beta=beta, gamma=gamma, T=T, M=M, delta=delta if delta > 0 else None, bound=bound,
    )  # fmt: skip
    if delta > 0:
        return run
    warning = " These q, β and γ lose the guarantee that G falls at every step."
    return replace(run, message=run.message + warning)
