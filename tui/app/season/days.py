"""The tab of days: a calendar, from which Enter opens one day's sheet of pitches by times."""

import datetime as dt
from collections.abc import Mapping
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content

from scheduler import words
from scheduler.competition import Place, monday_of
from tui.app.controller import Controller, Selection
from tui.app.planning import by_hand
from tui.app.season.panes import FixturesPane
from tui.app.views.annotations import Annotations, short_day
from tui.app.views.days import Day, Ground, Weeks
from tui.app.widgets.table import Table
from tui.app.widgets.text import lines, plain

_CALENDAR_LEGEND = {"5+2": "is 5 games and 2 free slots", " !": "a rule is broken"}
_DAY_LEGEND = {
    "·": "no slot",
    "✓": "played",
    "#": "locked",
    "~": "off",
    "→": "moved",
    "+": "more",
    "!": "broken",
    "?": "wish",
}


class DaysPane(FixturesPane):
    TITLE, IS_GRID = "Days", True
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "choose", "Open"),
        Binding("left_square_bracket", "turn(-1)", "Day", key_display="[ ]"),
        Binding("right_square_bracket", "turn(1)", show=False),
        Binding("escape", "calendar", "Calendar"),
    ]

    def __init__(self, controller: Controller) -> None:
        super().__init__(controller)
        self._day: Day | None = None
        """None while the calendar is shown."""

    @property
    def legend(self) -> Mapping[str, str]:
        if self._day:
            return _DAY_LEGEND
        return {} if self._weeks.is_in_words else _CALENDAR_LEGEND

    def table(self) -> Table:
        self.annotations = Annotations(self.controller.draft)
        self._weeks = Weeks(self.annotations)
        if not self._day:
            return self._weeks.table()
        self._day = self._weeks.day(self._day.date)
        return self._day.table(self.app.size.width)

    @property
    def _date(self) -> dt.date:
        if self._day:
            return self._day.date
        assert isinstance(self.sheet.key, dt.date)
        return self.sheet.key + dt.timedelta(self._weeks.weekdays[self.sheet.column])

    def _contents(self) -> tuple[list[int], Place | None]:
        """Of the day sheet's cell under the cursor: its games, and its place if that is free."""
        if not self._day or not isinstance(self.sheet.key, Ground):
            return [], None
        cell = self.sheet.key, self._day.times[self.sheet.column]
        return self._day.games.get(cell, []), self._day.free.get(cell)

    def selection(self) -> Selection:
        return Selection(None, self._date, next(iter(self._contents()[0]), None))

    def go_to_game(self, index: int) -> None:
        if not self._day and (date := self.controller.draft.listed[index].date):
            self._go_to_date(date)

    def _go_to_date(self, date: dt.date) -> None:
        if date.weekday() in self._weeks.weekdays:
            self.sheet.go_to(monday_of(date), self._weeks.weekdays.index(date.weekday()))

    def describe(self) -> Content:
        if not self._day:
            day = self._weeks.day(self._date)
            headline = plain(words.day(day.date), "bold") + f"  {self._weeks.summary(day)}"
            titles = (self.controller.draft.listed[index].title for index in day.indexes)
            return lines(headline, words.listing(titles))
        indexes, free = self._contents()
        if indexes:
            games = self.controller.draft.listed
            return lines(*(self.annotations.details(games[index]) for index in indexes))
        if free:
            return lines(plain(by_hand.name_of(free), "bold"), "Free. Enter moves a game here.")
        return plain("No game can start here then.")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("turn", "calendar"):
            return self._day is not None
        return action == "choose" or super().check_action(action, parameters)

    def action_choose(self) -> None:
        indexes, free = self._contents()
        if not self._day:
            self.open_day()
        elif indexes:
            super().action_choose()
        elif free:
            self.controller.start(by_hand.fill_place, free)

    def open_day(self) -> None:
        if self.sheet.key is not None:
            self._show(self._date)

    def action_turn(self, step: int) -> None:
        dates = self._weeks.dates[::step]
        onward = (date for date in dates if (date - self._date).days * step > 0)
        if date := next(onward, None):
            self._show(date)
        else:
            self.controller.notify(f"The season has no more dates beyond {short_day(self._date)}.")

    def action_calendar(self) -> None:
        date = self._date
        self._show(None)
        self._go_to_date(date)

    def _show(self, date: dt.date | None) -> None:
        is_opening = not self._day
        self._day = self._weeks.day(date) if date else None
        self.update_view("", rebuild=True)
        if is_opening:
            self.sheet.action_move(-self.sheet.row, -self.sheet.column)
        self.refresh_bindings()
