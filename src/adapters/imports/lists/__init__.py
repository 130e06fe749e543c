"""Tables of commands: histories, and a clerk's lists of points, parties, charges and readings."""
