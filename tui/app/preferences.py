"""How long and how widely the app searches."""

from pydantic import Field

from scheduler.competition import Record, Whole


class Preferences(Record):
    seconds: Whole = Field(
        default=30, ge=1, le=86_400, description="The longest that a search may take"
    )
    seed: Whole = Field(default=0, ge=0, lt=2**63, description="Another seed, another schedule")
    workers: Whole | None = Field(
        default=None, ge=1, le=256, description="By default, one for each core"
    )
    effort: Whole | None = Field(
        default=None, ge=1, le=10**9, description="A limit on work, about 5 a second; empty is none"
    )
