"""The names of months and weekdays, whole or cut short, in the main European languages."""

import datetime as dt
import unicodedata
from functools import cache, lru_cache

# Each language's months, then its weekdays from Monday.
_LANGUAGES = (
    (
        "january february march april may june july august september october november december",
        "monday tuesday wednesday thursday friday saturday sunday",
    ),
    (
        "januar februar märz april mai juni juli august september oktober november dezember",
        "montag dienstag mittwoch donnerstag freitag samstag sonntag",
    ),
    (
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        "lundi mardi mercredi jeudi vendredi samedi dimanche",
    ),
    (
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
        "lunes martes miércoles jueves viernes sábado domingo",
    ),
    (
        "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre"
        " novembre dicembre",
        "lunedì martedì mercoledì giovedì venerdì sabato domenica",
    ),
    (
        "januari februari maart april mei juni juli augustus september oktober november december",
        "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
    ),
    (
        "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
        "segunda terça quarta quinta sexta sábado domingo",
    ),
    (
        "januari februari mars april maj juni juli augusti september oktober november december",
        "måndag tisdag onsdag torsdag fredag lördag söndag",
    ),
    (
        "januar februar marts april maj juni juli august september oktober november december",
        "mandag tirsdag onsdag torsdag fredag lørdag søndag",
    ),
    (
        "stycznia lutego marca kwietnia maja czerwca lipca sierpnia września"
        " października listopada grudnia",
        "poniedziałek wtorek środa czwartek piątek sobota niedziela",
    ),
)
_MONTHS = tuple(months for months, _ in _LANGUAGES)
_WEEKDAYS = tuple(weekdays for _, weekdays in _LANGUAGES)
_OTHER_MONTHS = {"jänner": 1, "mrz": 3, "mrt": 3, "desember": 12, "des": 12}
_OTHER_WEEKDAYS = {"weds": 2, "sonnabend": 5}
_FILLERS = "of the on de del di le el il am den der dem op w c wc week commencing beginning feira r"


def _plain(word: str) -> str:
    letters = unicodedata.normalize("NFKD", word.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@cache
def _numbered(names: tuple[str, ...]) -> list[tuple[str, int]]:
    return [(_plain(name), number) for own in names for number, name in enumerate(own.split())]


@cache
def _by_beginning(names: tuple[str, ...]) -> dict[str, frozenset[int]]:
    found: dict[str, frozenset[int]] = {}
    for name, number in _numbered(names):
        for length in range(len(name) + 1):
            found[name[:length]] = found.get(name[:length], frozenset()) | {number}
    return found


def _begun_by(word: str, names: tuple[str, ...]) -> frozenset[int]:
    return _by_beginning(names).get(word.lower() if word.isascii() else _plain(word), frozenset())


@lru_cache(1024)
def month_of(word: str) -> int | None:
    months = _begun_by(word, _MONTHS)
    return (
        min(months) + 1 if len(months) == 1 and len(word) > 2 else _OTHER_MONTHS.get(word.lower())
    )


@lru_cache(1024)
def weekdays_of(word: str) -> frozenset[int]:
    """Monday is 0. "Do" may be a Thursday in German, or a Sunday in Spanish."""
    word = word.strip(" .,")
    if word.lower() in _OTHER_WEEKDAYS:
        return frozenset([_OTHER_WEEKDAYS[word.lower()]])
    return _begun_by(word, _WEEKDAYS) if 1 < len(word) < 15 else frozenset()


def is_filler(word: str) -> bool:
    return word in _FILLERS.split()


def names_like(sample: str, date: dt.date, is_month: bool) -> str:
    """The date's month or weekday, as short as `sample` and in its language."""
    names, number = (_MONTHS, date.month - 1) if is_month else (_WEEKDAYS, date.weekday())
    name = names[0].split()[number][:3]
    for own in map(str.split, names):
        if alike := [word for word in own if _plain(word).startswith(_plain(sample))]:
            is_whole = _plain(sample) == _plain(alike[0]) and len(sample) > 3
            name = own[number] if is_whole else own[number][: len(sample)]
            if is_month and month_of(name) is None:
                name = own[number]
            break
    if sample.isupper():
        return name.upper()
    return name if sample.islower() else name.title()
