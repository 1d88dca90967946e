"""The native search kernel."""

from satcore.kernel._kernel import Kernel, Status, Stop, option_table

__all__ = ["Kernel", "Status", "Stop", "option_table"]
