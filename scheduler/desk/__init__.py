"""A planner's desk: several schedules, their comparison, and the price of a wish."""

import lazy_loader

# The front door is listed in __init__.pyi.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
