"""`matchday import`."""

import argparse
from pathlib import Path

import scheduler
from scheduler import words
from scheduler.files import check_league_name, replace_league
from scheduler.setup import league_from_fixtures
from tui.commands import fixture_io
from tui.commands.outcome import DONE, Outcome


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("fixtures", type=Path, metavar="FIXTURES", help="the fixture list")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="LEAGUE", help="a .toml or .xlsx file"
    )
    parser.add_argument("--name", help="the league's name (default: the list's file name)")
    fixture_io.add_reading(parser)


def run(args: argparse.Namespace) -> Outcome:
    check_league_name(args.output)
    fixture_io.check_destination(args.output, args.fixtures)
    reading = fixture_io.reading_of(args, args.fixtures, None)
    games = reading.games
    try:
        imported = league_from_fixtures(
            games,
            args.name or args.fixtures.stem,
            timezone=reading.timezone,
            has_rounds=reading.has_rounds,
        )
    except scheduler.InputError as error:
        raise scheduler.InputError(error.problems, args.fixtures) from None
    league, notes = imported.league, list(imported.notes)
    kept = replace_league(args.output, league)
    extent = f"in {words.plural(league.calendar.length, 'round')}"
    if league.season.calendar or league.knockouts:
        extent = f"on {words.plural(len({game.date for game in games}), 'date')}"
    lines = [f"{words.plural(len(games), 'game')} {extent}."]
    for division in league.divisions:
        shape = f"{words.plural(division.leg_count, 'leg')}, {division.order}"
        if division.games:
            shape = f"{words.plural(division.games, 'game')} each"
        shape = shape if division.matches is None else "listed matches"
        lines.append(f"{division.name}: {words.plural(len(division.teams), 'team')}, {shape}.")
    for stage in league.stages.later:
        lines.append(f"{stage.name}: a knock-out for {words.plural(len(stage.entrants), 'team')}.")
    lines += [league.describe_rule(number) for number, _ in league.active_rules()]
    lines += notes
    if imported.faults:
        lines.append(f"The list has {words.plural(len(imported.faults), 'fault')}:")
        lines += [f"  {fault}" for fault in imported.faults]
    lines.append(f"Written to {args.output}.")
    data = {
        "games": len(games),
        "teams": len(league.team_names),
        "rounds": league.calendar.length,
        "notes": notes + kept,
        "faults": imported.faults,
    }
    return Outcome(DONE, data, lines, league.warnings() + kept)
