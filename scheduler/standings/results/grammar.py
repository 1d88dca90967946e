"""The clauses that a result is made of. Each token must belong to one, or the result is refused.

A clause is a pattern over the kinds of the tokens, and the first that fits is taken.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from scheduler.standings.results.result import ALL_OUT, Innings, Pair, ResultError
from scheduler.standings.results.tokens import Token, number_in

# No set is won with more than this, so two such numbers with ten or fewer beside them are innings.
_MOST_IN_A_SET = 30
_TALLIES_NOT_IN_S = ("agg", "aggregate", "bonus", "bp", "try", "sätze", "spiele", "punkte")

_Tokens = Sequence[Token]


class Verdict(NamedTuple):
    lead: int
    verb: str
    """The kind of the token that says so."""


@dataclass
class Clauses:
    """All that the text says, before it is known whether the parts agree."""

    scores: list[Pair] = field(default_factory=list)
    """One is the score, and several are sets."""
    bracketed: list[Pair] = field(default_factory=list)
    half_times: list[Pair] = field(default_factory=list)
    shoot_outs: list[Pair] = field(default_factory=list)
    tallies: list[tuple[str, Pair]] = field(default_factory=list)
    innings: list[tuple[int, Innings]] = field(default_factory=list)
    """Each with its side, or 0 where no team is named."""
    verdicts: list[Verdict] = field(default_factory=list)
    marks: set[str] = field(default_factory=set)
    """The kinds of the words that stand for themselves, such as "overtime"."""
    guest_first: bool = False
    depth: int = 0


def clauses_of(tokens: _Tokens) -> Clauses:
    clauses = Clauses()
    grammar = _CRICKET if _is_cricket(tokens) else _SCORES
    pairs = _of_kind("pair", tokens)
    if grammar is _SCORES and len(pairs) == 1 and re.search("/|for", pairs[0].text):
        raise _left_over(pairs[0])  # It may be a date, or one side's innings.
    while tokens:
        kinds = "".join(f"{token.kind} " for token in tokens)
        for pattern, read in (*grammar, *_WORDS):
            if match := pattern.match(kinds):
                length = match[0].count(" ")
                read(clauses, tokens[:length])
                tokens = tokens[length:]
                break
        else:
            raise _left_over(tokens[0])
    if clauses.depth:
        raise ResultError("a bracket is not closed")
    return clauses


def _left_over(token: Token) -> ResultError:
    return ResultError(f'"{token.text[:40]}" is not understood there')


def _is_cricket(tokens: _Tokens) -> bool:
    pairs = [token.pair for token in tokens if token.kind == "pair"]
    kinds = {token.kind for token in tokens}
    if any(pair.away > ALL_OUT for pair in pairs):
        return False
    if "allout" in kinds or any(t.kind == "overs" and "ov" in t.text for t in tokens):
        return True
    # A tally or a half-time score, as in "34-7 (4-1 tries)" or "34-7 (10-0)", is no innings.
    if "word" in kinds or ("open" in kinds and "overs" not in kinds):
        return False
    runs = [pair.home for pair in pairs] + [number_in(t.text) for t in tokens if t.kind == "number"]
    has_wickets = bool(pairs) or "overs" in kinds
    return has_wickets and len(runs) == 2 and max(runs) > _MOST_IN_A_SET


def _of_kind(kind: str, tokens: _Tokens) -> list[Token]:
    return [token for token in tokens if token.kind == kind]


def _pair_in(tokens: _Tokens) -> Pair:
    return _of_kind("pair", tokens)[0].pair


def _first_side(tokens: _Tokens) -> int:
    """The side that is named first, or 0. A second name must be the other side's."""
    named = _of_kind("side", tokens)
    if len(named) > 1 and named[0].side == named[1].side:
        raise _left_over(named[1])
    return named[0].side if named else 0


def _score(clauses: Clauses, tokens: _Tokens) -> None:
    is_detail = clauses.depth and clauses.scores
    if clauses.bracketed and not is_detail:
        raise _left_over(tokens[0])
    (clauses.bracketed if is_detail else clauses.scores).append(_pair_in(tokens))


def _set_with_tie_break(clauses: Clauses, tokens: _Tokens) -> None:
    """Such as 7-6 (5) or 7-6 (7-5). The tie-break's points count for nothing in a table."""
    games, *others = (token.pair for token in _of_kind("pair", tokens))
    is_close_set = abs(games.home - games.away) == 1 and max(games) >= 4
    if not is_close_set or any(each.lead != games.lead for each in others):
        raise _left_over(_of_kind("pair", tokens)[-1] if others else tokens[1])
    _score(clauses, tokens)


def _pair_then_bracket(clauses: Clauses, tokens: _Tokens) -> None:
    games = tokens[0].pair
    if clauses.scores or clauses.depth or (sorted(games) == [6, 7] and max(tokens[2].pair) >= 7):
        _set_with_tie_break(clauses, tokens)
    else:
        clauses.scores.append(games)
        clauses.bracketed.append(tokens[2].pair)


def _score_between_names(clauses: Clauses, tokens: _Tokens) -> None:
    if clauses.scores:
        raise _left_over(tokens[0])
    numbers = [number_in(token.text) for token in _of_kind("number", tokens)]
    clauses.scores.append(Pair(*numbers) if numbers else _pair_in(tokens))
    clauses.guest_first = _first_side(tokens) < 0


def _shoot_out(clauses: Clauses, tokens: _Tokens) -> None:
    """With no other score, as in 3-2 SO, the numbers are the game's."""
    clauses.marks.add("shootout")
    (clauses.shoot_outs if clauses.scores else clauses.scores).append(_pair_in(tokens))


def _after_overtime(clauses: Clauses, tokens: _Tokens) -> None:
    """In 1-1 (2-1 aet), the first score is only that of normal time."""
    clauses.marks.add("overtime")
    if len(clauses.scores) > 1:
        raise _left_over(tokens[-1])
    clauses.half_times += clauses.scores
    clauses.scores = [_pair_in(tokens)]


def _half_time(clauses: Clauses, tokens: _Tokens) -> None:
    clauses.half_times.append(_pair_in(tokens))


def _tally(clauses: Clauses, tokens: _Tokens) -> None:
    """Only a plural names a tally, since a word such as "overturned" would change the result."""
    word = _of_kind("word", tokens)[0]
    is_name = word.text in _TALLIES_NOT_IN_S or (word.text.endswith("s") and len(word.text) > 2)
    if not is_name or not (clauses.depth or word.text == "tries"):
        raise _left_over(word)
    clauses.tallies.append(("tries" if word.text == "try" else word.text, _pair_in(tokens)))


def _innings(clauses: Clauses, tokens: _Tokens) -> None:
    pairs, balls = _of_kind("pair", tokens), None
    runs, wickets = (
        pairs[0].pair if pairs else (number_in(_of_kind("number", tokens)[0].text), None)
    )
    if runs % 1 or (wickets or 0) % 1:
        raise ResultError("runs and wickets are whole numbers")
    for token in _of_kind("overs", tokens):
        overs, *odd = map(int, re.findall(r"\d+", token.text))
        balls = 6 * overs + sum(odd)
    # A total with no wickets beside it is how scorers write that the side was all out.
    is_all_out = wickets is None or _of_kind("allout", tokens)
    innings = Innings(int(runs), ALL_OUT if is_all_out else int(wickets or 0), balls)
    clauses.innings.append((_first_side(tokens), innings))


def _verdict(sign: int) -> Callable[[Clauses, _Tokens], None]:
    """`sign` is 1 where the side that is named first has won, and -1 where it has lost."""

    def read(clauses: Clauses, tokens: _Tokens) -> None:
        verb = next(token.kind for token in tokens if token.kind not in ("side", "pair"))
        clauses.verdicts.append(Verdict(sign * _first_side(tokens), verb))
        _mark(clauses, tokens)

    return read


def _letter(clauses: Clauses, tokens: _Tokens) -> None:
    clauses.verdicts.append(Verdict(1 if tokens[0].text[0] == "h" else -1, "letter"))


def _mark(clauses: Clauses, tokens: _Tokens) -> None:
    clauses.marks.update(token.kind for token in tokens)


def _bracket(clauses: Clauses, tokens: _Tokens) -> None:
    clauses.depth += 1 if tokens[0].kind == "open" else -1
    if clauses.depth < 0:
        raise _left_over(tokens[0])


_Clause = tuple[re.Pattern[str], Callable[[Clauses, _Tokens], None]]


def _grammar(*clauses: tuple[str, Callable[[Clauses, _Tokens], None]]) -> list[_Clause]:
    """In a pattern, each word is a kind of token, and spaces mean nothing."""
    return [
        (re.compile(re.sub(r"[a-z]+| ", lambda m: m[0].strip() and f"(?:{m[0]} )", pattern)), read)
        for pattern, read in clauses
    ]


_SCORES = _grammar(
    ("side pair side (?! won | lost | conceded | retired)", _score_between_names),
    ("side number (comma | versus)? side number", _score_between_names),
    ("side versus side comma? pair", _score_between_names),
    ("pair shootout (?! comma? pair)", _shoot_out),
    ("shootout comma? pair (?! shootout)", _shoot_out),
    ("pair overtime", _after_overtime),
    ("pair halftime (?! comma? pair)", _half_time),
    ("halftime comma? pair", _half_time),
    ("pair word (?! pair)", _tally),
    ("word comma? pair", _tally),
    ("pair overs", _set_with_tie_break),
    ("pair open pair close", _pair_then_bracket),
    ("pair", _score),
)
_CRICKET = _grammar(
    ("side? (pair | number) (allout | declared)? overs? allout?", _innings),
    ("versus", _mark),
)
_WORDS = _grammar(
    ("side (won | beat side) (by? (walkover | conceded))?", _verdict(1)),
    ("side (walkover | conceded) won", _verdict(1)),
    ("side (walkover | awarded)", _verdict(1)),
    ("(won | walkover | awarded | conceded) to side", _verdict(1)),
    ("(won | walkover | awarded) comma? side (?! conceded | retired | lost)", _verdict(1)),
    ("won by side", _verdict(1)),
    ("to side", _verdict(1)),
    ("side lost (to side)? (by conceded)?", _verdict(-1)),
    ("side (conceded | retired)", _verdict(-1)),
    ("(conceded | retired) (by | comma)? side (?! won)", _verdict(-1)),
    ("draw", _verdict(0)),
    ("letter", _letter),
    ("(walkover | awarded) open side close", _verdict(1)),
    ("conceded open side close", _verdict(-1)),
    ("walkover | awarded | conceded | retired | neither | void | abandoned | stands", _mark),
    ("overtime | shootout | fulltime | margin | minute | rain | comma", _mark),
    ("open | close", _bracket),
)
