"""The old address of these names, until their last importer has moved."""

from scheduler.competition.dates.past import Past as Past
