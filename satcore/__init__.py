"""A toolkit for satisfiability, MaxSAT and pseudo-Boolean problems.

    problem = satcore.read("cover.opb")
    outcome = satcore.solve(problem.formula, problem.objective or ())

Each name is imported when it is first used, so that a program pays only for what it needs.
"""

import lazy_loader

# The front door is listed in __init__.pyi.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
