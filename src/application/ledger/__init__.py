"""The ledger, which is what a host calls. `core` puts it together from a module for each job."""
