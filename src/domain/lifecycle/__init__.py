"""What may happen at a delivery point, with a module for each subject.

A subject's module has its commands, the events that they record, what each event does to a day's
state, and the rules that judge it. It ends with a `SUBJECT`, which names its commands and rules.
"""
