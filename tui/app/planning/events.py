"""What happens to a running season. Each is one short form, and then the repair that it takes."""

import datetime as dt
from collections.abc import Awaitable, Callable, Sequence
from typing import cast

from scheduler import Game, InputError, Season, editing, words
from scheduler.competition import When
from scheduler.editing import Event
from scheduler.errors import Problem
from tui.app.controller import Controller, Selection
from tui.app.planning.repairing import propose
from tui.app.widgets.dialogs import Choice, Menu
from tui.app.widgets.fields import FormField
from tui.app.widgets.form import Answers, Form

_WHEN = FormField("when", "list", required=True, item="when")


async def _ask(
    controller: Controller,
    heading: str,
    fields: Sequence[FormField],
    values: Answers,
    make: Callable[[Answers], Event],
    cause: str = "as asked",
) -> None:
    draft = controller.draft

    def preview(event: Event) -> str:
        waiting = len(event.season.postponed) - len(draft.postponed)
        need = f" {words.plural(waiting, 'game')} to find a date for." if waiting > 0 else ""
        return event.summary + need

    def build(answers: Answers) -> Event:
        try:
            return make(answers)
        except InputError as error:
            # They speak of the league's tables, which this form does not show.
            raise InputError(Problem(problem.message) for problem in error.problems) from None

    form = Form(heading, fields, values, build, league=draft.league, preview=preview)
    if event := await controller.ask(form):
        label = event.summary.rstrip(".")
        if draft.games:
            await propose(controller, event.season, label, cause)
        else:
            controller.commit_league(event.season.league, label)


def _game_at(draft: Season, at: Selection) -> Game | None:
    return None if at.game is None else draft.listed[at.game]


def _day_at(draft: Season, at: Selection) -> When:
    """What the cursor is on or, failing that, the next day of play."""
    index = at.game if at.game is not None or at.when else draft.next_game
    if index is not None:
        return editing.day_of(draft.league, draft.listed[index])
    return editing.lasting_name(draft.shaped.calendar, at.when or 1)


def _team_field(draft: Season, at: Selection) -> tuple[FormField, Answers]:
    game = _game_at(draft, at)
    about = f"Such as {game.home} or {game.away}" if game else ""
    field = FormField("team", "text", about, required=True)
    return field, {"team": at.team or (game.home if game else None)}


def _team(draft: Season, answers: Answers) -> str:
    names = draft.league.aliases | {team: team for team in draft.league.team_names}
    spellings = {name.casefold(): team for name, team in names.items()}
    return spellings.get(answers["team"].casefold()) or str(answers["team"])


def _moment(answers: Answers) -> When:
    if isinstance(answers["when"], str):
        raise InputError("give one date, not a range")
    return cast("When", answers["when"])


def _last_played(draft: Season) -> When | None:
    played = [game for game in draft.listed if draft.past.is_played(game)]
    return max((editing.day_of(draft.league, game) for game in played), default=None)


async def rain_off(controller: Controller, at: Selection) -> None:
    draft = controller.draft
    if not draft.league.calendar.dated:
        raise InputError(
            "The season has no dates. Give it a first date under League, and try again."
        )
    day = _day_at(draft, at)
    date = draft.shaped.calendar.date(day) if isinstance(day, int) else day

    def make(answers: Answers) -> Event:
        event, summaries = Event(draft, ""), []
        for own in answers["dates"]:
            event = editing.lose_date(event.season, own)
            summaries.append(event.summary)
        return event._replace(summary=" ".join(summaries))

    about = "Nothing is played then; games with a result stay. Write it like 8 May, 15 May"
    field = FormField("dates", "list", about, required=True, item="date", title="Date")
    await _ask(controller, "Rain off a date", [field], {"dates": [date] if date else None}, make)


async def team_cannot_play(controller: Controller, at: Selection) -> None:
    draft = controller.draft
    team, values = _team_field(draft, at)
    await _ask(
        controller,
        "A team cannot play",
        [team, _WHEN, FormField("note", "text", "For the record", title="Why")],
        values | {"when": [_day_at(draft, at)]},
        lambda answers: editing.make_unavailable(
            draft, _team(draft, answers), answers["when"], answers.get("note", "")
        ),
    )


async def close_ground(controller: Controller, at: Selection) -> None:
    draft = controller.draft
    league, game = draft.league, _game_at(draft, at)
    venue = next(iter(league.grounds.venues), None)
    if game:
        venue = editing.venue_of(league, game) or league.grounds.provider(*game.teams)
    fields = [
        FormField("venue", "text", "A venue; or a team, for its own ground", required=True),
        _WHEN,
    ]
    if league.grounds.venues and league.calendar.dated:
        fields += [
            FormField("pitches", "list", "Empty closes them all", title="Only pitches"),
            FormField(
                "start", "text", "Like 13:00; empty is from the morning", item="time", title="From"
            ),
            FormField(
                "end",
                "text",
                "Like 12:00; empty is all the rest of the day",
                item="time",
                title="Until",
            ),
        ]

    def make(answers: Answers) -> Event:
        name, when = answers["venue"], answers["when"]
        if not answers.keys() & {"pitches", "start", "end"}:
            return editing.close_venue(draft, name, when)
        pitches, start, end = answers.get("pitches", ()), answers.get("start"), answers.get("end")
        return editing.close_pitch(draft, name, pitches, when, start, end)

    values = {"venue": venue, "when": [_day_at(draft, at)]}
    await _ask(controller, league.worded("Close a pitch or venue"), fields, values, make)


async def delay_play(controller: Controller, at: Selection) -> None:
    controller.require_games()
    draft, game = controller.draft, _game_at(controller.draft, at)
    since = draft.today if isinstance(draft.today, dt.datetime) else None
    if not since and game and game.date and game.time:
        since = dt.datetime.combine(game.date, game.time)
    fields = [
        FormField("date", "text", required=True, item="date"),
        FormField(
            "start",
            "text",
            "Games not begun by then slip",
            required=True,
            item="time",
            title="Stops at",
        ),
        FormField("minutes", "text", "Like 40", required=True, item="number"),
    ]

    def make(answers: Answers) -> Event:
        stop = dt.datetime.combine(answers["date"], answers["start"])
        return editing.delay_play(draft, stop, answers["minutes"])

    values = {"date": since.date(), "start": since.time()} if since else {}
    await _ask(controller, "Delay play", fields, values, make, "play is delayed")


async def add_date(controller: Controller, at: Selection) -> None:
    draft = controller.draft
    await _ask(
        controller,
        "Add a date",
        [FormField("date", "text", "Kept for postponed games", required=True, item="date")],
        {},
        lambda answers: editing.add_date(draft, answers["date"]),
    )


async def withdraw_team(controller: Controller, at: Selection) -> None:
    controller.require_games()
    draft = controller.draft
    team, values = _team_field(draft, at)
    about = "Its games after this are cancelled; like 8 May"
    last = FormField("when", "text", about, required=True, item="when", title="Last plays")
    await _ask(
        controller,
        "Withdraw a team",
        [team, last],
        values | {"when": _last_played(draft)},
        lambda answers: editing.withdraw_team(draft, _team(draft, answers), _moment(answers)),
    )


async def replace_team(controller: Controller, at: Selection) -> None:
    controller.require_games()
    draft = controller.draft
    team, values = _team_field(draft, at)
    about = "A new team; or one of another division, to swap with"
    new = FormField("new", "text", about, required=True, title="Replaced by")
    last = FormField("when", "text", "Like 8 May", required=True, item="when", title="After")
    await _ask(
        controller,
        "Replace a team",
        [team, new, last],
        values | {"when": _last_played(draft)},
        lambda answers: editing.replace_team(
            draft, _team(draft, answers), answers["new"], _moment(answers)
        ),
    )


async def add_team(controller: Controller, at: Selection) -> None:
    draft = controller.draft
    league, names = draft.league, tuple(division.name for division in draft.league.divisions)
    fields = [FormField("name", "text", required=True)]
    if len(names) > 1:
        fields.append(FormField("division", "choice", default=names[0], choices=names))
    if draft.games:
        about = "It plays each half of the season that has not begun by then; like 8 May"
        fields.append(FormField("when", "text", about, required=True, item="when", title="From"))

    def make(answers: Answers) -> Event:
        name, division = answers["name"], answers.get("division", names[0])
        edited = editing.with_new_team(league, name, division)
        if draft.games:
            return editing.add_team(draft, name, division, _moment(answers))
        return Event(draft.with_league(edited), f"{name} joins {division}.")

    await _ask(controller, "Add a team", fields, {"when": _day_at(draft, Selection())}, make)


async def split_division(controller: Controller, at: Selection) -> None:
    controller.require_games()
    draft = controller.draft
    names = tuple(division.name for division in draft.league.divisions)
    times = {"1": "Once", "2": "Twice", "3": "Three times"}
    about = "From the top, like 6, 6"
    fields = [
        FormField("division", "choice", default=names[0], choices=names),
        FormField(
            "sizes", "list", about, required=True, item="number", title="Teams in each section"
        ),
        FormField("pairs_meet", "choice", default="1", choices=tuple(times), meanings=times),
    ]

    def make(answers: Answers) -> Event:
        division, meetings = answers.get("division", names[0]), int(answers.get("pairs_meet", 1))
        return editing.split_division(draft, division, answers["sizes"], meetings)

    await _ask(controller, "Split a division", fields, {}, make)


Action = Callable[[Controller, Selection], Awaitable[None]]

EVENTS: list[Choice[Action]] = [
    Choice(rain_off, "Rain off a date", "r", "call off or cancel a whole day, for weather"),
    Choice(close_ground, "Close a pitch or venue", "p", "for a morning, a day or weeks"),
    Choice(team_cannot_play, "A team cannot play", "x", "it is unavailable on some dates"),
    Choice(delay_play, "Delay play", "l", "the rest of the day runs late, in order"),
    Choice(add_date, "Add a date", "d", "a spare one, to catch up on"),
    Choice(withdraw_team, "Withdraw a team", "w", "it has left, folded or dropped out"),
    Choice(add_team, "Add a team", "a", "a new one joins"),
    Choice(replace_team, "Replace a team", "s", "another takes over its games"),
    Choice(split_division, "Split a division", "v", "into sections, by its table"),
]


async def choose_event(controller: Controller) -> None:
    choices = [event._replace(label=controller.league.worded(event.label)) for event in EVENTS]
    if run := await controller.ask(Menu("What has changed?", choices)):
        await run(controller, controller.cursor())
