"""What the words in a Status or Result cell say about a game."""

import re
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from scheduler.competition.game import GameStatus
from scheduler.files.lists.cells import is_blank
from scheduler.files.lists.headings import key_of


def _keys(phrases: str) -> dict[str, str]:
    return {key_of(phrase): phrase.strip() for phrase in phrases.split(",")}


_CANCELLED = _keys("cancelled, canceled, canc, C-C, annulé, cancelado, annullata")
_CALLED_OFF = _CANCELLED | _keys(
    "postponed, postp, ppd, abandoned, suspended, unscheduled, called off, rained off, rain off,"
    " rained out, rain out, washed out, washout, snowed off, snowed out, frozen off, waterlogged,"
    " frozen pitch, pitch unfit, unplayable, to be rearranged, to be rescheduled, to be replayed,"
    " verlegt, abgesagt, verschoben, ausgefallen, abgebrochen, reporté, aplazado, suspendido,"
    " rinviata, sospesa, uitgesteld, afgelast, gestaakt, adiado"
)
# These could begin a team's name or a sentence, so they count only as a whole cell.
_OFF = _CALLED_OFF | _keys("P, P-P, pst, A-A, R-R, abd, aban, off, rain, snow, frost, weather")
_LOCKED = _keys("locked, lock, pinned")
_OVER = _keys(
    "played, finished, completed, complete, FT, full time, ended, AET, walkover, W/O, forfeit,"
    " forfeited, conceded, awarded, defaulted, void, voided, home walkover, away walkover,"
    " beendet, gespielt, terminé, joué, finalizado, jugado, giocata, terminata, gespeeld, encerrado"
)
_USUAL = _keys("scheduled, confirmed, final")
_NOT_PLAYED = _keys("not played, unplayed")
_REMARKS = _NOT_PLAYED | _keys(
    "upcoming, fixture, result, planned, pending, provisional, tentative, unconfirmed, draft,"
    " published, approved, booked, active, normal, open, new, OK, on, fixed, timed, not started,"
    " NS, to play, to be played, to be confirmed, live, in progress, in play, half time, delayed,"
    " rearranged, rescheduled, moved, changed, reversed, switched, awaiting result, official,"
    " geplant, angesetzt, offen, prévu, programmé, à venir, programado, pendiente, in programma,"
    " gepland, agendado"
)
_OUTCOME = re.compile(
    r"\d|\b(?:w[io]ns?|los[st]|beat|drawn?|drew|tied?|home|away|no result)\b|^.{1,3}$", re.I
)
_LONGEST_PHRASE = 3
_ALIKE = 0.8


class Standing(NamedTuple):
    status: GameStatus = ""
    result: str = ""
    remark: str = ""
    """Words that say more than the status does, and so are kept."""
    doubt: str = ""
    """How words with two meanings were taken."""
    fault: str = ""
    """Why the cell cannot be read, and the cure."""


def _phrase(text: str) -> str:
    """The key of the known phrase that the text is, or that it opens with; else ""."""
    text = re.sub(r"(?i)^(?:match|game|status)[\s_]+", "", text)
    key = key_of(text)
    if any(key in known for known in (_OFF, _LOCKED, _OVER, _USUAL, _REMARKS)):
        return key
    parts = re.findall(r"\w+", text[:100])
    for length in range(min(len(parts) - 1, _LONGEST_PHRASE), 0, -1):
        opening = key_of("".join(parts[:length]))
        if opening in _CALLED_OFF:
            # "Postponed from 3 May" stands beside the new date.
            return "moved" if parts[length].lower() == "from" else opening
        if opening in ("rearranged", "rescheduled", "moved", "walkover", "awarded", "conceded"):
            return opening
    return ""


def _called_off(text: str, phrase: str) -> Standing:
    doubt = ""
    if phrase in _CANCELLED:
        doubt = (
            f'"{text[:40]}" is read as postponed, so a repair finds the game a new date. If it'
            " will never be played, write void; if a team has left, list it under withdrawn."
        )
    return Standing("postponed", remark="" if key_of(text).endswith(phrase) else text, doubt=doubt)


def _meant(text: str) -> str | None:
    """The word for a game that is off or locked, of which the text may be a misspelling."""
    known = _CALLED_OFF | _LOCKED
    close = get_close_matches(key_of(text[:40]), known, n=1, cutoff=_ALIKE)
    return known[close[0]] if close else None


def _unplayed(text: str) -> Standing:
    doubt = f'"{text}" does not ask for a new date; where a game needs one, write postponed.'
    return Standing(remark=text, doubt=doubt)


@lru_cache(4096)
def in_status(text: str) -> Standing:
    """A word for a game that is over gives a result, for use where there is no score."""
    phrase = _phrase(text)
    if is_blank(text) or phrase in _USUAL:
        return Standing()
    if phrase in _OFF:
        return _called_off(text, phrase)
    if phrase in _LOCKED:
        return Standing("locked")
    if phrase in _OVER:
        is_plain = phrase in ("played", "finished", "completed", "ft")
        return Standing(result=text, remark="" if is_plain else text)
    if phrase in _NOT_PLAYED:
        return _unplayed(text)
    if phrase:
        return Standing(remark=text)
    meant = _meant(text)
    cure = (
        f'write "{meant}" if that is meant'
        if meant
        else "write postponed, locked, played or scheduled, or move it to a column headed Remark"
    )
    return Standing(remark=text, fault=f'"{text[:40]}" is not a known status; {cure}')


@lru_cache(4096)
def in_result(text: str) -> Standing:
    """Results take many forms, so only a misspelt status is refused."""
    phrase = _phrase(text)
    if is_blank(text) or (phrase and phrase not in _OVER):
        return in_status(text)
    if phrase or _OUTCOME.search(text):
        return Standing(result=text)
    if meant := _meant(text):
        return Standing(fault=f'"{text[:40]}" is not a result; write "{meant}" if that is meant')
    doubt = f'"{text[:40]}" is read as a result, so the game stays. If it is off, write postponed.'
    return Standing(result=text, doubt=doubt)


@lru_cache(4096)
def in_place_of_when(text: str) -> GameStatus | None:
    """For a date or time cell. None if it holds something other than a status."""
    key = key_of(text)
    if key in _OFF:
        return "postponed"
    return "" if is_blank(text) or key in _USUAL or key in _OVER or key in _LOCKED else None
