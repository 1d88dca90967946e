"""How commands open a season, and save it again."""

import argparse
from dataclasses import replace
from pathlib import Path

from scheduler import Season, SeasonStore, words
from scheduler.errors import InputError
from scheduler.files import WHOLE_LISTS, real
from scheduler.fixtures import Changes
from tui.commands import fixture_io
from tui.commands.outcome import Outcome
from tui.phrases import shown


def opened(args: argparse.Namespace, continues: bool = False) -> tuple[SeasonStore, Season]:
    """Fills in FIXTURES, if it was left out. Only the season's own list has its history.

    With `continues`, any list takes that history over.
    """
    store = SeasonStore(args.league)
    season, is_named = store.read(), args.fixtures is not None
    if store.fault and (not is_named or (continues and not store.is_foreign)):
        raise store.fault
    args.warnings += store.warnings
    args.fixtures = args.fixtures or (store.state.fixtures and shown(store.state.fixtures))
    if not args.fixtures:
        raise InputError("has no saved season yet; name the fixture list after it", args.league)
    if not (continues or store.owns(args.fixtures)):
        season = Season(season.league)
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
    path: Path,
    changes: Changes | None = None,
) -> None:
    """The list to `path`, and with it the league if that has changed.

    What comes of the season's list becomes its list, if that holds all that a list can.
    """
    state, news = None, []
    if season.league != store.league:
        news.append(f"Recorded in {args.league}.")
    is_whole = not args.layout and path.suffix.lower() in WHOLE_LISTS
    if is_whole and store.owns(args.fixtures):
        state = store.state.with_list(path)
        news.append(f"It is now the season's list. To tell the teams: {_publishing(args.league)}")
    elif is_whole and store.state.fixtures and not store.owns(path):
        state = store.state.model_copy(update={"newer_list": real(path)})
        news.append(f"To make it the season's list: {_publishing(args.league, path)}")

    def write_list() -> list[str]:
        fixture_io.write(args, outcome, season.games, season.league, changes, path)
        return []

    warnings = store.write(season.league, state, path, write_list)
    outcome.warnings += warnings
    outcome.lines += news


def vouch_for_saved_list(args: argparse.Namespace, store: SeasonStore, season: Season) -> None:
    """A list that nobody named goes out only if it still fits the league."""
    newer = store.state.newer_list
    has_newer = newer and newer.is_file()
    cure = f"To mend it: matchday repair {words.command(args.league)} -o NEW.csv"
    if newer and has_newer:
        cure = f"{shown(newer)} is newer; to send that: {_publishing(args.league, shown(newer))}"
    if fault := next((each for each in season.violations if each.invalidates), None):
        raise InputError(
            f"is the season's saved list, but no longer fits the league, so nothing was published."
            f"\n{fault.message}\n{cure}"
            f"\nTo send it as it is, name it: {_publishing(args.league, args.fixtures)}",
            args.fixtures,
        )
    if has_newer:
        args.warnings.append(f"this is the season's saved list, {args.fixtures}. {cure}")


def _publishing(*paths: Path) -> str:
    return words.command("matchday", "publish", *paths)
