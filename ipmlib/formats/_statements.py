"""Cutting lines of tokens into statements: the objective, a constraint, or a declaration."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from ._expressions import CLOSERS, NAMES
from ._tokens import Token, tokenise

SENSES = ("max", "min")
SIGNS = ("free", "nonnegative", "nonpositive", "in", "integer")
_UNFINISHED = ("+", "-", "*", "/", "relation", "(", "[", *SENSES)


@dataclass
class Statement:
    tokens: list[Token]
    label: str = ""  # the row's name, if it was given one
    bracketed: bool = False  # did the name follow the row, in brackets?
    is_bound: bool = False  # does it stand under a "bounds" heading?


def statements(text: str) -> tuple[str, list[Statement]]:
    """The title, which is any plain words above the objective, and the statements."""
    lines = list(tokenise(text))
    title: list[str] = []
    if any(token.kind in SENSES for token in chain(*lines)):
        while _is_prose(lines[len(title)]):
            title.append(lines[len(title)][0].line.text.strip())
    found, in_bounds = [], False
    for line in _joined(lines[len(title) :]):
        for piece in _pieces(line):
            if piece[0].kind in ("bounds", "then"):
                in_bounds, piece = piece[0].kind == "bounds", piece[1:]
            label, bracketed, tokens = _labelled(piece)
            if tokens:
                found.append(Statement(tokens, label, bracketed, in_bounds))
    return " ".join(title), found


def _kinds(tokens: list[Token]) -> set[str]:
    return {token.kind for token in tokens}


def _is_prose(line: list[Token]) -> bool:
    kinds = _kinds(line)
    if kinds & {"relation", "+", "*", *SENSES}:
        return False
    declares = kinds & set(SIGNS) and (len(line) == 2 or line[-1].kind in (*SIGNS, "reals"))
    words = [t for t in line if len(t.text) > 2 and t.text.isalpha()]
    return not declares and (bool(words) or not kinds & set(NAMES) or len(line) == 1)


def _joined(lines: list[list[Token]]) -> list[list[Token]]:
    """Put back together a statement that was wrapped over lines."""
    joined: list[list[Token]] = []
    tail: set[str] = set()  # the kinds of token in the statement so far
    for line in lines:
        first, kinds = line[0].kind, _kinds(line)
        before = [token.kind for token in joined[-1][-2:]] if joined else [";"]
        objective, compared = bool(tail & set(SENSES)), "relation" in tail
        dangling = before[-1] in _UNFINISHED and before[0] != "->"
        heading = before[-1] == ":" and (objective or ("then" not in tail and ":" not in kinds))
        continues = (
            heading
            or first == "relation"
            or (dangling and not (compared and "relation" in kinds))
            or (first in ("+", "-") and objective and "relation" not in kinds)
            or (first == "+" and bool(tail & set(NAMES)) and not (objective or compared))
        )
        if not (continues and joined):
            joined.append([])
            tail = set()
        joined[-1] += line
        for token in line:
            tail = {"then"} if token.kind in (";", "then") else tail | {token.kind}
    return joined


def _pieces(line: list[Token]) -> Iterator[list[Token]]:
    """Split at semicolons and headings, and at a comma or "and" that follows a whole statement."""
    piece: list[Token] = []
    depth, whole, quantified = 0, False, False
    for i, token in enumerate(line):
        kind = token.kind
        depth += (kind in CLOSERS) - (kind in CLOSERS.values())
        pause = kind in (",", "and") and depth <= 0
        if pause and whole and _begins_quantifier(line[i + 1 : i + 4]):
            quantified = True
        ends = pause and whole and not quantified and not _list_goes_on(piece, line[i + 1 : i + 3])
        if ends or kind in (";", "then", "bounds"):
            yield from [piece] * bool(piece)
            piece, whole, quantified = [token] * (kind in ("then", "bounds")), False, False
        elif piece or not pause:
            piece.append(token)
            whole |= kind in ("relation", *SENSES) or (
                kind in SIGNS and len(piece) > 1 and piece[-2].kind != "then"
            )
            quantified |= kind == "for"
    yield from [piece] * bool(piece)


def _begins_quantifier(after: list[Token]) -> bool:
    """As in "x_j >= 0, j = 1, ..., 4"."""
    return re.match(r"for|[ijk] (= 1|in )", " ".join(token.text for token in after)) is not None


def _list_goes_on(piece: list[Token], after: list[Token]) -> bool:
    """As in "0 <= x, y <= 5"."""
    if len(piece) > 2000 or not after or after[0].kind not in (*NAMES, "...", "and"):
        return len(piece) > 2000 and piece[-2].kind == "," and piece[-1].kind in NAMES
    shape = " ".join(token.kind for token in piece[piece[0].kind in ("then", "bounds") :])
    opened = re.fullmatch(
        r"(name : )?([-+/] |number |inf )+relation( name| quoted| ,| \.\.\.)+", shape
    )
    return bool(opened) and (len(after) == 1 or after[1].kind in (",", "relation", "and"))


def _labelled(tokens: list[Token]) -> tuple[str, bool, list[Token]]:
    """Take off "wood:", "(1)" or "1." in front, and "(wood)" or a full stop behind."""
    while tokens and tokens[0].kind in (":", ",", "and"):
        tokens = tokens[1:]
    while tokens and tokens[-1].kind in (".", ",", "and"):
        tokens = tokens[:-1]
    label, kinds = "", [token.kind for token in tokens]
    if ":" in kinds and not {"relation", "+", *SENSES} & set(kinds[: (cut := kinds.index(":"))]):
        label, tokens = _words(tokens[:cut]), tokens[cut + 1 :]
    elif kinds[:1] == ["number"] and re.fullmatch(r"\d+\.", tokens[0].text) and _spaced(tokens, 1):
        tokens = tokens[1:]
    elif kinds[1:2] == [")"] and kinds[0] in ("number", "name"):
        tokens = tokens[2:]
    elif kinds[:3] == ["(", "number", ")"] and tokens[1].text.isdigit() and _spaced(tokens, 3):
        # In "(2) x + (3) y" the bracketed numbers are coefficients.
        coefficient = re.search(r"^[*/]|\( number \) (name|\*)", " ".join(kinds[3:]))
        tokens = tokens if coefficient else tokens[3:]
    kinds = [token.kind for token in tokens]
    if kinds[-1:] == [")"] and "(" in kinds:
        cut = len(kinds) - 1 - kinds[::-1].index("(")
        inside = set(kinds[cut + 1 : -1])
        after_value = (
            cut > 0 and tokens[cut].spaced and kinds[cut - 1] in ("number", *NAMES, *SIGNS)
        )
        hyphens_only = not any(t.kind == "-" and t.spaced for t in tokens[cut:])
        if (
            after_value
            and hyphens_only
            and not inside & {"+", "*", "/", "relation", "integer", "free"}
        ):
            words = "" if inside == {"number"} else _words(tokens[cut + 1 : -1])
            return label or words, not label, tokens[:cut]
    return label, False, tokens


def _spaced(tokens: list[Token], i: int) -> bool:
    return i < len(tokens) and tokens[i].spaced


def _words(tokens: list[Token]) -> str:
    return "".join(" " * (token.spaced and i > 0) + token.text for i, token in enumerate(tokens))
