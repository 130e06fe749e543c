"""The page that can be sent to a customer, and the allow-lists that keep all others off it."""

from .page import of_customer

__all__ = ["of_customer"]
