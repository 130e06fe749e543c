"""What a clerk has to do or to look at: the agenda's tasks, and a closing's checklist."""
