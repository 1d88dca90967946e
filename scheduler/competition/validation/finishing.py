"""What must hold of duty teams and officials."""

from collections import Counter

from scheduler.competition.model import Competition
from scheduler.competition.validation.problems import (
    Problems,
    round_problems,
    unknown_names,
    weekday_problems,
)
from scheduler.errors import Problem


def reference_problems(league: Competition) -> Problems:
    divisions = league.stages.named
    names = Counter([*league.team_names, *(official.name for official in league.officials)])
    for index, official in enumerate(league.officials):
        at = ("officials", index)
        if names[official.name] > 1:
            message = f'another official, or a team, is called "{official.name}"; rename one'
            yield Problem(message, (*at, "name"))
        yield from unknown_names(
            "division", official.divisions or (), divisions, (*at, "divisions")
        )
        yield from unknown_names("team", official.not_teams, league.named_sets, (*at, "not_teams"))
        yield from round_problems(league, official.unavailable, (*at, "unavailable"))
        yield from weekday_problems(league, official.days, at)


def duty_problems(league: Competition) -> Problems:
    grounds = league.grounds
    for index, division in enumerate(league.divisions):
        venues = [(team, v) for team in division.teams for v in grounds.own_venues(team) or [None]]
        if division.duty and not all(v and grounds.times(team, v) for team, v in venues):
            message = "duty teams need games in a row at one venue; give it venues with start times"
            yield Problem(message, ("divisions", index, "duty"))
