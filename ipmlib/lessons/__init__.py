"""The scenes of the course: one module for each notebook, listing its scenes in `SCENES`."""

import inspect
from collections.abc import Callable
from importlib import import_module
from pkgutil import iter_modules
from typing import TYPE_CHECKING, Any

from .. import methods
from .._arrays import one_of

if TYPE_CHECKING:
    from ..views import Scene

__all__ = ["TOPICS", "scenes", "source"]

TOPICS = (
    "00-start-here",
    "01-simplex",
    "02-duality",
    "03-affine-scaling",
    "04-central-path",
    "05-potential-reduction",
    "06-path-following",
    "07-primal-dual",
    "08-three-directions",
    "09-interior-to-vertex",
    "10-in-practice",
    "11-playground",
)


def _topic(name: str) -> str:
    """The full name of a topic given as "3", "03", "affine", "affine_scaling" or a file name."""
    wanted = name.strip().lower().removesuffix(".ipynb").replace("_", "-").replace(" ", "-")
    number = wanted.isdigit()
    found = [t for t in TOPICS if (t[:2] == wanted.zfill(2) if number else wanted in t)]
    found = [t for t in found if t[3:] == wanted] or found
    return found[0] if len(found) == 1 else one_of("topic", name, TOPICS)


def _module_name(topic: str) -> str:
    return _topic(topic)[3:].replace("-", "_")


def scenes(topic: str) -> list[Callable[[], "Scene"]]:
    """The functions that make a lesson's scenes."""
    return list(import_module(f"{__name__}.{_module_name(topic)}").SCENES)


class _Code:
    def __init__(self, text: str) -> None:
        self.text = text

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return f"```python\n{self.text}```"


def source(function: str | Callable[..., Any]) -> _Code:
    """The library's own code for a function or class, such as "affine_steps", for display."""
    if isinstance(function, str):
        modules = (
            import_module(f"{methods.__name__}.{m.name}") for m in iter_modules(methods.__path__)
        )
        defined = {
            name: value
            for module in modules
            for name, value in vars(module).items()
            if getattr(value, "__module__", "") == module.__name__ and name[0] != "_"
        }
        function = defined[one_of("function", function, defined)]
    return _Code(inspect.getsource(function))
