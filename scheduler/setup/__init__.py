"""Ways to get a league without writing one: a starter, a published list, or last season."""

import lazy_loader

# The front door is listed in __init__.pyi.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
