"""Sharing jobs among people: as many as can be covered, evenly, and each day's close together.

A job that nobody is free for starts a chain: someone takes it and hands on one of their own. The
same chains carry work from the busiest to the idlest.
"""

from collections import defaultdict, deque
from collections.abc import Hashable, Mapping, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

LOOSE, YIELDING, FIRM = range(3)


class Job(NamedTuple):
    day: Hashable
    site: str
    minutes: range
    candidates: Sequence[str]
    holder: str = ""
    """Who had it before."""
    is_done: bool = False
    firmness: int = FIRM
    """How readily its holder may lose it for the sake of even loads."""


class Rota:
    def __init__(
        self, jobs: Sequence[Job], shares: Mapping[str, float], most_a_day: Mapping[str, int]
    ) -> None:
        """Loads are measured from `shares`, which names everyone."""
        self._jobs, self._shares, self._most = jobs, shares, most_a_day
        self.holders: dict[int, str] = {}
        self._own: dict[str, dict[int, None]] = {person: {} for person in shares}
        self._days: dict[tuple[str, Hashable], list[int]] = defaultdict(list)
        self._keep()
        self._kept = set(self.holders)
        waiting = [n for n, job in enumerate(jobs) if n not in self.holders and not job.is_done]
        for number in waiting:
            self._give_directly(number)
        for spare in (self._kept, {n for n, job in enumerate(jobs) if job.is_done}):
            for number in waiting:
                if number not in self.holders:
                    self._pass_on([number], spare, float("inf"))
        for firmness in (LOOSE, YIELDING):
            self._even_out(firmness)
        self._close_up()

    def _keep(self) -> None:
        for number, job in sorted(enumerate(self._jobs), key=lambda item: not item[1].is_done):
            is_possible = job.holder in job.candidates and self._fits(job.holder, number)
            if job.holder in self._own and (job.is_done or is_possible):
                self._give(number, job.holder)

    def _load(self, person: str) -> float:
        return len(self._own[person]) - self._shares[person]

    def _fits(self, person: str, number: int, without: int | None = None) -> bool:
        job = self._jobs[number]
        held = [self._jobs[n] for n in self._days[person, job.day] if n != without]
        return len(held) < self._most.get(person, len(self._jobs)) and all(
            other.site == job.site
            and (other.minutes.stop <= job.minutes.start or job.minutes.stop <= other.minutes.start)
            for other in held
        )

    def _give(self, number: int, person: str) -> None:
        day = self._jobs[number].day
        if former := self.holders.get(number):
            del self._own[former][number]
            self._days[former, day].remove(number)
        self.holders[number] = person
        self._own[person][number] = None
        self._days[person, day].append(number)

    def _give_directly(self, number: int) -> None:
        """Someone who is there anyway goes on, which saves another a journey."""
        job = self._jobs[number]
        if free := [person for person in job.candidates if self._fits(person, number)]:
            self._give(number, min(free, key=lambda p: (not self._days[p, job.day], self._load(p))))

    def _pass_on(self, starts: Sequence[int], spare: set[int], ceiling: float) -> bool:
        """Finds one of the jobs a holder, by a chain that ends with a load below `ceiling`."""
        chains = deque[tuple[int, list[tuple[int, str]]]]((number, []) for number in starts)
        seen = {*starts, *spare}
        while chains:
            number, chain = chains.popleft()
            first = chain[0][0] if chain else number
            involved = {self.holders.get(first), *(person for _, person in chain)}
            for person in sorted(self._jobs[number].candidates, key=self._load):
                if person in involved:
                    continue
                longer, fits = [*chain, (number, person)], self._fits(person, number)
                if fits and self._load(person) < ceiling:
                    for step in longer:
                        self._give(*step)
                    return True
                for other in (
                    self._own[person] if fits else self._days[person, self._jobs[number].day]
                ):
                    if other not in seen and (fits or self._fits(person, number, other)):
                        seen.add(other)
                        chains.append((other, longer))
        return False

    def _even_out(self, firmness: int) -> None:
        kept = {n for n in self._kept if self._jobs[n].is_done or self._jobs[n].firmness > firmness}

        def relieves(person: str) -> bool:
            ceiling = self._load(person) - 1
            movable = [number for number in self._own[person] if number not in kept]
            return ceiling > lightest and self._pass_on(movable, kept, ceiling)

        while self._own:
            lightest = min(map(self._load, self._own))
            if not any(map(relieves, sorted(self._own, key=self._load, reverse=True))):
                return

    def _close_up(self) -> None:
        """Swaps at one site on one day leave every load as it is."""
        by_day: dict[Hashable, list[int]] = defaultdict(list)
        for number in sorted(self.holders.keys() - self._kept):
            by_day[self._jobs[number].day, self._jobs[number].site].append(number)
        for numbers in by_day.values():
            while sum(self._swap_if_closer(*pair) for pair in combinations(numbers, 2)) + sum(
                map(self._hand_over_if_closer, numbers)
            ):
                pass

    def _hand_over_if_closer(self, number: int) -> bool:
        """To someone with a lighter load, so that the sharing is no less even."""
        job, holder = self._jobs[number], self.holders[number]
        held = self._days[holder, job.day]
        saved = self._idle(held) - self._idle([other for other in held if other != number])
        for person in job.candidates:
            if self._load(person) <= self._load(holder) - 1 and self._fits(person, number):
                own = self._days[person, job.day]
                if self._idle([*own, number]) - self._idle(own) < saved:
                    self._give(number, person)
                    return True
        return False

    def _swap_if_closer(self, first: int, second: int) -> bool:
        one, other = self.holders[first], self.holders[second]
        sides = ((one, second, first), (other, first, second))
        if one == other or not all(
            person in self._jobs[new].candidates and self._fits(person, new, old)
            for person, new, old in sides
        ):
            return False
        gain = 0
        for person, new, old in sides:
            held = self._days[person, self._jobs[old].day]
            gain += self._idle(held) - self._idle([new, *(n for n in held if n != old)])
        if gain > 0:
            self._give(first, other)
            self._give(second, one)
        return gain > 0

    def _idle(self, numbers: Sequence[int]) -> int:
        """The minutes of waiting between one person's jobs of a day."""
        minutes = sorted((self._jobs[n].minutes for n in numbers), key=lambda own: own.start)
        return sum(later.start - earlier.stop for earlier, later in pairwise(minutes))
