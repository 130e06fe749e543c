clock-needs-a-zone = the clock gave { $given }: have it give a datetime with a time zone, as datetime.now(UTC) does
store-not-utf8 = { $store } has the encoding { $encoding }, which cannot hold every name safely: use a database created with ENCODING 'UTF8', and move an existing ledger there with `export` and `restore`
store-client-not-utf8 = the connection to { $store } has the encoding { $encoding }, which cannot carry every name safely: connect with client_encoding=utf8
testing-no-scene = there is no scene under { $rulebook }: choose one of { $known }
