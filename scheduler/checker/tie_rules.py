"""The rules about dates, rest and places, which see the games of every stage."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from scheduler.competition.dates.past import Past
from scheduler.competition.findings import Finding
from scheduler.competition.game import STAGE, Game
from scheduler.competition.schedule import Schedule, Use
from scheduler.competition.tie_places import place_of
from scheduler.league.model import League
from scheduler.rules import Rule


class WholeSchedule(Schedule):
    """It may hold ties. Its league is one in which each placeholder is a team."""

    def use_of(self, game: Game) -> Use:
        if not game.extra(STAGE) or game.division not in self.league.stages.labelled:
            return super().use_of(game)
        grounds, place = self.league.grounds, place_of(self.league, game)
        day = grounds.day_of(self.calendar.sitting(game.round, game.date))
        # With its time still to be set, a tie is too near no other game of the day.
        minutes = None if grounds.timed and not place.time else place.minutes
        venue = grounds.venues.get(place.venue)
        return Use(game, game.home, venue, place.pitch, day, place.time, minutes)


def numbered(league: League, game: Game) -> Game:
    """In a calendar season, rules find a game by the round of its start."""
    if not league.season.calendar:
        return game
    return replace(game, round=league.calendar.round_at(game.date, game.time))


def added_findings(rule: Rule, without: Schedule, whole: Schedule) -> Iterator[Finding]:
    """What the further games of `whole` add to the rule's deviation."""
    found = list(rule.score(whole))
    before: dict[object, list[int]] = {}
    for finding in rule.score(without) if found else ():
        totals = before.setdefault((finding.teams, finding.when), [0, 0])
        totals[0] += finding.deviation
        totals[1] += finding.past
    for finding in found:
        totals = before.get((finding.teams, finding.when), [0, 0])
        old, old_past = min(totals[0], finding.deviation), min(totals[1], finding.past)
        totals[0], totals[1] = totals[0] - old, totals[1] - old_past
        if added := finding.deviation - old:
            yield finding._replace(deviation=added, past=min(added, finding.past - old_past))


def rule_faults(
    league: League,
    regular: Sequence[Game],
    ties: Sequence[Game],
    hosted: Sequence[Game],
    past: Past,
) -> Iterator[tuple[int, Finding]]:
    """`hosted` are those of the ties that are at their host's own ground."""
    rules = [(number, rule, rule.sight) for number, rule in league.active_rules() if rule.sight]
    if not rules:
        return
    view = league.with_placeholders

    def schedule(games: Sequence[Game]) -> Schedule:
        known = [game for game in games if view.division_of.keys() >= {*game.teams}]
        return WholeSchedule(view, [numbered(league, game) for game in known], past)

    without, whole, at_home = (schedule([*regular, *own]) for own in ((), ties, hosted))
    for number, rule, sight in rules:
        seen = at_home if sight.is_hosting else whole
        for finding in added_findings(rule, without, seen):
            yield number, finding._replace(message=rule.heading(number) + finding.message)
