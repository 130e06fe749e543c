"""A point's state on every day, and the judging of a request against it.

`state` says what holds on one day, and `fold` works that out from the point's changes. `rules` says
what a rule is, and `judging` asks the rules of a request and of the changes that come after it.
"""
