"""The log as the application sees it: what a store must offer, and loading and saving through it."""
