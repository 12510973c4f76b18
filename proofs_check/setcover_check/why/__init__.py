"""`query --why` and `query --plot`. Both read what the oracles remember of one query."""
