"""What a reading leaves unexplained, and whether what it read looks like a competition.

Nothing here trusts the reader: it looks only at the cells that no game has used.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise, product

from scheduler import words
from scheduler.files.lists import cells, dates
from scheduler.files.lists.headings import heading_of
from scheduler.files.lists.pairings import is_pairing, pairings
from scheduler.files.lists.shapes.entries import Entry, Shape
from scheduler.files.lists.shapes.profiles import kind_of, may_be_score, share
from scheduler.files.lists.source import Findings
from scheduler.files.lists.tables import Spot, Table, column_letters, filled, text_of

Read = Mapping[int, set[frozenset[str]]]
"""By row: the teams of each game that it gave."""

_MOST_ROWS = 1_000
_GUESS = 0.7
"""The trust below which a reading must look like a competition to go unquestioned."""
_WIDEST_GAME = 4
"""Columns from one team to the other."""
_WIDEST_PLAIN = 40
_WORTH_MORE = ("date", "time", "round", "result", "home_score")
_ASIDES = {"number", "date"}
"""Under such a heading, what looks like a score is none."""
_OF_A_GAME = {"date", "time", "score", "sign", "round"}


def merit(shapes: Sequence[Shape]) -> float:
    """Games, each worth more for the fields that it has, and less if it is hard to believe."""
    total = 0.0
    for shape in shapes:
        sample = shape.entries[:_MOST_ROWS]
        fields = share(name in e.values for e in sample for name in _WORTH_MORE)
        total += len(shape.entries) * shape.trust * (1 + fields / 2) * (1 - _oddness(sample))
    return total


def _oddness(entries: Sequence[Entry]) -> float:
    """The share of games with a team that is no name, or that is somewhere else as well."""
    whens = (tuple(map(entry.text, ("date", "time", "round", "division"))) for entry in entries)
    slots = [
        [(team, *when) for team in set(e.teams)] for e, when in zip(entries, whens, strict=True)
    ]
    uses = Counter(slot for own in slots for slot in own)
    return share(
        len(own) < 2
        or any(kind_of(slot[0]) in ("date", "time", "score", "match") for slot in own)
        or (all(own[0][1:3]) and max(map(uses.__getitem__, own)) > 1)
        for own in slots
    )


def account_for(
    table: Table, shapes: Sequence[Shape], named: Iterable[str], findings: Findings
) -> None:
    """Asks about games, dates, times and scores that stand in `table`, but were not read."""
    entries = [entry for shape in shapes for entry in shape.entries]
    if not entries or all(shape.layout for shape in shapes):
        return
    unused, read = list(_unused(table, shapes)), defaultdict[int, set[frozenset[str]]](set)
    for entry in entries:
        read[entry.anchor[0]].add(frozenset(entry.teams))
    teams = {
        team for pair in set().union(*read.values()) for team in pair if kind_of(team) == "name"
    }
    left = list(_written_games(unused, read, teams))
    if shapes[0].kind != "grid":
        left += _games_in_two_cells(unused, read, teams, shapes[0])
    if left:
        example = " ".join(filter(None, (table.text(spot) for spot in left[0])))
        fields = ("match",) if len(left[0]) == 1 else ("home", "away")
        other = {name: str(spot[1] + 1) for name, spot in zip(fields, left[0], strict=True)}
        findings.ask(
            f"{words.plural(len(left), 'more game')} may stand here unread, such as"
            f' "{example[:60]}". To read all, give each game a row under the same headings.',
            table.place(*left[0][0]),
            ("to read those instead", other),
        )
    if all(shape.kind != "grid" and not shape.is_plain for shape in shapes):
        given = {name for entry in entries for name in entry.values}.union(named)
        given |= {"result"} if "home_score" in given else set()
        given |= {"time" for entry in entries if dates.written(entry.values.get("date")).time}
        _ask_of_fields(unused, read, given, shapes[0], findings)
    if all(shape.kind == "list" and shape.trust < 1 for shape in shapes):
        _ask_of_strays(table, entries, findings)
    is_guess = any(shape.kind == "text" or shape.trust < _GUESS for shape in shapes)
    if is_guess and _oddness(entries[:_MOST_ROWS]) > 0.5:
        message = "most games have a team that is no name, or is in two places at once."
        findings.ask(f'{message} Name the columns, like --columns "home=2,away=3".')


def _ask_of_strays(table: Table, entries: Sequence[Entry], findings: Findings) -> None:
    """Two names alone on a row, which play no other game, may be a note such as a contact."""
    games = Counter(team for entry in entries for team in set(entry.teams))
    bare = {number for number, row in table.rows if len(filled(row)) == 2}
    lone = [entry for entry in entries if entry.anchor[0] in bare]
    if 4 * len(lone) < len(entries) and share(count > 1 for count in games.values()) > 0.5:
        for entry in (own for own in lone if all(games[team] == 1 for team in own.teams)):
            names = f'"{entry.text("home")}" and "{entry.text("away")}"'
            message = f"{names} play no other game. If this row is a note, delete it."
            findings.ask(message, table.place(*entry.anchor))
            return


def _unused(table: Table, shapes: Sequence[Shape]) -> Iterator[dict[Spot, str]]:
    """Row by row."""
    used = set(table.merged).union(*(shape.accounted for shape in shapes))
    used.update(spot for shape in shapes for e in shape.entries for spot in e.spots.values())
    for shape in (shape for shape in shapes if shape.is_plain):
        # In our own form, whatever has a heading stays with its game as a further column.
        headed = [index for index in range(_WIDEST_PLAIN) if shape.top(index)]
        rows = (entry.anchor[0] for entry in shape.entries[:_MOST_ROWS])
        used.update(product(rows, headed))
    for number, row in table.rows[:_MOST_ROWS]:
        texts = (((number, index), text_of(cell)) for index, cell in enumerate(row))
        if free := {spot: text for spot, text in texts if text and spot not in used}:
            yield free


def _written_games(
    unused: Sequence[dict[Spot, str]], read: Read, teams: set[str]
) -> Iterator[tuple[Spot, ...]]:
    """A remark may mention a game, but several of the league's are games, as is a whole column."""
    known, others = [], defaultdict(list)
    for spot, text in (item for row in unused for item in row.items()):
        pairing = pairings([text], teams).get(text) if is_pairing(text) else None
        own = "|".join(team for pair in read.get(spot[0], ()) for team in pair)
        if pairing and not all(name in own for name in pairing[:2]):
            if teams.issuperset(pairing[:2]) and not pairing.labels:
                known.append(spot)
            elif pairing.sign == 0 and not cells.says_no_game(text):
                others[spot[1]].append(spot)
    columns = (spots for spots in others.values() if 2 * len(spots) > len(read))
    for spots in (known if known[1:] or len(read) < 2 else [], *columns):
        yield from ((spot,) for spot in spots)


def _games_in_two_cells(
    unused: Sequence[dict[Spot, str]], read: Read, teams: set[str], shape: Shape
) -> Iterator[tuple[Spot, ...]]:
    """Two of the teams, close together; or any two names on a row that is like a game's."""
    for row in unused:
        number, kinds = next(iter(row))[0], set(map(kind_of, row.values())) & _OF_A_GAME
        own = read.get(number, set())
        is_listed = "date" in shape.at and kind_of(shape.table.cell((number, shape.at["date"])))
        for a, b in pairwise(spot for spot, text in row.items() if kind_of(text) == "name"):
            pair, tops = frozenset((row[a], row[b])), (shape.top(a[1]), shape.top(b[1]))
            if b[1] - a[1] > _WIDEST_GAME or len(pair) < 2 or any(map(cells.says_no_game, pair)):
                continue
            if own:
                may_be_teams = shape.trust < 1 or all(not t or heading_of(t).side for t in tops)
                is_game = pair <= teams and may_be_teams and (pair not in own or "date" in kinds)
                # Another division's block has other teams, but a date or a score of its own.
                between = {kind_of(text) for spot, text in row.items() if a < spot < b}
                is_block = bool(between & {"score", "sign"}) or ("date" in kinds and len(kinds) > 1)
                is_game |= shape.trust < 1 and is_block and pair not in own
            else:
                is_game = bool(kinds) if pair <= teams else len(kinds) > 1 and is_listed != "date"
            if is_game:
                yield a, b
                break


def _ask_of_fields(
    unused: Sequence[dict[Spot, str]], read: Read, given: set[str], shape: Shape, findings: Findings
) -> None:
    unread: dict[tuple[str, int], list[Spot]] = defaultdict(list)
    for spot, text in (item for row in unused for item in row.items()):
        is_score = kind_of(text) == "score" or ("date" in given and may_be_score(text))
        if min(read) <= spot[0] <= max(read):
            unread["result" if is_score else kind_of(text), spot[1]].append(spot)
    for (name, index), spots in unread.items():
        top, place = heading_of(shape.top(index)), shape.table.place(*spots[0])
        text = shape.table.text(spots[0])
        example = f'column {column_letters(index)} has {name}s, such as "{text[:30]}",'
        is_many = len(spots) > max(1, 0 if name == "result" else len(read) / 3)
        if name not in ("date", "time", "result") or not is_many or top.hints & _ASIDES - {name}:
            continue
        if name not in given:
            choices = [(f"if it is each game's {name}", str(index + 1)), ("if not", "none")]
            findings.ask(
                f"{example} but the games were given none.",
                place,
                *((label, {name: column}) for label, column in choices),
            )
        elif shape.kind == "text" and 2 * len(spots) > len(read):
            findings.ask(f"{example} that no game took. Give each game a row of its own.", place)
