"""A clerk's lists of points, readings and parties, from their rows to commands."""
