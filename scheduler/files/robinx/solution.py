"""RobinX solutions, which name teams and slots by id."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from xml.etree.ElementTree import Element

from scheduler.checker.report import score
from scheduler.competition.game import Game, teams_in
from scheduler.errors import InputError
from scheduler.files.robinx.document import add, read_document, write_document
from scheduler.files.robinx.resources import LAYOUT
from scheduler.league.model import League


def team_ids(league: League) -> dict[str, str]:
    """By name. Teams that have no id of their own take the free numbers, in order."""
    given = {n: team.ids[LAYOUT] for n, team in league.teams.items() if LAYOUT in team.ids}
    taken = set(given.values())
    if len(taken) < len(given):
        raise InputError(f"two teams have the same {LAYOUT} id; give each its own under ids")
    free = (id for id in map(str, range(len(league.team_names))) if id not in taken)
    return {name: given.get(name) or next(free) for name in league.team_names}


def read_solution(path: str | PathLike[str], league: League | None = None) -> list[Game]:
    """With no league, the teams' ids stand for their names."""
    root = read_document(Path(path))
    if root.tag != "Solution":
        what = "a RobinX instance" if root.tag == "Instance" else "not RobinX"
        raise root.error(f"this is {what}; name a solution, which starts with <Solution>")
    names = {id: name for name, id in team_ids(league).items()} if league else {}
    games = []
    for node in root.all("ScheduledMatch"):
        home, away = node.require("home"), node.require("away")
        for id in (id for id in (home, away) if league and id not in names):
            raise node.error(f'the league has no team with id "{id}"; name the right instance')
        games.append(Game(node.number("slot") + 1, names.get(home, home), names.get(away, away)))
    if not games:
        raise root.error("it holds no games; list them as <ScheduledMatch> under <Games>")
    return games


def write_solution(
    path: str | PathLike[str], games: Sequence[Game], league: League | None = None
) -> None:
    teams = teams_in(games)
    ids = team_ids(league) if league else {team: team for team in teams if team.isdecimal()}
    if stranger := min(teams - set(ids), default=None):
        raise InputError(
            f'RobinX needs an id for "{stranger}"; give its league with --league', path
        )
    for game in games:
        moved = league and league.calendar.sitting(game.round, game.date).round != game.round
        if moved or not game.round:
            message = (
                f"{game.title} ({game.when}) is in no slot; write another format, such as .csv"
            )
            raise InputError(message, path)
    root = Element("Solution")
    about = add(root, "MetaData")
    add(about, "SolutionName", Path(path).stem)
    # The validator cannot read an empty name.
    add(about, "InstanceName", (league.name.strip() if league else "") or Path(path).stem)
    if league:
        report = score(league, games)
        broken = sum(violation.deviation for violation in report.violations if violation.hard)
        add(about, "ObjectiveValue", infeasibility=broken, objective=report.cost)
    listed = add(root, "Games")
    for game in games:
        add(listed, "ScheduledMatch", home=ids[game.home], away=ids[game.away], slot=game.round - 1)
    write_document(Path(path), root)
