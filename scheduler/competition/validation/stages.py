"""What must hold of a season's stages."""

import re
from itertools import pairwise

from scheduler import words
from scheduler.competition.model import Competition
from scheduler.competition.stages.graph import CLUBS
from scheduler.competition.stages.stage import Stage, names_tie
from scheduler.competition.stages.tables import Knockout, Ranking, Swiss
from scheduler.competition.tables import Division
from scheduler.competition.validation.problems import (
    Problems,
    round_problems,
    unknown_names,
)
from scheduler.competition.values.fields import dates_in
from scheduler.errors import InputError, Problem, nearest

_NOT_FOR_FINISHERS = ("leg_starts", "joined", "duty", "allow", "sections", "promoted", "relegated")
_LIKENESS_OF_A_SLIP = 80


def graph_problems(league: Competition) -> Problems:
    """All that can be told without a calendar."""
    try:
        stages = league.stages
    except InputError as error:
        yield from error.problems
        return
    if not (league.divisions or stages.labelled):
        yield Problem("add a division or a knock-out, with its teams", ("divisions",))
    for index, division in enumerate(league.divisions):
        if division.carry != "none":
            message = 'only finishers, like "Group A #1", bring results with them; leave this out'
            yield Problem(message, ("divisions", index, "carry"))
    known = [*(t for own in league.divisions for t in own.teams), *stages.named, *league.groups]
    for stage in stages.later:
        for guest in (team for team in stage.entry.teams if team in stages.guests):
            if meant := _meant_by(guest, [name for name in known if name != stage.name]):
                cure = f'Write "{meant}", or give this team a name that is less like it.'
                yield Problem(f'unknown team "{guest}". {cure}', (*stage.at, "teams"))


def _meant_by(name: str, known: list[str]) -> str | None:
    """A team may play only in a cup, but not under a name that looks like a slip."""
    from rapidfuzz import fuzz

    other = nearest(name, known) or ""
    marks = [re.findall(r"\d+|\b\w\b|\bii+\b", each.lower()) for each in (name, other)]
    is_alike = fuzz.ratio(name.lower(), other.lower()) >= _LIKENESS_OF_A_SLIP
    return other if is_alike and marks[0] == marks[1] else None


def reference_problems(league: Competition) -> Problems:
    for stage in league.stages.later:
        entry, at, teams = stage.entry, stage.at, league.stages.reach(stage.name)
        for key in ("tie_order", "withdrawn", "deductions"):
            yield from unknown_names("team", getattr(entry, key, ()), teams, (*at, key))
        if isinstance(entry, Ranking):
            yield from _ranking(league, stage)
            continue
        yield from unknown_names("venue", entry.venues, league.venue_names, (*at, "venues"))
        yield from round_problems(league, entry.withdrawn.values(), (*at, "withdrawn"))
        if isinstance(entry, Division):
            yield from _division(league, stage, entry)
        else:
            yield from _dates(league, stage, entry)
        if isinstance(entry, Knockout):
            yield from _knockout(league, stage, entry)
        elif isinstance(entry, Swiss) and entry.rounds > (most := (len(stage.entrants) - 1) | 1):
            message = f"its teams have all met after {words.plural(most, 'round')}; ask for fewer"
            yield Problem(message, (*at, "rounds"))


def _ranking(league: Competition, stage: Stage) -> Problems:
    stages = league.stages
    for name in stage.entrants:
        source = stages.sources.get(name)
        if name in stages.guests or (source and stages.named[source.stage].places):
            message = f'"{name}" has no table to be ranked by; name a finisher of a division'
            yield Problem(message, (*stage.at, "teams"))


def _division(league: Competition, stage: Stage, division: Division) -> Problems:
    yield from round_problems(league, division.rounds, (*stage.at, "rounds"))
    for key in _NOT_FOR_FINISHERS:
        if getattr(division, key):
            yield Problem(
                "a division of finishers cannot have this; leave it out", (*stage.at, key)
            )
    if division.games and len(stage.entrants) % 2:
        message = "an odd number of finishers play whole legs; give legs in place of games"
        yield Problem(message, (*stage.at, "games"))
    if not stage.ties:
        yield Problem(f"{stage.name} has no games; list some matches", (*stage.at, "matches"))
    for match in division.matches or ():
        yield from unknown_names("team", match, stage.entrants, (*stage.at, "matches"))
        if match[0] == match[1]:
            yield Problem(f"{match[0]} cannot play itself", (*stage.at, "matches"))


def _dates(league: Competition, stage: Stage, entry: Knockout | Swiss) -> Problems:
    at, days = (*stage.at, "dates"), [dates_in([each]) for each in entry.dates]
    has_long_days = league.season.rounds_per_day > 1
    if (first := league.calendar.date(1)) is None:
        yield Problem(f"the dates of {stage.name} need a season with dates; give it a start", at)
    elif stage.playoffs and days[0][0] <= first:
        yield Problem(f"the season starts on {words.day(first)}; give dates after its end", at)
    elif any(b[0] < a[0] or (stage.playoffs and a == b) for a, b in pairwise(days)):
        yield Problem("list each date once, in order", at)
    elif not (has_long_days or stage.playoffs):
        have = min(len(days), len(dates_in(entry.dates)))
        if have < stage.turns:
            message = (
                f"{stage.name} needs {stage.turns} dates, one for each leg of each round, and has"
                f" {have}. Add {stage.turns - have} more or, to play several rounds in a day,"
                " give the season rounds_per_day."
            )
            yield Problem(message, at)


def _knockout(league: Competition, stage: Stage, knockout: Knockout) -> Problems:
    at, stages = stage.at, league.stages
    yield from unknown_names(
        "venue", knockout.neutral.values(), league.venue_names, (*at, "neutral")
    )
    for key in knockout.neutral:
        if not any(names_tie(key, tie) for tie in stage.ties):
            rounds = words.listing(dict.fromkeys(tie.heading for tie in stage.ties), "or")
            yield Problem(f'there is no round "{key}"; write {rounds}', (*at, "neutral"))
    sets = [*stages.named, *league.groups, *league.clubs, CLUBS]
    yield from unknown_names("division or group", knockout.keep_apart, sets, (*at, "keep_apart"))
    if any(games % 2 == 0 for games in knockout.series):
        yield Problem("a series is the best of an odd number, like 3 or 5", (*at, "series"))
    legs = knockout.legs * len(knockout.series), knockout.series * len(knockout.legs)
    if any(min(pair) > 1 for pair in zip(*legs, strict=True)):
        yield Problem(
            "a round has either two legs or a series; make one of them 1", (*at, "series")
        )
    if knockout.double_elimination and (knockout.third_place or knockout.lower_places):
        message = "double elimination settles the lower places itself; leave those keys out"
        yield Problem(message, (*at, "double_elimination"))
    for tie in stage.ties:
        if tie.round == 0 and not tie.is_drawn and stages.are_apart(stage, *tie.sides):
            cure = "list them in another order, or take their group out of keep_apart"
            yield Problem("{} would meet {}; ".format(*tie.sides) + cure, (*at, "keep_apart"))


def window_problems(league: Competition) -> Problems:
    for stage in league.stages.later:
        rounds = league.windows.rounds.get(stage.name)
        if rounds is not None and len(rounds) < (1 if league.season.calendar else stage.turns):
            message = (
                f"{stage.name} needs {words.plural(stage.turns, 'round')} and has {len(rounds)}."
                " Give it more, or start what follows it later."
            )
            yield Problem(message, (*stage.at, "rounds"))
