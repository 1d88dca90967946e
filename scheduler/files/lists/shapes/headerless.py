"""The columns of a list that has no header."""

from collections.abc import Callable, Mapping, Sequence
from itertools import combinations

from scheduler.files.lists import dates
from scheduler.files.lists.shapes import contents
from scheduler.files.lists.shapes.columns import Columns, complete, index_of, recognised
from scheduler.files.lists.shapes.entries import heading_fields, mostly
from scheduler.files.lists.tables import Cell, Row, Table, text_of


def without_header(table: Table, named: Mapping[str, str]) -> Columns | None:
    """Tells the columns apart by what they hold. The host is taken to come first."""
    sample = [row for row in table.rows[: contents.SAMPLE_ROWS] if not contents.is_heading(row)]
    width = min(max((len(row) for _, row in sample), default=0), contents.WIDEST_GUESS)
    given = {name: index_of(column, [""] * width) for name, column in named.items()}
    at = {name: index for name, index in given.items() if index is not None}
    if len(at) < len(named):
        return None
    tests: dict[str, Callable[[Cell], object]] = {
        "date": dates.looks_like_date,
        "round": lambda cell: contents.is_count(cell) or contents.is_named_round(cell),
        "result": contents.is_written_score,
        "time": dates.looks_like_time,
    }
    names: dict[int, set[str]] = {}
    for index in (index for index in range(width) if index not in at.values()):
        values = contents.of_column(sample, index)
        kind = next((name for name, test in tests.items() if mostly(values, test)), None)
        if kind == "round" and names:
            continue  # numbers after the teams are scores
        if kind:
            at.setdefault(kind, index)
        elif values and not mostly(values, contents.is_filler):
            names[index] = set(map(text_of, values))
    has_headings = any(
        heading_fields(c) for r in table.rows[: contents.SAMPLE_ROWS] for c in r[1][:width]
    )
    if not {"home", "away"} <= at.keys() and not at.keys() & {"match", "opponent"}:
        if not (at.keys() & {"date", "round"} or has_headings):
            return None
        if not _guess_teams(at, names, sample):
            return None
    if not named and not _starts_with_a_game(sample, at):
        return None
    complete(at, [], sample)
    return Columns(at, table.rows)


def _guess_teams(at: dict[str, int], names: dict[int, set[str]], sample: Sequence[Row]) -> bool:
    matches = [
        index for index in names if mostly(contents.of_column(sample, index), contents.is_match)
    ]
    sides = [
        index for index in names if mostly(contents.of_column(sample, index), contents.is_side)
    ]
    if (
        sum(contents.is_sure_match(name) for own in names.values() for name in own)
        > 1
        > len(matches)
    ):
        return False
    shared = {(a, b): len(names[a] & names[b]) for a, b in combinations(names, 2)}
    if matches:
        at["match"] = matches[0]
        return len(matches) == 1 and bool(at.keys() & {"date", "round"})
    if len(sides) == 1 < len(names) and not any(shared.values()):
        others = names.keys() - set(sides)
        at["side"], at["opponent"] = sides[0], max(sorted(others), key=lambda n: len(names[n]))
        return True
    if not shared:
        return False
    at["home"], at["away"] = max(shared, key=shared.__getitem__)
    between = range(at["home"] + 1, at["away"])
    if any(
        text_of(cell) in ("@", "at")
        for index in between
        for cell in contents.of_column(sample, index)
    ):
        at["home"], at["away"] = at["away"], at["home"]
    return True


def _starts_with_a_game(sample: Sequence[Row], at: Mapping[str, int]) -> bool:
    """If not, there is a header, whose words might put the guests first."""
    first = sample[0][1]
    index = at.get("date", at.get("round"))
    if index is not None:
        return index < len(first) and any(map(str.isdigit, text_of(first[index])))
    later = {text_of(cell) for _, row in sample[1:] for cell in row}
    teams = [
        text_of(first[at[side]])
        for side in ("home", "away")
        if at.get(side, len(first)) < len(first)
    ]
    return any(team in later for team in teams if team)


def with_unknown_header(table: Table) -> Columns | None:
    """For headings in a language that is not known: the two columns that share their names."""
    position = next((n for n, row in enumerate(table.rows) if not contents.is_heading(row)), None)
    if position is None:
        return None
    headings, body = list(map(text_of, table.rows[position][1])), table.rows[position + 1 :]
    at = recognised(headings, body)
    names = {
        index: {text_of(cell) for cell in values}
        for index in range(min(len(headings), contents.WIDEST_GUESS))
        if (values := contents.of_column(body, index)) and mostly(values, _is_team_name)
    }
    pairs = [
        (a, b)
        for a, b in combinations(names, 2)
        if 2 * len(names[a] & names[b]) > len(names[a] | names[b]) > 2
    ]
    if len(pairs) != 1:
        return None
    home, away = (
        pairs[0][::-1]
        if pairs[0][0] == at.get("away") or pairs[0][1] == at.get("home")
        else pairs[0]
    )
    if headings[home] in names[away] | names[home]:
        return None
    others = at.keys() - {"home", "away", "match", "team", "opponent", "side"}
    at = {name: at[name] for name in at if name in others and at[name] not in pairs[0]}
    at |= {"home": home, "away": away}
    complete(at, headings, body)
    return Columns(at, body, headings, above=table.rows[:position])


def _is_team_name(cell: Cell) -> bool:
    text = text_of(cell)
    is_when = dates.looks_like_date(cell) or dates.looks_like_time(cell)
    return (
        any(map(str.isalpha, text))
        and contents.is_name(cell)
        and not is_when
        and not contents.is_sure_match(cell)
    )
