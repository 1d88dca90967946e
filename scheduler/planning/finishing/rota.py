"""Sharing jobs among people: as many as can be covered, evenly, and each day's close together.

A job that nobody is free for starts a chain: someone takes it and hands on one of their own. The
same chains carry work from the busiest to the idlest.
"""

from collections import defaultdict, deque
from collections.abc import Hashable, Mapping, Sequence
from itertools import combinations, pairwise, takewhile
from typing import NamedTuple

from satcore.kernel import Stop

LOOSE, YIELDING, FIRM = range(3)
_STEPS_WITHOUT_A_CLOCK = 100_000
"""Enough to finish a small league's rota, which so never depends on the machine's speed."""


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
        self,
        jobs: Sequence[Job],
        shares: Mapping[str, float],
        most_a_day: Mapping[str, int],
        stop: Stop,
    ) -> None:
        """Loads are measured from `shares`, which names everyone.

        Whoever is free always gets a job. The chains and swaps that improve on that end at `stop`.
        """
        self._stop, self._steps = stop, 0
        self._sites: dict[Hashable, dict[str, str]] = defaultdict(dict)
        """By day: where each person with a job is."""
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
            tried = set(spare)
            for number in waiting:
                if number not in self.holders and self._pass_on([number], tried, float("inf")):
                    tried = set(spare)
        for firmness in (LOOSE, YIELDING):
            self._even_out(firmness)
        self._close_up()

    def _is_late(self, steps: int) -> bool:
        """Counts the steps that are about to be taken."""
        self._steps += steps
        return self._steps > _STEPS_WITHOUT_A_CLOCK and self._stop.is_set()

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
            if not self._days[former, day]:
                del self._sites[day][former]
        self._sites[day][person] = self._jobs[number].site
        self.holders[number] = person
        self._own[person][number] = None
        self._days[person, day].append(number)

    def _give_directly(self, number: int) -> None:
        """Someone who is there anyway goes on, which saves another a journey."""
        job = self._jobs[number]
        sites = self._sites[job.day]
        near = [person for person in job.candidates if sites.get(person, job.site) == job.site]
        there = [person for person in near if person in sites and self._fits(person, number)]
        if free := there or [person for person in near if person not in sites]:
            self._give(number, min(free, key=self._load))

    def _pass_on(self, starts: Sequence[int], seen: set[int], ceiling: float) -> bool:
        """Finds one of the jobs a holder, by a chain that ends with a load below `ceiling`.

        No chain goes through the jobs in `seen`, to which those that it looks at are added.
        """
        chains = deque[tuple[int, list[tuple[int, str]]]]((number, []) for number in starts)
        seen.update(starts)
        offered_all = set[str]()
        while chains:
            number, chain = chains.popleft()
            if self._is_late(len(self._jobs[number].candidates)):
                return False
            first = chain[0][0] if chain else number
            involved = {self.holders.get(first), *(person for _, person in chain)}
            for person in sorted(self._jobs[number].candidates, key=self._load):
                if person in involved or (person in offered_all and self._load(person) >= ceiling):
                    continue
                longer, fits = [*chain, (number, person)], self._fits(person, number)
                if fits and self._load(person) < ceiling:
                    for step in longer:
                        self._give(*step)
                    return True
                if fits:
                    offered_all.add(person)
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
            return ceiling > lightest and self._pass_on(movable, set(kept), ceiling)

        while self._own and not self._is_late(len(self._own)):
            lightest = min(map(self._load, self._own))
            if not any(map(relieves, sorted(self._own, key=self._load, reverse=True))):
                return

    def _close_up(self) -> None:
        """Swaps at one site on one day leave every load as it is."""
        by_day: dict[Hashable, list[int]] = defaultdict(list)
        for number in sorted(self.holders.keys() - self._kept):
            by_day[self._jobs[number].day, self._jobs[number].site].append(number)
        for numbers in by_day.values():
            gains = 1
            while gains:
                pairs = takewhile(lambda _: not self._is_late(1), combinations(numbers, 2))
                gains = sum(self._swap_if_closer(*pair) for pair in pairs)
                gains += sum(map(self._hand_over_if_closer, numbers))

    def _hand_over_if_closer(self, number: int) -> bool:
        """To someone with a lighter load, so that the sharing is no less even."""
        job, holder = self._jobs[number], self.holders[number]
        held = self._days[holder, job.day]
        saved = self._idle(held) - self._idle([other for other in held if other != number])
        if self._is_late(len(job.candidates)):
            return False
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
