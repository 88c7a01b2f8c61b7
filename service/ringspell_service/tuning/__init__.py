"""The inputs and the reports of `evaluate` and `tune`."""
