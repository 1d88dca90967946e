"""The names of months and weekdays, whole or cut short, in the main European languages."""

import unicodedata
from functools import cache, lru_cache

_MONTHS = (
    "january januar jänner janvier enero gennaio januari janeiro stycznia ledna",
    "february februar février febrero febbraio februari fevereiro lutego února",
    "march märz mrz mars marzo maart mrt março marts marca března",
    "april avril abril aprile kwietnia dubna",
    "may mai mayo maggio mei maio maj maja května",
    "june juni juin junio giugno junho czerwca června",
    "july juli juillet julio luglio julho lipca července",
    "august août agosto augustus augusti sierpnia srpna",
    "september septembre septiembre settembre setembro września září",
    "october oktober octobre octubre ottobre outubro października října",
    "november novembre noviembre novembro listopada listopadu",
    "december dezember décembre diciembre dicembre dezembro desember grudnia prosince",
)
_WEEKDAYS = (
    "monday montag lundi lunes lunedì maandag segunda måndag mandag poniedziałek pondělí שני",
    "tuesday dienstag mardi martes martedì dinsdag terça tisdag tirsdag wtorek úterý שלישי",
    "wednesday weds mittwoch mercredi miércoles mercoledì woensdag quarta onsdag środa středa"
    " רביעי",
    "thursday donnerstag jeudi jueves giovedì donderdag quinta torsdag czwartek čtvrtek חמישי",
    "friday freitag vendredi viernes venerdì vrijdag sexta fredag piątek pátek שישי",
    "saturday samstag sonnabend samedi sábado sabato zaterdag lördag lørdag sobota שבת",
    "sunday sonntag dimanche domingo domenica zondag söndag søndag niedziela neděle ראשון",
)
_FILLERS = "of the on de del di le el il am den der dem op w c wc week commencing beginning feira r"


def _plain(word: str) -> str:
    letters = unicodedata.normalize("NFKD", word.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@cache
def _numbered(names: tuple[str, ...]) -> list[tuple[str, int]]:
    return [(_plain(name), number) for number, own in enumerate(names) for name in own.split()]


def _begun_by(word: str, names: tuple[str, ...]) -> frozenset[int]:
    word = _plain(word)
    return frozenset(number for name, number in _numbered(names) if name.startswith(word))


@lru_cache(1024)
def month_of(word: str) -> int | None:
    months = _begun_by(word, _MONTHS)
    return min(months) + 1 if len(months) == 1 and len(word) > 2 else None


@lru_cache(1024)
def weekdays_of(word: str) -> frozenset[int]:
    """Monday is 0. "Do" may be a Thursday in German, or a Sunday in Spanish."""
    word = word.strip(" .,")
    return _begun_by(word, _WEEKDAYS) if 1 < len(word) < 15 else frozenset()


def is_filler(word: str) -> bool:
    return word in _FILLERS.split()
