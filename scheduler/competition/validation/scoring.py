"""What must hold of scorings, deductions, promotion and relegation."""

from scheduler.competition.model import Competition
from scheduler.competition.validation.problems import (
    Problems,
    unknown_names,
)
from scheduler.errors import Location, Problem


def scoring_problems(league: Competition) -> Problems:
    without_overs: dict[Location, None] = {}
    for index, division in enumerate(league.divisions):
        at, scoring = ("divisions", index), league.scorings[division.name]
        if not scoring.overs and any(each.measure == "net-run-rate" for each in scoring.breaks):
            is_its_choice = division.scoring or division.tie_breaks
            without_overs[(*at, "overs") if is_its_choice else ("season", "overs")] = None
        if division.promoted + division.relegated > len(division.teams):
            message = f"{division.name} has only {len(division.teams)} teams to go up or down"
            yield Problem(message, (*at, "relegated"))
    for place in without_overs:
        yield Problem(
            "net run rate needs the overs of each side; give them, like overs = 20", place
        )
    for index, entry in enumerate(league.deductions):
        at = ("deductions", index)
        yield from unknown_names("team", [entry.team], league.team_names, (*at, "team"))
        if entry.division:
            yield from unknown_names(
                "division", [entry.division], league.scorings, (*at, "division")
            )
