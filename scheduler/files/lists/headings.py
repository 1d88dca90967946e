"""The usual names of columns, likeliest first, in the main European languages."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from scheduler.files.lists.names import folded

_NAMES = {
    "round": "round, round number, round no, matchday, match week, game week, gw, rd, rnd, week,"
    " week no, week number, wk, spieltag, runde, journée, jornada, giornata, turno, speelronde,"
    " ronde, speeldag, rodada, kolejka, omgång, kolo, semaine, semana, woche, kw, calendar week,"
    " speelweek, kierros, forduló, hafta, тур, מחזור",
    "date": "date, match date, game date, fixture date, start date, date time, date and time,"
    " datum, spieldatum, termin, fecha, data, dato, speeldatum, date du match, kick off date, when,"
    " dates, match day date, week commencing, week beginning, w/c, päivä, pvm, dátum, tarih, дата,"
    " ημερομηνία, תאריך, 日付, 日期, 날짜",
    "time": "time, start time, kick off, kick off time, ko, ko time, match time, game time, start,"
    " uhrzeit, zeit, anstoß, beginn, heure, horaire, hora, horario, ora, orario, tijd, aanvang,"
    " godzina, tid, čas, times, tip off, face off, push back, first pitch, throw in, slot,"
    " time slot, anpfiff, anwurf, spielbeginn, uur, aanvangstijd, tidspunkt, kl, klo, aika, saat,"
    " время, ώρα, שעה,"
    " זמן, 時間, 时间, 시간",
    "home": "home, home team, home team name, home club, home side, host, hosts, team 1, team a,"
    " home team id, heim, heimmannschaft, heimmannschaft name, heimteam, heimverein, gastgeber,"
    " domicile, équipe domicile, équipe à domicile, recevant, équipe recevante, équipe 1, local,"
    " locaux, equipo local, casa, squadra casa, squadra di casa, equipa da casa, mandante, thuis,"
    " thuisploeg, thuisteam, thuisclub, gospodarz, gospodarze, hemmalag, hjemmehold,"
    " hjemmelag,"
    " domácí, home name, team one, team home, mannschaft 1, mannschaft a, équipe a, equipo 1,"
    " equipo a, squadra 1, squadra a, club recevant, visitado, equipa visitada, time da casa,"
    " hemma, hjemme, koti, kotijoukkue, hazai, ev sahibi, хозяева, γηπεδούχος, קבוצת בית,"
    " מארחת, קבוצה מארחת,"
    " ホーム, 主队, 主隊, 홈, h",
    "away": "away, away team, away team name, away club, away side, visitor, visitors,"
    " visiting team, guest, guests, team 2, team b, away team id, gast, gäste, gastmannschaft,"
    " gastmannschaft name, gastteam, gastverein, auswärts, auswärtsmannschaft, auswärtsteam,"
    " extérieur, équipe extérieur, équipe extérieure, équipe à l'extérieur, visiteur, visiteurs,"
    " équipe visiteuse, équipe 2, visitante, equipo visitante, ospite, ospiti, trasferta,"
    " squadra ospite, fuori, fora, uit, uitploeg, uitteam, uitclub, bezoekers,"
    " gość, goście,"
    " bortalag, udehold, bortelag, hosté, away name,"
    " team two, team away, visiting, road, road team,"
    " mannschaft 2, mannschaft b, équipe b, equipo 2, equipo b, squadra 2, squadra b, visita,"
    " club visiteur, equipa visitante, borta, ude, borte, vieras, vierasjoukkue, vendég,"
    " deplasman, гости, φιλοξενούμενος, קבוצת חוץ,"
    " אורחת, קבוצה אורחת, アウェイ, 客队, 客隊, 원정, a",
    "match": "match, fixture, fixtures, game, teams, matchup, subject, title, event, begegnung,"
    " paarung, spielpaarung, partie, spiel, rencontre, partido, encuentro, partita, incontro,"
    " wedstrijd, jogo, mecz, matches, games, pairing, zápas, kamp, ottelu, матч, משחק",
    "team": "team, team name, our team, side, squad, mannschaft, équipe, equipo, squadra, equipa,"
    " ploeg, lag",
    "opponent": "opponent, opponents, opposition, opposing team, opponent name, oppo, opp, against,"
    " versus, vs, v, playing, gegner, adversaire, rival, contrario, oponente, avversario,"
    " adversário, tegenstander, motståndare, modstander, motstander, przeciwnik, rywal, soupeř",
    "side": "home/away, home or away, h/a, is home, heimspiel, heim/auswärts, thuis/uit, dom/ext",
    "division": "division, division name, div, division cup, league, competition, group, liga,"
    " staffel, spielklasse, gruppe, poule, groupe, grupo, girone, divisione, divisão, divisie,"
    " klasse, division id, section, age group, grade, pool, flight, conference, category,"
    " altersklasse, wettbewerb, competição, competición, competizione, rozgrywki,"
    " catégorie, categoría, série, sarja, ליגה",
    "venue": "venue, location, ground, ground name, stadium, arena, place, spielort, spielstätte,"
    " halle, stadion, ort, lieu, stade, salle, estadio, lugar, stadio, luogo, locatie,"
    " sede, impianto, spielstaette, austragungsort, estádio, recinto, hal, hall name,"
    " accommodatie, where, site, facility, gym, hall, park, played at, sporthalle,"
    " gymnase, pabellón, palestra, sporthal, anläggning,"
    " spelplats, spillested, miejsce, אולם, מגרש",
    "pitch": "pitch, court, field, rink, lane, platz, feld, terrain, pista, campo, veld,"
    " diamond, sheet, table, board, cancha, baan, bahn, plan, bane",
    "result": "result, score, ft, full time, final score, ergebnis, endstand, résultat, resultado,"
    " marcador, risultato, uitslag, wynik, scores, results, výsledek, tulos, счет, תוצאה",
    "home_score": "home score, home team score, home goals, fthg, hg, score 1, tore heim, heimtore",
    "away_score": "away score, away team score, away goals, ftag, ag, score 2, tore gast, gasttore",
    "status": "status, state, statut, estado, stato",
}
FIELDS = (*_NAMES, "group", "month", "year", "return_date")

# Words that say something of a column, whatever stands beside them in its heading.
_CUES = {
    "points": "score scores goals goal points pts runs sets legs frames tore punkte satzpunkte buts"
    " goles gols gol golos punti reti puntos pontos doelpunten mål bramki for f gf ga pf pa",
    "part": "half halftime ht halbzeit halbzeitergebnis period quarter inning set satz pen pens"
    " intervalo descanso tiebreak"
    " penalty penalties shots corners cards fouls odds xg elo rank seed predicted prediction bonus",
    "number": "id no nr num number code key",
    "official": "ref refs referee referees umpire umpires official officials sr schiedsrichter"
    " schiedsgericht arbitre arbitro scheidsrechter duty scorer coach captain manager",
    "end": "end ends until finish ende bis fin duration meet arrival treffpunkt updated created",
    "day": "day tag jour dia giorno dag",
    "month": "month monat mois mes mese maand",
    "year": "year jahr année año anno ano jaar",
    "return": "return reverse rückspiel rückrunde retour vuelta ritorno volta",
}

# A note on the format, or a time zone, after the name itself.
_ASIDE = (
    r"\(.*\)|\[.*\]|\b(?:[dmy]{1,4}[-/.]){2}[dmy]{1,4}\b|\bh?h:mm\b|\b(?:[ecmp][sd]?t|gmt|utc|bst)$"
)
_SHORTEST_STEM = 4
# How two headings that are otherwise alike tell the host's column from the guest's.
_TWINS = ("12", "ab", "ha", "hv", "lv", "hg")


class Heading(NamedTuple):
    text: str
    field: str
    """The one that the whole heading names, if any."""
    rank: int
    """How far down that field's names it comes."""
    hints: frozenset[str]
    """The fields and cues that its words name."""

    @property
    def side(self) -> str:
        if self.field in ("home", "away", "home_score", "away_score"):
            return self.field[:4]
        sides = self.hints & {"home", "away"}
        return min(sides) if len(sides) == 1 else "away" if "opponent" in self.hints else ""


@lru_cache(4096)
def key_of(heading: str) -> str:
    return "".join(filter(str.isalnum, folded(heading)))


@cache
def _meanings() -> dict[str, tuple[str, int]]:
    return {
        key_of(name): (field, rank)
        for field, names in _NAMES.items()
        for rank, name in enumerate(names.split(","))
    }


@cache
def _cues() -> dict[str, set[str]]:
    return {cue: set(map(key_of, words.split())) for cue, words in _CUES.items()}


@lru_cache(4096)
def meaning_of(heading: str) -> tuple[str, int] | None:
    """The field that a heading names, and how far down that field's names it comes."""
    if len(heading) > 60:
        return None
    if exact := _meanings().get(key_of(heading)):
        return exact
    near = _meanings().get(key_of(re.sub(_ASIDE, "", heading.lower().replace("_", " "))))
    return near and (near[0], near[1] + 100)


@lru_cache(4096)
def heading_of(text: str) -> Heading:
    """Takes "Team Heim", "punti_casa" and "Spieldatum" apart."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:60]).replace("#", " no ")
    words = set(map(key_of, re.findall(r"[^\W\d_]+", spaced)))
    field, rank = meaning_of(text) or ("", 0)
    hints = set[str]()
    for word in words:
        cuts = range(_SHORTEST_STEM, len(word) - 2)
        parts = {word, *(word[:cut] for cut in cuts), *(word[-cut:] for cut in cuts)}
        hints.update(_meanings()[part][0] for part in parts if part in _meanings() and part[1:])
        hints.update(
            cue for cue, own in _cues().items() if own & (parts if cue == "points" else {word})
        )
    return Heading(text, field, rank, frozenset(hints | {field}) - {""})


def order_of(first: Heading, second: Heading) -> int:
    """1 if they head the host's column and the guest's, -1 the other way round; else 0."""
    if first.side != second.side and first.side and second.side:
        return 1 if first.side == "home" else -1
    keys = key_of(first.text), key_of(second.text)
    marks = [a + b for a, b in zip(*keys, strict=False) if a != b]
    if len(keys[0]) != len(keys[1]) or len(marks) != 1:
        return 0
    return 1 if marks[0] in _TWINS else -1 if marks[0][::-1] in _TWINS else 0
