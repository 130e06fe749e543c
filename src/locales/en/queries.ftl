### Queries about points, customers, invoices and events.

query-no-party = there is no customer, supplier or buyer { $name } in the ledger at that moment; give the name as the contract has it
query-no-invoice = there is no invoice { $number } in the ledger at that moment
query-no-voltage = { $given } is not a voltage level; give VVN, VN or NN
query-no-kind = { $given } is no kind of event; give a topic, such as contract.rk-agreed
query-dated-back = the days by which an event was dated back must be 0 or more
query-more-points = There may be more. Go on with --after { $point }.
label-found_points = Delivery points
label-voltage = Level
label-metering = Metering
label-term_ends = Next term from
