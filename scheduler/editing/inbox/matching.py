"""Gives each result that has come in its game. Nothing doubtful is entered unasked."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from scheduler import words
from scheduler.competition.game import Game
from scheduler.editing.events import record_result
from scheduler.editing.inbox.messages import Sent
from scheduler.fixtures.season import Season
from scheduler.standings.questions import question_about
from scheduler.standings.results.spelling import spelled
from scheduler.standings.scores import result_of

Verdict = Literal["new", "doubtful", "known", "unread"]
_LEFT_OUT: dict[Verdict, str] = {
    "doubtful": "in doubt",
    "unread": "not understood",
    "known": "known already",
}


@dataclass(frozen=True)
class Incoming:
    sent: Sent
    verdict: Verdict
    remark: str = ""
    index: int = -1
    """Of its game among the season's, unless it is unread."""
    game: Game | None = None
    """With this result in it."""


def matched(season: Season, results: Iterable[Sent]) -> list[Incoming]:
    """A game after the season's today, or with none the real date, is not expected yet."""
    today = dt.date.fromordinal((season.today or dt.date.today()).toordinal())
    of_pair: dict[frozenset[str], list[int]] = defaultdict(list)
    for index in season.in_order:
        of_pair[frozenset(season.listed[index].teams)].append(index)
    found = [_match(season, sent, of_pair[frozenset(sent.teams)], today) for sent in results]
    of_game = defaultdict(list)
    for each in found:
        of_game[each.index].append(each)
    return [_beside_others(each, of_game[each.index]) if each.game else each for each in found]


def with_results(season: Season, chosen: Iterable[Incoming]) -> Season:
    """Of two for one game, the later stands."""
    for each in chosen:
        if each.game:
            season = record_result(season, each.index, each.game.result).season
    return season


def summary_of(found: Sequence[Incoming], chosen: Sequence[Incoming]) -> str:
    left = Counter(each.verdict for each in found if each not in chosen)
    parts = [f"{left[verdict]} {said}" for verdict, said in _LEFT_OUT.items() if left[verdict]]
    return f"{', '.join([words.plural(len(chosen), 'result') + ' to enter', *parts])}."


def _match(season: Season, sent: Sent, indexes: Sequence[int], today: dt.date) -> Incoming:
    if not (result := sent.result):
        return Incoming(sent, "unread", sent.fault)
    if not indexes:
        return Incoming(sent, "unread", f"{words.listing(sent.teams)} have no game together")
    league, games, by = season.league, season.listed, sent.date or today

    def text_for(game: Game) -> str:
        return spelled(result if game.teams == sent.teams else result.swapped)

    def is_known(game: Game) -> bool:
        own = result_of(league, game)
        return own is not None and spelled(own) == text_for(game)

    def is_due(game: Game) -> bool:
        return game.date is None or game.date <= by or game.is_waiting

    def rank(index: int) -> tuple[int, ...]:
        game = games[index]
        is_turned = game.teams != sent.teams
        is_open = is_due(game) and not game.result
        is_likely = is_open or (is_known(game) and is_due(game))
        days_ago = abs((by - game.date).days) if sent.date and game.date else 0
        if is_likely:
            return is_turned and sent.knows_host, 0, days_ago, not is_open, is_turned
        return is_turned and sent.knows_host, 1, not is_known(game), not is_due(game), is_turned

    index = min(indexes, key=rank)
    game = games[index]
    entered = replace(game, result=text_for(game))
    alike = [games[n] for n in indexes if n != index and games[n].teams == sent.teams]
    if is_known(game):
        return Incoming(sent, "known", "it is in already", index, entered)
    doubts = [*sent.doubts, question_about(league, entered)]
    if game.result:
        doubts.append(f"it would replace {game.result}")
    elif not is_due(game):
        doubts.append("that game is still to come")
    elif not sent.date and any(map(is_known, alike)):
        doubts.append("an earlier game of theirs has that very result")
    elif not sent.date and (rival := next((g for g in alike if is_due(g) and not g.result), None)):
        doubts.append(f"it may be their game of {rival.when}; if so, put that date before it")
    turned = f"{game.home} is the host, so it is turned round" * (game.teams != sent.teams)
    is_doubtful = any(doubts) or (turned and sent.knows_host)
    remark = "; ".join(filter(None, (*doubts, turned)))
    return Incoming(sent, "doubtful" if is_doubtful else "new", remark, index, entered)


def _beside_others(own: Incoming, of_game: Sequence[Incoming]) -> Incoming:
    """Both captains may report a game."""
    if own.verdict == "known":
        return own
    results = {each.sent.place: each.game.result for each in of_game if each.game}
    mine = own.game.result if own.game else ""
    if rivals := [f"{place} has {text}" for place, text in results.items() if text != mine]:
        remark = "; ".join(filter(None, (own.remark, *rivals)))
        return replace(own, verdict="doubtful", remark=remark)
    first = min(of_game, key=lambda each: each.verdict != "new")
    if own is not first:
        return replace(own, verdict="known", remark=f"{first.sent.place} says the same")
    return own
