"""Interior-point methods for linear programming, with every iterate kept.

Importing this package and solving a problem load neither matplotlib nor ipywidgets.
"""

from typing import TYPE_CHECKING, Any

from . import examples
from .formats._files import read
from .formats._parse import parse
from .formats._table import Table
from .formats._tokens import ParseError
from .methods._affine import affine_scaling
from .methods._capital import capital_bases, capital_basis, optimal_vertex
from .methods._central import analytic_centre, central_path
from .methods._directions import directions
from .methods._driver import Infeasible, Optimal, Unbounded, drive
from .methods._mehrotra import mehrotra
from .methods._path import primal_path_following, proximity
from .methods._potential import potential, potential_reduction
from .methods._primal_dual import primal_dual
from .methods._self_dual import self_dual
from .methods._simplex import simplex
from .methods._solve import METHODS, solve
from .methods._starts import auxiliary_problem, big_m_problem
from .model import Model
from .problem import LP
from .run import Iterate, Run

if TYPE_CHECKING:
    from .explorers import Explorer
    from .views import Scene

__all__ = [
    "LP",
    "METHODS",
    "Infeasible",
    "Iterate",
    "Model",
    "Optimal",
    "ParseError",
    "Run",
    "Table",
    "Unbounded",
    "affine_scaling",
    "analytic_centre",
    "auxiliary_problem",
    "big_m_problem",
    "capital_bases",
    "capital_basis",
    "central_path",
    "directions",
    "drive",
    "examples",
    "explore",
    "mehrotra",
    "optimal_vertex",
    "plot",
    "potential",
    "potential_reduction",
    "primal_dual",
    "primal_path_following",
    "proximity",
    "parse",
    "read",
    "self_dual",
    "simplex",
    "solve",
]


def plot(*runs: Run, **options: Any) -> "Scene":
    """A picture of one run or several: the region if it can be drawn, and the convergence."""
    from . import views

    return views.plot(*runs, **options)


def explore(*subjects: Any, **options: Any) -> "Explorer":
    """A live explorer: the playground for an LP or its text, or sliders for runs or a scene."""
    from . import explorers

    return explorers.explore(*subjects, **options)
