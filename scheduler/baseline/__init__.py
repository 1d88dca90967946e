"""The same leagues in OR-Tools CP-SAT, to check our answers. Nothing else imports `ortools`."""
