"""The trade and its law: no I/O and no clock."""
