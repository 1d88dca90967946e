"""`matchday convert`."""

import argparse
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

import scheduler
from scheduler import Game, League, words
from scheduler.competition import teams_in
from scheduler.errors import InputError, unknown
from scheduler.files import is_league, replace_league
from tui.commands import fixture_io
from tui.commands.outcome import DONE, Outcome

_FIXTURE_FLAGS = ("layout", "previous", "team", "each_team", "timezone")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", type=Path, metavar="IN", help="a league or a fixture list")
    parser.add_argument("output", type=Path, metavar="OUT", help="its extension picks the format")
    parser.add_argument("--league", type=Path, help="for names, dates, IDs and the fairness report")
    fixture_io.add_layout(parser)
    parser.add_argument(
        "--previous",
        type=Path,
        metavar="OLD_EXPORT",
        help="a calendar to update, or a list whose changes a workbook or page should show",
    )
    teams = parser.add_mutually_exclusive_group()
    teams.add_argument("--team", metavar="NAME", help="only this team's games")
    teams.add_argument(
        "--each-team", action="store_true", help="a file for each team, named OUT-team"
    )
    fixture_io.add_reading(parser)


def run(args: argparse.Namespace) -> Outcome:
    return _convert_league(args) if is_league(args.input) else _convert_fixtures(args)


def _convert_league(args: argparse.Namespace) -> Outcome:
    for flag in (flag for flag in _FIXTURE_FLAGS if getattr(args, flag)):
        message = f"is a league, and --{flag.replace('_', '-')} is for fixtures; solve it"
        raise InputError(message, args.input)
    league = scheduler.read_league(args.input)
    fixture_io.check_destination(args.output)
    kept = replace_league(args.output, league)
    teams, rules = len(league.team_names), len(league.rules)
    data = {"teams": teams, "rules": rules, "files": [args.output]}
    size = f"{words.plural(teams, 'team')} and {words.plural(rules, 'rule')}"
    return Outcome(
        DONE, data, [f"A league of {size}, written to {args.output}."], league.warnings() + kept
    )


def _convert_fixtures(args: argparse.Namespace) -> Outcome:
    if args.output.suffix.lower() == ".toml":
        raise InputError(
            "is a fixture list; to make a league of it, use matchday import", args.input
        )
    fixture_io.check_fixtures_destination(args.output, args.league)
    league = scheduler.read_league(args.league) if args.league else None
    games = fixture_io.reading_of(args, args.input, league, joins_spellings=True).games
    teams = sorted(teams_in(games))
    known = league.division_of if league else {}
    placeholders = {name for game in games for name in game.placeholders}
    teams = [team for team in teams if team in known or team not in placeholders]
    files = _team_files(args.output, teams) if args.each_team else {args.output: args.team}
    warnings = list(_strangers(teams, league))
    for path, team in files.items():
        warnings += scheduler.write_fixtures(
            path,
            games,
            league,
            layout=args.layout,
            previous=args.previous,
            team=team,
            timezone=args.timezone,
        )
    dates = sorted(game.date for game in games if game.date)
    data = {
        "games": len(games),
        "teams": len(teams),
        "first": dates[0] if dates else None,
        "last": dates[-1] if dates else None,
        "files": list(files),
    }
    lines = [_summary(games, teams), f"Written to {words.listing(files, most=4)}."]
    return Outcome(DONE, data, lines, list(dict.fromkeys(warnings)))


def _summary(games: Sequence[Game], teams: Sequence[str]) -> str:
    dates = [game.date for game in games if game.date]
    span = f", {words.day(min(dates))} to {words.day(max(dates))}" if dates else ""
    return f"Read {words.plural(len(games), 'game')} of {words.plural(len(teams), 'team')}{span}."


def _strangers(teams: Sequence[str], league: League | None) -> Iterator[str]:
    if league is None:
        return
    formers = {former for team in league.teams.values() for former in team.replaces}
    for team in teams:
        if team not in league.division_of and team not in formers:
            yield f"the list has an {unknown('team', team, league.team_names)}"


def _team_files(output: Path, teams: Sequence[str]) -> dict[Path, str]:
    files: dict[Path, str] = {}
    for number, team in enumerate(teams, 1):
        stem = "-".join([output.stem, *re.findall(r"\w+", team.lower()[:50])])
        while output.with_stem(stem) in (output, *files):
            stem += f"-{number}"
        files[output.with_stem(stem)] = team
    return files
