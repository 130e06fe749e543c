"""From the rows of a table to the fields of commands."""
