"""The columns of a table, which follow from what its scoring counts, and its key in words."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

from scheduler.competition.scoring.keys import Scoring
from scheduler.competition.scoring.tie_breaks import TieBreak, tie_break_of
from scheduler.standings.order import measure, net_run_rate, total
from scheduler.standings.performance import Performance, bonus_points_for

Shown = str | int
_Played = Sequence[Performance]
_Column = tuple[str, Callable[[_Played], Shown]]

DECISIVE = {"points": "Points", "points-per-game": "PPG", "percentage": "Pct"}
"""The heading of the column that orders a table."""
_ENDINGS = {"difference": " diff", "average": " ratio", "conceded": " against"}
_MEANINGS = {
    "OTW": "OTW and OTL are games won and lost in overtime or a shoot-out.",
    "NR": "NR is no result.",
    "NRR": "NRR is net run rate.",
    "PPG": "Teams are ranked by points per game (PPG).",
    "Pct": "Teams are ranked by winning percentage (Pct); GB is games behind.",
}


def shown(value: float) -> Shown:
    return f"{value:g}" if value % 1 else int(value)


def count_of(outcome: str, played: _Played, overtime: bool | None = None) -> int:
    return sum(
        each.outcome == outcome and overtime in (None, each.went_to_overtime) for each in played
    )


def columns_of(
    scoring: Scoring, played: Mapping[str, _Played], points: Mapping[str, float]
) -> dict[str, dict[str, Shown]]:
    """By team, in the order of `points`, whose first team leads: its value under each heading."""
    everything = [each for team in points for each in played[team]]
    columns = dict(_record_columns(scoring, everything)) | dict(_tallies(scoring, everything))
    if any(award.is_bonus and not award.each for award in scoring.awards):
        columns["Bonus"] = lambda games: shown(sum(bonus_points_for(scoring, g) for g in games))
    lead = {team: count_of("win", played[team]) - count_of("loss", played[team]) for team in points}
    rows = {}
    for team in points:
        row = {heading: value(played[team]) for heading, value in columns.items()}
        per_game = points[team] / (len(played[team]) or 1)
        if scoring.rank_by == "percentage":
            behind = (next(iter(lead.values())) - lead[team]) / 2
            row["Pct"] = f"{per_game / (scoring.win_points or 1):.3f}".removeprefix("0")
            row["GB"] = shown(behind) or "–"
        else:
            row["Points"] = shown(points[team])
        if scoring.rank_by == "points-per-game":
            row["PPG"] = f"{per_game:.2f}"
        rows[team] = row
    return rows


def _record_columns(scoring: Scoring, everything: _Played) -> Iterator[_Column]:
    in_normal_time = False if scoring.has_overtime else None
    yield "P", len
    yield "W", partial(count_of, "win", overtime=in_normal_time)
    if scoring.has_overtime:
        yield "OTW", partial(count_of, "win", overtime=True)
        yield "OTL", partial(count_of, "loss", overtime=True)
    if scoring.draws or count_of("draw", everything):
        yield "T" if scoring.overs else "D", partial(count_of, "draw")
    yield "L", partial(count_of, "loss", overtime=in_normal_time)
    if scoring.counts_no_results:
        yield "NR", partial(count_of, "no result")
    yield "For", lambda games: shown(total(games, "score").home)
    yield "Against", lambda games: shown(total(games, "score").away)
    if not any(each.measure == "net-run-rate" for each in scoring.breaks):
        yield "Diff", partial(_measured, scoring, tie_break_of("difference"))


def _tallies(scoring: Scoring, everything: _Played) -> Iterator[_Column]:
    """Whatever else gives points or parts ties, once a result has given it."""
    earning = (TieBreak(name, "scored", name) for a in scoring.awards for name in a.tallies)
    for each in (*earning, *scoring.breaks):
        is_score = each.tally in scoring.words_for_the_score
        if each.head_to_head or each.away:
            continue
        if each.measure == "net-run-rate":
            yield "NRR", lambda games: f"{net_run_rate(games):+.3f}"
        elif is_score and each.measure == "average":
            yield "Ratio", partial(_measured, scoring, each)
        elif not is_score and any(each.tally in played.tallies for played in everything):
            # A column of points scored must not pass for the table's own.
            ending = _ENDINGS.get(each.measure, " for" if each.tally == "points" else "")
            yield each.tally.capitalize() + ending, partial(_measured, scoring, each)


def _measured(scoring: Scoring, tie_break: TieBreak, played: _Played) -> Shown:
    value = measure(scoring, tie_break, played)
    if tie_break.measure == "average":
        return "max" if math.isinf(value) else f"{value:.3f}"
    return shown(-value if tie_break.measure in ("conceded", "fewest") else value)


def key_of(scoring: Scoring) -> str:
    headings = columns_of(scoring, {"": ()}, {"": 0})[""]
    worth = {"Win": scoring.win_points, "draw": scoring.draw_points, "loss": scoring.loss_points}
    if not scoring.draws:
        del worth["draw"]
    usual = ", ".join(f"{outcome} {points:g}" for outcome, points in worth.items())
    says_usual = any(worth.values()) and scoring.rank_by != "percentage"
    lines = "; ".join([usual] * says_usual + list(scoring.points))
    sentences = [f"{lines}."] if lines else []
    if scoring.score_name != "goals":
        sentences.append(f"For and against count {scoring.score_name}.")
    sentences += (meaning for heading, meaning in _MEANINGS.items() if heading in headings)
    if scoring.tie_breaks:
        sentences.append(f"Ties go by {', then '.join(scoring.tie_breaks)}.")
    return " ".join([*sentences, '"=" marks a tie that remains.'])
