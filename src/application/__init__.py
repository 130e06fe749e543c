"""The ledger: load, decide, append, query."""
