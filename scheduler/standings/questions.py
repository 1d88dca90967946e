"""Results that are counted, but that the sport cannot have, or that leave out what it counts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from scheduler import words
from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.competition.scoring.keys import Scoring
from scheduler.competition.scoring.named import NAMED
from scheduler.standings.performance import tallies_in
from scheduler.standings.results.result import Pair, Result, ResultError
from scheduler.standings.scores import result_of, uncounted, understood

_NOT_PLAYED_OUT = ("walkover", "awarded", "double forfeit", "void", "abandoned")
_CRICKET_EXAMPLE = "150/6 (20) v 151/3 (18.2)"
_HOW_TO_GIVE = {
    "balls": ("overs", _CRICKET_EXAMPLE),
    "wickets": ("wickets", _CRICKET_EXAMPLE),
    "score": ("scores", "2-1"),
}


def scoring_for(league: Competition, game: Game) -> Scoring:
    """That of the game's division or, for a game outside all divisions, the season's."""
    host = league.division_of.get(game.home)
    usual = league.scorings.get(host.name) if host and not game.division else None
    return league.scorings.get(game.division) or usual or Scoring.of(league.season)


def question_about(league: Competition, game: Game) -> str:
    """Why the game's result is hard to believe, or will not be counted; else ""."""
    try:
        result = understood(game, league.aliases) if game.result else None
    except ResultError as why:
        return f"{why}, so it would not be counted"
    return next(_impossibilities(scoring_for(league, game), result), "") if result else ""


def result_warnings(league: Competition, games: Iterable[Game]) -> list[str]:
    """For the results that are not counted, and then for those that are questioned."""
    games = [game for game in games if game.result]
    return [*uncounted(league, games), *questioned(league, games)]


def questioned(league: Competition, games: Iterable[Game]) -> list[str]:
    warnings, lacking = [], defaultdict(list)
    for game in games:
        if not (result := result_of(league, game)) or result.manner in _NOT_PLAYED_OUT:
            continue
        scoring = scoring_for(league, game)
        if why := next(_impossibilities(scoring, result), ""):
            warnings.append(
                f'{game.title} ({game.when}): is "{game.result}" right? It is counted, but {why}.'
            )
        for tally in sorted(_needed(scoring) - tallies_in(scoring, result).keys()):
            lacking[tally].append(game.title)
    for tally, titles in lacking.items():
        name, example = _HOW_TO_GIVE.get(tally, (tally, f"27-20 (4-2 {tally})"))
        warnings.append(
            f"The table counts {name}, and has none for {words.listing(titles, most=5)}."
            f" Write the result like {example}."
        )
    return warnings


def _needed(scoring: Scoring) -> set[str]:
    """The tallies that give points, and those of the tie-breaks that the league chose itself."""
    usual = NAMED[scoring.scoring].get("tie_breaks", ())
    tallies = {each.tally for each in scoring.breaks if each.name not in usual} - {"score"}
    tallies |= {"balls" for each in scoring.breaks if each.measure == "net-run-rate"}
    for award in scoring.awards:
        tallies |= {*award.tallies, *(["score"] if award.margin else [])}
    return {"score" if name in scoring.words_for_the_score else name for name in tallies}


def _impossibilities(scoring: Scoring, result: Result) -> Iterator[str]:
    if result.manner in _NOT_PLAYED_OUT:
        return
    if not scoring.draws and not result.winner:
        yield "a game cannot be drawn"
    if (score := result.score) is None:
        return
    unit = scoring.score_name
    if scoring.rubbers and sum(score) != scoring.rubbers:
        yield f"a match is {scoring.rubbers} {unit}, and that makes {sum(score):g}"
    if scoring.best_of:
        # A named scoring serves leagues that play shorter matches too.
        is_usual = scoring.best_of == NAMED[scoring.scoring].get("best_of")
        most, best = scoring.best_of // 2 + 1, max(score)
        is_short = best < (2 if is_usual else most) and sum(score) < scoring.best_of
        if is_short or best > most or sum(score) > scoring.best_of:
            yield f"a match is the best of {scoring.best_of} {unit}"
    for number in set(score).intersection(scoring.impossible_scores):
        yield f"no side can score {number}"
    for each in result.sets:
        if scoring.sets_to and not _ends_a_set(each, scoring.sets_to):
            yield f"no set ends {each.home}-{each.away}"
    is_sudden_death = scoring.has_overtime and not scoring.draws and result.manner == "overtime"
    if is_sudden_death and scoring.score_name == "goals" and abs(score.home - score.away) > 1:
        yield "overtime ends with the first goal"
    for innings in result.innings or ():
        if scoring.overs and (innings.balls or 0) > 6 * scoring.overs:
            yield f"an innings has {scoring.overs} overs at most"


def _ends_a_set(points: Pair, targets: tuple[int, ...]) -> bool:
    """At a target with two clear, or beyond one by two; or by one, for sports that cap a set."""
    low, high = sorted(points)
    return any(high - low >= 2 if high == t else high > t and high - low <= 2 for t in targets)
