"""How commands open a season, and save it again."""

from __future__ import annotations

import argparse
import shlex
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import scheduler
from scheduler.errors import InputError
from scheduler.files import real
from tui.commands import fixture_io

if TYPE_CHECKING:
    from scheduler import Season, SeasonStore
    from scheduler.fixtures import Changes
    from tui.commands.outcome import Outcome


def add_fixtures(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "fixtures",
        type=Path,
        nargs="?",
        metavar="FIXTURES",
        help="the fixture list (default: the one last published, or saved by the terminal UI)",
    )


def opened(args: argparse.Namespace, continues: bool = False) -> tuple[SeasonStore, Season]:
    """Fills in FIXTURES, if it was left out. Only the season's own list has its history.

    With `continues`, any list takes that history over.
    """
    store = scheduler.SeasonStore(args.league)
    season, is_named = store.read(), args.fixtures is not None
    if store.fault and (not is_named or (continues and not store.is_foreign)):
        raise store.fault
    args.warnings += store.warnings
    args.fixtures = args.fixtures or (store.state.fixtures and shown(store.state.fixtures))
    if not args.fixtures:
        raise InputError("has no saved season yet; name the fixture list after it", args.league)
    if not (continues or store.owns(args.fixtures)):
        season = scheduler.Season(season.league)
    if getattr(args, "played_through", None) is not None:
        season = replace(season, played_through=args.played_through)
    elif season.played_through and "played_through" in args and not continues:
        args.warnings.append(f"the saved season adds --played-through {season.played_through}.")
    season = replace(season, today=getattr(args, "today", None))
    for path in filter(None, (args.fixtures, getattr(args, "output", None))):
        store.fingerprints.note(path)
    return store, season.with_games(fixture_io.read(args, args.fixtures, season.league))


def save(
    args: argparse.Namespace,
    outcome: Outcome,
    store: SeasonStore,
    season: Season,
    changes: Changes | None = None,
) -> None:
    """The list to OUT, and with it the league if that has changed.

    What comes of the season's list becomes its list, if OUT holds all that a list can.
    """
    from scheduler.files import WHOLE_LISTS

    state, news = None, []
    if season.league != store.league:
        news.append(f"Recorded in {args.league}.")
    is_whole = not getattr(args, "layout", None) and args.output.suffix.lower() in WHOLE_LISTS
    if is_whole and store.owns(args.fixtures):
        state = store.state.with_list(args.output)
        news.append(f"It is now the season's list. To tell the teams: {_publishing(args.league)}")
    elif is_whole and store.state.fixtures and not store.owns(args.output):
        state = store.state.model_copy(update={"newer_list": real(args.output)})
        news.append(f"To make it the season's list: {_publishing(args.league, args.output)}")

    def write_list() -> list[str]:
        fixture_io.write(args, outcome, season.games, season.league, changes)
        return []

    warnings = store.write(season.league, state, args.output, write_list)
    outcome.warnings += warnings
    outcome.lines += news


def vouch_for_saved_list(args: argparse.Namespace, store: SeasonStore, season: Season) -> None:
    """A list that nobody named goes out only if it still fits the league."""
    newer = store.state.newer_list
    if newer and newer.is_file():
        cure = f"{shown(newer)} is newer; to send that: {_publishing(args.league, shown(newer))}"
    else:
        newer, cure = (
            None,
            f"To mend it: matchday repair {shlex.quote(str(args.league))} -o NEW.csv",
        )
    if fault := next((each for each in season.violations if each.invalidates), None):
        raise InputError(
            f"is the season's saved list, but no longer fits the league, so nothing was published."
            f"\n{fault.message}\n{cure}"
            f"\nTo send it as it is, name it: {_publishing(args.league, args.fixtures)}",
            args.fixtures,
        )
    if newer:
        args.warnings.append(f"this is the season's saved list, {args.fixtures}. {cure}")


def _publishing(*paths: Path) -> str:
    return shlex.join(["matchday", "publish", *map(str, paths)])


def shown(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
