"""The revision of the calculation, which each closing and settlement records.

Raise it with every change that can move an amount computed from a stored log. `verify` then
knows that a document of an older revision may rightly come out otherwise today. It is never
lowered. A closing that records none was made before revisions were recorded, and counts as 0.
"""

REVISION = 4
