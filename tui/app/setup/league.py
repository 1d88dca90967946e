"""The parts of a league, each of which opens its form."""

import datetime as dt
from collections.abc import Iterator, Sequence
from typing import Any, ClassVar, cast

from textual.binding import Binding, BindingType
from textual.content import Content

from scheduler import InputError, League, editing, words
from scheduler.competition import Division
from tui.app.controller import Controller, Selection
from tui.app.pane import Pane
from tui.app.planning import events
from tui.app.setup import forms
from tui.app.widgets.dialogs import Choice, Menu
from tui.app.widgets.fields import FormField
from tui.app.widgets.table import Cell, Row, Table
from tui.app.widgets.text import lines, plain

_SECTIONS = {"slots": "Booked slots", "playoffs": "Play-offs", "knockouts": "Knock-outs"}


class LeaguePane(Pane):
    TITLE = "League"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "choose", "Edit"),
        Binding("a", "add", "Add"),
        Binding("d,delete", "delete", "Delete"),
    ]

    def table(self) -> Table:
        rows, section = [], ""
        for table, key, name, facts in _parts(self.controller.league):
            if table != section:
                section = table
                rows.append(Row.of(None, _SECTIONS.get(table, table.capitalize())))
            rows.append(Row.of((table, key), f"  {name}", Cell(facts, "muted")))
        return Table(rows=rows)

    def describe(self) -> Content:
        name, facts = self.sheet.table.rows[self.sheet.row].cells
        return lines(plain(name.text.strip(), "bold"), facts.text)

    def action_choose(self) -> None:
        if self.sheet.key:
            self.controller.start(forms.edit, *cast("tuple[str, Any]", self.sheet.key))

    def action_add(self) -> None:
        self.controller.start(add_part)

    def action_delete(self) -> None:
        if self.sheet.key:
            self.controller.start(_delete, *cast("tuple[str, Any]", self.sheet.key))


def _parts(league: League) -> Iterator[tuple[str, int | str | None, str, str]]:
    """Each as its table, its key there, its name and a line about it."""
    yield "season", None, league.name or "Season", forms.season_summary(league)
    for index, division in enumerate((*league.divisions, *league.later_divisions)):
        yield "divisions", index, division.name, _about(division)
    for index, crossover in enumerate(league.crossovers):
        games = words.plural(crossover.games or len(crossover.matches or ()), "game")
        name = words.listing(crossover.divisions or ["Listed games"])
        yield "crossovers", index, name, f"{games} each" if crossover.games else games
    for index, playoffs in enumerate(league.playoffs):
        about = f"the top {playoffs.teams}; {_dates_text(playoffs.dates)}"
        yield "playoffs", index, playoffs.division, about
    for table in ("knockouts", "swiss", "rankings"):
        for index, entry in enumerate(getattr(league, table)):
            facts = [f"{len(league.stages.named[entry.name].entrants)} teams"]
            facts += [_dates_text(getattr(entry, "dates", ()))]
            yield table, index, entry.name, "; ".join(filter(None, facts))
    for index, official in enumerate(league.officials):
        yield "officials", index, official.name, words.listing(official.divisions or ["any game"])
    for index, deduction in enumerate(league.deductions):
        yield "deductions", index, deduction.team, deduction.sentence
    for index, venue in enumerate(league.venues):
        venue = league.grounds.venues[venue.name]  # with the pitches of its slots
        pitches = words.plural(len(venue.all_pitches), "pitch", "pitches")
        pitches = league.worded(pitches)
        if any(venue.pitch_names):
            pitches += f" ({', '.join(venue.pitch_names)})"
        users = words.listing(league.grounds.users[venue.name]) or "unused"
        yield "venues", index, venue.name, "; ".join(filter(None, (pitches, users, venue.address)))
    for name, members in league.clubs.items():
        yield "clubs", name, name, words.listing(members)
    for name, members in league.groups.items():
        yield "groups", name, name, words.listing(members)
    for team, division in league.division_of.items():
        own = league.grounds.details(team)
        home = ["no home"] if own.no_home else [v.name for v in league.grounds.own_venues(team)]
        details = (division.name, *home, *own.days, *map(words.clock, own.times))
        yield "teams", team, team, "; ".join(filter(None, (", ".join(details), own.how_to_reach)))
    for index, slots in enumerate(league.slots):
        name = ", ".join(filter(None, (slots.venue, *slots.all_pitches)))
        facts = [_dates_text(slots.dates), " ".join(day[:3] for day in slots.days)]
        facts += [
            " ".join(map(words.clock, slots.times)),
            "catch-ups only" if slots.reserve else "",
        ]
        yield "slots", index, name, "; ".join(filter(None, facts))
    for index, closure in enumerate(league.closures):
        facts = [_dates_text(closure.dates)]
        facts += [f"from {words.clock(closure.start)}" if closure.start else ""]
        facts += [f"until {words.clock(closure.end)}" if closure.end else "", closure.note]
        name = ", ".join((closure.venue, *closure.pitches))
        yield "closures", index, name, ", ".join(filter(None, facts))


def _dates_text(dates: Sequence[dt.date | str]) -> str:
    return FormField("dates", "list", item="period").to_text(dates)


def _about(division: Division) -> str:
    if division.matches is not None:
        games = words.plural(len(division.matches), "listed game")
    elif division.meetings:
        games = ", ".join(f"{title}: {often}" for title, often in division.meetings.items())
    elif division.games:
        games = f"{words.plural(division.games, 'game')} each"
    else:
        games = f"each pair meets {words.times(division.legs)}"
    return f"{len(division.teams)} teams, {games}"


async def add_part(controller: Controller) -> None:
    choices = [
        Choice("teams", "Team", "t", "in one of the divisions"),
        Choice("divisions", "Division", "d", "teams that all play each other"),
        Choice("venues", "Venue", "v", "a shared ground, or one with several pitches or times"),
        Choice("slots", "Booked slots", "s", "the dates and times for which you have a pitch"),
        Choice("clubs", "Club", "b", "with its teams"),
        Choice("groups", "Group", "g", "a name for several teams, to use in rules"),
        Choice("crossovers", "Crossover", "c", "games between divisions"),
        Choice("playoffs", "Play-offs", "p", "a knock-out for the top of a table"),
        Choice("knockouts", "Knock-out", "k", "a cup, a plate, or a bracket after groups"),
        Choice("rankings", "Ranking", "r", "the best third-placed teams, say"),
        Choice("swiss", "Swiss rounds", "w", "each round is paired from the table"),
        Choice("officials", "Official", "o", "a referee or an umpire"),
    ]
    choices = [choice._replace(hint=controller.league.worded(choice.hint)) for choice in choices]
    if (table := await controller.ask(Menu("Add to the league", choices))) == "teams":
        await events.add_team(controller, Selection())
    elif table:
        await forms.edit(controller, table, None)


async def _delete(controller: Controller, table: str, key: Any) -> None:
    if table == "season":
        raise InputError("A league always has a season. Press Enter to change it.")
    if table == "teams" and any(key in game.teams for game in controller.draft.listed):
        raise InputError(f"{key} has games. To withdraw it, press c and then w.")
    try:
        if table == "teams":
            league = editing.without_team(controller.league, key)
        elif table == "clubs":
            league = editing.with_club(controller.league, key, key, ())
        else:
            league = editing.without_entry(controller.league, table, key)
    except InputError as error:
        raise InputError(f"The rest of the league needs it. Without it:\n\n{error}") from None
    controller.commit_league(league, f"delete from the {table}")
    controller.notify("Deleted. Press u to undo.")
