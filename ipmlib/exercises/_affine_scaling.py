"""Checks for 03-affine-scaling."""

from typing import Any

import numpy as np

from .. import affine_scaling, drive, examples
from ._marking import Off, Unanswered, choose, expect


def _shape(answer: Any) -> str:
    choose(answer, "along", {
        "across": "The half-axis in coordinate j is βxⱼ, and the wall's own variable is tiny.",
        "round": "It is round only after rescaling. Its half-axis in coordinate j is βxⱼ.",
    })  # fmt: skip
    return "It is squeezed across the wall, so the next step can only go along it."


def _fall(answer: Any) -> None:
    start, after = affine_scaling(examples.kite(), [1, 0.5, 1, 0.5], beta=0.5, step="short")[:2]
    fall = start.objective - after.objective
    expect(answer, fall, "The fall", {
        "That is β‖s‖. The ellipsoid weights each sⱼ by xⱼ.": 0.5 * np.linalg.norm(start.s),
        "That is ‖Xs‖, the fall for β = 1.": 2 * fall,
    })  # fmt: skip


def _long_step(step: Any) -> None:
    for seed, beta in enumerate((0.5, 0.9, 0.66)):
        lp, x, _ = examples.random_centred(2, 5, seed)
        long, short = (
            affine_scaling(lp, x, beta=beta, step=s, max_iter=1) for s in ("long", "short")
        )
        slips = {"That is the short step: divide by the largest xⱼsⱼ, not by ‖Xs‖.": short[1].x}
        if (Xs := x * long[0].s).max() < np.abs(Xs).max():
            timid = x + beta * long[0].dx / np.abs(Xs).max()
            slips[
                "Only positive xⱼsⱼ lead to a wall: take the largest, not the largest in size."
            ] = timid
        expect(step(lp.A, lp.c, x.copy(), beta), long[1].x, "The new x", slips, 1e-6)


def _whole_method(method: Any) -> str:
    for lp, x0 in [examples.random_centred(3, 7, seed)[:2] for seed in range(3)]:
        steps = method(lp, x0.copy())
        if steps is None or steps is ...:
            raise Unanswered
        run = drive(lp, steps, eps=1e-6, max_iter=300)
        if any(it.x.min() <= 0 or it.primal_residual > 1e-5 for it in run):
            raise Off("An iterate is not interior: every one needs x > 0 and Ax = b.")
        if run.status != "optimal":
            raise Off(f"On a random problem: {run.message} Does it yield ipm.Optimal() when done?")
    return "It solved three random problems."


CHECKS = {"3.1": _shape, "3.2": _fall, "3.3": _long_step, "3.4": _whole_method}
