"""Fuzzing of the parsers, by `make fuzz`, and mutation testing of the checker, by `make mutate`."""
