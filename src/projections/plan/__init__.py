"""The cheapest lawful sequence of RK requests for a point's expected peaks.

It is a shortest path. `stages` cuts the months at the days on which a request may take effect, and
`steps` crosses one stage with the real rules, fold and charges. `memory` says which states are the
same to those, and `values` which RKs need to be tried. `graph` joins one stage's steps, and `ways`
all the stages, giving up early what `floors` shows to be too dear. `paths` finds the cheapest way.
`search` runs it all, on NN by way of `without_terms`.

The docstrings of `memory`, `values`, `search` and `floors` argue why the result is exact.
"""
