from .following_season import next_season as next_season
from .from_fixtures import league_from_fixtures as league_from_fixtures
from .starter import DEFAULT_NAME as DEFAULT_NAME
from .starter import DEFAULT_TEAMS as DEFAULT_TEAMS
from .starter import Teams as Teams
from .starter import next_saturday as next_saturday
from .starter import starter_league as starter_league
from .starter import starter_on_slots as starter_on_slots
