"""A panel of iteration counts against the size of the problem."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...run import Run
from ...views._panel import Backdrop, Frame, Panel
from ...views._pen import Pen

SIZES = (4, 8, 16, 32, 64, 128, 256)


@dataclass
class Growth(Panel):
    """The steps that `runs(n)` take, and the `bound(n)` on them, with `frame["n"]` marked."""

    runs: Callable[[int], Sequence[Run]]
    bound: Callable[[int], float]

    def backdrop(self, frame: Frame) -> Backdrop:
        return Backdrop(
            (3.2, 320), (4, 1500), "variables n", "steps taken", "Every size",
            xlog=True, ylog=True, xticks=tuple((n, str(n)) for n in SIZES),
        )  # fmt: skip

    def draw(self, pen: Pen, frame: Frame) -> None:
        pen.line([(n, self.bound(n)) for n in SIZES], "bound", layer=6)
        for i, look in enumerate(frame.looks):
            pen.line([(n, self.runs(n)[i].iterations) for n in SIZES], look)
        pen.lines([[(int(frame["n"]), 1), (int(frame["n"]), 1e4)]], "guide", width=2.0)
