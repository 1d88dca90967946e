"""Reading a published list against today's league, whose names and dates may have changed."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from scheduler.errors import InputError, Problem, unknown
from scheduler.league.calendar import Calendar
from scheduler.league.game import Game
from scheduler.league.legs import rounds_for_cycle
from scheduler.league.model import League
from scheduler.league.past import Past
from scheduler.league.tables import Division


def aligned(league: League, games: Sequence[Game]) -> list[Game]:
    """The same games in the same order, with the league's names, dates and round numbers.

    An unplayed game whose date the season has lost gets round 0.
    """
    games = [_named(league, game) for game in games]
    if not league.calendar.dated:
        return games
    games = [_dated(league, game) for game in games]
    lists: dict[str, dict[int, list[Game]]] = defaultdict(lambda: defaultdict(list))
    for game in games:
        if game.round:
            lists[game.division][game.round].append(game)
    numbers = {name: _renumbering(league.calendar, rounds) for name, rounds in lists.items()}
    return [
        replace(game, round=numbers[game.division][game.round])
        if game.round
        else replace(game, round=league.calendar.sitting(0, game.date).round or 0)
        for game in games
    ]


def _named(league: League, game: Game) -> Game:
    home, away = (league.aliases.get(team, team) for team in game.teams)
    division = league.division_of.get(home)
    return replace(
        game, home=home, away=away, division=division.name if division else game.division
    )


def _dated(league: League, game: Game) -> Game:
    if game.date or game.home not in league.division_of:
        return game
    days = league.grounds.match_days(game.home, game.round)
    return replace(game, date=days[0] if days else league.calendar.date(game.round))


def _renumbering(calendar: Calendar, rounds: dict[int, list[Game]]) -> dict[int, int]:
    """Added and lost dates shift rounds, but keep their order. Any other list is left as it is."""
    anchors = {n: found for n in sorted(rounds) if (found := _anchor(calendar, n, rounds[n]))}
    if not anchors or any(earlier >= later for earlier, later in pairwise(anchors.values())):
        return {number: number for number in rounds}
    numbers, shift = {}, 0
    for number in sorted(rounds):
        if number in anchors:
            numbers[number], shift = anchors[number], anchors[number] - number
        elif _is_lost(calendar, rounds[number]) or number + shift in anchors.values():
            numbers[number] = 0
        else:
            numbers[number] = number + shift
    return numbers


def _anchor(calendar: Calendar, number: int, games: Sequence[Game]) -> int | None:
    """The round on whose date most of these games are."""
    votes: Counter[int] = Counter()
    for game in games:
        if game.date and (there := calendar.rounds_on(game.date)):
            votes[number if number in there else there[(number - 1) % len(there)]] += 1
    return next((round for round, count in votes.items() if 2 * count > len(games)), None)


def _is_lost(calendar: Calendar, games: Sequence[Game]) -> bool:
    """A whole round on a skipped date. On any other date, the list may have moved it on purpose."""
    dates = {game.date for game in games if game.date}
    known = any(calendar.rounds_on(date) or date in calendar.reserve for date in dates)
    skipped = not dates.isdisjoint(calendar.season.skip)
    return skipped and not known and not any(game.result for game in games)


def require_known_teams(league: League, games: Sequence[Game]) -> None:
    names = dict.fromkeys(team for game in games for team in game.teams)
    problems = [
        Problem(
            f"the fixture list has an {unknown('team', name, league.team_names)}"
            " List another name under [aliases], or a team that has left under withdrawn."
        )
        for name in names
        if name not in league.division_of
    ]
    if problems:
        raise InputError(problems)


def without_cancelled(league: League, games: Sequence[Game], past: Past) -> list[Game]:
    """A team's games after its withdrawal go, and so do those that there is no time left for."""

    def stands(game: Game, team: str) -> bool:
        left = league.division_of[team].withdrawn.get(team)
        if left is None or game.result:
            return True
        if game.round > league.stay[team].stop - 1 or (
            game.date and not league.takes_part(team, game.date)
        ):
            return False
        last = league.calendar.sitting(league.calendar.last_round_by(left), None)
        return game.status != "postponed" or not past.is_over(last)

    return [game for game in games if all(stands(game, team) for team in game.teams)]


def require_unmoved_legs(league: League, games: Sequence[Game], renumbered: bool) -> None:
    for index, division in enumerate(league.divisions):
        stated = division.leg_starts or ()
        if not division.has_legs or (stated and not (renumbered and isinstance(stated[0], int))):
            continue
        starts = _published_leg_starts(league, division, games)
        legs = league.legs[division.name]
        if starts is None or starts == [leg.rounds[0] for leg in legs[1:] if leg.rounds]:
            continue
        message = (
            f"the season's dates have moved the start of a leg of {division.name}, which would"
            f" move most of the published games. To keep it, write leg_starts = {starts}."
        )
        cuts = [0, *(start - 1 for start in starts), league.calendar.length]
        if any(
            b - a < rounds_for_cycle(len(leg.teams))
            for (a, b), leg in zip(pairwise(cuts), legs, strict=True)
        ):
            message += " A leg is then too short for its games, so give it another date too."
        raise InputError(Problem(message, ("divisions", index, "leg_starts")))


def _published_leg_starts(
    league: League, division: Division, games: Sequence[Game]
) -> list[int] | None:
    """None unless the list has clear legs. The league's own start is kept wherever it fits."""
    legs = league.legs[division.name]
    steady = [team for team in division.teams if all(team in leg.teams for leg in legs)]
    meetings: dict[frozenset[str], list[Game]] = defaultdict(list)
    for game in games:
        if game.home in steady and game.away in steady:
            meetings[frozenset(game.teams)].append(game)
    rounds: list[list[int]] = [[] for _ in legs]
    for met in meetings.values():
        if len(met) == len(legs):
            met.sort(key=_by_round if all(game.round for game in met) else _by_date)
            for own, game in zip(rounds, met, strict=True):
                own += [game.round] * bool(game.round)
    starts = []
    for (earlier, later), leg in zip(pairwise(rounds), legs[1:], strict=True):
        if not earlier or not later or not leg.rounds or max(earlier) >= min(later):
            return None
        starts.append(leg.rounds[0] if max(earlier) < leg.rounds[0] <= min(later) else min(later))
    return starts


def _by_round(game: Game) -> int:
    return game.round


def _by_date(game: Game) -> int:
    return (game.date or dt.date.min).toordinal()
