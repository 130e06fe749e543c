"""A month's statement: its billable RK, what the readings say, its charges, and its doubts.

`statements` is the one way to a statement. It has each function in `charges` write on a sheet.
"""
