"""A result as text that names no team, and that reads back as the same result."""

from scheduler.standings.results.result import ALL_OUT, Innings, Pair, Result

_SIDES = {1: "home", -1: "away"}


def spelled(result: Result) -> str:
    if result.manner in ("void", "abandoned", "double forfeit"):
        return "no result" if result.manner == "abandoned" else result.manner
    parts = [_numbers(result)]
    if result.periods and not result.sets:
        parts.append(f"({', '.join(map(_pair, result.periods))})")
    parts += (f"({_pair(pair)} {name})" for name, pair in result.tallies)
    return " ".join(filter(None, (*parts, _words(result))))


def _pair(pair: Pair) -> str:
    return f"{pair.home:g}-{pair.away:g}"


def _innings(innings: Innings) -> str:
    wickets = " all out" if innings.wickets == ALL_OUT else f"/{innings.wickets}"
    if innings.balls is None:
        return f"{innings.runs}{wickets}"
    overs, balls = divmod(innings.balls, 6)
    return f"{innings.runs}{wickets} ({overs}{f'.{balls}' if balls else ''} overs)"


def _numbers(result: Result) -> str:
    if result.innings:
        return " v ".join(map(_innings, result.innings))
    if len(result.sets) > 1:
        return ", ".join(map(_pair, result.sets))
    sets = "".join(f" ({_pair(each)})" for each in result.sets)
    return _pair(result.score) + sets if result.score else ""


def _words(result: Result) -> str:
    side, score = _SIDES.get(result.lead), result.score
    if result.shoot_out:
        return f"({_pair(result.shoot_out)} pens)"
    if result.decider:
        return f"{_SIDES[result.decider]} won on penalties"
    if result.manner == "awarded" and score and sum(score) < len(result.sets):
        return f"{_SIDES[-result.lead]} retired"
    if result.manner == "awarded":
        return f"awarded to {side}" if side else "awarded draw"
    if result.manner == "walkover":
        return f"{_SIDES[-result.lead]} conceded" if score else f"{side} walkover"
    outcome = "" if score and score.lead == result.lead else f"{side} win" if side else "draw"
    ending = {"overtime": "OT", "shoot-out": "SO"}.get(result.manner, "")
    return f"{outcome} {ending}".strip()
