"""What to tell the user when a tie has no place."""

import datetime as dt
from collections.abc import Sequence

from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game
from scheduler.competition.values.fields import dates_in
from scheduler.encoding.requirements import Requirement
from scheduler.errors import InputError, Problem
from scheduler.league.model import League
from scheduler.planning.explain.ways_out import later_playoffs, way_out_of
from scheduler.planning.results import Explanation, NoDateError, Reason
from scheduler.planning.stages.attempt import StuckError
from scheduler.planning.stages.booking import Booker
from scheduler.rules.base import Rule, Sight


class NoPlaceError(InputError):
    """No place was found for a tie, and a reserve date is not the cure."""


def explained(
    league: League,
    stuck: StuckError,
    regular: Sequence[Game],
    listed: Sequence[Game],
    past: Past,
    seed: int,
) -> Explanation:
    """The rules that are proved to leave a tie no date. Failing a proof, it raises `InputError`."""
    fixed = [
        game
        for game in regular
        if past.is_played(game) or game.status == "locked" or _plays_every_round(league, game)
    ]
    is_open = any(not past.is_played(game) for game in fixed)
    proof = Booker(league, fixed, listed, past, seed, bool(listed)).dead_end()
    rules = [league.rules[number - 1] for number in proof.rules] if proof else []
    if not proof or not rules or (is_open and not all(map(_reads_only_dates, rules))):
        raise _error(league, stuck, listed, past)
    reasons = [Reason(league.describe_rule(number), number) for number in proof.rules]
    ways = [way_out_of(league, Requirement("rule", [], rule=number)) for number in proof.rules]
    first = dates_in(getattr(proof.pairing.stage.entry, "dates", ()))[:1]
    if first and proof.pairing.stage.follows:
        ways.insert(0, later_playoffs(league, first[0]))
    numbers = f"No date is left for the {proof.pairing.title}: {proof.why}."
    return Explanation("infeasible", tuple(reasons), False, numbers, tuple(filter(None, ways)))


def _reads_only_dates(rule: Rule) -> bool:
    """Of a team's other games. Their hosts, opponents and places are open to change."""
    sight = rule.sight or Sight()
    reads_more = sight.is_shared or sight.is_hosting or sight.takes_two or not rule.only_forbids
    return sight.days is None or not reads_more


def _plays_every_round(league: League, game: Game) -> bool:
    """Whether its teams have a game on its date in every schedule."""
    return (
        not league.season.calendar
        and league.season.rounds_per_day == 1
        and len(league.calendar.days(game.round)) == 1
        and not league.calendar.reserve
        and all(league.games_due(team) == len(league.rounds_of(team)) for team in game.teams)
    )


def _error(league: League, stuck: StuckError, listed: Sequence[Game], past: Past) -> InputError:
    pairing, season = stuck.pairing, league.season
    stage, at = pairing.stage, pairing.stage.at[:1]
    message = f"no date was found for the {pairing.title}: {stuck.why}."
    windows = league.windows.of[stage.name]
    dates = dates_in(getattr(stage.entry, "dates", ())) or [
        day for window in windows for day in window.own if isinstance(day, dt.date)
    ]
    if pairing.listed and pairing.listed.status == "locked":
        return NoDateError(Problem(message, at), unlock=[pairing.listed])
    if not dates or not (listed or hasattr(stage.entry, "dates")):
        return NoPlaceError(Problem(f"{message} Give {stage.name} more rounds.", ("divisions",)))
    gone = [past.through, *season.skip, *(game.date for game in listed)]
    last = max([*dates, *season.reserve, *(day for day in gone if isinstance(day, dt.date))])
    date = max(dates) + dt.timedelta(weeks=(last - max(dates)).days // 7 + 1)
    if listed:
        return NoDateError(Problem(message, at), [date])
    name, slots = "the play-offs" if stage.playoffs else stage.name, bool(league.slots)
    cure = f"Add a date to {name}{', with slots' * slots}, such as {date}."
    return NoPlaceError(Problem(f"{message} {cure}", at))
