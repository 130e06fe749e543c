"""Taking commands: an aggregate judges each, which leaves its events or a refusal in the log."""
