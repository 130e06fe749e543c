"""What a point's meters say: readings typed in, read from a dial, or made from quarter-hours.

A reading is no change of terms, and so is no part of the timeline.
"""
