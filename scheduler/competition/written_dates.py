"""The old address of these names, until their last importer has moved."""

from scheduler.competition.values.written_dates import ORDERS as ORDERS
from scheduler.competition.values.written_dates import YEARS as YEARS
from scheduler.competition.values.written_dates import Day as Day
from scheduler.competition.values.written_dates import WrittenDate as WrittenDate
from scheduler.competition.values.written_dates import typed_date as typed_date
from scheduler.competition.values.written_dates import written_date as written_date
