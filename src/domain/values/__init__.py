"""The plain values of the trade, each with its limits: days, names, quantities and phrases."""
