"""Pure folds from events."""
