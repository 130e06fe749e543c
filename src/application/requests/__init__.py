"""Taking commands: each is judged by its aggregate, and leaves its events or a refusal in the log."""
