"""A fixture list by team and by when it is really played, with what the checker found there."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator

from textual.content import Content

from scheduler import Game, League, Season
from scheduler.checker import Report, Violation
from scheduler.competition import DUTY, OFFICIAL, STAGE, When
from tui.app.widgets.table import Tone
from tui.app.widgets.text import capitalised, lines, plain

_STYLES = {"broken": "$text-error", "wish": "$text-warning", "muted": "$text-muted"}


def tone_of(violation: Violation) -> Tone:
    if violation.invalidates:
        return "broken"
    return "muted" if violation.hard else "wish"


def verdict_on(violation: Violation) -> str:
    if violation.invalidates:
        return "Broken"
    if violation.hard:
        return "Bent" if violation.allowed else "Past"
    return "Unmet wish"


def violation_line(violation: Violation) -> Content:
    return plain(f"{verdict_on(violation)}: {violation.message}", _STYLES[tone_of(violation)])


def played_when(league: League, game: Game) -> When:
    """The round on whose date the game is, or else its own date."""
    if league.season.calendar:
        return game.date or game.round
    return league.calendar.sitting(game.round, game.date).round or game.date or game.round


def short_day(date: dt.date) -> str:
    return f"{date:%a} {date.day} {date:%b}"


class Annotations:
    def __init__(self, draft: Season, report: Report | None = None) -> None:
        """A `report` that a search has made of the draft spares checking it again."""
        self.draft, report = draft, report or draft.report
        self.places: dict[tuple[str, When], list[int]] = defaultdict(list)
        """The indexes of a team's games, by `played_when`."""
        self.moved_from: dict[tuple[str, When], Game] = {}
        """Games that are off their round's date, by that round."""
        self._dated = defaultdict[tuple[str, object], list[int]](list)
        for index, game in enumerate(draft.listed):
            when, is_moved = played_when(draft.shaped, game), self.is_moved(game)
            for team in game.teams:
                self.places[team, when].append(index)
                self._dated[team, game.date].append(game.round)
                if is_moved:
                    self.moved_from[team, game.round] = game
        self.breaks: set[tuple[str, int]] = set()
        if report:
            self.breaks = {(own.team, n) for own in report.fairness for n in own.break_rounds}
        self.faults: dict[tuple[str, When | None], list[Violation]] = defaultdict(list)
        """By round. Under None, those of a team that have no one round. The most severe first."""
        for violation in sorted(report.violations if report else (), key=severity):
            for team in violation.teams:
                for round in self._rounds_of(team, violation):
                    self.faults[team, round].append(violation)

    def _rounds_of(self, team: str, violation: Violation) -> list[int] | list[int | None]:
        when = violation.when
        if when is None or isinstance(when, int):
            return [when]
        return self._dated.get((team, when)) or list(self.draft.shaped.calendar.rounds_on(when))

    def faults_of(self, game: Game, team: str | None = None) -> list[Violation]:
        """Of both its teams, unless one is named."""
        teams = [team] if team else game.teams
        whens = {game.round, played_when(self.draft.shaped, game)}
        found = (v for own in teams for when in whens for v in self.faults.get((own, when), ()))
        return sorted(dict.fromkeys(found), key=severity)

    def is_moved(self, game: Game) -> bool:
        league = self.draft.shaped
        if league.season.calendar or not game.round or game.extra(STAGE):
            return False
        return played_when(league, game) != game.round

    def state_of(self, game: Game) -> str:
        """One of played, postponed, locked and moved, or nothing."""
        if self.draft.past.is_played(game):
            return "played"
        return game.status or ("moved" if self.is_moved(game) else "")

    def details(self, game: Game) -> Content:
        round = ""
        has_round = game.round and not game.extra(STAGE)
        if has_round and game.date and not self.draft.shaped.season.calendar:
            round = f"{'from ' if self.is_moved(game) else ''}round {game.round}"
        state = self.state_of(game)
        facts = (
            game.when,
            round,
            self.draft.league.where(game),
            game.result or ("" if state == "moved" else state),
            *(f"{key}: {text}" for key in (STAGE, DUTY, OFFICIAL) if (text := game.extra(key))),
            *self._runs(game),
        )
        headline = Content.assemble(
            plain(game.title, "bold"), plain(f"  {capitalised(' · '.join(filter(None, facts)))}")
        )
        return lines(headline, *map(violation_line, self.faults_of(game)))

    def _runs(self, game: Game) -> Iterator[str]:
        for team, side in zip(game.teams, ("at home", "away"), strict=True):
            if (team, game.round) in self.breaks:
                yield f"{team} {side} again"


def severity(violation: Violation) -> tuple[bool, bool, int]:
    return not violation.invalidates, violation.hard, -violation.cost
