"""ipywidgets around the views. No mathematics."""

from dataclasses import replace
from typing import Any

from ..problem import LP
from ..views import Scene, plot
from ._explorer import Explorer

__all__ = ["Explorer", "explore"]


def explore(*subjects: Any, **options: Any) -> Explorer:
    """The playground for an LP, its text or nothing; an explorer for a scene, or for runs."""
    if not subjects or isinstance(subjects[0], LP | str):
        from ._playground import Playground

        return Playground(*subjects, **options)
    if isinstance(subjects[0], Scene):
        return Explorer(subjects[0].at(**options) if options else subjects[0])
    return Explorer(replace(plot(*subjects, **options), table=True))
