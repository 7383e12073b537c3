"""The one loop behind every method: keep the iterates, check the claims, give the verdict.

A method is a generator. It yields an `Iterate` for each point, and a claim when its own stopping
test fires. A claim that passes its check ends the run; after one that fails, the method carries
on. A method that cannot go on returns its reason.
"""

import sys
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np

from .._arrays import Array, balance, between, vector, whole
from ..model import Model
from ..problem import LP
from ..run import Iterate, Run
from ._linalg import Newton
from ._verdict import Judge


@dataclass(frozen=True)
class Optimal:
    """The claim that the latest iterate is optimal."""

    remark: str = ""


@dataclass(frozen=True)
class Infeasible:
    """The claim that Aᵀp ≤ 0 and bᵀp > 0, so that no x ≥ 0 has Ax = b."""

    p: Array


@dataclass(frozen=True)
class Unbounded:
    """The claim that Ad = 0, d ≥ 0 and cᵀd < 0, so that the cost falls for ever along d."""

    d: Array


Claim: TypeAlias = Optimal | Infeasible | Unbounded
Steps: TypeAlias = Generator[Iterate | Claim, None, str | None]
Progress: TypeAlias = bool | Callable[[int, Iterate], None]

_ADVICE = "The self_dual method needs no interior point and can prove what is wrong."
_BREAKDOWN = (
    "the numbers outgrew the arithmetic. That happens when a problem is infeasible, is unbounded "
    f"or has no interior point, or when eps is too small. {_ADVICE}"
)


def drive(
    lp: LP,
    steps: Iterable[Iterate | Claim],
    /,
    name: str = "your method",
    *,
    eps: float = 1e-8,
    max_iter: int = 1000,
    progress: Progress = False,
    **parameters: Any,
) -> Run:
    """Record the iterates that `steps` yields, and check its claims, until a verdict is reached.

    An iterate needs only x: a missing p becomes the dual estimate, and a missing s is c − Aᵀp.
    `progress` is True to print each iterate as it comes, or a function of (k, iterate). After an
    interrupt the run so far is returned. Further arguments are kept in `run.parameters`.
    """
    eps, max_iter = between("eps", eps, 0), whole("max_iter", max_iter, 0)
    trial = _Trial(require_lp(lp), name, {"eps": eps, "max_iter": max_iter, **parameters})
    report = progress if callable(progress) else _print_progress if progress else None
    steps = iter(steps)
    try:
        with np.errstate(all="raise", under="ignore"):
            while True:
                item = next(steps)
                if isinstance(item, Claim):
                    if run := trial.check(item):
                        return run
                elif len(trial.iterates) > max_iter:
                    reason = f"no verdict within the limit, max_iter = {max_iter}."
                    return trial.give_up("iteration_limit", reason)
                else:
                    trial.record(item)
                    if report:
                        report(len(trial.iterates) - 1, trial.iterates[-1])
    except StopIteration as stop:
        return trial.give_up("stalled", stop.value or "the method ended short of an optimum.")
    except (ArithmeticError, np.linalg.LinAlgError):
        return trial.give_up("stalled", _BREAKDOWN)
    except KeyboardInterrupt:
        if not trial.iterates:
            raise
        message = "Interrupted {when}. The iterates so far are kept."
        return trial.run("stalled", message, interrupted=True)


def require_lp(lp: Any) -> LP:
    if not isinstance(lp, LP):
        raise ValueError(
            f"lp must be an LP, not a {type(lp).__name__}. Make one with LP(A, b, c), "
            "LP.from_linprog(...), parse(text) or read(path)."
        )
    return lp


class _Trial:
    """The iterates so far, and the verdicts that they support."""

    def __init__(self, lp: LP, name: str, parameters: dict[str, Any]) -> None:
        self.lp, self.name, self.parameters = lp, name, parameters
        self.judge = Judge(lp.model)
        self.iterates: list[Iterate] = []

    def record(self, it: Iterate) -> None:
        lp = self.lp
        if not isinstance(it, Iterate):
            raise ValueError(f"A method must yield Iterate(x), not a {type(it).__name__}.")
        if it.p is None or it.s is None or not isinstance(it.x, np.ndarray):
            it = _completed(lp, it)
        if not abs(it.x @ it.s) + it.p @ it.p < 1e200:
            raise FloatingPointError
        vars(it)["lp"] = lp
        self.iterates.append(it)

    def last(self) -> Iterate:
        """The latest iterate. A run that ends before it has one starts, and stops, at x = s = e."""
        if not self.iterates:
            self.record(Iterate(np.ones(self.lp.n), np.zeros(self.lp.m), np.ones(self.lp.n)))
        return self.iterates[-1]

    def check(self, claim: Claim) -> Run | None:
        """The finished run, if the claim holds."""
        lp, judge = self.lp, self.judge
        with np.errstate(all="ignore"):
            if isinstance(claim, Infeasible):
                y = judge.certificate(lp._form.p_map @ claim.p)
                return None if y is None else self.infeasible(y)
            if isinstance(claim, Unbounded):
                d = judge.ray(lp._form.x_map @ claim.d)
                return None if d is None else self.unbounded(d)
            last = self.last()
            x, y = judge.within_bounds(last.solution), lp.model.sense * lp.duals(last.p)
            if self.crossed() or not judge.optimal(x, y, self.parameters["eps"]):
                return None
        value = float(lp.model.c @ x + lp.model.constant)
        value *= abs(value) > self.parameters["eps"] * judge.x_unit * judge.c_unit
        shown = f"{value + 0.0:.{6 if abs(value) < 1e5 else 8}g}"
        message = f"Optimal {{when}}: the objective is {shown}. {claim.remark}"
        return self.run("optimal", message.strip(), solution=x)

    def crossed(self) -> str:
        """The name of a variable or row whose lower limit is above its upper limit, if any."""
        lower, upper = self.lp.model.limits()
        j = np.flatnonzero(lower > upper)
        return (self.lp.model.names + self.lp.model.row_names)[j[0]] if j.size else ""

    def infeasible(self, y: Array) -> Run:
        model = self.lp.model
        rows = _listed([model.row_names[i] for i in np.flatnonzero(y)])
        message = (
            f"Infeasible: a weighted sum of the constraints ({rows}) is one that no point within "
            "the bounds can meet. run.certificate holds the weights."
        )
        leaned_on = (name for name, r in zip(model.names, y @ model.A, strict=True) if r < 0)
        blamed = list(filter(set(model.assumed).__contains__, leaned_on))
        if blamed and _feasibility(_without_assumed_signs(model)).status != "infeasible":
            message += (
                f" No sign was given for {_listed(blamed)}, so non-negative (≥ 0) was assumed, "
                f'and that may be the cause: to allow any sign, add "{blamed[0]} free".'
            )
        return self.run("infeasible", message, certificate=y)

    def unbounded(self, d: Array) -> Run | None:
        """A ray proves nothing without a feasible point to start from, so find one."""
        points = (self.judge.within_bounds(it.solution) for it in self.iterates)
        x = next(filter(self.judge.feasible, points), None)
        if x is None or self.crossed():
            search = _feasibility(self.lp.model)
            if search.status == "infeasible":
                return self.run("infeasible", search.message, certificate=search.certificate)
            if search.status != "optimal":
                reason = "the cost falls along a ray, so the problem is unbounded or infeasible."
                return self.run("stalled", "Stopped {when}: " + reason)
            x = search.solution
        message = (
            "Unbounded: from the feasible point run.solution, the objective improves for ever "
            "along run.ray. Is a constraint missing?"
        )
        return self.run("unbounded", message, solution=x, ray=d)

    def give_up(self, status: str, reason: str) -> Run:
        """Before settling for no verdict, see whether the last iterate proves one after all."""
        lp = self.lp
        if name := self.crossed():
            message = f"Infeasible: the lower limit on {name} is above its upper limit."
            return self.run("infeasible", message, certificate=np.zeros(len(lp.model.row_names)))
        for claim in self.last_hopes() if status == "stalled" else ():
            if run := self.check(claim):
                return run
        return self.run(status, "Stopped {when}: " + reason)

    def last_hopes(self) -> list[Claim]:
        lp, last = self.lp, self.last()
        claims: list[Claim] = [Optimal(), Infeasible(last.p), Unbounded(last.x)]
        with np.errstate(all="ignore"), suppress(np.linalg.LinAlgError):
            system = Newton(lp.A)
            system.factor(balance(lp.A)[1])
            claims += map(Infeasible, system.contradictions(lp.b))
        return claims

    def run(self, status: str, message: str, **answer: Any) -> Run:
        last, k = self.last(), len(self.iterates) - 1
        message = message.replace("{when}", f"after {k} iteration{'s' * (k != 1)}", 1)
        answer = {"solution": last.solution, "duals": self.lp.duals(last.p), **answer}
        iterates = tuple(self.iterates)
        return Run(
            self.lp, self.name, iterates, status, message, **answer, parameters=self.parameters
        )


def _without_assumed_signs(model: Model) -> Model:
    lower = np.where(np.isin(model.names, model.assumed), -np.inf, model.lower)
    return replace(model, lower=lower, assumed=())


def _feasibility(model: Model) -> Run:
    """Look for any feasible point."""
    from ._self_dual import self_dual

    return self_dual(LP.from_model(replace(model, c=np.zeros(model.c.size))))


def _completed(lp: LP, it: Iterate) -> Iterate:
    if not np.isfinite(it.x).all():
        raise FloatingPointError
    x = vector("The iterate's x", it.x, lp.n, "column of A")
    if it.p is None:
        p = Newton(lp.A).project(np.maximum(np.abs(x), 1e-30), np.abs(x) * lp.c)[1]
    else:
        p = vector("The iterate's p", it.p, lp.m, "row of A")
    s = lp.c - lp.A.T @ p if it.s is None else vector("The iterate's s", it.s, lp.n, "column of A")
    return Iterate(**{**vars(it), "x": x, "p": p, "s": s})


def _listed(names: list[str]) -> str:
    return ", ".join(names[:6]) + (f" and {len(names) - 6} more" if len(names) > 6 else "")


def _print_progress(k: int, it: Iterate) -> None:
    print(
        f"{k:4d}  objective {it.objective:<14.8g} gap {it.gap:8.1e}  "
        f"residuals {it.primal_residual:.1e} {it.dual_residual:.1e}",
        file=sys.stderr,
        flush=True,
    )
