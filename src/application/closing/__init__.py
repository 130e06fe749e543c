"""Closing a month and settling a year: drafting the documents, issuing them, and the checklist."""
