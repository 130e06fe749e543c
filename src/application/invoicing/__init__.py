"""Issuing invoices, reading them back, and keeping the parties that they name."""
