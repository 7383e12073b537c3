"""The ipywidgets that stand for a scene's controls."""

from collections.abc import Callable
from typing import Any

import ipywidgets as widgets
import numpy as np

from ..views import Choice, Slider

_FIT = {"description_width": "initial"}


def widget_for(control: Slider | Choice) -> Any:
    common = {"value": control.value, "description": control.label, "style": _FIT}
    if isinstance(control, Choice):
        layout = {"width": "auto", "margin": "2px 14px 2px 2px"}
        return widgets.Dropdown(options=control.options, layout=layout, **common)
    common |= {"step": control.step, "layout": {"width": f"{17 + 0.5 * len(control.label)}em"}}
    if control.log:
        low, high = np.log10([control.low, control.high])
        return widgets.FloatLogSlider(min=low, max=high, readout_format=".3g", **common)
    if control.whole:
        return widgets.IntSlider(min=control.low, max=control.high, **common)
    decimals = len(f"{control.step:.8f}".rstrip("0").partition(".")[2])
    return widgets.FloatSlider(
        min=control.low, max=control.high, readout_format=f".{decimals}f", **common
    )


def button(label: str, tooltip: str, action: Callable[[], Any], icon: str = "") -> widgets.Button:
    made = widgets.Button(description=label, tooltip=tooltip, icon=icon, layout={"width": "auto"})
    made.on_click(lambda _: action())
    return made


def row(*children: Any) -> widgets.HBox:
    return widgets.HBox(children, layout={"flex_flow": "row wrap", "max_width": "960px"})


class Stepper(widgets.HBox):
    """The iterate slider, with Play and a step each way."""

    def __init__(self, step: Callable[[int], Any]) -> None:
        self.slider = widgets.IntSlider(description="iterate", style=_FIT, layout={"width": "21em"})
        self.play = widgets.Play(interval=300, show_repeat=False)
        for name in ("max", "value"):
            widgets.jslink((self.slider, name), (self.play, name))
        back = button("", "Previous iterate", lambda: step(-1), "step-backward")
        forward = button("", "Next iterate", lambda: step(1), "step-forward")
        super().__init__([self.slider, back, forward, self.play])
