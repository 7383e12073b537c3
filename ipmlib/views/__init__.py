"""Geometry and matplotlib drawing. No widgets."""

from ._chart import Chart, chart, dimension, dual_chart
from ._controls import Choice, Handle, Slider
from ._panel import Backdrop, Frame, Panel
from ._pen import Pen
from ._plots import Convergence, optimality_error, plot
from ._region import Region, Zoom, draw_track
from ._scene import Scene
from ._solid import TURN, Solid
from ._style import LOOKS, Look

__all__ = [
    "LOOKS", "TURN", "Backdrop", "Chart", "Choice", "Convergence", "Frame", "Handle", "Look",
    "Panel", "Pen", "Region", "Scene", "Slider", "Solid", "Zoom", "chart", "dimension",
    "draw_track", "dual_chart", "optimality_error", "plot",
]  # fmt: skip
