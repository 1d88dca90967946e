"""The forms for a league's season, divisions, teams, venues, groups and crossovers."""

from dataclasses import replace
from typing import Any

from pydantic import BaseModel

from scheduler import League, Season, competition, editing, words
from scheduler.competition import ScoringKeys, SeasonSettings, Team
from tui.app.controller import Controller
from tui.app.setup import points, wording
from tui.app.widgets.fields import FormField, Wording, fields_of, worded
from tui.app.widgets.form import Answers, Form

_LISTS: dict[str, tuple[type[BaseModel], dict[str, Wording]]] = {
    "divisions": (competition.Division, wording.DIVISION),
    "venues": (competition.Venue, wording.VENUE),
    "crossovers": (competition.Crossover, wording.CROSSOVER),
    "slots": (competition.Slots, wording.SLOTS),
    "closures": (competition.Closure, wording.CLOSURE),
    "playoffs": (competition.Playoffs, wording.PLAYOFFS),
    "knockouts": (competition.Knockout, wording.KNOCKOUT),
    "rankings": (competition.Ranking, wording.RANKING),
    "swiss": (competition.Swiss, wording.SWISS),
    "officials": (competition.Official, wording.OFFICIAL),
    "deductions": (competition.Deduction, wording.DEDUCTION),
}

_NOUNS = {
    "slots": "booked slots",
    "playoffs": "play-offs",
    "knockouts": "knock-out",
    "swiss": "Swiss rounds",
}
_ABOUT_CLUBS = "A rule can name a club for all of its teams."
_ABOUT_GROUPS = "A name for several teams, to use in rules."
_NAME = FormField("name", "text", required=True)


async def edit(controller: Controller, table: str, key: Any) -> None:
    """`key`: an index in a list, or a name in a table; None adds an entry."""
    draft = controller.draft
    if table == "season":
        form = _season_form(draft)
    elif table == "teams":
        form = _team_form(draft, key)
    elif table in ("clubs", "groups"):
        form = _members_form(draft, table, key)
    else:
        form = _list_form(draft, table, key)
    if edited := await controller.ask(form):
        controller.commit(edited, f"change the {table}")


def _fields_but_scoring(model: type[BaseModel]) -> list[FormField]:
    """Points and ties have a form of their own."""
    elsewhere = ScoringKeys.model_fields if issubclass(model, ScoringKeys) else {}
    return [field for field in fields_of(model) if field.name not in elsewhere]


def _season_form(draft: Season) -> Form[Season]:
    league, season = draft.league, draft.league.to_data().get("season", {})

    def build(answers: Answers) -> Season:
        own = {"name": answers.pop("name", ""), "aliases": answers.pop("aliases", {})}
        return draft.with_league(league.edited(**own, season=answers | points.keys_in(season)))

    fields = [
        FormField("name", "text"),
        *_fields_but_scoring(SeasonSettings),
        FormField("aliases", "mapping"),
    ]
    return Form(
        "Season",
        worded(fields, wording.CALENDAR_SEASON if league.season.calendar else wording.SEASON),
        {"name": league.name, "aliases": league.aliases, **season},
        build,
        league=league,
        at=("season",),
        preview=lambda edited: season_summary(edited.league),
    )


def season_summary(league: League) -> str:
    calendar = league.calendar
    first, last = calendar.date(1), calendar.date(calendar.length)
    dates = f", {words.day(first)} to {words.day(last)}" if first and last else ", with no dates"
    if league.season.calendar:
        return f"{words.plural(len(league.permits.slots), 'slot')}{dates}"
    spare = (
        f", and {words.plural(len(calendar.reserve), 'catch-up date')}" if calendar.reserve else ""
    )
    return f"{words.plural(calendar.length, 'round')}{dates}{spare}"


def _list_form(draft: Season, table: str, index: int | None) -> Form[Season]:
    league, known = draft.league, draft.league.to_data().get(table, [])
    place, values = (len(known), {}) if index is None else (index, known[index])

    model, own_words = _LISTS[table]
    fields = _fields_but_scoring(model)
    if table == "venues":
        fields, values = _with_one_pitches_field(fields, values)

    def build(answers: Answers) -> Season:
        if table == "venues":
            answers = _with_pitches_apart(answers)
        if issubclass(model, ScoringKeys):
            answers |= points.keys_in(values)
        edited = draft.with_league(editing.with_entry(league, table, place, answers))
        if table == "venues" and values:
            old, new = values["name"], edited.league.venues[place].name
            games = editing.with_venue_renamed(draft.games, old, new)
            published = editing.with_venue_renamed(draft.published, old, new)
            return replace(edited, games=games, published=published)
        if values.get("name") in league.stages.named and table != "officials":
            old, new = values["name"], answers["name"]
            games = editing.with_stage_renamed(draft.games, old, new)
            published = editing.with_stage_renamed(draft.published, old, new)
            return replace(edited, games=games, published=published)
        return edited

    noun = _NOUNS.get(table, table.removesuffix("s"))
    heading = f"{'Edit' if values else 'New'} {noun}"
    return Form(heading, worded(fields, own_words), values, build, league=league, at=(table, place))


def _with_one_pitches_field(
    fields: list[FormField], venue: Answers
) -> tuple[list[FormField], Answers]:
    """A file has a key for their number and another for their names, where people give either."""
    pitches = FormField("pitches", "list", default=["1"])
    fields = [pitches, *(field for field in fields if field.name not in ("pitches", "pitch_names"))]
    if "pitch_names" in venue:
        return fields, venue | {"pitches": venue["pitch_names"]}
    if "pitches" in venue:
        return fields, venue | {"pitches": [str(venue["pitches"])]}
    return fields, venue


def _with_pitches_apart(answers: Answers) -> Answers:
    pitches = answers.pop("pitches", ["1"])
    if len(pitches) == 1 and pitches[0].isdecimal():
        return answers | {"pitches": pitches[0]}
    return answers | {"pitch_names": pitches}


def _team_form(draft: Season, team: str) -> Form[Season]:
    league = draft.league

    def build(answers: Answers) -> Season:
        edited = editing.with_team(league, team, answers.pop("name"), answers, bool(draft.games))
        name = edited.team_names[league.team_names.index(team)]
        games = editing.with_team_renamed(draft.games, team, name)
        return replace(draft.with_league(edited), games=games)

    name = replace(_NAME, description="A new name holds in every rule and game")
    return Form(
        team,
        worded([name, *fields_of(Team)], wording.TEAM),
        {"name": team, **league.to_data().get("teams", {}).get(team, {})},
        build,
        league=league,
        at=("teams", team),
    )


def _members_form(draft: Season, table: str, name: str | None) -> Form[Season]:
    """For a club or a group."""
    league = draft.league
    edit, about, text = {
        "clubs": (editing.with_club, "Its teams, in any division", _ABOUT_CLUBS),
        "groups": (editing.with_group, "Its teams or divisions", _ABOUT_GROUPS),
    }[table]
    return Form(
        f"{'Edit' if name else 'New'} {table.removesuffix('s')}",
        [_NAME, FormField("teams", "list", about, required=True)],
        {"name": name, "teams": getattr(league, table)[name]} if name else {},
        lambda answers: draft.with_league(edit(league, name, **answers)),
        league=league,
        text=text,
    )
