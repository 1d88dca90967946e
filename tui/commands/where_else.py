"""`repair --where` and `--offer`: the other dates that one game could take."""

import argparse
from typing import Any

import scheduler
from scheduler import Game, Season, editing, words
from scheduler.fixtures import describe_move
from tui.commands import events, summaries
from tui.commands.outcome import DONE, FAILED, OUT_OF_TIME, Outcome
from tui.commands.progress import searching

_MOST_MOVES_SHOWN = 6


def alternatives(args: argparse.Namespace, season: Season) -> Outcome:
    league, planner = season.league, scheduler.Replanner()
    game = season.games[_chosen(season, args.where, "--where")]
    with searching(args, "changes") as settings:
        found = planner.alternatives(
            league,
            season.games,
            game,
            played_through=season.played_through,
            today=season.today,
            allow_earlier=args.allow_earlier,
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
            if isinstance(when := alternative.when, int) and league.calendar.span > 1:
                label = f"round {when}"  # which of its days would do is not known
            lines.append(f"  {label}: not settled in time; at least {repair.bound} changes")
            continue
        proved = "" if repair.status == "optimal" else f" (at least {repair.bound} must change)"
        lines.append(f"  {label}: {summaries.extent(repair.changes)}{proved}")
        if 1 < repair.changed <= _MOST_MOVES_SHOWN:
            lines += [f"      {describe_move(move)}" for move in repair.changes.moves]
    status = DONE if any(alternative.repair.report for alternative in found) else OUT_OF_TIME
    return Outcome(status if found else FAILED, {"alternatives": data}, lines, league.warnings())


def offer(args: argparse.Namespace, season: Season) -> Outcome:
    index = _chosen(season, args.offer, "--offer")
    game = season.listed[index]
    offers = editing.offer_dates(season, index, allow_earlier=args.allow_earlier)
    flags = [words.command("--accept", *game.teams, _as_typed(each.game)) for each in offers]
    data = [
        {"game": summaries.game_data(each.game), "ground": each.ground, "flags": own}
        for each, own in zip(offers, flags, strict=True)
    ]
    if not offers:
        postpone = words.command("--postpone", *game.teams)
        lines = [
            f"{game.title} ({game.when}) has no date that disturbs nobody.",
            f"Repair with {postpone}, which moves the fewest others or names a way out.",
        ]
        return Outcome(FAILED, {"offers": [], "message": None}, lines, season.league.warnings())
    message = editing.offer_message(game, offers)
    lines = [message, "", "To take one, repair again with -o OUT and:"]
    lines += [f"  {number}. {own}" for number, own in enumerate(flags, 1)]
    return Outcome(DONE, {"offers": data, "message": message}, lines, season.league.warnings())


def _as_typed(game: Game) -> str:
    time = f" {words.clock(game.time)}" if game.time else ""
    place = " / ".join(filter(None, (game.venue, game.pitch)))
    return f"{game.date}{time}{f' at {place}' if game.venue else ''}"


def _chosen(season: Season, teams: list[str], flag: str) -> int:
    with events.blaming(flag):
        return season.index_of(*teams)
