"""Random seasons, with everything that a list may say of a game."""

import datetime as dt
from dataclasses import dataclass
from random import Random

_SOUNDS = "ba ke lo mi nu ra si to vel dor han pra gri sko tun wes zal fen"


@dataclass(frozen=True)
class Fixture:
    round: int
    date: dt.date
    time: dt.time
    home: str
    away: str
    venue: str
    division: str
    score: tuple[int, int] | None
    officials: tuple[str, ...]
    duty: str


def word(random: Random) -> str:
    return "".join(random.choices(_SOUNDS.split(), k=random.randint(2, 3))).title()


def random_season(random: Random) -> list[Fixture]:
    """One to three round robins, in the order of their dates. Some rounds may be played."""
    style = random.choice(["{}", "{}", "FC {}", "{} United", "{} {}", "{} II", "{}-{}"])
    people = [f"{word(random)} {word(random)}" for _ in range(random.randint(5, 14))]
    if random.random() < 0.3:
        people = [name.split()[0] for name in people]
    start = dt.date(random.randint(2015, 2027), random.randint(1, 12), random.randint(1, 28))
    times = [dt.time(random.randint(13, 20), random.choice([0, 15, 30])) for _ in range(3)]
    most, played = random.choice([4, 9, 35, 110]), random.choice([0, 0, 3, 6, 99])
    is_central, size = random.random() < 0.3, random.choice([1, 1, 1, 2, 3])
    fixtures, taken = [], set(people)
    for number in range(1, size + 1):
        division = random.choice([f"Division {number}", f"{word(random)}{number}"])
        teams: list[str] = []
        for _ in range(random.randint(4, 12)):
            name = random.choice([style, style, "{}"]).format(word(random), word(random))
            teams += [] if name in taken else [name]
            taken.add(name)
        grounds = {team: f"{word(random)} {random.choice(['Park', 'Hall'])}" for team in teams}
        for round, pairs in enumerate(_rounds(teams, random.randint(1, 2)), 1):
            for court, (home, away) in enumerate(pairs, 1):
                score = random.randint(0, most), random.randint(0, most)
                fixtures.append(
                    Fixture(
                        round,
                        start + dt.timedelta(7 * (round - 1)),
                        random.choice(times),
                        home,
                        away,
                        f"Court {court}" if is_central else grounds[home],
                        division if size > 1 else "",
                        score if round <= played else None,
                        tuple(random.sample(people, 3)),
                        random.choice([team for team in teams if team not in (home, away)] or [""]),
                    )
                )
    return sorted(fixtures, key=lambda fixture: fixture.round)


def _rounds(teams: list[str], legs: int) -> list[list[tuple[str, str]]]:
    circle, rounds = teams + [""] * (len(teams) % 2), []
    for number in range(len(circle) - 1):
        pairs = [(circle[n], circle[-1 - n]) for n in range(len(circle) // 2)]
        rounds.append([(b, a) if number % 2 else (a, b) for a, b in pairs if a and b])
        circle.insert(1, circle.pop())
    return rounds + [[(b, a) for a, b in pairs] for pairs in rounds] * (legs - 1)
