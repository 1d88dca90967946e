"""One team's part in one game, and the points that a scoring gives for it."""

from collections.abc import Mapping
from typing import NamedTuple

from scheduler.competition.game import Game
from scheduler.competition.scoring.awards import Award, Count
from scheduler.competition.scoring.keys import Scoring
from scheduler.standings.results.result import ALL_OUT, Innings, Pair, Result, sets_won

OUTCOMES = {1: "win", 0: "draw", -1: "loss"}


class Performance(NamedTuple):
    opponent: str
    at_home: bool
    outcome: str
    """One of `OUTCOMES`, or "no result"."""
    manner: str
    tallies: Mapping[str, Pair]
    """The team's own number is the first. A tally that the result does not give is absent."""

    @property
    def went_to_overtime(self) -> bool:
        return self.manner in ("overtime", "shoot-out")

    def tally(self, name: str) -> Pair:
        return self.tallies.get(name, Pair(0, 0))


def performances_in(scoring: Scoring, game: Game, result: Result) -> tuple[Performance, ...]:
    """The host's and the guest's; or none, if the game counts for nothing."""
    if result.is_void and not (result.manner == "abandoned" and scoring.counts_no_results):
        return ()
    lead = result.winner if scoring.has_overtime else result.lead
    outcomes = {"abandoned": ("no result",) * 2, "double forfeit": ("loss",) * 2}
    home, away = outcomes.get(result.manner, (OUTCOMES[lead], OUTCOMES[-lead]))
    tallies = tallies_in(scoring, result)
    swapped = {name: pair.swapped for name, pair in tallies.items()}
    return (
        Performance(game.away, True, home, result.manner, tallies),
        Performance(game.home, False, away, result.manner, swapped),
    )


def tallies_in(scoring: Scoring, result: Result) -> dict[str, Pair]:
    tallies: dict[str, Pair] = {}
    if result.sets:
        within = Pair(*map(sum, zip(*result.sets, strict=True)))
        tallies = {"sets": sets_won(result.sets), "games": within, "points": within}
    if result.score or result.manner in ("walkover", "awarded"):
        tallies |= dict.fromkeys(scoring.words_for_the_score, result.score_with(scoring.walkover))
    if result.innings:
        home, away = result.innings
        tallies["wickets"] = Pair(away.wickets or 0, home.wickets or 0)
        if all(balls := (_balls_faced(scoring, home), _balls_faced(scoring, away))):
            tallies["balls"] = Pair(*balls)
    return tallies | dict(result.tallies)


def _balls_faced(scoring: Scoring, innings: Innings) -> int:
    """A side that is all out counts its full overs."""
    if innings.wickets == ALL_OUT and scoring.overs:
        return 6 * scoring.overs
    return innings.balls or 0


def points_for(scoring: Scoring, played: Performance) -> float:
    if played.manner == "double forfeit":
        return 0
    earned = [award for award in scoring.awards if applies(award, played)]
    outcome = next((award.points for award in earned if not award.is_bonus), None)
    usual = usual_points(scoring, played.outcome) if outcome is None else outcome
    return usual + sum(bonus_from(award, played) for award in earned if award.is_bonus)


def bonus_points_for(scoring: Scoring, played: Performance) -> float:
    """The part of `points_for` that a table shows as bonus points."""
    bonuses = (award for award in scoring.awards if award.is_bonus and not award.each)
    return sum(award.points for award in bonuses if applies(award, played))


def usual_points(scoring: Scoring, outcome: str) -> float:
    worth = {"win": scoring.win_points, "draw": scoring.draw_points, "loss": scoring.loss_points}
    return worth.get(outcome, 0)


def bonus_from(award: Award, played: Performance) -> float:
    if award.each is None:
        return award.points
    units = min(_seen(award.each, played), award.each.limit.high)
    return award.points * (units if award.step == 1 else units // award.step)


def applies(award: Award, played: Performance) -> bool:
    return fits_outcome(award, played) and all(
        count.tally in played.tallies and count.limit.holds(_seen(count, played))
        for count in award.counts
    )


def fits_outcome(award: Award, played: Performance) -> bool:
    """Whether all of its conditions hold, other than those on tallies."""
    manners = ("", played.manner, "overtime" if played.went_to_overtime else "")
    if played.manner == "double forfeit" or award.manner not in manners:
        return False
    if award.at_home not in (None, played.at_home):
        return False
    if award.outcome != played.outcome and (award.outcome or played.outcome == "no result"):
        return False
    # A side that gave the game away has earned no bonus, however near the score makes it look.
    gave_up = played.manner == "walkover" and played.outcome == "loss"
    if gave_up and award.is_bonus and not (award.manner or award.each):
        return False
    if award.margin is None:
        return True
    ours, theirs = played.tally("score")
    is_by_score = "score" in played.tallies and played.manner not in ("walkover", "awarded")
    return is_by_score and award.margin.holds(abs(ours - theirs))


def _seen(count: Count, played: Performance) -> float:
    ours, theirs = played.tally(count.tally)
    return {"": ours, "conceded": theirs, "ahead": ours - theirs}[count.view]
