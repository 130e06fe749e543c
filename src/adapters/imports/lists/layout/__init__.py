"""How a table is laid out: its title, its header, and what each column holds."""
