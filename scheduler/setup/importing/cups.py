"""The games of a published list that are a knock-out's, and the knock-out that they make."""

import datetime as dt
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from scheduler.competition.game import STAGE, Game, in_playing_order, teams_in
from scheduler.competition.stages.ties import outcome_name
from scheduler.errors import InputError
from scheduler.fixtures.season import Season
from scheduler.league.model import League
from scheduler.linking import linked_groups

Data = dict[str, Any]

_CUP = re.compile(r"\b(cup|trophy|shield|plate|vase|knock-?outs?|play-?offs?|finals)\b", re.I)
_OUTCOME = re.compile(r"(w|l)(?:inner|oser)?(?: of)? ?(?:game|match|g|m)? ?#? ?(\d+)", re.I)
_FINISHERS = (
    re.compile(r"(?P<group>.+?) ?(?:#|seed )(?P<place>\d+)", re.I),
    re.compile(
        r"(?P<place>\d+|winners?|runners?-up)(?:st|nd|rd|th)? (?:in |of )?(?P<group>.+)", re.I
    ),
)
_NUMBER_HEADINGS = ("game", "game#", "game #", "game no", "match", "match#", "match #", "no", "#")


class Cup(NamedTuple):
    name: str
    games: list[Game]
    feeders: Mapping[str, tuple[Game, bool]] = {}
    """By placeholder: the game whose winner, or loser, it is."""
    finishers: Mapping[str, str] = {}
    """By placeholder: the finisher that it is, as a league file spells that."""


def cups_in(games: Sequence[Game]) -> list[Cup]:
    """Brackets that placeholders describe, and then cups that a Division column names."""
    dated = in_playing_order(game for game in games if game.date)
    cups = list(_brackets(dated))
    labelled = defaultdict(list)
    for game in dated:
        if not any(game in cup.games for cup in cups):
            labelled[game.division].append(game)
    for name, own in labelled.items():
        teams = teams_in(own)
        homes = {key for key, its in labelled.items() for g in its if teams & {*g.teams}} - {name}
        pairs = {frozenset(game.teams) for game in own}
        if name and len(pairs) <= len(teams) and homes and _CUP.search(name):
            cups.append(Cup(name, own))
    return cups


def _brackets(games: Sequence[Game]) -> Iterator[Cup]:
    numbered = {
        text.strip("# "): game
        for game in games
        for heading, text in game.extras
        if heading.casefold().rstrip(".") in _NUMBER_HEADINGS
    } or {game.id: game for game in games}
    staged = {f"{g.division} {g.extra(STAGE)}".casefold(): g for g in games if g.extra(STAGE)}
    groups, feeders, finishers = {game.division for game in games}, {}, {}
    for name in teams_in(games):
        tie, _, outcome = name.casefold().rpartition(" ")
        if (match := _OUTCOME.fullmatch(name)) and match[2] in numbered:
            feeders[name] = numbered[match[2]], match[1].lower() == "w"
        elif outcome in ("winner", "loser") and tie in staged:
            feeders[name] = staged[tie], outcome == "winner"
        elif finisher := _finisher(name, groups):
            finishers[name] = finisher
    linked = linked_groups(
        [game, *(feeders[team][0] for team in game.teams if team in feeders)]
        for game in games
        if {*game.teams} & {*feeders, *finishers}
    )
    for number, own in enumerate(map(in_playing_order, linked), 1):
        label = own[-1].division
        is_its_own = label and all(game in own for game in games if game.division == label)
        name = label if is_its_own else f"Finals {number}" if len(linked) > 1 else "Finals"
        yield Cup(name, own, feeders, finishers)


def _finisher(name: str, groups: set[str]) -> str | None:
    for match in filter(None, (pattern.fullmatch(name) for pattern in _FINISHERS)):
        if match["group"] in groups:
            place = match["place"].lower()
            return f"{match['group']} #{ {'w': 1, 'r': 2}.get(place[0], place) }"
    return None


def with_cup(data: Data, cup: Cup, games: Sequence[Game]) -> League | None:
    """Of the knock-outs that it might be, the one in which the list has the fewest faults."""
    leagues = []
    for knockout in _listed(cup) if cup.feeders or cup.finishers else _open(cup):
        for tables in _with_places(data, knockout, cup.games):
            with suppress(InputError):
                leagues.append(_with_aliases(League.from_data(tables), cup))
    return min(leagues, key=lambda league: len(faults_of(league, games)), default=None)


def faults_of(league: League, games: Sequence[Game]) -> list[str]:
    return [v.message for v in Season(league, tuple(games)).violations if v.invalidates]


def _listed(cup: Cup) -> Iterator[Data]:
    def depth(game: Game) -> int:
        return max(
            (depth(cup.feeders[t][0]) + 1 for t in game.teams if t in cup.feeders), default=0
        )

    def seats(name: str, rounds: int) -> list[str]:
        if name in cup.feeders and rounds:
            return [each for side in cup.feeders[name][0].teams for each in seats(side, rounds - 1)]
        return [cup.finishers.get(name, name), *["bye"] * ((1 << rounds) - 1)]

    def defeats(game: Game) -> int:
        own = (cup.feeders[team] for team in game.teams if team in cup.feeders)
        return sum(defeats(feeder) + (not wins) for feeder, wins in own)

    def is_in_order(game: Game) -> bool:
        feeders = (cup.feeders[team][0] for team in game.teams if team in cup.feeders)
        return all(_start(feeder) < _start(game) for feeder in feeders)

    if not all(map(is_in_order, cup.games)):
        return
    final = min(cup.games, key=lambda game: (defeats(game), -depth(game)))
    teams = [each for side in final.teams for each in seats(side, depth(final))]
    dates = _dates([[g for g in cup.games if depth(g) == n] for n in range(depth(final) + 1)])
    usual = {"name": cup.name, "teams": teams, "draw": "listed", "dates": dates}
    yield from (usual, usual | {"third_place": True}, usual | {"lower_places": True})


def _start(game: Game) -> tuple[dt.date, dt.time]:
    return game.date or dt.date.min, game.time or dt.time.min


def _open(cup: Cup) -> Iterator[Data]:
    """Rounds that the list does not have yet get dates four weeks apart."""
    teams = list(dict.fromkeys(team for game in cup.games for team in game.teams))
    met = Counter(frozenset(game.teams) for game in cup.games)
    ties, rounds = [[g for g in cup.games if {*g.teams} == pair] for pair in met], []
    legs, left = [], len(teams)
    while left > 1:
        count = left - (1 << (left - 1).bit_length()) // 2
        own, ties, left = ties[:count], ties[count:], left - count
        legs.append(min(2, max(map(len, own), default=1)))
        rounds += [[tie[leg] for tie in own if leg < len(tie)] for leg in range(legs[-1])]
    usual: Data = {"name": cup.name, "teams": teams, "draw": "open", "dates": _dates(rounds)}
    usual |= {"legs": legs} if max(legs) > 1 else {}
    yield from (usual, usual | {"third_place": True})


def _dates(rounds: Sequence[Sequence[Game]]) -> list[dt.date | str]:
    dates, last = list[dt.date | str](), dt.date.min
    for games in rounds:
        days = sorted(game.date for game in games if game.date) or [last + dt.timedelta(weeks=4)]
        last = days[-1]
        dates.append(last if days[0] == last else f"{days[0]}..{last}")
    return dates


def _with_places(data: Data, knockout: Data, games: Sequence[Game]) -> Iterator[Data]:
    """At its hosts' grounds and times, and then at the list's own."""
    days = Counter(game.date for game in games)
    is_one_day = len(set(knockout["dates"])) < len(knockout["dates"])
    season = data.get("season", {})
    if is_one_day and not data.get("divisions"):
        season = season | {"rounds_per_day": max(days.values())}
    earlier = data.get("knockouts", [])
    plain = data | {"season": season, "knockouts": [*earlier, knockout]}
    times = sorted({game.time for game in games if game.time})
    names = list(dict.fromkeys(game.venue for game in games if game.venue))
    known = {
        own.get("name") or own["venue"] for k in ("venues", "slots") for own in data.get(k, ())
    }
    venues = list(data.get("venues", ()))
    for name in (name for name in names if name not in known):
        there = [game for game in games if game.venue == name]
        pitches = sorted({game.pitch for game in there} - {""})
        at_once = max(Counter(map(_start, there)).values())
        venues.append(
            {"name": name} | ({"pitch_names": pitches} if pitches else {"pitches": at_once})
        )
    if data.get("divisions") or not names:
        yield plain
    for own in ({"times": times}, {"times": times, "venues": names}):
        if data.get("divisions") or "venues" in own:
            yield plain | {"venues": venues, "knockouts": [*earlier, knockout | own]}


def _with_aliases(league: League, cup: Cup) -> League:
    """The list's own placeholders become other names of the league's."""
    stage, aliases = league.stages.named[cup.name], dict(league.aliases)
    used = teams_in(cup.games)
    aliases |= {name: own for name, own in cup.finishers.items() if name in used and name != own}
    for tie in stage.ties:
        game = next(
            (g for g in cup.games if {aliases.get(t, t) for t in g.teams} == {*tie.sides}), None
        )
        for name, (feeder, wins) in cup.feeders.items():
            meant = outcome_name(stage.label, tie.name, wins)
            if feeder is game and name != meant:
                aliases[name] = meant
    return league.edited(aliases=aliases)
