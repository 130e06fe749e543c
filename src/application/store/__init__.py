"""The log as the application sees it: what a store offers, and loading and saving through it."""
