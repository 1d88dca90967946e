"""Telling this season's history from last year's, or from another league's."""

import datetime as dt
import re

from scheduler import words
from scheduler.files.seasons.side_file import SeasonState
from scheduler.league.model import League

_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")


def why_foreign(state: SeasonState, league: League) -> str:
    """Empty if the state can be of this league's season. A league may have been edited since."""
    return _other_teams(state, league) or _other_dates(state, league) or _other_year(state, league)


def _other_teams(state: SeasonState, league: League) -> str:
    played = (t for game in state.published for t in game.teams if t not in game.placeholders)
    teams = dict.fromkeys(state.teams or played)
    formers = (former for team in league.teams.values() for former in team.replaces)
    known = {*league.team_names, *league.aliases, *formers}
    strangers = [team for team in teams if team not in known]
    if 2 * len(strangers) > len(teams):
        return f"its teams are {words.listing(strangers, most=3)}"
    return ""


def _other_dates(state: SeasonState, league: League) -> str:
    calendar = league.calendar
    first, last = calendar.date(1), calendar.last_day(calendar.length)
    if first is None or not isinstance(last, dt.date):
        return ""
    last = max((last, *calendar.reserve))
    if dates := sorted(game.date for game in state.published if game.date):
        # A start that is put off by less than this is the same season, to be announced again.
        slack = max(dt.timedelta(90) - (dates[-1] - dates[0]), dt.timedelta(0))
        if dates[-1] + slack < first or dates[0] - slack > last:
            return f"its games run from {words.day(dates[0])} to {words.day(dates[-1])}"
    return ""


def _other_year(state: SeasonState, league: League) -> str:
    saved, named = _YEAR.findall(state.league_name), _YEAR.findall(league.name)
    return f'it was saved for "{state.league_name}"' if saved and named and saved != named else ""
