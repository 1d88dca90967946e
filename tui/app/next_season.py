"""Next season's league: its dates, and then who goes up and down, for the user to adjust."""

from collections.abc import Iterator

from scheduler import League, setup, words
from scheduler.competition import Amount, Date, Name, Record
from tui.app.controller import Controller, showing_errors
from tui.app.document import Document
from tui.app.files import saving
from tui.app.setup.forms import season_summary
from tui.app.widgets.dialogs import Choice, Menu, MessageBox
from tui.app.widgets.fields import FormField, Wording, fields_of, worded
from tui.app.widgets.form import Answers, Form, validated
from tui.app.widgets.text import lines

_START, _ADD, _LEAVES = "\0start", "\0add", "\0leaves"
"""Answers that no team or division can be called."""
_USUAL_PLACES = 2


class _Wanted(Record):
    name: Name | None = None
    start: Date | None = None
    end: Date | None = None
    places: Amount | None = None


_WORDING = {
    "name": Wording("League name"),
    "start": Wording("First date", "Like 24 Apr 2028"),
    "end": Wording("Last date", "Spare weeks before it are kept for catching up; it may be empty"),
    "places": Wording("Teams up and down", "How many; empty is as each division's form says"),
}


async def next_document(controller: Controller) -> Document | None:
    """None if the user backs out. This season's files stay as they are."""
    if not (wanted := await controller.ask(_form(controller))):
        return None
    proposed = setup.promotions(controller.draft, wanted.places)
    moves, at = dict(proposed.moves), 0

    async def started() -> setup.NextSeason:
        return _following(controller, wanted, moves)

    while True:
        choices = list(_choices(controller.league, proposed, moves))
        text = lines("Choose a team to move it, or to leave it out.", *proposed.doubts)
        if not (answer := await controller.ask(Menu("Next season's divisions", choices, text, at))):
            return None
        if answer != _START:
            at = [choice.answer for choice in choices].index(answer)
            await _adjust(controller, answer, moves)
        elif following := await showing_errors(controller.app, started()):
            break
    if not await saving.save_or_discard(controller):
        return None
    notes = lines(f"{season_summary(following.league)}.", *following.notes)
    await controller.ask(MessageBox(following.league.name or "Next season", notes))
    document = Document.of(following.league)
    document.template = controller.document.league_path
    return document


def _form(controller: Controller) -> Form[_Wanted]:
    league = controller.league
    usual = setup.next_season(league).league
    has_own = any(division.promoted or division.relegated for division in league.divisions)
    values: Answers = {"name": usual.name or None, "start": usual.calendar.date(1)}
    fields = worded(fields_of(_Wanted), _WORDING)
    if len(league.divisions) < 2:
        fields = [field for field in fields if field.name != "places"]
    elif not has_own and any(game.result for game in controller.draft.games):
        values["places"] = min(_USUAL_PLACES, *(len(d.teams) // 3 for d in league.divisions))

    def build(answers: Answers) -> _Wanted:
        wanted = validated(_Wanted, answers)
        _following(controller, wanted, setup.promotions(controller.draft, wanted.places).moves)
        return wanted

    text = "Teams, venues and lasting rules carry over. This season stays as it is."
    return Form("Next season", fields, values, build, league=usual, text=text)


def _following(controller: Controller, wanted: _Wanted, moves: dict[str, str]) -> setup.NextSeason:
    known = controller.league.division_of
    return setup.next_season(
        controller.league,
        **wanted.model_dump(exclude={"places"}),
        moves={team: division for team, division in moves.items() if division != _LEAVES},
        leaving=[team for team, division in moves.items() if division == _LEAVES and team in known],
        games=controller.draft.games,
    )


def _choices(
    league: League, proposed: setup.Promotions, moves: dict[str, str]
) -> Iterator[Choice[str]]:
    ranks = {division.name: rank for rank, division in enumerate(league.divisions)}
    old = {team: division.name for team, division in league.division_of.items()}
    gone = {team: _LEAVES for division in league.divisions for team in division.withdrawn}
    new = old | gone | moves
    sizes = words.listing(map(list(new.values()).count, ranks), most=len(ranks))
    yield Choice(_START, "Start the season", "s", f"with divisions of {sizes}")
    yield Choice(_ADD, "Add a new team", "a")

    def order(team: str) -> tuple[int, ...]:
        last = len(ranks)
        return ranks.get(new[team], last), ranks.get(old.get(team, ""), last), places.get(team, 0)

    places = proposed.places
    for team in sorted(new, key=order):
        was = f"{words.ordinal(places[team])} in {old[team]}" if team in places else ""
        if new[team] == _LEAVES:
            yield Choice(team, team, hint="✗ leaves")
        elif team not in old:
            yield Choice(team, team, hint=f"+ {new[team]}, new")
        else:
            step = ranks[new[team]] - ranks[old[team]]
            sign = "↑" if step < 0 else "↓" if step else " "
            yield Choice(team, team, hint=f"{sign} {new[team]}" + f" (was {was})" * bool(was))


async def _adjust(controller: Controller, team: str, moves: dict[str, str]) -> None:
    league = controller.league
    if team == _ADD:
        name = FormField("name", "text", required=True)
        form = Form("New team", [name], {}, lambda answers: str(validated(_Wanted, answers).name))
        if not (team := await controller.ask(form) or ""):
            return
    choices = [Choice(division.name, division.name) for division in league.divisions]
    choices.append(Choice(_LEAVES, "None: it leaves", "x"))
    if chosen := await controller.ask(Menu(f"Division of {team}", choices)):
        own = league.division_of.get(team)
        moves[team] = chosen
        if own and own.name == chosen and team not in own.withdrawn:
            del moves[team]
