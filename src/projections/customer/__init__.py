"""What a customer may see of a point. Its report and every query by customer go through here.

`tenancy` tells whose each day is, and the other modules keep all others out by allow-lists.
"""
