"""Whether there are slots enough, by counting alone, and so with no formula.

Games flow from each division, through its weeks (or rounds) and dates, to the slots open to it.
Each step takes no more than its teams could play, so a flow that falls short is a proof.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from scheduler import words
from scheduler.competition.dates.calendar import Sitting, When, monday_of
from scheduler.competition.dates.past import Past
from scheduler.competition.game import Game, games_per_team
from scheduler.competition.grounds import most_in_a_row
from scheduler.competition.slots import Place
from scheduler.competition.tables import Division
from scheduler.league.model import League
from scheduler.planning.explain.flow import SINK, SOURCE, Network
from scheduler.planning.explain.team_terms import TeamTerms

_UNLIMITED = 10**9


class SlotShortage(NamedTuple):
    numbers: str
    cure: str
    divisions: tuple[str, ...]
    games: int
    """At least so many cannot be placed; 0 if it is only a week's minimum that cannot be met."""


class _Supply(NamedTuple):
    """The slots of one venue and date that are open to the same divisions."""

    venue: str
    date: dt.date
    divisions: frozenset[str]


class SlotCount:
    """For the divisions that play only at venues with slots.

    With `published`, it counts for a repair: reserve slots too, and only what is still to play.
    """

    def __init__(
        self, league: League, published: Sequence[Game] | None = None, past: Past | None = None
    ) -> None:
        self._league, self._past, self._repairing = league, past or Past(), published is not None
        self._played = list(filter(self._past.is_played, published or ()))
        self._divisions = {d.name: d for d in league.divisions if self._is_on_slots(d)}
        self._spans: dict[str, dict[When, list[dt.date]]] = {}
        """By division: the dates of each week, by its Monday, or of each round."""
        self._places: dict[str, dict[dt.date, list[Place]]] = {}
        for division in self._divisions.values():
            self._list_places(division)

    def shortage(
        self, rules: Iterable[int], unlimited: Collection[str] = ()
    ) -> SlotShortage | None:
        """Under these hard rules, by number. `unlimited` venues take any number of games."""
        if not self._divisions:
            return None
        terms = TeamTerms(self._league, rules, self._places, self._played)
        supplies = self._supplies(terms, unlimited)
        checks = (
            self._whole_season(terms, supplies),
            self._teams(terms),
            self._weeks(terms, supplies),
        )
        return next((shortage for check in checks for shortage in check), None)

    def _is_on_slots(self, division: Division) -> bool:
        grounds = self._league.grounds
        if self._repairing and not self._league.season.calendar:
            return False  # its games may then be on any date, whatever their round
        hosts = [team for team in division.teams if not grounds.details(team).no_home]
        own = [{venue.name for venue in grounds.own_venues(host)} for host in division.teams]
        return bool(hosts) and all(names and names <= grounds.booked for names in own)

    def _list_places(self, division: Division) -> None:
        league, grounds = self._league, self._league.grounds
        hosts = dict.fromkeys(map(grounds.alike, division.teams))
        places: dict[dt.date, dict[Place, None]] = defaultdict(dict)
        spans: dict[When, dict[dt.date, None]] = defaultdict(dict)
        for round in (round for leg in league.legs[division.name] for round in leg.rounds):
            for place in (place for host in hosts for place in grounds.places_in(host, round)):
                usable = self._repairing or not place.reserve
                if place.date and usable and not self._past.is_over(Sitting(round, place.date)):
                    places[place.date][place] = None
                    spans[monday_of(place.date) if league.season.calendar else round][
                        place.date
                    ] = None
        self._places[division.name] = {date: list(own) for date, own in places.items()}
        self._spans[division.name] = {when: list(dates) for when, dates in spans.items()}

    def _supplies(self, terms: TeamTerms, unlimited: Collection[str]) -> dict[_Supply, int]:
        users: dict[Place, list[str]] = defaultdict(list)
        for name, by_date in self._places.items():
            for place in (place for places in by_date.values() for place in places):
                if terms.is_open_to(name, place):
                    users[place].append(name)
        pitches: dict[_Supply, dict[str, list[range]]] = defaultdict(lambda: defaultdict(list))
        for place, names in users.items():
            assert place.date
            supply = _Supply(place.venue, place.date, frozenset(names))
            pitches[supply][place.pitch].append(place.minutes)
        return {
            supply: _UNLIMITED if supply.venue in unlimited else self._capacity(supply, own)
            for supply, own in pitches.items()
        }

    def _capacity(self, supply: _Supply, by_pitch: Mapping[str, list[range]]) -> int:
        by_part: dict[str, list[range]] = defaultdict(list)
        for pitch, stretches in by_pitch.items():
            for part in self._league.permits.parts(supply.venue, pitch):
                by_part[part] += stretches
        return min(sum(map(most_in_a_row, own.values())) for own in (by_pitch, by_part))

    def _games_due(self, division: Division) -> int:
        """Within the division, and still to be played."""
        league, teams = self._league, division.teams
        if not (division.withdrawn or division.joined):
            due = sum(league.games_within(team) for team in teams) // 2
        elif division.matches is None:
            legs = league.legs[division.name]
            due = sum(leg.must_meet(*pair) for leg in legs for pair in combinations(teams, 2))
        else:
            due = 0
        return max(0, due - sum(set(game.teams) <= set(teams) for game in self._played))

    def _network(
        self,
        terms: TeamTerms,
        supplies: Mapping[_Supply, int],
        due: Mapping[str, int],
        only: When | None = None,
    ) -> Network:
        network, dates = Network(), set[tuple[str, dt.date]]()
        for name, games in due.items():
            teams = self._divisions[name].teams
            network.link(SOURCE, ("division", name), games)
            for when, own in self._spans[name].items():
                if only not in (None, when):
                    continue
                most = sum(terms.most_games(team, when, own) for team in teams) // 2
                network.link(("division", name), ("span", name, when), most)
                for date in own:
                    network.link(("span", name, when), (name, date), terms.most_on(teams, date))
                    dates.add((name, date))
        for supply, capacity in supplies.items():
            for name in sorted(supply.divisions):
                if (name, supply.date) in dates:
                    network.link((name, supply.date), supply, _UNLIMITED)
                    network.link(supply, SINK, capacity)
        return network

    def _whole_season(
        self, terms: TeamTerms, supplies: Mapping[_Supply, int]
    ) -> Iterator[SlotShortage]:
        due = {name: self._games_due(division) for name, division in self._divisions.items()}
        network = self._network(terms, supplies, due)
        if not (short := sum(due.values()) - network.fill()):
            return
        reached = network.reached()
        names = tuple(name for name in due if ("division", name) in reached)
        needed = sum(due[name] for name in names)
        slots = sum(n for supply, n in supplies.items() if supply.divisions.intersection(names))
        who, has = words.listing(names), "has" if len(names) == 1 else "have"
        numbers = f"{who} {has} {words.plural(needed, 'game')} to place, and "
        if slots == needed - short:
            numbers += f"{words.plural(slots, 'slot')}: {short} short."
        else:
            among = f" of the {words.plural(slots, 'slot')}" if slots < _UNLIMITED else ""
            numbers += (
                f"can use only {needed - short}{among}, as a team can play only so often:"
                f" {short} short."
            )
        full = self._full_spans(names, reached)
        if full:
            numbers += f" The slots run out {self._in_spans(full)}."
        where = "then" if full else "on other dates"
        cure = f"Book at least {words.plural(short, 'more slot')} for {who}, {where}"
        yield SlotShortage(numbers, cure + (" or on new dates." if full else "."), names, short)

    def _full_spans(self, names: Sequence[str], reached: Collection[Hashable]) -> list[When]:
        """Those in which the teams could play more, were there slots."""
        return sorted(
            {
                when
                for name in names
                for when, dates in self._spans[name].items()
                if any((name, date) in reached for date in dates)
            }
        )

    def _in_spans(self, spans: Sequence[When]) -> str:
        label = self._league.calendar.label
        every = {when for own in self._spans.values() for when in own}
        noun = "week" if self._league.season.calendar else "round"
        if len(spans) > 2 and every == set(spans):
            return f"in every {noun}, from {label(spans[0])} to {label(spans[-1])}"
        if noun == "round":
            return f"in {words.listing(map(label, spans))}"
        return f"in the week{'s' if spans[1:] else ''} of {words.listing(map(label, spans))}"

    def _teams(self, terms: TeamTerms) -> Iterator[SlotShortage]:
        played = games_per_team(self._played)
        for name, division in self._divisions.items():
            if division.withdrawn or division.joined:
                continue
            for team in division.teams:
                due = self._league.games_within(team)
                due -= played[team]
                most = sum(terms.most_games(team, *span) for span in self._spans[name].items())
                if due > most:
                    numbers = (
                        f"{team} has {words.plural(due, 'game')} to place, and the dates with"
                        f" slots leave it room for {most}: {due - most} short."
                    )
                    cure = f"Book slots for {name} on more dates on which {team} can play."
                    yield SlotShortage(numbers, cure, (name,), due - most)

    def _weeks(self, terms: TeamTerms, supplies: Mapping[_Supply, int]) -> Iterator[SlotShortage]:
        """Where a rule asks for so many games each week."""
        if self._repairing or not self._league.season.calendar:
            return
        for monday in sorted({when for own in self._spans.values() for when in own}):
            due = {
                name: -(-sum(terms.fewest_games(team, monday) for team in division.teams) // 2)
                for name, division in self._divisions.items()
                if not any(self._league.crossover_games[team] for team in division.teams)
            }
            if not any(due.values()):
                continue
            network = self._network(terms, supplies, due, monday)
            if short := sum(due.values()) - network.fill():
                reached = network.reached()
                names = tuple(name for name in due if ("division", name) in reached)
                needed, week = sum(due[name] for name in names), self._in_spans([monday])
                numbers = (
                    f"{words.listing(names)} must play {words.plural(needed, 'game')} {week},"
                    f" and there is room for {needed - short}: {short} short."
                )
                yield SlotShortage(numbers, f"Book more slots {week}.", names, 0)
