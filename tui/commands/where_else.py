"""`repair --where`: the other dates that one game could take."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING, Any

import scheduler
from scheduler.errors import InputError, Problem
from tui.commands import arguments
from tui.commands.outcome import DONE, FAILED, OUT_OF_TIME, Outcome
from tui.commands.progress import live_progress

if TYPE_CHECKING:
    from scheduler import Game, Season

_MOST_MOVES_SHOWN = 6


def run(args: argparse.Namespace, season: Season) -> Outcome:
    from scheduler.fixtures import describe_move
    from tui.commands import summaries

    league, game, planner = season.league, _chosen(args, season), scheduler.Replanner()
    with live_progress("changes") as progress:
        settings = arguments.search_settings(args)
        found = planner.alternatives(
            league,
            season.games,
            game,
            played_through=season.played_through,
            today=season.today,
            allow_earlier=args.allow_earlier,
            on_progress=progress,
            **settings,
        )
    lines = [f"{game.title} ({game.when}) {'could go to:' if found else 'has no other date.'}"]
    if not found and game.status == "postponed" and not args.allow_earlier:
        lines.append("Add a later reserve date, or try earlier dates with --allow-earlier.")
    data: list[dict[str, Any]] = []
    for alternative in found:
        repair, label = alternative.repair, league.calendar.label(alternative.when)
        moves = summaries.changes_data(repair.changes)["moves"]
        data.append(
            {
                "when": alternative.when,
                "status": repair.status,
                "changed": repair.changed,
                "moves": moves,
            }
        )
        if repair.changed is None:
            lines.append(f"  {label}: not settled in time; at least {repair.bound} changes")
            continue
        proved = "" if repair.status == "optimal" else f" (at least {repair.bound} must change)"
        lines.append(f"  {label}: {summaries.extent(repair.changes)}{proved}")
        if 1 < repair.changed <= _MOST_MOVES_SHOWN:
            lines += [f"      {describe_move(move)}" for move in repair.changes.moves]
    status = DONE if any(alternative.repair.report for alternative in found) else OUT_OF_TIME
    return Outcome(status if found else FAILED, {"alternatives": data}, lines, league.warnings())


def _chosen(args: argparse.Namespace, season: Season) -> Game:
    home, away = args.where
    try:
        return season.games[season.index_of(home, away)]
    except InputError as error:
        raise InputError(Problem(p.message, place="--where") for p in error.problems) from None
