## Why a request over HTTP is turned away. The name after "http-" is the problem's code.

http-not-signed-in = You are not signed in, or your access has ended. Open the link that you were given, or ask for a new one.
http-not-allowed = Your access does not allow this.
http-unknown-host = This server does not answer under that name. Whoever runs it must allow the name.
http-cross-site = This was sent from another site, so nothing was done.
http-not-found = There is nothing at this address.
http-method-not-allowed = This address cannot be used in that way.
http-too-large = What you sent is too large, so nothing was stored.
http-bad-request = The request cannot be read.
http-unusable-input = Something in the request is missing or unusable.
http-parameter-missing = This is missing.
http-parameter-unusable = This value cannot be used.
http-log-moved = Something else was entered since the preview, so nothing was stored. Look at it again.
http-store-busy = Other work is being stored just now. Try again in a moment.
http-store-failed = The store cannot be read or written. The server's log has the cause.
http-billing-failed = A bill could not be computed. The server's log has the cause.
http-server-error = Something went wrong on our side. The server's log has the cause.
http-not-json = Send the command as application/json.
http-not-an-object = the body must be one JSON object
http-two-ids = it differs from the header Idempotency-Key
http-no-e-invoice = There is no e-invoice, since the buyer had no DIČ when it was issued.
