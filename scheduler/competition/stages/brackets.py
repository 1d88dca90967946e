"""The ties of a knock-out, and the places that they decide."""

from collections.abc import Callable, Sequence
from itertools import accumulate

from scheduler import words
from scheduler.competition.stages.tables import Knockout
from scheduler.competition.stages.ties import Pair, Tie, outcome_name

BYE = "bye"
_ROUNDS = {2: "Final", 4: "Semi-final", 8: "Quarter-final"}
THIRD_PLACE = "3rd-place game"


class Bracket:
    """`label` begins its placeholders. `are_apart` tells two that must not meet at first."""

    def __init__(
        self,
        knockout: Knockout,
        label: str,
        entrants: Sequence[str],
        are_apart: Callable[[str, str], bool],
    ) -> None:
        self._knockout, self._label, self._are_apart = knockout, label, are_apart
        self._ties: list[Tie] = []
        self._first_round = dict.fromkeys(entrants, 0)
        self.places: list[list[str]] = []
        """From the winner down. Those who go out together share an entry."""
        if knockout.double_elimination:
            self._double_elimination(entrants)
        else:
            self.places = self._play_for(entrants, 1, 0)
        self.rounds = 1 + max((tie.round for tie in self._ties), default=0)

    def ties(self) -> list[Tie]:
        """Round by round. The knock-out's `legs` and `series` must fit its rounds."""
        knockout = self._knockout
        legs, series = (
            own * self.rounds if len(own) == 1 else own for own in (knockout.legs, knockout.series)
        )
        starts = [0, *accumulate(map(max, legs, series))]
        ties = []
        for tie in sorted(self._ties, key=lambda tie: tie.round):
            turns = tuple(range(starts[tie.round], starts[tie.round + 1]))
            if tie.name == THIRD_PLACE and not knockout.lower_places:
                turns = turns[-1:]
            ties.append(tie._replace(turns=turns, is_series=series[tie.round] > 1))
        return ties

    def _play_for(self, entrants: Sequence[str], top: int, round: int) -> list[list[str]]:
        """The places from `top` down."""
        teams = [name for name in entrants if name != BYE]
        if len(teams) < 2:
            return [teams] if teams else []
        winners, losers = self._round(entrants, _heading(top, len(entrants)), round, top == 1)
        places = self._play_for(winners, top, round + 1)
        plays_on = self._knockout.lower_places or (
            self._knockout.third_place and top == 1 and len(winners) == 2
        )
        if plays_on:
            return places + self._play_for(losers, top + len(winners), round + 1)
        return [*places, losers]

    def _round(
        self, entrants: Sequence[str], heading: str, round: int, is_main: bool
    ) -> tuple[list[str], list[str]]:
        """Who goes on and who has lost, both in the order that the next draw takes them."""
        size = 1 << (len(entrants) - 1).bit_length()
        count = len(entrants) - size // 2
        is_drawn = is_main and self._knockout.draw == "open"
        if self._knockout.draw == "seeded":
            byes = list(entrants[: len(entrants) - 2 * count])
            pairs = [(entrants[len(byes) + n], entrants[-1 - n]) for n in range(count)]
            pairs = self._kept_apart(pairs) if round == 0 else pairs
            winners, losers = self._meet(pairs, heading)
            return byes + winners, losers[::-1]
        pairs = [(entrants[2 * n], entrants[2 * n + 1]) for n in range(count)]
        winners, losers = self._meet(pairs, heading, is_drawn, round)
        return [*winners, *entrants[2 * count :]], losers

    def _meet(
        self, pairs: Sequence[Pair], heading: str, is_drawn: bool = False, earliest: int = 0
    ) -> tuple[list[str], list[str]]:
        winners, losers = list[str](), list[str]()
        real = [pair for pair in pairs if BYE not in pair]
        round = max([earliest, *(self._first_round[side] for pair in real for side in pair)])
        for pair in pairs:
            if BYE in pair:
                winners.append(pair[pair[0] == BYE])
                continue
            name = f"{heading} {len(losers) + 1}" if len(real) > 1 else heading
            self._ties.append(Tie(name, round, pair, heading, is_drawn=is_drawn))
            winners.append(outcome_name(self._label, name, True))
            losers.append(outcome_name(self._label, name, False))
            self._first_round[winners[-1]] = self._first_round[losers[-1]] = round + 1
        return winners, losers

    def _kept_apart(self, pairs: list[Pair]) -> list[Pair]:
        """A lower seed changes places with the nearest one that suits both ties."""
        apart = self._are_apart
        for index in range(len(pairs)):
            for other in sorted(range(len(pairs)), key=lambda n: abs(n - index)):
                (host, guest), (other_host, other_guest) = pairs[index], pairs[other]
                if not apart(host, guest):
                    break
                if not (apart(host, other_guest) or apart(other_host, guest)):
                    pairs[index], pairs[other] = (host, other_guest), (other_host, guest)
        return pairs

    def _double_elimination(self, entrants: Sequence[str]) -> None:
        """Each round's losers drop into a second bracket, whose winner has a place in the final."""
        winners, survivors, round = list(entrants), list[str](), 0
        while len(winners) > 1:
            name = _heading(1, len(winners)).lower()
            winners, dropped = self._round(winners, f"Upper {name}", round, True)
            round += 1
            while len(survivors) > len(dropped):
                spare = min(len(survivors) - len(dropped), len(survivors) // 2)
                pairs = [(survivors[2 * n], survivors[2 * n + 1]) for n in range(spare)]
                survivors = self._lower_round(pairs) + survivors[2 * spare :]
            # Crossing them over puts off a rematch with the team that has just won.
            crossed = dropped if self._knockout.draw == "seeded" else dropped[::-1]
            pairs = list(zip(crossed[::-1], survivors[::-1], strict=False))
            survivors = crossed[: len(crossed) - len(pairs)] + self._lower_round(pairs)
        champion, runner_up = self._meet([(winners[0], survivors[0])], "Final")
        self.places = [champion, runner_up, *reversed(self.places)]

    def _lower_round(self, pairs: Sequence[Pair]) -> list[str]:
        if not pairs:
            return []
        winners, losers = self._meet(pairs, f"Lower round {len(self.places) + 1} game")
        self.places.append(losers)
        return winners


def _heading(top: int, teams: int) -> str:
    if top == 1:
        size = 1 << (teams - 1).bit_length()
        return _ROUNDS.get(size, f"Last-{size} game")
    if teams == 2:
        return f"{words.ordinal(top)}-place game"
    return f"{words.ordinal(top)}-to-{words.ordinal(top + teams - 1)} game"
