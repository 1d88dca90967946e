"""Puts the clauses of a result together, and refuses those that disagree or say too little."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from scheduler.standings.results.grammar import Clauses, clauses_of
from scheduler.standings.results.result import Manner, Pair, Result, ResultError, sets_won
from scheduler.standings.results.tokens import LONGEST_RESULT, plain, tokens_of, with_pairs_swapped

_LETTERS = {"h": 1, "a": -1, "d": 0}
# After these words people put the winner's score first, whoever was at home.
_WINNER_FIRST = ("won", "beat", "lost", "to", "walkover")
_MANNERS: dict[str, Manner] = {
    "retired": "awarded",
    "walkover": "walkover",
    "conceded": "walkover",
    "awarded": "awarded",
    "shootout": "shoot-out",
    "overtime": "overtime",
}


def read_result(text: str, sides: Mapping[str, int]) -> Result:
    """`sides` gives 1 for each name of the host and -1 for the guest's. Raises `ResultError`."""
    if len(text) > LONGEST_RESULT:
        raise ResultError("it is too long")
    folded = plain(text)
    # Most results name no team, and so are read once for the whole season.
    return _read(folded, tuple(item for item in sides.items() if plain(item[0]) in folded))


def from_the_other_side(text: str) -> str:
    """A result with its numbers exchanged. One in which words name the winner stays as it is."""
    try:
        before, after = (read_result(each, {}) for each in (text, with_pairs_swapped(text)))
    except ResultError:
        return text
    is_mirrored = after.winner == -before.winner and not before.innings
    return with_pairs_swapped(text) if is_mirrored else text


@lru_cache(4096)
def _read(text: str, sides: tuple[tuple[str, int], ...]) -> Result:
    if text in _LETTERS:
        return Result(_LETTERS[text])
    clauses = clauses_of(tokens_of(text, dict(sides)))
    marks = clauses.marks
    if "minute" in marks and not marks & {"abandoned", "void"}:
        raise ResultError("it does not say what happened in that minute")
    if "void" in marks and (clauses.verdicts or "stands" in marks):
        raise ResultError("it is void and yet has an outcome")
    is_settled = clauses.verdicts or marks & {"stands", "awarded", "neither"}
    if "void" in marks or ("abandoned" in marks and not is_settled):
        return Result(manner="void" if "void" in marks else "abandoned")
    if "neither" in marks:
        if clauses.verdicts or any(map(any, clauses.scores)) or clauses.innings:
            raise ResultError("a double forfeit has no winner and no score")
        return Result(manner="double forfeit")
    result = _cricket(clauses) if clauses.innings else _numbers(clauses)
    manner: Manner = next((manner for mark, manner in _MANNERS.items() if mark in marks), "")
    result = replace(result.swapped if clauses.guest_first else result, manner=manner)
    return _by_words(result, clauses) if clauses.verdicts else _by_numbers(result, clauses)


def _cricket(clauses: Clauses) -> Result:
    if len(clauses.innings) != 2:
        raise ResultError("it needs one innings for each side, like 150/6 (20) v 151/3 (18.2)")
    (first_side, first), (second_side, second) = clauses.innings
    if first_side and first_side == second_side:
        raise ResultError("both innings are one team's")
    home, away = (second, first) if first_side < 0 or second_side > 0 else (first, second)
    return Result(score=Pair(home.runs, away.runs), innings=(home, away))


def _numbers(clauses: Clauses) -> Result:
    scores, details = tuple(clauses.scores), tuple(clauses.bracketed)
    shoot_outs, periods = list(clauses.shoot_outs), tuple(clauses.half_times)
    if len(scores) > 2 and not details and scores[0] == sets_won(scores[1:]):
        scores, details = scores[:1], scores[1:]
    score, sets = scores[0] if scores else None, tuple[Pair, ...]()
    if len(scores) > 1:
        finished = scores[:-1] if "retired" in clauses.marks else scores
        if details or periods or not all(each.lead for each in finished):
            raise ResultError("it has several scores, which are not sets")
        score, sets = sets_won(finished), scores
    elif score and details:
        if all(_fits(each, score) for each in details):
            periods += details
        elif sets_won(details) == score:
            sets = details
        elif len(details) == 1 and not score.lead:
            shoot_outs += details
            clauses.marks.add("shootout")
        else:
            raise ResultError("the numbers in brackets are neither its sets nor a half-time score")
    if any(score is None or not _fits(each, score) for each in periods):
        raise ResultError("the half-time score needs a final score that is no lower")
    if len(shoot_outs) > 1 or len(dict(clauses.tallies)) < len(clauses.tallies):
        raise ResultError("it counts one thing twice")
    if clauses.tallies and score is None:
        raise ResultError("it has no score")
    shoot_out = shoot_outs[0] if shoot_outs else None
    tallies = tuple(clauses.tallies)
    return Result(score=score, shoot_out=shoot_out, sets=sets, periods=periods, tallies=tallies)


def _fits(part: Pair, whole: Pair) -> bool:
    return part.home <= whole.home and part.away <= whole.away


def _by_numbers(result: Result, clauses: Clauses) -> Result:
    if result.score is None or clauses.marks & {"retired", "rain", "margin"}:
        raise ResultError("it does not say who won")
    lead, decider = result.score.lead, result.shoot_out.lead if result.shoot_out else 0
    needs_winner = result.manner in ("walkover", "shoot-out")
    if (needs_winner and not (lead or decider)) or (result.shoot_out and not decider):
        raise ResultError("it does not say who won")
    return replace(result, lead=lead, decider=decider)


def _by_words(result: Result, clauses: Clauses) -> Result:
    lead, verb = clauses.verdicts[0]
    if any(verdict.lead != lead for verdict in clauses.verdicts):
        raise ResultError("it names two outcomes")
    score = result.score
    if result.manner == "shoot-out" and (result.shoot_out or not score or not score.lead):
        kicks = result.shoot_out
        if not lead:
            return _by_numbers(result, clauses)
        kicks = kicks.swapped if kicks and kicks.lead == -lead else kicks
        return replace(result, lead=score.lead if score else 0, decider=lead, shoot_out=kicks)
    if score and score.lead and score.lead != lead and not result.innings:
        if verb == "letter" or (verb == "draw" and result.manner != "awarded"):
            raise ResultError("its words and its score disagree")
        if verb in _WINNER_FIRST and not clauses.marks & {"retired", "abandoned"}:
            result = result.swapped
    return replace(result, lead=lead)
