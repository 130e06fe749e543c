"""The one stage that reads every table, whether of commands, billed amounts or quarter-hours.

`files` turns bytes into tables. `header` finds the title, the headings and the units, and `body`
tells records from totals and remarks. `unread` refuses what a person would see and we would not.
All the words that they go by are in `vocabulary.toml`.
"""
