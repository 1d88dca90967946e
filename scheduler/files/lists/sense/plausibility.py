"""Looking at what was read as a person would, and saying what is hard to believe."""

import re
from collections import Counter
from collections.abc import Callable, Container, Sequence
from dataclasses import replace

from scheduler import words
from scheduler.competition.game import Game, teams_in
from scheduler.files.lists import cells, dates
from scheduler.files.lists.headings import key_of
from scheduler.files.lists.pairings import is_sure_pairing, opponent_in
from scheduler.files.lists.source import Findings
from scheduler.league.model import League

Place = Callable[[int, str], str]
"""Where a field of a game stands, by the game's position."""

_EARLIEST_HOUR = 6
_LONGEST_NAME = 70
_FEWEST_FOR_A_PATTERN = 4


def without_occasions(games: Sequence[Game], known: Container[str]) -> list[Game]:
    """In "Brook (Cup)", the brackets say something of the game, not of the team."""
    bare = {}
    teams = teams_in(games)
    for name in (team for team in teams if team not in known):
        tagged = re.fullmatch(r"(.+?) ?(?:[(\[]([^()]+)[)\]]|(\*+))", name)
        tag = (tagged[2] or tagged[3]) if tagged else ""
        if tagged and (tagged[3] or cells.names_occasion(tag) or tag in ("TBC", "tbc", "H")):
            bare[name] = tagged[1], tag

    def untagged(game: Game) -> Game:
        (home, first), (away, second) = (bare.get(team, (team, "")) for team in game.teams)
        if not first and not second:
            return game
        extras = dict(game.extras)
        extras["Remark"] = "; ".join(filter(None, (extras.get("Remark"), first, second)))
        return replace(game, home=home, away=away, extras=tuple(extras.items()))

    return list(map(untagged, games))


def without_empty_scores(games: Sequence[Game], findings: Findings) -> list[Game]:
    """Some websites give every unplayed game the score 0-0."""
    scores = {cells.scores_of(game.result) for game in games}
    if scores != {("0", "0")} or len(games) < _FEWEST_FOR_A_PATTERN:
        return list(games)
    findings.assume("every score is 0-0, so no game has been played")
    return [replace(game, result="") for game in games]


def check_plausible(
    games: Sequence[Game], place: Place, league: League | None, findings: Findings
) -> None:
    _check_names(games, place, league.division_of if league else (), findings)
    early = [n for n, game in enumerate(games) if game.time and 0 < game.time.hour < _EARLIEST_HOUR]
    if early:
        findings.doubt(
            f"{words.plural(len(early), 'game')} would start in the night, the first on"
            f" {games[early[0]].when}. Write pm after an afternoon's time; for a calendar, check"
            " --timezone.",
            place(early[0], "time"),
        )
    seen = set()
    for index, game in enumerate(games):
        key = game.teams, game.date, game.time, game.round, game.division
        if game.home == game.away:
            findings.doubt(f"{game.home} plays itself; correct one name", place(index, "away"))
        elif key in seen and game.date:
            message = "a game is listed twice, and counts twice. If it is one game, delete a row."
            findings.doubt(message, place(index, "home"))
        seen.add(key)


def _check_names(
    games: Sequence[Game], place: Place, known: Container[str], findings: Findings
) -> None:
    first: dict[str, tuple[int, str]] = {}
    for index, game in enumerate(games):
        first.setdefault(game.home, (index, "home"))
        first.setdefault(game.away, (index, "away"))
    are_numbered = all(name.isdecimal() for name in first)
    for name, (index, side) in first.items():
        if name not in known and (kind := _what_else(name, are_numbered)):
            message = f'"{name[:50]}" is read as a team, but looks like {kind}'
            findings.doubt(f"{message}. Correct it, or check --columns.", place(index, side))
    hosts, guests = (Counter(game.teams[side] for game in games) for side in (0, 1))
    is_two_sided = min(len(hosts), len(guests)) > 1 and hosts.keys().isdisjoint(guests)
    if is_two_sided and len(games) > len(hosts) + len(guests):
        findings.doubt(
            f'no host, such as "{games[0].home}", is ever a guest, such as "{games[0].away}".'
            " If one of those is not a team, name the right columns with --columns."
        )


def _what_else(name: str, are_numbered: bool) -> str:
    if key_of(name) in ("home", "away", "heim", "gast", "opponent"):
        return "a heading"
    if not key_of(name) or key_of(name) in ("tbd", "tba", "tbc", "na", "null", "none", "nan"):
        return "a blank"
    if dates.looks_like_date(name) or (dates.looks_like_time(name) and name[0].isdigit()):
        return "a date or a time"
    if cells.is_score(name) or (re.fullmatch(r"\d\d?", name) and not are_numbered):
        return "a score"
    if is_sure_pairing(name) and re.search(r" vs?\.? ", name):
        return "a whole game"
    if re.search(r"(?i)[(\[](?:h|home|away)[)\]]$|^@", name) and opponent_in(name).side:
        return "an opponent with a mark for home or away"
    if " | " in name or len(name) > _LONGEST_NAME or cells.is_only_no_game(name):
        return "a note"
    return ""
