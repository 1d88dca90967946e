"""`matchday repair`."""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import scheduler
from scheduler import League, planning, words
from scheduler.league import bendable_named, name_of_bendable
from scheduler.planning import Option, Repair
from tui.commands import arguments, events, fixture_io, season_file, summaries, where_else
from tui.commands.outcome import EXIT_STATUS, Outcome
from tui.commands.progress import searching


def _bend(text: str) -> tuple[int | str, int]:
    what, _, amount = text.rpartition("=") if "=" in text else (text, "", "1")
    number = arguments.whole(1, 10**6)
    return what if what[:1].isalpha() else number(what), number(amount)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_season(parser)
    fixture_io.add_output(parser)
    parser.add_argument(
        "--keep-layout",
        action="store_true",
        help="make OUT a copy of FIXTURES, in which only the moved games change",
    )
    arguments.add_played_through(parser)
    arguments.add_today(parser)
    parser.add_argument(
        "--max-changes",
        type=arguments.whole(0, 10**6),
        metavar="K",
        help="spend up to K changes on meeting wishes",
    )
    parser.add_argument(
        "--allow",
        type=_bend,
        action="append",
        default=[],
        metavar="RULE[=N]",
        help="let a hard rule bend, once or N times; also order, turns or legs, like order:Premier",
    )
    parser.add_argument(
        "--save-bends",
        action="store_true",
        help="record in the league what --allow has bent, so that it stays allowed",
    )
    parser.add_argument(
        "--allow-earlier", action="store_true", help="let postponed games go to an earlier date"
    )
    parser.add_argument(
        "--options",
        action=argparse.BooleanOptionalAction,
        help="look for options (default: when the repair is large, or there is none)",
    )
    parser.add_argument(
        "--where",
        nargs=2,
        metavar=("HOME", "AWAY"),
        help="only list the other dates that this game could take",
    )
    parser.add_argument(
        "--offer",
        nargs=2,
        metavar=("HOME", "AWAY"),
        help="only list the best few dates for this game that disturb nobody, to send to captains",
    )
    events.add_arguments(parser)
    arguments.add_search(parser)
    fixture_io.add_reading(parser)


def run(args: argparse.Namespace) -> Outcome:
    store, before = season_file.opened(args)
    season, happened = events.applied(args, before)
    league = season.league
    if args.where:
        return where_else.alternatives(args, season)
    if args.offer:
        return where_else.offer(args, season)
    is_delayed = any(flag == "--delay" for flag, _ in args.events)
    fixture_io.check_output(args)
    try:
        with searching(args, "changes", league) as settings:
            result = scheduler.repair_season(
                season,
                before,
                cause="play is delayed" if is_delayed else "as asked",
                max_changes=args.max_changes,
                allow={bendable_named(league, name): amount for name, amount in args.allow},
                options=args.options,
                allow_earlier=args.allow_earlier,
                **settings,
            )
    except scheduler.InputError as error:
        raise scheduler.InputError(error.problems, error.source or args.league) from None
    if args.save_bends and result.report:
        league = planning.with_bends_saved(league, result.report.violations)
        result = replace(result, report=season.with_league(league).with_games(result.games).report)
    data = summaries.solution_data(result, arguments.elapsed(args))
    data |= summaries.changes_data(result.changes) | {"changed": result.changed}
    data["options"] = [_option_data(league, option) for option in result.options]
    outcome = Outcome(EXIT_STATUS[result.status], data, warnings=league.warnings())
    outcome.lines += happened.splitlines()
    options = list(_option_lines(league, result.options))
    if result.report is None:
        outcome.lines += [*summaries.no_schedule_lines(result), *options]
        return outcome
    if args.max_changes is not None and result.changes.changed > args.max_changes:
        outcome.warnings.append(f"the hard rules alone took more than {args.max_changes} changes.")
    added = sum(move.old is None for move in result.changes.moves)
    if 4 * added > len(result.games) and not args.events:
        command = words.command("matchday", "solve", args.league, "--keep", args.fixtures)
        outcome.warnings.append(
            "much of the season was missing from this list. To plan the rest afresh, with no"
            f" reserve dates, use `{command}`."
        )
    outcome.lines.append(_headline(result))
    if options:
        outcome.lines += [*options, "", "Without a bend:"]
    outcome.lines += [*summaries.change_lines(result.changes, args.fixtures), ""]
    outcome.lines += summaries.report_lines(result.report)
    if args.output:
        repaired = season.with_league(league).with_games(result.games)
        season_file.save(args, outcome, store, repaired, args.output, result.changes)
        if args.understood and not args.keep_layout and _could_keep_layout(args):
            outcome.lines.append("For a copy of your own file with these moves, add --keep-layout.")
    else:
        outcome.lines.append("Nothing was written; add -o OUT to keep this list.")
    return outcome


def _could_keep_layout(args: argparse.Namespace) -> bool:
    suffix = args.output.suffix.lower()
    return suffix in (".csv", ".tsv", ".xlsx") and suffix == args.fixtures.suffix.lower()


def _headline(result: Repair) -> str:
    changes = result.changes
    if not changes.moves and not changes.retimed:
        return "No game needs to move." if changes.filled else "Nothing needs to change."
    if not changes.changed:
        return f"{summaries.extent(changes)}; no game moves to another date."
    if result.status != "optimal":
        least = f"; at least {result.bound} must change" if result.bound else ""
        return f"{summaries.extent(changes)}{least}."
    if changes.retimed or len(changes.moves) > changes.changed:
        return f"{summaries.extent(changes)}. It is proved that no fewer can change date or host."
    return f"{summaries.extent(changes)}, which is proved the fewest possible."


def _option_data(league: League, option: Option) -> dict[str, Any]:
    return summaries.changes_data(option.changes) | {
        "allow": {name_of_bendable(league, bent): amount for bent, amount in option.allow.items()},
        "keeps_edit": option.keeps_edit,
        "violations": list(map(summaries.violation_data, option.broken)),
    }


def _option_lines(league: League, options: tuple[Option, ...]) -> Iterator[str]:
    if not options:
        return
    yield "Options, which bend something. To take one, add its flags and --save-bends:"
    for option in options:
        bends = (
            f"{name_of_bendable(league, bent)}={amount}" for bent, amount in option.allow.items()
        )
        flags = " ".join(words.command("--allow", bend) for bend in bends)
        remark = "" if option.keeps_edit else " (it leaves a fault of the list as it is)"
        yield f"  {summaries.extent(option.changes)} with {flags}{remark}"
        yield from (f"      {violation.message}" for violation in option.broken)
