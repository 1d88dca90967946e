"""Two teams in one text, such as "D2: Ashby v Brook | Rink 1".

One text can often be cut in several ways. The whole list decides: a team's name turns up on both
sides of the sign, and a label does not.
"""

import re
from collections import Counter
from collections.abc import Container, Iterable, Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from scheduler.files.lists import cells

OWN_TEAM = ""
"""In place of the name of the team whose list it is."""

_SURE = r" (?:vs?\.?|v/s|versus|gegen|gg\.|contre|contra|tegen|נגד) |(?<=\d)vs?(?=\d)"
_SCORE = r" (\d+ ?(?:[-–:x]|vs?) ?\d+)(?: \(\d+[-–:]\d+\))? "
# From the surest sign of a pairing to the weakest.
_SIGNS = (_SURE, _SCORE, " @ ", " at ", " [-–—:x×] | ?[–—] ?")
_GUEST_FIRST = (" @ ", " at ")
_BEFORE = re.compile(r" \| |(?<=\S): |[\])] (?=\w)| [-–—] ")
_AFTER = re.compile(r" ?\| | @ | at | [-–—] |, | [(\[]| (?=\d+ ?[-–:] ?\d+$)")
_ALWAYS_A_LABEL = re.compile(r"\||: $|^\[| @ |^ \d+ ?[-–:] ?\d+$")
_OFF = re.compile(r"(?i)^\W?(postponed|cancell?ed|abgesagt|verlegt|annulé|reporté|afgelast)\b\W*")
_PICTURES = "^[\u2600-\u27bf\ufe0f\U0001f300-\U0001faff]+"
_ANY_GAME = ("game", "match", "fixture", "league", "leaguegame", "leaguematch", "spiel")
_LONGEST_TEXT = 1000
_MOST_CUTS = 4


class Pairing(NamedTuple):
    home: str
    away: str
    result: str = ""
    before: str = ""
    after: str = ""
    """The labels on either side, with what parts them from the names."""
    sign: int = 0
    """Its place among the signs."""
    off: str = ""
    """The word that calls the game off."""

    @property
    def labels(self) -> list[str]:
        parts = re.split(r"\|| [-–—@] | at |: |[()\[\]]", f"{self.before}|{self.after}")
        return [label for part in parts if (label := part.strip(" ,"))]


class Opponent(NamedTuple):
    name: str
    side: str = ""
    """That of the team that plays this opponent."""
    remark: str = ""


@lru_cache(4096)
def opponent_in(text: str) -> Opponent:
    """From "Brook (H)", "@ Brook", "v Brook" or "Away: Brook"."""
    text = " ".join(text[:_LONGEST_TEXT].split())
    for mark in re.finditer(r"[(\[](\w+)[)\]]| [-–] (\w+)$| (?i:(home|away))$", text):
        side = cells.side_of(mark[1] or mark[2] or mark[3])
        name, rest = text[: mark.start()].strip(), text[mark.end() :].strip()
        if side and (name or rest):
            return Opponent(opponent_in(name or rest).name, side, rest if name else "")
    if lead := re.match(r"(?i)(\w+(?: game)?)(?: ?[:–-] | (?:vs?\.?|to|at|@|gegen) )(.+)", text):
        if side := cells.side_of(lead[1]):
            return Opponent(lead[2], side)
        if lead[1].lower().replace(" ", "") in _ANY_GAME:
            return opponent_in(text[lead.end(1) :].lstrip(" :–-"))
    if lead := re.match(r"(?i)(@ ?|at )(.+)|(?:vs?\.?|versus) (.+)", text):
        return Opponent(lead[2], "away") if lead[1] else Opponent(lead[3], "home")
    return Opponent(text)


def is_pairing(text: str) -> bool:
    return bool(_readings(text))


def is_sure_pairing(text: str) -> bool:
    return any(reading.sign < 3 for reading in _readings(text))


@lru_cache(4096)
def _readings(text: str) -> list[Pairing]:
    if len(text) > _LONGEST_TEXT or cells.is_score(text):
        return []
    text, is_marked = cells.without_mark(" ".join(re.sub(_PICTURES, " ", text).split()))
    off = _OFF.match(text)
    text = text[off.end() :] if off else text
    word = off[1] if off else "postponed" if is_marked else ""
    readings = []
    for rank, pattern in enumerate(_SIGNS):
        # Overlapping, and capitals last, because of teams such as "Ashby V".
        signs = list(re.finditer(f"(?=({pattern}))", text, re.I))[:_MOST_CUTS]
        signs = [sign for sign in signs if sign[1] != " V "] or signs
        for sign in sorted(signs, key=lambda sign: not sign[1].islower()):
            result = re.sub(r" ?(?:x|vs?) ?", "-", sign[2]) if sign.re.groups > 1 else ""
            for before, first in _without_prefix(text[: sign.start(1)].strip()):
                for second, after in _without_suffix(text[sign.end(1) :].strip()):
                    pair = (second, first) if sign[1].lower() in _GUEST_FIRST else (first, second)
                    if all(map(_may_be_a_name, pair)):
                        readings.append(Pairing(*pair, result, before, after, rank, word))
                    # Each name may have a tag, as in "Ashby (Div 1) v Brook (Div 2)".
                    if (tag := re.fullmatch(r"(.+) (\(\D.*\))", first)) and after[:2] == " (":
                        pair = (tag[1], second) if pair[0] == first else (second, tag[1])
                        readings.append(Pairing(*pair, result, before, after + tag[2], rank, word))
        if readings and rank < 2 and any(sign[1] != " V " for sign in signs):
            break
    return [own for own in readings if own.sign == 0 or not _are_numbers(own)]


def _may_be_a_name(text: str) -> bool:
    return any(map(str.isalnum, text))


def _are_numbers(pairing: Pairing) -> bool:
    return not re.search(r"[^\W\d_]", re.sub(r"(?i)\d ?[ap]m", "", pairing.home + pairing.away))


def _without_prefix(text: str) -> Iterator[tuple[str, str]]:
    yield "", text
    for cut in list(_BEFORE.finditer(text))[-_MOST_CUTS:]:
        if cut[0][0] not in ")]" or text[0] in "([":
            yield text[: cut.end()], text[cut.end() :]


def _without_suffix(text: str) -> Iterator[tuple[str, str]]:
    yield text, ""
    for cut in list(_AFTER.finditer(text))[:_MOST_CUTS]:
        yield text[: cut.start()].strip(), text[cut.start() :]


def pairings(texts: Iterable[str], known: Container[str] = ()) -> dict[str, Pairing]:
    """For each text that names two teams. `known` are the league's."""
    readings = {text: own for text in dict.fromkeys(texts) if (own := _readings(text))}
    scored = _with_scores_beside_names(readings, known)
    hosts = Counter(name for own in scored.values() for name in {p.home for p in own})
    guests = Counter(name for own in scored.values() for name in {p.away for p in own})
    prefixes = Counter(label for own in scored.values() for label in {p.before for p in own})
    prefixed, suffixed = (
        2 * sum(any(getattr(p, end) for p in own if p.sign < 3) for own in scored.values())
        > len(scored)
        > 2
        for end in ("before", "after")
    )
    # Where one such name is seen on both sides, a dash joins partners and sets off no label.
    sure = [pairing for own in scored.values() for pairing in own if pairing.sign < 3]
    if {own.home for own in sure if " - " in own.home} & {own.away for own in sure}:
        prefixed = suffixed = False
        prefixes.clear()

    def likelihood(own: Pairing, rivals: list[Pairing]) -> tuple[int, ...]:
        names = own.home, own.away
        # One text's own readings do not vouch for each other.
        as_guest = guests[own.home] > any(rival.away == own.home for rival in rivals)
        as_host = hosts[own.away] > any(rival.home == own.away for rival in rivals)
        return (
            sum(name in known for name in names),
            -sum(bool(re.search(r" \| |\S: | @ ", name)) for name in names),
            -sum(bool(re.search(r"(?i)\b(?:cup|final)$", name)) for name in names),
            as_guest + as_host,
            -own.sign,
            -(hosts[own.home] == len(scored) > 2 and own.home not in guests),
            _label_score(own.before, prefixed or prefixes[own.before] > 2)
            + _label_score(own.after, suffixed),
        )

    return {text: max(own, key=partial(likelihood, rivals=own)) for text, own in scored.items()}


def _label_score(label: str, is_usual: bool) -> int:
    """Whether taking it off a name is likely to be right."""
    if not label:
        return 0
    word = label.strip(" ()[]-–—,")
    is_clear = (
        _ALWAYS_A_LABEL.search(label)
        or cells.names_occasion(word)
        or cells.names_place(word)
        or re.search(r"(?i)^(?:div\w*|game|match|week|round) \d", word)
    )
    return 1 if is_clear or is_usual or word in ("H", "A") or label.startswith(" at ") else -1


def _with_scores_beside_names(
    readings: dict[str, list[Pairing]], known: Container[str]
) -> dict[str, list[Pairing]]:
    """Reads "Ashby (3) v Brook (1)", unless each team keeps its number, as seeds do."""
    numbers: dict[str, list[str]] = {}
    scored = {}
    for text, own in readings.items():
        for pairing in own:
            home, away = (re.fullmatch(r"(.+) \((\d{1,3})\)", name) for name in pairing[:2])
            if home and away and home[0] not in known and text not in scored:
                result = f"{home[2]}-{away[2]}"
                scored[text] = [pairing._replace(home=home[1], away=away[1], result=result)]
                for side in (home, away):
                    numbers.setdefault(side[1], []).append(side[2])
    are_seeds = all(len(set(own)) == 1 for own in numbers.values()) and len(scored) > 2
    if are_seeds:
        scored = {text: [own[0]._replace(result="")] for text, own in scored.items()}
    return readings | scored


def games_in_texts(texts: Iterable[str], known: Container[str] = ()) -> dict[str, Pairing]:
    """As `pairings`, and also those written from one team's side, such as "Away vs Brook"."""
    texts = list(dict.fromkeys(texts))
    found = pairings(texts, known)
    has_marks = any(re.search(r"(?i)[(\[]h(?:ome)?[)\]]", text) for text in texts)
    for text in texts:
        pairing = found.get(text)
        if pairing and pairing.home in known and pairing.away in known and not has_marks:
            continue
        off = _OFF.match(text)
        name, side, remark = opponent_in(text[off.end() :] if off else text)
        if pairing and len(pairing.home) == 1 and not has_marks:
            continue
        if pairing and pairing.sign < 3 and not _stands_for_own(pairing):
            if has_marks and "away" in map(cells.side_of, pairing.labels):
                found[text] = reversed_pairing(pairing)
        elif side and (not pairing or has_marks or _stands_for_own(pairing) or text[0] in "v@"):
            name, *labels = re.split(r" \| | @ | at | [-–—] ", name)
            pair = (OWN_TEAM, name) if side == "home" else (name, OWN_TEAM)
            after = "|".join([*labels, remark])
            found[text] = Pairing(pair[0], pair[1], after=after, off=off[1] if off else "")
    return found


def _stands_for_own(pairing: Pairing) -> bool:
    """Single letters are left alone: "A v B" names two teams."""
    return any(
        len(name) > 1 and (cells.side_of(name) or name.lower().replace(" ", "") in _ANY_GAME)
        for name in (pairing.home, pairing.away if pairing.sign in (2, 3) else "")
    )


def reversed_pairing(pairing: Pairing) -> Pairing:
    result = cells.reversed_score(pairing.result)
    return pairing._replace(home=pairing.away, away=pairing.home, result=result)
