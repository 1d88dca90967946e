"""`matchday publish`."""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from scheduler import Season, SeasonStore, words
from scheduler.files import PublishedFolder
from tui import phrases
from tui.commands import arguments, fixture_io, season_file
from tui.commands.outcome import DONE, Outcome


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_season(parser)
    arguments.add_output(parser, "FOLDER", "default: the same as last time, or LEAGUE-published")
    parser.add_argument(
        "--draft", action="store_true", help="write the folder, but do not count it as published"
    )
    parser.add_argument(
        "--since",
        type=Path,
        metavar="OLD",
        help="the list that the teams have, if it was sent in some other way",
    )
    parser.add_argument(
        "--with-requests",
        action="store_true",
        help="also show the rules and clubs' requests, with their notes and weights",
    )
    parser.add_argument("--history", action="store_true", help="only list earlier publications")
    arguments.add_played_through(parser)
    fixture_io.add_reading(parser)


def run(args: argparse.Namespace) -> Outcome:
    if args.history:
        return _history(SeasonStore(args.league))
    is_named = args.fixtures is not None
    store, season = season_file.opened(args, continues=True)
    folder = args.output or phrases.shown(store.folder)
    if args.since:
        season = replace(season, published=tuple(fixture_io.read(args, args.since, season.league)))
    else:
        season = store.caught_up(season, folder)
    if is_named:
        store.state = store.state.with_list(args.fixtures)
    else:
        season_file.vouch_for_saved_list(args, store, season)
    report = season.report
    assert report is not None
    result = store.publish(
        season, folder, draft=args.draft, timezone=args.timezone, with_requests=args.with_requests
    )
    warnings = [each for each in (*store.warnings, *result.warnings) if each not in args.warnings]
    if not report.valid:
        command = words.command("matchday", "check", args.league, args.fixtures)
        warnings.append(f"these fixtures break a hard rule; see {command}")
    data = {
        "folder": folder,
        "files": result.files,
        "changed": len(result.news),
        "teams": result.teams_to_tell,
        "valid": report.valid,
    }
    return Outcome(DONE, data, list(_lines(result, season, args.draft)), warnings)


def _lines(result: PublishedFolder, before: Season, is_draft: bool) -> Iterator[str]:
    if not before.published:
        yield f"{words.plural(len(result.season.published), 'game')}, published for the first time."
    elif result.news:
        yield f"{words.plural(len(result.news), 'game')} changed since the last publication:"
        yield from (f"  {change}" for change in phrases.as_told(result.news, before.league))
        yield f"Send their notices to {words.listing(result.teams_to_tell)}."
    else:
        yield "No game has changed since the last publication, so its notices still stand."
    yield f"Written to {result.page.parent}: open {result.page.name}, or put the folder online."
    if is_draft:
        yield "This is a draft: changes still count from the last publication."


def _history(store: SeasonStore) -> Outcome:
    season = store.read()
    if store.fault:
        raise store.fault
    lines, entries = [], []
    for publication in season.publications:
        changes = phrases.as_told(publication.moves, season.league)
        extent = f"{words.plural(len(changes), 'game')} changed" if changes else "all the fixtures"
        lines += [
            f"{phrases.time_of(publication)}: {extent}",
            *(f"  {change}" for change in changes),
        ]
        entries.append({"when": publication.when.isoformat(), "changes": changes})
    return Outcome(DONE, {"publications": entries}, lines or ["Nothing has been published yet."])
