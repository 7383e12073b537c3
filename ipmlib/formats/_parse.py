"""A linear program from text, as people write it."""

import re
from itertools import pairwise
from math import inf

from ..problem import LP
from ._assembly import Assembly, Bound, Row
from ._expressions import NAMES, Linear, expression
from ._statements import SENSES, SIGNS, Statement, statements
from ._tokens import ParseError, Token

MAX_CHARACTERS = 5_000_000


def parse(text: str) -> LP:
    """Read a problem such as "max 3x + 2y; 2x + y <= 10; x + 3y <= 15".

    A variable with no stated sign is non-negative. Anything that is not understood, or that could
    mean two things, raises a ParseError that gives the line and the cure.
    """
    if not isinstance(text, str):
        raise ValueError(f"text must be a string, not {type(text).__name__}. For a file, use read.")
    if len(text) > MAX_CHARACTERS:
        raise ValueError(
            f"The text is too long: the limit is {MAX_CHARACTERS:,} characters. "
            "Save a model this large as an MPS file."
        )
    title, found = statements(text)
    problem = Assembly()
    for statement in found:
        _add_statement(problem, statement)
    if problem.objective is None:
        raise ValueError(
            'The problem has no objective. Add a line such as "max 3x + 2y" or "min x - y".'
        )
    problem.refuse_ambiguities([token for statement in found for token in statement.tokens])
    return LP.from_model(problem.model(problem.objective, title))


def _add_statement(problem: Assembly, statement: Statement) -> None:
    tokens = statement.tokens
    kinds = [token.kind for token in tokens]
    if "integer" in kinds or re.search(r"in (\{|Z\b|N\b)", " ".join(t.text for t in tokens)):
        raise ParseError(
            tokens[0].line,
            "integer and binary variables are not supported: this is a course on linear "
            "programs. Remove the requirement to solve the relaxation.",
        )
    if set(kinds) & set(SENSES):
        _add_objective(problem, tokens)
    elif "relation" not in (head := _before_quantifier(tokens)) and set(head) & set(SIGNS):
        _add_declaration(problem, tokens[: len(head)])
    else:
        _add_comparison(problem, statement, tokens[: len(head)])


def _add_objective(problem: Assembly, tokens: list[Token]) -> None:
    kinds = [token.kind for token in tokens]
    if kinds[0] in SENSES:
        sense, body = tokens[0], tokens[1 + (kinds[1:2] in ([":"], ["."])) :]
    elif kinds[-1] in SENSES and kinds[-2] == "->":
        sense, body = tokens[-1], tokens[:-2]
    else:
        raise ParseError(tokens[0].line, 'begin the objective with its sense, as in "max 3x + y".')
    if problem.objective is not None:
        raise ParseError(sense.line, "this is a second objective. Keep only one.")
    # A name such as "z =", "total profit:" or "f(x, y) =" may come first.
    cut = next((i for i, t in enumerate(body) if t.text in ("=", ":") and t.kind != "quoted"), 0)
    if cut and body[0].kind in NAMES and all(t.kind in (*NAMES, "(", ",", ")") for t in body[:cut]):
        problem.objective_name = body[0].text if cut == 1 and body[1].text == "=" else ""
        body = body[cut + 1 :]
    for token in body:
        if token.kind == "relation":
            raise ParseError(
                token.line,
                "the objective holds a comparison. Put each constraint on a line of its own, or"
                " after a semicolon.",
            )
    problem.objective, problem.maximize = expression(body, sense), sense.kind == "max"
    if abs(problem.objective.constant) == inf:
        raise ParseError(sense.line, "the objective cannot be infinite.")


def _add_declaration(problem: Assembly, tokens: list[Token]) -> None:
    """As in "x, y free", "all variables are non-negative" and "x in [0, 5]"."""
    cut = next(i for i, token in enumerate(tokens) if token.kind in SIGNS)
    word, rest = tokens[cut], tokens[cut + 1 :]
    listed, rest = (tokens[:cut], rest) if cut else (rest, [])
    listed = [t for t in listed if t.kind != "is"]
    rest = [t for t in rest if t.text.lower() not in ("variable", "variables")]
    spelt = "".join(token.text for token in rest)
    kinds = [token.kind for token in rest]
    if not _is_list(listed):
        raise ParseError(
            word.line,
            f'list the variables, as in "x, y free". For a variable called {word.text}, use double'
            " quotes.",
        )
    if word.kind != "in" and not rest:
        low, high = {"free": (-inf, None), "nonnegative": (0.0, None)}.get(word.kind, (None, 0.0))
        problem.bounds.append(Bound(listed, low, high, word.kind == "free"))
    elif reals := re.fullmatch(r"(?:reals?|R)(\^\{?\w+\}?)?(_?\{?\+\}?)?(\^\{?\w+\}?)?", spelt):
        problem.bounds.append(Bound(listed, 0.0 if reals[2] else -inf, None))
    elif kinds.count(",") == 1 and kinds[0] in "[(" and kinds[-1] in ")]":
        comma = kinds.index(",")
        left, right = (expression(end, word) for end in (rest[1:comma], rest[comma + 1 : -1]))
        open_left = kinds[0] == "(" and left.constant > -inf
        if left.terms or right.terms or open_left or (kinds[-1] == ")" and right.constant < inf):
            raise ParseError(word.line, "an interval needs numbers and square brackets: [0, 5].")
        problem.bounds.append(Bound(listed, left.constant, right.constant))
    else:
        raise ParseError(word.line, 'this is not understood. Write "x free", or "0 <= x <= 5".')


def _add_comparison(problem: Assembly, statement: Statement, tokens: list[Token]) -> None:
    cuts = [i for i, token in enumerate(tokens) if token.kind == "relation"]
    signs = [tokens[i] for i in cuts]
    sides = [tokens[a + 1 : b] for a, b in pairwise([-1, *cuts, len(tokens)])]
    _check_comparisons(signs, sides, tokens[0])
    sign, varying = signs[0], [any(t.kind in (*NAMES, "all") for t in side) for side in sides]
    if varying not in ([True, False], [False, True], [False, True, False]):
        # Variables on both sides, or a longer chain: each comparison is a row, left minus right.
        for left, right in pairwise(expression(side, sign) for side in sides):
            if not (left.terms or right.terms):
                raise ParseError(sign.line, "this compares numbers only. It needs a variable.")
            limits = {"<=": (-inf, 0.0), ">=": (0.0, inf), "=": (0.0, 0.0)}[sign.text]
            _add_row(problem, statement, Linear().add(left, 1).add(right, -1), *limits)
            statement = Statement(statement.tokens)  # only the first row takes the name
        return

    if sign.text == ">=":
        sides, varying = sides[::-1], varying[::-1]
    body = sides[varying.index(True)]
    low = None if varying[0] else expression(sides[0], sign).constant
    high = None if varying[-1] else expression(sides[-1], sign).constant
    # On a single variable, a sign or a range is a bound; x <= 4 is a row, with a shadow price.
    bound = len(sides) == 3 or (sign.text != "=" and (high == 0 or (low is not None and low <= 0)))
    if sign.text == "=":
        if len(sides) == 3 and low != high:
            raise ParseError(sign.line, "one expression cannot equal two different numbers.")
        low = high = high if low is None else low
    if low == inf or high == -inf:
        raise ParseError(sign.line, "no number meets this limit. Check the sign of infinity.")
    several = len(body) > 1 or body[0].kind == "all"
    if _is_list(body) and (several or statement.is_bound or (bound and not statement.label)):
        problem.bounds.append(Bound(body, low, high))
    else:
        limits = -inf if low is None else low, inf if high is None else high
        _add_row(problem, statement, expression(body, sign), *limits)


def _add_row(
    problem: Assembly, statement: Statement, body: Linear, low: float, high: float
) -> None:
    at = statement.tokens[0]
    if len(_before_quantifier(statement.tokens)) < len(statement.tokens):
        raise ParseError(at.line, "a family of constraints must be written out, one on each line.")
    if abs(body.constant) == inf:
        raise ParseError(at.line, "infinity can only stand alone, as a limit.")
    problem.rows.append(
        Row(
            statement.label,
            statement.bracketed,
            body.terms,
            low - body.constant,
            high - body.constant,
            at,
        )
    )


def _before_quantifier(tokens: list[Token]) -> list[str]:
    """The kinds of the tokens that come before any "for all j" or ", j = 1, ..., n"."""
    kinds = [token.kind for token in tokens]
    for i in range(2, len(tokens)):
        index = kinds[i] in (",", "(") and re.fullmatch(
            r"[ijk](=1|in.*)", "".join(t.text for t in tokens[i + 1 : i + 4])
        )
        if kinds[i] == "for" or index:
            said = " ".join(token.text for token in tokens[i:])
            if re.search(r"\d", said) and not re.search(r"= 1\b", said):
                raise ParseError(tokens[i].line, 'list the variables, as in "x2, x3 >= 0".')
            return kinds[: i - (kinds[i - 1] == ",")]
    return kinds


def _check_comparisons(signs: list[Token], sides: list[list[Token]], first: Token) -> None:
    if not signs:
        expression(sides[0], first)  # it may have something more exact to say
        raise ParseError(
            first.line, "there is no comparison. Add <=, >= or =, or begin a remark with #."
        )
    for sign in signs:
        if sign.text in ("<", ">"):
            raise ParseError(
                sign.line,
                f"a linear program has no strict inequalities. Write {sign.text}= instead.",
            )
        if sign.text == "!=":
            raise ParseError(sign.line, '"not equal" is not a linear constraint. Use <=, >= or =.')
        if sign.text != signs[0].text:
            raise ParseError(
                sign.line,
                "these comparisons point different ways. Put each constraint on a line of its own.",
            )
    if len(signs) > 1 and any(token.kind in NAMES for token in sides[0]):
        for token in sides[1]:
            if token.kind == "number" and "," in token.text:
                raise ParseError(
                    token.line,
                    f"{token.text} may be a decimal, or two constraints may meet there. Put a space"
                    " after the comma, or use a decimal point.",
                )


def _is_list(tokens: list[Token]) -> bool:
    shape = "".join("n" if t.kind in NAMES else "," if t.kind == "and" else t.kind for t in tokens)
    return re.fullmatch(r"all(is)?|(all)?n(,+n|,?\.{2,3},?n)*", shape) is not None
