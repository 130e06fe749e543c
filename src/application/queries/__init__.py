"""Questions that only read the log: bills, the agenda, options, an audit and a plan."""
