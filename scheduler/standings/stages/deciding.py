"""Who has won a tie: by its one game, on aggregate, or as the best of a series."""

from collections import Counter
from collections.abc import Collection, Sequence

from scheduler.competition.game import Game
from scheduler.competition.model import Competition
from scheduler.competition.scoring.keys import Scoring
from scheduler.competition.stages.ties import Tie
from scheduler.standings.scores import result_of


def winner_of(league: Competition, tie: Tie, games: Sequence[Game], gone: Collection[str]) -> str:
    """`games` are those with a result, in order. It is "" until they settle the tie."""
    results = [(game, result) for game in games if (result := result_of(league, game))]
    wins = Counter(game.teams[result.winner < 0] for game, result in results if result.winner)
    for game, result in results:
        if result.manner == "walkover" and game.teams[result.winner > 0] in gone:
            return game.teams[result.winner < 0]
    if tie.is_series or len(tie.turns) == 1:
        return next((team for team in wins if 2 * wins[team] > len(tie.turns)), "")
    if len(results) < len(tie.turns) or any(result.is_void for _, result in results):
        return ""
    last, deciding = results[-1]
    if deciding.manner == "awarded" and deciding.winner:
        return last.teams[deciding.winner < 0]
    walkover, lead = Scoring.of(league.season).walkover, 0.0
    for game, result in results:
        score = result.score_with(walkover)
        margin = score.home - score.away if result.score or result.manner else result.lead
        lead += margin if game.home == last.home else -margin
    lead = lead or deciding.decider or (deciding.lead if deciding.manner == "shoot-out" else 0)
    return last.teams[lead < 0] if lead else ""
