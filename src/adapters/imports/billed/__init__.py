"""A table of what another system billed, which an audit compares with what is due."""
