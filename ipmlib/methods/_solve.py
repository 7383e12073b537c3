"""Every method by name."""

from collections.abc import Callable
from inspect import Parameter, signature
from typing import Any

from .._arrays import one_of
from ..problem import LP
from ..run import Run
from ._affine import affine_scaling
from ._mehrotra import mehrotra
from ._path import primal_path_following
from ._potential import potential_reduction
from ._primal_dual import primal_dual
from ._self_dual import self_dual
from ._simplex import simplex

METHODS: dict[str, Callable[..., Run]] = {
    "affine_scaling": affine_scaling,
    "potential_reduction": potential_reduction,
    "primal_path_following": primal_path_following,
    "primal_dual": primal_dual,
    "mehrotra": mehrotra,
    "self_dual": self_dual,
    "simplex": simplex,
}


def solve(lp: LP, method: str = "self_dual", **options: Any) -> Run:
    """Solve with the most robust method, or with any key of METHODS and that method's options."""
    function = METHODS[one_of("method", method, METHODS)]
    known = signature(function).parameters
    if not any(parameter.kind is Parameter.VAR_KEYWORD for parameter in known.values()):
        for option in options:
            one_of(f"An option for {method}", option, list(known)[1:])
    return function(lp, **options)
