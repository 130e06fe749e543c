"""The commands that can be entered one at a time."""

# Named here too, so that --help need not build the models. A test keeps the two alike.
REQUESTS = {
    "adopt-rulebook": "Apply a price decision.",
    "connect": "Connect a delivery point.",
    "update-point": "Revise what stands at a point.",
    "start-contract": "Start a customer's contract.",
    "change-rk": "Change the value or the type of RK.",
    "impose-rk": "Set the RK of a customer who gave no answer.",
    "change-mrk": "Change MRK or the breaker.",
    "reduce-unused-mrk": "Reduce an MRK that is not used.",
    "change-rate": "Change the rate of a point.",
    "rebill-rate": "Put a point on its rightful rate, backwards.",
    "start-trial": "Approve trial operation.",
    "extend-trial": "Extend trial operation.",
    "grant-adapt": "Grant Adapt until the end of the year.",
    "grant-season": "Declare a point seasonal for a year.",
    "grant-relief": "Lift a month's overrun or reactive charges.",
    "agree-charge": "Agree a charge beside the tariff.",
    "switch-supplier": "Switch the supplier.",
    "change-customer": "Hand a point over to a new customer.",
    "end-contract": "End the contract.",
    "reading": "Record a meter reading.",
    "confirm-reading": "Stand by the readings of a held statement.",
    "accept-gaps": "Bill a month although quarter-hours are missing.",
    "close-month": "Issue a month's statements, and any corrections.",
    "settle-year": "Run the yearly tests, and issue their corrections.",
    "register-party": "Register a customer's, supplier's or operator's details.",
    "issue-invoices": "Issue a month's invoices, and any notes.",
    "forget-party": "Delete a party's details.",
    "mend-point": "Mend a typo in a connection or a contract's start.",
    "retract": "Take back a command entered by mistake.",
}
# The field that may be given without its name.
FIRST_FIELD = {
    "adopt-rulebook": "rulebook",
    "close-month": "month",
    "settle-year": "year",
    "register-party": "party",
    "issue-invoices": "month",
    "forget-party": "party",
    "retract": "target",
}
