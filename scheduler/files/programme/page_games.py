"""The page's lists of games: those to come, those that wait for a date, then those played."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import TypeVar

from scheduler import words
from scheduler.competition.dates.calendar import Sitting
from scheduler.competition.game import DUTY, OFFICIAL, Game
from scheduler.files.lists.cells import scores_of
from scheduler.files.lists.dates import is_weekday
from scheduler.files.programme.blocks import short_day
from scheduler.files.programme.content import Programme, Update
from scheduler.files.programme.grid import Column
from scheduler.files.programme.markup import Html, if_any, joined, tag

Entry = TypeVar("Entry", bound=Game | Column)


class GameLists:
    def __init__(self, programme: Programme, team_links: Mapping[str, str]) -> None:
        self._programme = programme
        self._names = {team: tag("a.team", team, href=link) for team, link in team_links.items()}
        self._rows: dict[tuple[int, bool], Html] = {}
        """A game is listed in several views."""

    def by_day(self, games: Sequence[Game], by_division: bool = False) -> Html:
        """Divisions get headings of their own, or else are named beside each game."""
        has_divisions = len({game.division for game in games}) > 1

        def days(own: Sequence[Game]) -> list[Html]:
            groups = groupby(own, lambda game: game.date or game.round)
            return [self._day(list(day), has_divisions, by_division) for _, day in groups]

        return self._in_stages(games, days)

    def of_team(self, team: str, entries: Sequence[Game | Column]) -> Html:
        return self._in_stages(entries, lambda own: [self._team_row(team, entry) for entry in own])

    def _in_stages(
        self, entries: Sequence[Entry], laid_out: Callable[[Sequence[Entry]], list[Html]]
    ) -> Html:
        """Empty stages are there too, hidden, as the script moves games on when days pass."""
        past = self._programme.past
        last_result = max(
            (n for n, e in enumerate(entries) if isinstance(e, Game) and e.result), default=-1
        )
        coming, waiting, played = list[Entry](), list[Entry](), list[Entry]()
        for index, entry in enumerate(entries):
            if not isinstance(entry, Game):
                is_over = index < last_result or past.is_over(Sitting(entry.round, entry.date))
                (played if is_over else coming).append(entry)
            elif entry.is_waiting:
                waiting.append(entry)
            else:
                (played if past.is_played(entry) else coming).append(entry)
        stages = (
            ("coming", "Next games", laid_out(coming)),
            ("waiting", "Awaiting a new date", laid_out(waiting)),
            ("played", "Earlier games", laid_out(played)[::-1]),
        )
        return joined(_stage(*stage) for stage in stages)

    def _day(self, games: Sequence[Game], has_divisions: bool, by_division: bool) -> Html:
        date, rounds = games[0].date, {game.round for game in games}
        round = f"Round {games[0].round}" if len(rounds) == 1 and 0 not in rounds else ""
        if date:
            heading = tag("h4", words.day(date), " ", if_any("small", round))
        else:
            heading = tag("h4", round or "No date yet")
        has_times = any(game.time for game in games)
        rows = []
        for division, own in groupby(games, lambda game: game.division):
            if has_divisions and by_division:
                rows.append(tag("li.division", division))
            for game in own:
                if (key := (id(game), has_divisions and not by_division)) not in self._rows:
                    self._rows[key] = self._row(game, key[1])
                rows.append(self._rows[key])
        listed = tag("ol" if has_times else "ol.untimed", *rows)
        return tag("li.day", heading, listed, data_date=str(date or ""))

    def _row(self, game: Game, names_division: bool) -> Html:
        score = tag("strong.score", game.result) if game.result else tag("span.v", "v")
        return tag(
            f"li.game.{self._state(game)}",
            tag("span.time", words.clock(game.time) if game.time else ""),
            tag("span.teams", self.name(game.home), " ", score, " ", self.name(game.away)),
            self._details(
                game, self._programme.where(game), game.division if names_division else ""
            ),
            self._change(game),
        )

    def _team_row(self, team: str, entry: Game | Column) -> Html:
        undated = f"Round {entry.round}" if entry.round else "No date"
        day = tag("strong", short_day(entry.date) if entry.date else undated)
        date = str(entry.date or "")
        if not isinstance(entry, Game):
            return tag("li.game.bye", tag("span.when", day), tag("span", "Bye"), data_date=date)
        side = "home" if entry.home == team else "away"
        round = f"Round {entry.round}" if entry.round and entry.date else ""
        address = self._programme.addresses.get(entry.venue, "") if side == "away" else ""
        badge = tag(f"span.side.{side}", side.title())
        outcome = if_any("strong.score", _outcome(team, entry))
        return tag(
            f"li.game.{self._state(entry)}",
            tag("span.when", day, " ", words.clock(entry.time) if entry.time else ""),
            tag("span.teams", joined([badge, self.name(entry.opponent_of(team)), outcome], " ")),
            self._details(entry, self._programme.where(entry), address * (not entry.result), round),
            self._change(entry),
            data_date=date,
        )

    def _state(self, game: Game) -> str:
        return "changed" if self._programme.move_of(game) else ""

    def name(self, team: str) -> Html:
        return self._names.get(team) or tag("span.team", team)

    def _details(self, game: Game, *facts: str) -> Html:
        extras = [f"{heading}: {text}" for heading, text in game.extras if not is_weekday(text)]
        return if_any("span.details", " · ".join(filter(None, (*facts, *extras))))

    def _change(self, game: Game) -> Html:
        if game.is_waiting:
            return tag("span.note", tag("mark", "Postponed"))
        move = self._programme.move_of(game)
        if move is None:
            return Html()
        if move.old is None:
            return tag("span.note", tag("mark", "New"))
        return tag("span.note", tag("mark", "Changed"), " ", _what_it_was(move.old, move.game))

    def changes(self, update: Update) -> Html:
        rows = []
        for move in update.moves:
            was, now = self._programme.was_and_now(move)
            home, away = map(self.name, move.game.teams)
            teams = tag("span.teams", home, " ", tag("span.v", "v"), " ", away)
            facts = (_fact("now", "Now", now), _fact("was", "Was", was))
            rows.append(tag("li", teams, *facts, move.cause and _fact("was", "Why", move.cause)))
        return if_any("ul.moves", *rows)


def _stage(kind: str, title: str, rows: Sequence[Html]) -> Html:
    hidden = "" if rows else "hidden"
    return tag(f"div.stage.{kind}", tag("h3", title), tag("ol", *rows), hidden=hidden)


def _fact(kind: str, label: str, text: str) -> Html:
    value = tag("strong" if kind == "now" else "span", text)
    return tag(f"span.{kind}", tag("small", label), " ", value)


def _what_it_was(old: Game, new: Game) -> str:
    """Only what differs."""
    facts = []
    if (old.date or old.round) != (new.date or new.round):
        facts.append(short_day(old.date) if old.date else replace(old, time=None).when)
    if old.time and old.time != new.time:
        facts.append(words.clock(old.time))
    if old.where and old.where != new.where:
        facts.append(f"at {old.where}")
    if old.teams != new.teams:
        facts.append(f"hosted by {old.home}" if {*old.teams} == {*new.teams} else old.title)
    for role in (DUTY, OFFICIAL):
        if old.extra(role) not in ("", new.extra(role)):
            facts.append(f"with {old.extra(role)} ({role.lower()})")
    return f"was {', '.join(facts)}" if facts else ""


def _outcome(team: str, game: Game) -> str:
    """From the team's side, if the result is a plain score."""
    ours, theirs = scores_of(game.result)
    if not ours:
        return game.result
    if game.away == team:
        ours, theirs = theirs, ours
    margin = int(ours) - int(theirs)
    verb = "Won" if margin > 0 else "Lost"
    return f"{verb if margin else 'Drew'} {ours}–{theirs}"
