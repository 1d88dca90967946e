"""A comparison as one web page, with a picture of each team's season in each list."""

from collections.abc import Callable, Sequence
from pathlib import Path

from scheduler import words
from scheduler.desk.comparison import Candidate
from scheduler.errors import InputError
from scheduler.files.programme.blocks import Block
from scheduler.files.programme.content import Programme
from scheduler.files.programme.markup import Html, if_any, joined, tag
from scheduler.files.programme.page import document, table
from scheduler.files.programme.pictures import Strips, TripMaps, cost_plot
from scheduler.files.publishing import write_keeping_edits

_STRIP_KEY = "Home games are above the line, and away games below it. A gap is a rest."


def check_page_name(path: Path) -> None:
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError("a comparison is a web page; end its name with .html", path)


def write_comparison(
    path: Path, candidates: Sequence[Candidate], tables: Sequence[Block]
) -> list[str]:
    """`tables` are those of `compare`. Gives any warnings."""
    check_page_name(path)
    league = candidates[0].season.league
    searches = {each.name: each.trace for each in candidates if each.trace}
    strips = Strips([game for each in candidates for game in each.season.listed])
    games = {each.name: Programme(each.season.listed, None).of_team for each in candidates}
    maps = {each.name: TripMaps(each.season.shaped, each.season.listed) for each in candidates}

    def pictures(kind: str, draw: Callable[[str, str], Html]) -> Html:
        def of_team(team: str) -> Html:
            drawn = {name: draw(name, team) for name in games}
            figures = (tag("figure", tag("figcaption", n), svg) for n, svg in drawn.items() if svg)
            return _headed("h3", team, if_any(f"div.{kind}", *figures))

        return joined(map(of_team, league.team_names))

    def strip(name: str, team: str) -> Html:
        return strips.of_team(team, games[name].get(team, ()))

    patterns = pictures("strips", strip)
    body = tag(
        "main.comparison",
        *map(table, tables),
        _headed("h2", "The search", cost_plot(searches)),
        _headed("h2", "Home, away and rest", joined([tag("p.details", _STRIP_KEY), patterns])),
        _headed("h2", "Trips", pictures("maps", lambda name, team: maps[name].of_team(team))),
    )
    summary = f"{words.listing(games)}. This page shows clubs' requests; keep it private."
    return write_keeping_edits(path, document(league.name or "Comparison", summary, body))


def _headed(level: str, title: str, body: Html) -> Html:
    return joined([tag(level, title), body]) if body else Html()
