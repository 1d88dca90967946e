"""A division's table with each team's recent form, and its results as a cross-table."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from scheduler.competition.game import STAGE, Game
from scheduler.files.programme.content import Programme
from scheduler.files.programme.markup import Html, framed, if_any, joined, tag
from scheduler.standings.results.result import Result
from scheduler.standings.scores import result_of
from scheduler.standings.table import Standing, Table

_RECENT_GAMES = 5
_MOST_TEAMS_ACROSS, _MOST_NUMBERS_ON_A_PHONE = 30, 8
_ON_A_PHONE = {"Pos": "#", "For": "F", "Against": "A", "Diff": "+/−", "Bonus": "B", "Points": "Pts"}
_FORM = {1: ("won", "W"), 0: ("drew", "D"), -1: ("lost", "L")}


class Standings:
    def __init__(self, programme: Programme, name_of: Callable[[str], Html]) -> None:
        self._programme, self._name_of = programme, name_of

    def _games(self, division: str) -> list[Game]:
        return [g for g in self._programme.of_division.get(division, ()) if not g.extra(STAGE)]

    def _result(self, game: Game) -> Result | None:
        league = self._programme.league
        return result_of(league, game) if league else None

    def table(self, table: Table) -> Html:
        """The form and the notes go under the name, which leaves a phone room for the numbers."""
        kinds = {table.decisive: ".decisive", "Team": ".name"}
        if len(table.rows[0].columns) > _MOST_NUMBERS_ON_A_PHONE:
            kinds |= dict.fromkeys(("For", "Against"), ".spare")
        headings = [
            tag(f"th{kinds.get(text, '')}", _heading(text), scope="col")
            for text in table.headings[:-1]
        ]
        form = self._form(table)

        def row(own: Standing) -> Html:
            position, team, *_, note = map(str, own.cells)
            recent = if_any("span.form", *form[team][-_RECENT_GAMES:])
            name = tag("td.name", self._name_of(team), recent, if_any("small", note))
            numbers = (tag(f"td{kinds.get(h, '')}", str(n)) for h, n in own.columns.items())
            return tag("tr", tag("td", position), name, *numbers)

        key = [*table.footnotes, table.key]
        rows = list(map(row, table.rows))
        return joined([framed("standings", headings, rows), tag("p.details", " ".join(key))])

    def _form(self, table: Table) -> dict[str, list[Html]]:
        form = defaultdict(list)
        for game in self._games(table.division):
            if (result := self._result(game)) and not result.is_void:
                lead = result.winner if table.scoring.has_overtime else result.lead
                leads = (-1, -1) if result.manner == "double forfeit" else (lead, -lead)
                for team, own in zip(game.teams, leads, strict=True):
                    kind, letter = _FORM[own]
                    form[team].append(tag(f"b.{kind}", letter))
        return form

    def cross_table(self, division: str, teams: Sequence[str]) -> Html:
        """Empty until there is a result, and where it would be too wide to read."""
        games, squares = self._games(division), defaultdict(list)
        if len(teams) > _MOST_TEAMS_ACROSS or not any(game.result for game in games):
            return Html()
        for game in games:
            squares[game.teams].append(self._square(game))
        numbers = [str(number + 1) for number in range(len(teams))]
        headings = [tag("th.name", "Home", scope="col")]
        headings += (
            tag("th", n, scope="col", title=t) for n, t in zip(numbers, teams, strict=True)
        )
        rows = [
            tag(
                "tr",
                tag("th.name", tag("small", number), " ", self._name_of(home), scope="row"),
                *(tag("td.self" if home == away else "td", *squares[home, away]) for away in teams),
            )
            for number, home in zip(numbers, teams, strict=True)
        ]
        key = tag("p.details", "Hosts go down the side, and their score comes first.")
        return joined([tag("h3", "Results"), framed("cross", headings, rows), key])

    def _square(self, game: Game) -> Html:
        if not game.result:
            day = f"{game.date.day} {game.date:%b}" if game.date else f"R{game.round}"
            return tag("small", "P–P" if game.is_waiting else day)
        if not (result := self._result(game)) or result.is_void:
            return tag("small", "void" if result else "?", title=game.result)
        if result.score and result.score.lead == result.lead:
            text = f"{result.score.home:g}–{result.score.away:g}"
        else:
            text = (
                "L–L" if result.manner == "double forfeit" else ("D–D", "W–L", "L–W")[result.lead]
            )
        return tag(f"b.{_FORM[result.lead][0]}", text)


def _heading(text: str) -> Html:
    if text not in _ON_A_PHONE:
        return joined([text])
    return joined([tag("span.long", text), tag("abbr", _ON_A_PHONE[text], title=text)])
