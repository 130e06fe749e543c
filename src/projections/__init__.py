"""What follows from the aggregates: bills, yearly tests, corrections and the agenda.

These modules read a delivery point and decide nothing for it. A subject of `domain.lifecycle` has
a module of the same name here if anything follows from it. `registry` lists what those add.
"""
