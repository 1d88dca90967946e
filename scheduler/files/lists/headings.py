"""The usual names of columns, likeliest first, in the main European languages."""

import re
from functools import cache

from scheduler.files.lists.names import folded

_NAMES = {
    "round": "round, round number, round no, matchday, match week, game week, gw, rd, rnd, week,"
    " week no, week number, wk, spieltag, runde, journée, jornada, giornata, turno, speelronde,"
    " ronde, speeldag, rodada, kolejka, omgång, kolo",
    "date": "date, match date, game date, fixture date, start date, date time, date and time,"
    " datum, spieldatum, termin, fecha, data, dato, speeldatum, date du match, kick off date, when",
    "time": "time, start time, kick off, kick off time, ko, ko time, match time, game time, start,"
    " uhrzeit, zeit, anstoß, beginn, heure, horaire, hora, horario, ora, orario, tijd, aanvang,"
    " godzina, tid, čas",
    "home": "home, home team, home team name, home club, home side, host, hosts, team 1, team a,"
    " home team id, heim, heimmannschaft, heimmannschaft name, heimteam, heimverein, gastgeber,"
    " domicile, équipe domicile, équipe à domicile, recevant, équipe recevante, équipe 1, local,"
    " locaux, equipo local, casa, squadra casa, squadra di casa, equipa da casa, mandante, thuis,"
    " thuisploeg, thuisteam, thuisclub, gospodarz, gospodarze, hemmalag, hjemmehold, hjemmelag,"
    " domácí, h",
    "away": "away, away team, away team name, away club, away side, visitor, visitors,"
    " visiting team, guest, guests, team 2, team b, away team id, gast, gäste, gastmannschaft,"
    " gastmannschaft name, gastteam, gastverein, auswärts, auswärtsmannschaft, auswärtsteam,"
    " extérieur, équipe extérieur, équipe extérieure, équipe à l'extérieur, visiteur, visiteurs,"
    " équipe visiteuse, équipe 2, visitante, equipo visitante, ospite, ospiti, trasferta,"
    " squadra ospite, fuori, fora, uit, uitploeg, uitteam, uitclub, bezoekers, gość, goście,"
    " bortalag, udehold, bortelag, hosté, a",
    "match": "match, fixture, fixtures, game, teams, matchup, subject, title, event, begegnung,"
    " paarung, spielpaarung, partie, spiel, rencontre, partido, encuentro, partita, incontro,"
    " wedstrijd, jogo, mecz",
    "division": "division, division name, div, division cup, league, competition, group, liga,"
    " staffel, spielklasse, gruppe, poule, groupe, grupo, girone, divisione, divisão, divisie,"
    " klasse, division id",
    "venue": "venue, location, ground, ground name, stadium, arena, place, spielort, spielstätte,"
    " halle, stadion, ort, lieu, stade, salle, estadio, lugar, stadio, luogo, locatie,"
    " accommodatie",
    "pitch": "pitch, court, field, rink, lane, platz, feld, terrain, pista, campo, veld",
    "result": "result, score, ft, full time, final score, ergebnis, endstand, résultat, resultado,"
    " marcador, risultato, uitslag, wynik",
    "home_score": "home score, home team score, home goals, fthg, hg, score 1, tore heim, heimtore",
    "away_score": "away score, away team score, away goals, ftag, ag, score 2, tore gast, gasttore",
    "status": "status, state, statut, estado, stato",
}
FIELDS = tuple(_NAMES)

# A note on the format, or a time zone, after the name itself.
_ASIDE = (
    r"\(.*\)|\[.*\]|\b(?:[dmy]{1,4}[-/.]){2}[dmy]{1,4}\b|\bh?h:mm\b|\b(?:[ecmp][sd]?t|gmt|utc|bst)$"
)


def key_of(heading: str) -> str:
    return "".join(filter(str.isalnum, folded(heading)))


@cache
def _meanings() -> dict[str, tuple[str, int]]:
    return {
        key_of(name): (field, rank)
        for field, names in _NAMES.items()
        for rank, name in enumerate(names.split(","))
    }


def meaning_of(heading: str) -> tuple[str, int] | None:
    """The field that a heading names, and how far down that field's names it comes."""
    if len(heading) > 60:
        return None
    if exact := _meanings().get(key_of(heading)):
        return exact
    near = _meanings().get(key_of(re.sub(_ASIDE, "", heading.lower().replace("_", " "))))
    return near and (near[0], near[1] + 100)
