"""Quarter-hour data, reduced to monthly readings. Importing it imports polars."""
