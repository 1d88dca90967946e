"""What only the whole list can settle: years, afternoons, hosts, and whether it is plausible."""
