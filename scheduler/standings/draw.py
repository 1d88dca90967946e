"""Who meets whom in the play-offs, as far as results have settled it, and where they may play."""

import datetime as dt
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scheduler import words
from scheduler.competition.game import STAGE, Game, in_playing_order
from scheduler.competition.model import Competition
from scheduler.competition.slots import Place
from scheduler.competition.tables import Playoffs
from scheduler.standings.bracket import Entrant, Tie, playoff_games, ties_of
from scheduler.standings.scores import result_of
from scheduler.standings.table import table_of


class Pairing(NamedTuple):
    playoffs: Playoffs
    tie: Tie
    home: str
    away: str
    """Either may be a placeholder."""
    listed: Game | None


def draws_of(league: Competition, games: Sequence[Game]) -> list["Draw"]:
    owners = playoff_games(league, games)
    regular = [game for index, game in enumerate(games) if index not in owners]
    return [
        Draw(league, own, regular, [games[i] for i in owners if owners[i] == own.division])
        for own in league.playoffs
    ]


class Draw:
    def __init__(
        self, league: Competition, playoffs: Playoffs, regular: Sequence[Game], ties: Sequence[Game]
    ) -> None:
        self._league, self._playoffs = league, playoffs
        self.surplus = in_playing_order(ties)
        """The listed games that belong to no tie."""
        self.notices: list[str] = []
        self._known = dict(self._settled_seeds(regular))
        self._seeds = {team: entrant.seed for entrant, team in self._known.items()}
        self.pairings = [self._pairing(tie) for tie in ties_of(playoffs)]

    def _settled_seeds(self, games: Sequence[Game]) -> Iterator[tuple[Entrant, str]]:
        league, name = self._league, self._playoffs.division
        division = next(own for own in league.divisions if own.name == name)
        table = table_of(league, division, games)
        rows = [row for row in table.rows if row.team not in division.withdrawn]
        if len(rows) < self._playoffs.teams:
            self.notices.append(
                f"{name} has {len(rows)} teams left, too few for its play-offs. Give those"
                f" teams = {len(rows)}, and repair."
            )
        if not any(row.played for row in rows):
            return  # deductions and lots would order a table whose games are not yet listed
        is_over = not table.race.left
        for index, row in enumerate(rows[: self._playoffs.teams]):
            if team := table.race.sure_finisher(index + 1):
                yield Entrant(index + 1), team
            elif is_over and row.position == index + 1:
                level = words.listing(own.team for own in rows if own.position == row.position)
                self.notices.append(
                    f"{level} are level for seed {index + 1}. Draw lots, and list them under"
                    f" tie_order of {name}, the higher first."
                )

    def _pairing(self, tie: Tie) -> Pairing:
        league, division = self._league, self._playoffs.division
        names = [self._known.get(own) or own.placeholder(division) for own in tie.entrants]
        game = self._take(tie, {*names, *(own.placeholder(division) for own in tie.entrants)})
        for side, entrant in enumerate(tie.entrants):
            # Where results do not say, a name that the user has typed stands.
            typed = game.teams[side] if game else ""
            if entrant not in self._known and typed in league.division_of and typed not in names:
                names[side] = typed
                self._seeds.setdefault(typed, entrant.seed)
        if all(name in self._seeds for name in names):
            names.sort(key=self._seeds.__getitem__)
        if game and game.result:
            self._record(tie, game, names)
        return Pairing(self._playoffs, tie, names[0], names[1], game)

    def _take(self, tie: Tie, names: set[str]) -> Game | None:
        stages = {own.name.casefold() for own in ties_of(self._playoffs)}
        marked = (g for g in self.surplus if g.extra(STAGE).casefold() == tie.name.casefold())
        unmarked = (
            game
            for game in self.surplus
            if game.extra(STAGE).casefold() not in stages and not names.isdisjoint(game.teams)
        )
        if game := next(marked, None) or next(unmarked, None):
            self.surplus.remove(game)
        return game

    def _record(self, tie: Tie, game: Game, names: Sequence[str]) -> None:
        result = result_of(self._league, game)
        lead = result.winner if result else 0
        if not lead:
            self.notices.append(
                f'{tie.name}, {game.title}: "{game.result}" names no winner. Write it like'
                f' "1-1 (4-3 pens)" or "1-1, {game.home} won".'
            )
            return
        teams = game.teams if set(game.teams) <= self._league.division_of.keys() else names
        winner, loser = teams if lead > 0 else teams[::-1]
        better, worse = tie.entrants
        if winner in self._league.division_of and loser in self._league.division_of:
            self._known[Entrant(better.seed, "winner", tie.name)] = winner
            self._known[Entrant(worse.seed, "loser", tie.name)] = loser


def places_for(league: Competition, division: str, game: Game) -> list[Place]:
    """On the game's date. While its host is unknown, those that any host would have."""
    grounds, hosts = league.grounds, league.named_sets[division]
    if (host := grounds.provider(*game.teams)) in league.division_of:
        hosts = (host,)
    first, *others = (grounds.places(team, game.date) for team in set(map(grounds.alike, hosts)))
    places = [place for place in first if all(place in own for own in others)]
    if not places and any(first != own for own in others):
        return [Place(game.date, None, "", "", range(24 * 60))]
    return sorted(places, key=lambda place: (place.reserve, place.time or dt.time.min))
