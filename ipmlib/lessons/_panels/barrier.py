"""Panels for the barrier problem: its contours, and quantities along the central path."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ..._arrays import Array
from ...methods._central import CentralPath, analytic_centre, central_path
from ...problem import LP
from ...views._chart import _CIRCLE, Chart, chart
from ...views._panel import Backdrop, Frame, Panel
from ...views._pen import Pen
from ...views._region import Region

_LOGITS = np.linspace(-14, 14, 57)  # fractions of the way to the wall, crowded at both ends


@lru_cache(maxsize=32)
def _outline(view: Chart) -> Array:
    """Points all round the visible part of the region, its corners among them."""
    corners = view.polygon()
    return np.linspace(corners, np.roll(corners, 1, axis=0), 16, endpoint=False).reshape(-1, 2)


def level_rings(
    view: Chart, f: Callable[[Array], Array], lowest: Array, heights: ArrayLike
) -> Array:
    """The contours of f at these heights above its minimum, which is at the point `lowest`.

    f must rise along every ray from there. Searching along rays keeps a contour smooth however
    small it is, and however close to a wall, where a grid would not.
    """
    room = view.slacks(lowest)
    _, size, axes = np.linalg.svd(view.G / room[:, None], full_matrices=False)
    rays = np.vstack([_CIRCLE / size @ axes, _outline(view) - lowest])
    rays /= np.linalg.norm(rays, axis=1, keepdims=True)
    rays = rays[np.arctan2(rays[:, 1], rays[:, 0]).argsort()]
    far = 5 * np.diff(view.window, axis=0).max()  # where to stop in an open region
    rays /= np.maximum((rays @ view.G.T / room).max(axis=1, keepdims=True), 1 / far)
    rise = f(lowest + rays[:, None] / (1 + np.exp(-_LOGITS))[:, None]) - f(lowest)
    wanted = np.log(np.maximum(heights, 1e-12))
    logits = np.array([np.interp(wanted, row, _LOGITS) for row in np.log(rise.clip(1e-300))])
    rings = lowest + rays / (1 + np.exp(-logits.T))[:, :, None]
    return np.concatenate([rings, rings[:, :1]], axis=1)


@lru_cache(maxsize=32)
def sweep(lp: LP) -> CentralPath:
    """The path from μ = 10⁻⁴ to 10³, accurate enough to draw."""
    powers = np.concatenate([[-4, -3.5], np.linspace(-3, 1, 33), [1.3, 1.6, 2, 3]])
    return central_path(lp, 10**powers, tolerance=1e-3)


_centre = lru_cache(maxsize=32)(analytic_centre)


@dataclass
class BarrierRegion(Region):
    """A standard-form region with the contours of its barrier function, or of the dual's.

    The frame's data is a `CentralPath` with one point.
    """

    path: bool = False
    levels: bool = False

    def draw(self, pen: Pen, frame: Frame) -> None:
        view, at, path = self.chart(frame), frame.data, sweep(frame.lp)
        here = at.p[0] if self.dual else view.point(at.x[0])

        def barrier(z: Array) -> Array:  # divided by μ
            return z @ view.cost / at.mu[0] - np.log(view.slacks(z)).sum(axis=-1)

        self.draw_region(pen, view)
        rings = level_rings(view, barrier, here, np.append([0.1, 0.4], 2 ** np.arange(11)))
        pen.lines(rings, "contour", label="barrier contours")
        pen.line(path.p if self.dual else view.point(path.x), "central path")
        if view.bounded:
            pen.points(view.point(_centre(frame.lp)), "centre")
        pen.points(here, "iterate", label="the point at μ")
        self.draw_cost(pen, view)


@dataclass
class AgainstMu(Panel):
    """Curves against μ on a log axis. `curves` draws them."""

    curves: Callable[[Pen, Frame], None]
    label: str
    ylim: tuple[float, float]
    title: str = ""
    xlim: tuple[float, float] = (1e-3, 1e2)
    log: bool = False
    width: float = 0.8

    def backdrop(self, frame: Frame) -> Backdrop:
        return Backdrop(self.xlim, self.ylim, "μ", self.label, self.title, xlog=True, ylog=self.log)

    def draw(self, pen: Pen, frame: Frame) -> None:
        self.curves(pen, frame)


def excess(path: CentralPath) -> Array:
    """How far the cost of each point is above the optimal cost, on a bounded flat region."""
    view = chart(path.lp)
    return view.point(path.x) @ view.cost - (view.vertices @ view.cost).min()


def excess_cost() -> AgainstMu:
    """The cost of x(μ) above the optimum, under its bound nμ."""

    def curves(pen: Pen, frame: Frame) -> None:
        path, at = sweep(frame.lp), frame.data
        pen.line(np.column_stack([path.mu, frame.lp.n * path.mu]), "bound", label="the bound nμ")
        pen.line(np.column_stack([path.mu, excess(path)]), "central path")
        pen.points(np.column_stack([at.mu, excess(at)]), "iterate", label="")

    title = "The price of staying inside"
    return AgainstMu(curves, "cost above the optimum", (5e-4, 20), title, (6e-4, 160), log=True)
