"""What each subject, such as a trial or a season, adds to bills, yearly tests and the agenda.

`registry` lists them. A module here has the name of its subject's module in `domain/lifecycle`.
"""
