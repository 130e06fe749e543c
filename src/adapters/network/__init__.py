"""The balance, the quantities and a year's archive, as their readers get them."""
