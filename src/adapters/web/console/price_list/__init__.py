"""A rulebook as a form. Its fields follow from the rulebook's own model.

`shapes.py` turns each kind of value into fields and back, and `sections.py` says in which order a
clerk meets the sections.
"""
