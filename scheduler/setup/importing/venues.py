"""The venues of a published list, and whose they are."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from scheduler import words
from scheduler.checker.report import score
from scheduler.competition.game import Game
from scheduler.errors import InputError
from scheduler.league.model import League


def with_venues(league: League, games: Sequence[Game], notes: list[str]) -> League:
    hosted: dict[str, Counter[str]] = defaultdict(Counter)
    for game in games:
        if game.venue:
            hosted[game.home][game.venue] += 1
    if not hosted:
        return league
    homes: dict[str, list[str]] = defaultdict(list)
    divisions, roaming = [], []
    details = {team: own.model_dump(exclude_defaults=True) for team, own in league.teams.items()}
    for division in league.divisions:
        used = sorted({venue for team in division.teams for venue in hosted[team]})
        sharing = sum(len(hosted[team]) > 1 for team in division.teams)
        if 2 * sharing > len(division.teams) >= 2 * len(used):
            divisions.append(division.model_copy(update={"venues": tuple(used)}))
            homes.update({venue: homes[venue] for venue in used})
            continue
        divisions.append(division)
        for team in division.teams:
            own = [venue for venue, _ in hosted[team].most_common()]
            if len(own) > 2:
                roaming.append(team)
            elif own:
                homes[own[0]].append(team)
            if len(own) == 2:
                homes.setdefault(own[1], [])
                details.setdefault(team, {})["second_venue"] = own[1]
    if roaming:
        notes.append(f"No home venue is set for {words.listing(roaming)}: each uses three or more.")
    at_venue: dict[str, list[Game]] = defaultdict(list)
    for game in games:
        at_venue[game.venue or next(iter(hosted[game.home]), "")].append(game)
    venues = [_venue(name, teams, at_venue[name], notes) for name, teams in sorted(homes.items())]
    try:
        housed = league.edited(divisions=divisions, venues=venues, teams=details)
    except InputError as error:
        notes.append(f"The venues are left out: {error.problems[0]}")
        return league
    return housed if _fits(housed, league, games, notes) else league


def _fits(housed: League, bare: League, games: Sequence[Game], notes: list[str]) -> bool:
    known = set(score(bare, games).violations)
    clashes = [v for v in score(housed, games).violations if v.hard and v not in known]
    if clashes:
        notes.append(f"The venues are left out, as the list breaks them: {clashes[0].message}.")
    return not clashes


def _venue(name: str, teams: list[str], games: Sequence[Game], notes: list[str]) -> dict[str, Any]:
    """With as much room as the list shows that it has."""
    venue: dict[str, Any] = {"name": name, "teams": teams}
    in_a_day = max(Counter(game.date or game.round for game in games).values())
    at_once = max(Counter((game.date or game.round, game.time) for game in games).values())
    if at_once < in_a_day and all(game.time for game in games):
        venue["times"] = sorted({game.time for game in games if game.time})
    needed = at_once if "times" in venue else in_a_day
    pitches = sorted({game.pitch for game in games} - {""})
    if needed > max(len(pitches), 1):
        busiest = Counter(game.when for game in games).most_common(1)[0][0]
        notes.append(f"{name} needs {needed} pitches, as on {busiest}. With fewer, games clash.")
    return venue | ({"pitch_names": pitches} if len(pitches) >= needed else {"pitches": needed})
