"""The simplex method: walk along edges from vertex to vertex."""

from collections.abc import Generator, Sequence
from typing import Any

import numpy as np

from .._arrays import Array, one_of, whole
from ..problem import LP
from ..run import Iterate, Run
from ._basis import Bases, Tableau
from ._driver import Claim, Infeasible, Optimal, Progress, Steps, Unbounded, drive, require_lp


def choose_pivot(t: Tableau, rule: str) -> tuple[int | None, int | None]:
    """The column that enters and the row whose variable leaves. None if there is none."""
    if t.reduced.min(initial=0.0) >= 0:
        return None, None
    # Dantzig takes the most negative reduced cost, Bland the first negative one.
    j = int(t.reduced.argmin() if rule == "dantzig" else (t.reduced < 0).argmax())
    rows = np.flatnonzero(t.body[:, j] > 0)
    if rows.size == 0:
        return j, None
    ratios = np.maximum(t.rhs[rows], 0) / t.body[rows, j]
    tied = rows[ratios <= ratios.min() * (1 + 1e-13)]
    return j, int(tied[0] if rule == "dantzig" else min(tied, key=lambda i: t.basis[i]))


class Vertex(Iterate):
    """An iterate of the simplex method. Its tableau is rebuilt on request, to save memory."""

    @property
    def tableau(self) -> Tableau:
        return self._bases.tableau(self.basis, self._cost)

    @property
    def recorded(self) -> tuple[str, ...]:
        return (*(name for name in super().recorded if name[0] != "_"), "tableau")


def pivots(
    bases: Bases, basis: list[int], c: Array, rule: str, phase: int
) -> Generator[Iterate | Claim, None, Tableau | str]:
    """Pivot until no reduced cost is negative. Returns the last tableau, or why it gave up."""
    n = c.size - (phase == 1)  # phase one has an artificial variable, in column n
    seen: set[frozenset[int]] = set()
    while True:
        t = bases.tableau(basis, c)
        if phase == 1 and n not in basis:
            return t
        j, i = choose_pivot(t, rule)
        dx, step = np.zeros(c.size), 0.0
        if j is not None:
            dx[basis], dx[j] = -t.body[:, j], 1.0
        if i is not None:
            step = float(max(t.rhs[i], 0.0) / t.body[i, j])
        yield Vertex(
            t.x[:n], t.p, t.reduced[:n], basis=t.basis, phase=phase, dx=dx[:n], step=step,
            entering=j, leaving=None if i is None else basis[i], _bases=bases, _cost=c,
        )  # fmt: skip

        if j is None:
            return t
        if i is None:
            yield Unbounded(dx[:n])
            return "rounding error made an edge look endless."
        if frozenset(basis) in seen:
            return (
                "a basis has come round again, so the pivots are cycling at a degenerate "
                'vertex. Bland\'s rule cannot cycle: use rule="bland".'
            )
        seen.add(frozenset(basis))
        basis[i] = j


def simplex_steps(bases: Bases, basis: list[int], c: Array, rule: str) -> Steps:
    n, t = c.size, bases.tableau(basis, c)
    if (t.rhs < 0).any():
        # Phase one: an artificial variable lifts every negative basic variable. Drive it to zero.
        lift = -bases.A[:, basis] @ ((t.rhs < 0) * bases.unit[basis])
        basis[(t.rhs / bases.unit[basis]).argmin()] = n
        larger = Bases(np.column_stack([bases.A, lift]), bases.b, (*bases.names, "artificial"))
        end = yield from pivots(larger, basis, np.append(np.zeros(n), 1.0), rule, phase=1)
        if isinstance(end, str):
            return end
        if n in basis:
            yield Infeasible(end.p)
            basis = bases.independent([j for j in [*basis, *np.argsort(-end.reduced)] if j != n])
    end = yield from pivots(bases, basis, c, rule, phase=2)
    if isinstance(end, str):
        return end
    yield Optimal()
    return "rounding error spoiled the last basis. The self_dual method is more robust."


def first_basis(bases: Bases, given: Any) -> list[int]:
    """The caller's basis, checked, or else slack columns as far as they go."""
    m, n = bases.scaled.shape
    if given is None:
        alone = np.count_nonzero(bases.scaled, axis=0) == 1
        return sorted(bases.independent(sorted(range(n), key=lambda j: (not alone[j], -j))))
    basis = [whole("each index in basis", j, 0) for j in np.ravel(given).tolist()]
    if len(basis) != m or max(basis, default=-1) >= n:
        raise ValueError(f"basis must list {m} columns, numbered from 0 to {n - 1}, not {basis}.")
    if len(bases.independent(basis)) < m:
        raise ValueError(f"basis {basis} is singular: its columns of A are linearly dependent.")
    return basis


def simplex(
    lp: LP,
    basis: Sequence[int] | None = None,
    *,
    rule: str = "dantzig",
    eps: float = 1e-8,
    max_iter: int = 20_000,
    progress: Progress = False,
) -> Run:
    """The simplex method with "dantzig"'s or "bland"'s rule, from a basis of column indices.

    Without one it starts from the slacks. Phase one runs first if the basis is not feasible.
    Records `basis`, `tableau`, `phase`, `entering`, `leaving`, the edge `dx` and its `step`.
    """
    rule = one_of("rule", rule, ("dantzig", "bland"))
    bases = Bases.of(require_lp(lp), "simplex")
    steps = simplex_steps(bases, first_basis(bases, basis), lp.c, rule)
    return drive(lp, steps, "simplex", eps=eps, max_iter=max_iter, progress=progress, rule=rule)
