"""A split: after a leg, a division's teams go on in sections, by its table.

The sections' games stay the division's own, and do not become ties of later divisions, so that
rules about runs and breaks, duty teams and play-offs go on seeing them.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise, zip_longest
from random import Random

from scheduler import words
from scheduler.competition.game import Game, in_playing_order
from scheduler.competition.stages.ties import Pair, circle_rounds
from scheduler.competition.tables import Division
from scheduler.editing.events import Event
from scheduler.errors import InputError, unknown
from scheduler.fixtures.season import Season
from scheduler.league.model import League
from scheduler.standings.bracket import stage_games
from scheduler.standings.table import table_of

_SEATINGS = 60
"""How many circles are compared. More seldom gives a fairer one, and each takes milliseconds."""


def split_division(season: Season, name: str, sizes: Sequence[int], meetings: int = 1) -> Event:
    """The games without a result give their dates and places to those within each section.

    `sizes` count from the top, and any teams left over are one more section.
    """
    league, games = season.league, season.games
    shaped, listed = season.shaped, season.listed
    division = next((own for own in league.divisions if own.name == name), None)
    if division is None:
        raise InputError(unknown("division", name, (own.name for own in league.divisions)))
    ties = stage_games(league, games)
    indexes = [i for i, g in enumerate(listed) if {*g.teams} <= {*division.teams} and i not in ties]
    played = [listed[index] for index in indexes if listed[index].result]
    _require_whole_legs(division, played)
    sections = _sections(shaped, division, played, sizes)
    seatings = (
        _later_rounds(sections, meetings, played, Random(seed)) for seed in range(_SEATINGS)
    )
    later = min(seatings, key=lambda rounds: _unfairness(played, rounds))
    dropped = {index for index in indexes if not listed[index].result}
    places: dict[int, list[Game]] = defaultdict(list)
    last = max(game.round for game in played)
    for index in sorted(dropped, key=lambda index: listed[index].round):
        if listed[index].round > last:
            places[listed[index].round].append(games[index])
    new = []
    for pairs, (round, old) in zip(later, places.items(), strict=False):
        new += _in_places(shaped, round, pairs, old)
    free = [round for leg in shaped.legs[name] for round in leg.rounds if round > last]
    if len(later) > len(free):
        raise InputError(
            f"the sections need {words.plural(len(later), 'round')}, and {name} has {len(free)}"
            " left. Make them smaller, let them meet less often, or lengthen the season."
        )
    matches = [game.teams for game in played] + [pair for pairs in later for pair in pairs]
    kept = [game for index, game in enumerate(games) if index not in dropped]
    parts = "; ".join(words.listing(section, most=12) for section in sections)
    edited = _league_after(league, division, sections, matches)
    after = season.with_league(edited).with_games(in_playing_order([*kept, *new]))
    return Event(after, f"{name} splits: {parts}.")


def _require_whole_legs(division: Division, played: Sequence[Game]) -> None:
    if division.sections:
        raise InputError(f"{division.name} has been split already.")
    teams = [team for team in division.teams if team not in division.withdrawn]
    met = Counter(frozenset(game.teams) for game in played)
    counts = {(a, b): met[frozenset((a, b))] for a in teams for b in teams if a < b}
    (first, second), least = min(counts.items(), key=lambda item: item[1])
    if not least or (least < max(counts.values()) and not division.joined):
        raise InputError(
            f"a split follows a whole leg, but {first} and {second} have a game without a result."
            " Enter the leg's results first; write void for a game that will not be played."
        )


def _sections(
    league: League, division: Division, played: Sequence[Game], sizes: Sequence[int]
) -> list[list[str]]:
    table = table_of(league, division, played)
    if table.warnings:
        raise InputError(table.warnings[0])
    rows = [row for row in table.rows if row.team not in division.withdrawn]
    cuts = sorted({0, *accumulate(sizes), len(rows)})
    if cuts[-1] > len(rows) or len(cuts) < 3 or any(b - a < 2 for a, b in pairwise(cuts)):
        raise InputError(
            f"{division.name} has {len(rows)} teams; give sizes that make two or more sections of"
            f" at least 2, like {(len(rows) + 1) // 2}."
        )
    for cut in cuts[1:-1]:
        if rows[cut - 1].position == rows[cut].position:
            level = words.listing(row.team for row in rows if row.position == rows[cut].position)
            raise InputError(
                f"{level} are level where the table is cut. Draw lots, and list them under"
                f" tie_order of {division.name}, the higher first."
            )
    return [[row.team for row in rows[start:end]] for start, end in pairwise(cuts)]


def _later_rounds(
    sections: Sequence[Sequence[str]], meetings: int, played: Sequence[Game], random: Random
) -> list[list[Pair]]:
    rounds = [list(circle_rounds(random.sample(own, len(own)), meetings)) for own in sections]
    together = zip_longest(*rounds, fillvalue=list[Pair]())
    return _with_even_hosts([[pair for own in parts for pair in own] for parts in together], played)


def _unfairness(played: Sequence[Game], rounds: Sequence[Sequence[Pair]]) -> int:
    """Breaks, and above them runs of three and rematches within two games."""
    games: dict[str, list[tuple[bool, str]]] = defaultdict(list)
    before = [game.teams for game in in_playing_order(played)]
    for home, away in (*before, *(pair for own in rounds for pair in own)):
        games[home].append((True, away))
        games[away].append((False, home))
    total = 0
    for own in games.values():
        for first, second, third in zip(own, own[1:], own[2:], strict=False):
            total += (second[0] == third[0]) + 4 * (first[0] == second[0] == third[0])
            total += 4 * (second[1] == third[1]) + 2 * (first[1] == third[1])
    return total


def _with_even_hosts(rounds: list[list[Pair]], played: Sequence[Game]) -> list[list[Pair]]:
    """Pairs take turns to host, except along the chains that even out the season's home games."""
    hosted, pairs = Counter(game.teams for game in played), []
    for home, away in (pair for own in rounds for pair in own):
        pair = (away, home) if hosted[home, away] > hosted[away, home] else (home, away)
        hosted[pair] += 1
        pairs.append(pair)
    lead = Counter[str]()
    for home, away in hosted.elements():
        lead.update({home: 1, away: -1})
    while chain := _chain(pairs, lead):
        for index in chain:
            home, away = pairs[index]
            pairs[index] = away, home
            lead.update({home: -2, away: 2})
    settled = iter(pairs)
    return [[next(settled) for _ in own] for own in rounds]


def _chain(pairs: Sequence[Pair], lead: Counter[str]) -> list[int]:
    """Games that lead from host to guest, from a team with home games to spare to one short."""
    for start, _ in lead.most_common():
        chains, waiting = {start: list[int]()}, [start]
        for team in waiting:
            if lead[team] < lead[start] - 2:
                return chains[team]
            for index, (home, away) in enumerate(pairs):
                if home == team and away not in chains:
                    chains[away] = [*chains[team], index]
                    waiting.append(away)
    return []


def _in_places(
    league: League, round: int, pairs: Sequence[Pair], old: Sequence[Game]
) -> list[Game]:
    """A host keeps its own booking of that round if it had one, and otherwise takes a free one."""
    spare = [game for game in old if all(game.home != home for home, _ in pairs)]
    games: list[Game] = []
    for home, away in pairs:
        model = next((game for game in old if game.home == home), None)
        if model is None:
            model = _as_hosted(league, round, spare.pop(0) if spare else old[0], home, away)
        extras = model.extras if model.teams == (home, away) else ()
        # Several new games may be modelled on one, whose id only the first can have.
        id = "" if any(game.id == model.id for game in games) else model.id
        games.append(replace(model, home=home, away=away, status="", extras=extras, id=id))
    return games


def _as_hosted(league: League, round: int, game: Game, home: str, away: str) -> Game:
    """Another host's booking, or the nearest to it that this host can have."""
    places = league.grounds.places_in(league.grounds.provider(home, away), round)
    if not places:
        return game
    place = max(
        places, key=lambda p: (p.date == game.date, p.where == game.where, p.time == game.time)
    )
    date, time = place.date or game.date, place.time or game.time
    return replace(game, date=date, time=time, venue=place.venue, pitch=place.pitch)


def _league_after(
    league: League, division: Division, sections: Sequence[Sequence[str]], matches: Sequence[Pair]
) -> League:
    data = league.to_data()
    entry = data["divisions"][league.divisions.index(division)]
    for key in ("legs", "games", "meetings", "order", "leg_starts", "take_turns", "allow"):
        entry.pop(key, None)
    entry["matches"] = matches
    entry["sections"] = {team: n for n, section in enumerate(sections, 1) for team in section}
    season = data.setdefault("season", {})
    if not (season.get("dates") or league.season.calendar):
        season["rounds"] = league.calendar.length  # or it would shrink to fit the fewer games
    return League.from_data(data)
