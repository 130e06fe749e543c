"""Checking that the log is whole, and that its verdicts, documents and invoices follow from it."""
