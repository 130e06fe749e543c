# Errors that only a program which embeds Kapacita can meet.

place-command = command { $number }
error-no-such-language = there is no language { $value }: choose en or sk
error-no-such-topic = { $name } is no topic of Kapacita's; name one by its class's TOPIC
store-rulebook-unreadable = the rulebook of event { $position } cannot be read; a newer Kapacita may have adopted it, so upgrade. If none did, the log was altered
store-write-within-a-write = this ledger is in the middle of a write, and cannot begin another from a generator or a callback. Submit the command after that call returns, or add it to the same batch
store-forked-in-use = { $file } was in use when this process was forked, so its locks cannot be trusted here. Fork between calls, or start the process with the method 'spawn'
store-no-connection = the session gives no connection: { $cause }
store-parents-connection = this connection belongs to the process that this one was forked from. Call engine.dispose(close=False) here, and join a new session or connection
store-locked-by-thread = { $store } is locked by another thread; gave up after { $seconds } s
store-being-rebuilt = a ledger in memory cannot be asked while it is being rebuilt
store-closed-in-a-write = a ledger in memory cannot be closed in the middle of its own write
store-locks-lost = this process has lost SQLite's locks on { $file }, so writes could vanish. It was forked with a connection to the file open, or it opened the file by other means. Close every connection to it before a fork, as { $call } does, and never copy a store that is in use
book-no-path-in-an-upload = { $name } is no bundled rulebook, and what is given as content may not name a file: choose one of { $bundled }
store-replaced-under-host = { $file } was replaced or deleted after this connection was opened. Close the session or connection, call { $call }, and join a new one
