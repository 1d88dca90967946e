"""The native search kernel."""

from satcore.kernel._kernel import Annealer, Kernel, Status, Stop, option_table

__all__ = ["Annealer", "Kernel", "Status", "Stop", "option_table"]
