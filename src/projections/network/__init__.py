"""The network as a whole: its balance of energy, its quantities, and the returns that it owes."""
