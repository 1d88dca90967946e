"""`matchday solve`."""

import argparse
from collections.abc import Iterator, Sequence
from itertools import takewhile
from pathlib import Path

import scheduler
from scheduler import Game, League, api, desk, fixtures, words
from tui.commands import arguments, fixture_io, summaries
from tui.commands.outcome import EXIT_STATUS, Outcome
from tui.commands.progress import searching


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_league(parser)
    fixture_io.add_output(parser)
    parser.add_argument("--first", action="store_true", help="stop at the first valid schedule")
    parser.add_argument(
        "--partial", action="store_true", help="if slots are too few, place as many games as fit"
    )
    parser.add_argument(
        "--keep",
        type=Path,
        metavar="FIXTURES",
        help="hold the games of a part-made list where they are, and plan the rest",
    )
    parser.add_argument(
        "--only-locked", action="store_true", help="with --keep: only its locked and played games"
    )
    parser.add_argument(
        "--choices",
        type=arguments.whole(1, 9),
        metavar="N",
        help="make so many that really differ, as OUT, OUT-2 and so on, and a comparison page",
    )
    arguments.add_search(parser)
    fixture_io.add_reading(parser)


def run(args: argparse.Namespace) -> Outcome:
    league = scheduler.read_league(args.league)
    fixture_io.check_output(args)
    if args.keep and args.partial:
        raise scheduler.InputError("--keep and --partial do not go together; leave one out")
    if args.choices and not args.output:
        raise scheduler.InputError("--choices writes a file for each schedule; add -o OUT")
    paths = [args.output, *_other_outputs(args)]
    keep, choices = _kept_games(args, league), []
    with searching(args, "cost", league) as settings:
        settings |= {"first": args.first, "keep": keep}
        if args.choices:
            choices = desk.several_schedules(league, args.choices, **settings)
        solution = choices[0].solution if choices else scheduler.solve(league, **settings)
    seconds = arguments.elapsed(args)
    outcome = Outcome(EXIT_STATUS[solution.status], summaries.solution_data(solution, seconds))
    outcome.warnings += league.warnings()
    if solution.report is None:
        outcome.lines += summaries.no_schedule_lines(solution)
        if args.partial and solution.status == "infeasible" and league.slots:
            _add_partial(args, league, outcome)
        return outcome
    if not args.output:
        outcome.lines += summaries.fixture_lines(solution.games, league)
        outcome.data["games"] = list(map(summaries.game_data, solution.games))
    games = words.plural(len(solution.games), "game")
    span = f"in {words.plural(league.calendar.length, 'round')}"
    if league.season.calendar or league.knockouts or league.swiss:
        span = f"on {words.plural(len({game.date for game in solution.games}), 'date')}"
    outcome.lines.append(f"{league.name or args.league}: {games} {span} ({seconds:.1f} s).")
    if args.keep:
        kept = sum(bool(game.round or game.date) and not game.is_waiting for game in keep)
        outcome.lines.append(f"Kept from {args.keep}: {kept} of {words.plural(len(keep), 'game')}.")
    if solution.cost == 0:
        outcome.lines.append("Every rule and wish is met.")
    elif solution.status == "optimal":
        outcome.lines.append(
            f"Unmet wishes cost {solution.cost}, which is proved the least possible."
        )
    else:
        outcome.lines.append(
            f"Unmet wishes cost {solution.cost}; no schedule can cost less than {solution.bound}."
        )
    outcome.lines += summaries.report_lines(solution.report)
    if league.slots:
        outcome.lines += _unused_lines(args, league, solution.games)
    if args.output:
        fixture_io.write(args, outcome, solution.games, league)
    if choices:
        _add_choices(args, league, dict(zip(paths, choices, strict=False)), outcome)
    return outcome


def _kept_games(args: argparse.Namespace, league: League) -> list[Game]:
    if args.only_locked and not args.keep:
        raise scheduler.InputError("--only-locked needs a list; add --keep FIXTURES")
    games = fixture_io.read(args, args.keep, league) if args.keep else []
    return scheduler.Season(league, tuple(games)).settled if args.only_locked else games


def _other_outputs(args: argparse.Namespace) -> Iterator[Path]:
    """For the choices after the first."""
    for number in range(2, (args.choices or 1) + 1):
        path = args.output.with_stem(f"{args.output.stem}-{number}")
        fixture_io.check_fixtures_destination(path, args.league)
        yield path


def _add_choices(
    args: argparse.Namespace, league: League, choices: "dict[Path, desk.Choice]", outcome: Outcome
) -> None:
    from tui.commands.compare import add_comparison  # a plain solve starts sooner without it

    candidates = []
    for path, (solution, trace) in choices.items():
        if path != args.output:
            fixture_io.write(args, outcome, solution.games, league, path=path)
        candidates.append(
            desk.Candidate(path.name, scheduler.Season(league, solution.games), trace)
        )
    if len(choices) < args.choices:
        outcome.warnings.append(f"of {args.choices} that really differ, {len(choices)} were found.")
    add_comparison(outcome, candidates, args.output.with_name(f"{args.output.stem}-choices.html"))


def _unused_lines(args: argparse.Namespace, league: League, games: Sequence[Game]) -> Iterator[str]:
    if unused := sum(not slot.place.reserve for slot in fixtures.unused_slots(league, games)):
        command = words.command("matchday", "slots", args.league, args.output or "FIXTURES")
        yield f"{words.plural(unused, 'slot')} unused; `{command}` lists them."


def _add_partial(args: argparse.Namespace, league: League, outcome: Outcome) -> None:
    """The exit status stays that of an infeasible league."""
    outcome.lines[:] = takewhile(lambda line: line != "Ways out:", outcome.lines)
    partial = api.solve_partly(league, **arguments.search_settings(args, league))
    if partial is None:
        outcome.lines.append(
            "No partial schedule was found either. Try a longer --time-limit, or run without"
            " --partial for other ways out."
        )
        return
    placed, left = len(partial.games), len(partial.unplaced)
    outcome.data["partial"] = {
        "valid": False,
        "proved_most": partial.proved,
        "games": list(map(summaries.game_data, partial.games)),
        "unplaced": list(map(summaries.game_data, partial.unplaced)),
        "violations": list(map(summaries.violation_data, partial.broken)),
    }
    if not args.output:
        outcome.lines += summaries.fixture_lines(partial.games, league)
    most = "which is the most that can be" if partial.proved else "the most found in the time"
    outcome.lines.append(
        f"PARTIAL schedule: {placed} of {placed + left} games are placed, {most}. Not placed:"
    )
    outcome.lines += summaries.bullets([game.title for game in partial.unplaced], None)
    if partial.broken:
        outcome.lines.append("The placed games do not keep:")
        outcome.lines += summaries.bullets([violation.message for violation in partial.broken])
    if args.output:
        fixture_io.write(args, outcome, partial.listed, league)
        command = words.command("matchday", "repair", args.league, args.output)
        outcome.lines.append(f"With more slots, `{command}` places the rest.")
