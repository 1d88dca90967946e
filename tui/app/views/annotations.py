"""A fixture list by team and round, with what the checker found at each place."""

from collections import defaultdict
from collections.abc import Iterator

from textual.content import Content

from scheduler import Game
from scheduler.checker import Violation
from tui.app.draft import Draft
from tui.app.widgets.table import Tone
from tui.app.widgets.text import capitalised, lines, plain

_STYLES = {"broken": "$text-error", "wish": "$text-warning", "muted": "$text-muted"}


def tone_of(violation: Violation) -> Tone:
    if violation.invalidates:
        return "broken"
    return "muted" if violation.hard else "wish"


def verdict_on(violation: Violation) -> str:
    if violation.hard:
        return "Broken" if violation.invalidates else "Past"
    return f"Costs {violation.cost}"


def violation_line(violation: Violation) -> Content:
    return plain(f"{verdict_on(violation)}: {violation.message}", _STYLES[tone_of(violation)])


class Annotations:
    def __init__(self, draft: Draft) -> None:
        self.draft, report = draft, draft.report
        self.places: dict[tuple[str, int], list[int]] = defaultdict(list)
        """The indexes of a team's games in a round: one, unless the list is faulty."""
        for index, game in enumerate(draft.listed):
            for team in game.teams:
                self.places[team, game.round].append(index)
        self.breaks: set[tuple[str, int]] = set()
        if report:
            self.breaks = {(own.team, n) for own in report.fairness for n in own.break_rounds}
        self._dated = defaultdict[tuple[str, object], list[int]](list)
        for game in draft.listed:
            for team in game.teams:
                self._dated[team, game.date].append(game.round)
        self.faults: dict[tuple[str, int | None], list[Violation]] = defaultdict(list)
        """Under None, those of a team that belong to no one round. The most severe comes first."""
        for violation in sorted(draft.violations, key=severity):
            for team in violation.teams:
                for round in self._rounds_of(team, violation):
                    self.faults[team, round].append(violation)

    def _rounds_of(self, team: str, violation: Violation) -> list[int] | list[int | None]:
        when = violation.when
        if when is None or isinstance(when, int):
            return [when]
        return self._dated.get((team, when)) or list(self.draft.league.calendar.rounds_on(when))

    def faults_of(self, game: Game) -> list[Violation]:
        found = (v for team in game.teams for v in self.faults.get((team, game.round), ()))
        return sorted(dict.fromkeys(found), key=severity)

    def state_of(self, game: Game) -> str:
        """One of played, postponed, locked and moved, or nothing."""
        if self.draft.past.is_played(game):
            return "played"
        moved = self.draft.league.calendar.sitting(game.round, game.date).round != game.round
        return game.status or ("moved" if moved else "")

    def details(self, game: Game) -> Content:
        round = f"round {game.round}" if game.round and game.date else ""
        facts = (
            game.when,
            round,
            game.where,
            game.result or self.state_of(game),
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
