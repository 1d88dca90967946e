"""Divisions, rankings, knock-outs and Swiss rounds as stages: their teams, ties and dates."""
