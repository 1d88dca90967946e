"""How the season treats each team, and everything that it breaks or fails to meet."""

from collections import defaultdict
from collections.abc import Iterator
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import Static

from scheduler import Season, words
from scheduler.checker import Violation
from tui.app.controller import Controller
from tui.app.pane import Pane
from tui.app.season.panes import NO_FIXTURES
from tui.app.views.annotations import severity, tone_of, verdict_on, violation_line
from tui.app.views.grid import team_rows
from tui.app.widgets.table import Cell, Row, Table
from tui.app.widgets.text import lines, plain


def _unmet_wishes(draft: Season) -> dict[str, list[Violation]]:
    """By the team whose wish it is."""
    unmet = defaultdict(list)
    for violation in draft.violations:
        owner = draft.league.rules[violation.rule - 1].by if violation.rule else None
        if owner and not violation.hard:
            unmet[owner].append(violation)
    return unmet


class FairnessPane(Pane):
    TITLE = "Fairness"

    def __init__(self, controller: Controller) -> None:
        super().__init__(controller)
        self._worst = Static(classes="worst")

    def compose(self) -> ComposeResult:
        yield self._worst
        yield from super().compose()

    def table(self) -> Table:
        draft = self.controller.draft
        worst = draft.report.worst_treated if draft.report else ()
        self._worst.update(lines(plain("Worst treated", "bold $text-primary"), *worst))
        self._worst.display = bool(worst)
        if not draft.report:
            return Table(empty=NO_FIXTURES)
        self._teams = {own.team: own for own in draft.report.fairness}
        self._unmet = _unmet_wishes(draft)
        most = max(own.breaks for own in draft.report.fairness) or 1

        def cells_of(team: str) -> Iterator[Cell]:
            own, unmet = self._teams[team], self._unmet[team]
            yield from (Cell(str(value)) for value in (team, own.home, own.away))
            yield Cell("" if draft.league.season.calendar else str(own.byes))
            yield Cell(f"{own.breaks:2} {'▪' * round(own.breaks * min(1, 8 / most))}")
            yield Cell(f"{own.longest_home_run} / {own.longest_away_run}")
            yield Cell("" if own.distance is None else f"{own.distance} {own.distance_unit}")
            yield Cell(str(len(unmet)), "wish") if unmet else Cell("–", "muted")

        headings = [
            ("", "", "", "", "Same side", "Longest run", "", "Wishes"),
            ("Team", "Home", "Away", "Byes", "again", "home / away", "Travel", "unmet"),
        ]
        return Table(headings, list(team_rows(draft.league, cells_of))).without_blank_columns()

    def describe(self) -> Content:
        own = self._teams[str(self.sheet.key)]
        league, rounds = self.controller.league, own.break_rounds
        when = f"in {'round' if len(rounds) == 1 else 'rounds'} {words.listing(rounds, most=20)}"
        if league.season.calendar:
            when = f"on {words.listing(map(league.calendar.label, rounds), most=4)}"
        text = f"at home again, or away again, {when}" if rounds else "home and away by turns"
        headline = Content.assemble(plain(own.team, "bold"), f": {text}")
        return lines(headline, *map(violation_line, self._unmet[own.team]))

    def action_choose(self) -> None:
        if unmet := self._unmet[str(self.sheet.key)]:
            self.controller.show_rule(unmet[0].rule or 0)


class FaultsPane(Pane):
    TITLE = "Faults"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "choose", "Go to rule")]

    def table(self) -> Table:
        draft = self.controller.draft
        self._faults = sorted(draft.violations, key=severity)
        rows = [
            Row.of(index, Cell(verdict_on(v), tone_of(v)), self._owner(v), v.message)
            for index, v in enumerate(self._faults)
        ]
        uncounted = draft.report.uncounted if draft.report else ()
        rows += [Row.of(text, Cell("Not counted", "wish"), "", text) for text in uncounted]
        questioned = draft.report.questioned if draft.report else ()
        rows += [Row.of(text, Cell("Check", "wish"), "", text) for text in questioned]
        notes = list(draft.report.notices) if draft.report else []
        notes += draft.league.warnings()
        rows += [Row.of(note, Cell("Note", "muted"), "", note) for note in notes]
        empty = "Every rule and wish is met." if draft.report else NO_FIXTURES
        return Table([("", "Whose", "What")], rows, empty).without_blank_columns()

    def _owner(self, violation: Violation) -> str:
        return (violation.rule and self.controller.league.rules[violation.rule - 1].by) or ""

    def describe(self) -> Content:
        key = self.sheet.key
        return violation_line(self._faults[key]) if isinstance(key, int) else plain(str(key))

    def action_choose(self) -> None:
        key = self.sheet.key
        if isinstance(key, int) and (number := self._faults[key].rule):
            self.controller.show_rule(number)
