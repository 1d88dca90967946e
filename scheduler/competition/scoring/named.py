"""The named scorings. Each is only keys that a league file could hold itself."""

from typing import Any, Literal

ScoringName = Literal[
    "football",
    "rugby-union",
    "ice-hockey",
    "volleyball",
    "rubbers",
    "sets",
    "cricket",
    "percentage",
]

PLAYED_ON = {"ice-hockey": "rink", "volleyball": "court", "sets": "court"}

NAMED: dict[ScoringName, dict[str, Any]] = {
    "football": {},
    "rugby-union": {
        "win_points": 4,
        "draw_points": 2,
        "points": ("1 more for 4 or more tries", "1 more for a loss by 7 or less"),
        "tie_breaks": ("difference", "tries", "head-to-head"),
        "score_name": "points",
        "impossible_scores": (1, 2, 4),
    },
    "ice-hockey": {
        "points": ("2 for a win in overtime", "1 for a loss in overtime"),
        "tie_breaks": ("head-to-head", "difference", "scored"),
        "draws": False,
    },
    "volleyball": {
        "points": ("2 for a win by 1", "1 for a loss by 1"),
        "tie_breaks": ("wins", "average", "points-average", "head-to-head"),
        "score_name": "sets",
        "draws": False,
        "best_of": 5,
        "sets_to": (25, 15),
    },
    "rubbers": {
        "win_points": 0,
        "draw_points": 0,
        "points": ("1 for each rubber",),
        "tie_breaks": ("wins", "difference", "head-to-head"),
        "score_name": "rubbers",
    },
    "sets": {
        "win_points": 2,
        "tie_breaks": ("difference", "games-difference", "head-to-head"),
        "walkover": 2,
        "score_name": "sets",
        "draws": False,
    },
    "cricket": {
        "win_points": 2,
        "points": ("1 for no result",),
        "tie_breaks": ("net-run-rate", "wins", "head-to-head"),
        "walkover": 0,
        "score_name": "runs",
    },
    "percentage": {
        "win_points": 1,
        "draw_points": 0.5,
        "rank_by": "percentage",
        "tie_breaks": ("head-to-head", "difference"),
        "score_name": "points",
    },
}
