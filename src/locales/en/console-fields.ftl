### The console's forms: their titles (do), labels (f), hints (h) and choices (c).

## Titles

ui-do-connect = Connect a point
ui-do-update-point = Change the point's details
ui-do-mend-point = Mend a typo
ui-do-start-contract = Start a contract
ui-do-change-customer = Hand over to another customer
ui-do-switch-supplier = Switch the supplier or payer
ui-do-end-contract = End the contract
ui-do-change-rk = Change RK
ui-do-change-mrk = Change MRK or the breaker
ui-do-change-rate = Change the rate
ui-do-start-trial = Start trial operation
ui-do-extend-trial = Extend trial operation
ui-do-grant-adapt = Grant Adapt
ui-do-grant-season = Grant a season
ui-do-grant-relief = Grant relief
ui-do-impose-rk = Set RK for a silent customer
ui-do-reduce-unused-mrk = Reduce unused MRK
ui-do-rebill-rate = Bill again at the right rate
ui-do-agree-charge = Agree a charge
ui-do-set-price = Set a price
ui-do-retract = Retract an entry
ui-do-reading = Enter a reading
ui-do-confirm-reading = Stand by the readings
ui-do-accept-gaps = Accept the gaps
ui-do-close-month = Close the month
ui-do-settle-year = Settle the year
ui-do-issue-invoices = Issue the invoices
ui-do-cancel-invoice = Cancel the invoice
ui-do-confirm-invoices = Stand by the invoices
ui-do-mark-sent = Mark as sent
ui-do-register-party = Details for invoices
ui-do-forget-party = Erase the details
ui-do-configure = Numbering, terms and booking
ui-do-set-logo = Logo on invoices

## What most forms share

ui-f-point = Point
ui-f-effective = From
ui-f-received = Received on
ui-h-received = Today, if you leave it empty.
ui-f-note = Note
ui-h-note = It stays on record for good, so write no personal details.
ui-f-reason = Reason
ui-f-operator = Operator
ui-f-month = Month
ui-f-year = Year
ui-f-from = First day
ui-f-until = Last day
ui-f-clear = Delete a detail

## A point

ui-f-voltage = Voltage level
ui-c-voltage-NN = NN (low)
ui-c-voltage-VN = VN (high)
ui-c-voltage-VVN = VVN (very high)
ui-f-metering = Metering
ui-c-metering-A = A (quarter-hours, read remotely)
ui-c-metering-B = B (quarter-hours, read on site)
ui-c-metering-C = C (an ordinary meter)
ui-c-metering-none = No meter
ui-f-read_every = How often it is read
ui-h-read_every = For metering C. It is yearly unless you say otherwise.
ui-c-read_every-month = Every month
ui-c-read_every-year = Once a year
ui-f-mrk_kw = MRK in kW
ui-h-mrk_kw = The most that the connection allows. On NN give the breaker instead.
ui-f-breaker = Main breaker
ui-h-breaker = On NN, such as 3x63 or 1x25.
ui-f-eic_code = EIC
ui-h-eic_code = For invoices, unless it is the point's name.
ui-f-secondary_metering = Metered on the transformer's secondary side
ui-f-operator_transformer = Fed from the operator's transformer
ui-f-transformer_kva = Uncompensated transformer, kVA
ui-f-transformer_kv = Transformer's primary voltage, kV
ui-f-transformer_core = Transformer's core
ui-c-transformer_core-old = Old
ui-c-transformer_core-new = New
ui-f-no_breaker = It has no breaker of its own
ui-f-installed_w = Installed power with no meter, W
ui-f-unmetered_use = Kind of unmetered use
ui-c-unmetered_use-steady = Steady
ui-c-unmetered_use-alarm = Alarm or siren
ui-c-unmetered_use-railway = Railway signalling
ui-f-short_connection = A short connection
ui-f-use = Use
ui-c-use-business = Business
ui-c-use-household = Household
ui-c-use-common-parts = Common parts of a house
ui-f-vulnerable = A vulnerable customer
ui-f-yearly_kwh = Customer's yearly use at all its points, kWh
ui-f-heating_percent = Heating's share of installed power, %
ui-f-heat_pump_percent = Heat pump's share, %
ui-f-blocked_hours = Hours when heating is blocked
ui-h-blocked_hours = Such as 06:00-10:00.
ui-f-low_band_hours = Hours of the low band
ui-h-low_band_hours = Such as 22:00-06:00.
ui-f-generation_kw = Installed generation, kW
ui-f-generation_mrk_kw = MRK for delivery, kW
ui-f-generation_kind = Kind of generation
ui-c-generation_kind-other = Other
ui-c-generation_kind-hydro = Hydro
ui-c-generation_kind-pumped-storage = Pumped storage
ui-c-generation_kind-ancillary = Ancillary services only
ui-c-generation_kind-traction = Traction
ui-f-third_party_generation_kw = Others' generation behind it, kW
ui-f-third_party_voltage = Voltage level of others' generation
ui-f-third_party_breaker = Breaker of others' generation
ui-f-delivery_only = A producer that draws nothing
ui-f-technological_use = It draws only to produce or export electricity
ui-f-self_producer = A self-producer
ui-f-backup_feeder = A backup feeder
ui-f-backup_price_eur_kw = Monthly price of the backup feeder, €/kW
ui-f-traction_group = Point that stands for its traction group
ui-f-traction_ineligible = In its traction group without right
ui-f-ev_charging = It serves only a charging station
ui-f-boundary = Here we draw from the network upstream
ui-f-connected = Day of the connection
ui-f-contract = Any day of the contract to mend
ui-h-contract = Only if the point has had several.
ui-f-target = Entry

## A contract

ui-f-customer = Customer
ui-f-supplier = Supplier
ui-f-payer = Who gets the invoices
ui-c-payer-customer = The customer
ui-c-payer-supplier = The supplier
ui-f-rate = Rate
ui-f-rk_kw = RK in kW
ui-f-rk_a = RK in amperes
ui-f-rk_type = Type of RK
ui-c-rk_type-12 = 12-month
ui-c-rk_type-3 = 3-month
ui-c-rk_type-1 = Monthly
ui-f-inspection_report = Inspection report
ui-f-by_agreement = The operator has agreed to an exception
ui-f-changed_use = The kind of use changes too
ui-f-keep_charges = Keep the agreed charges
ui-f-months = Number of months
ui-f-purpose = Purpose
ui-c-purpose-capacity = Capacity
ui-c-purpose-compensation = Compensation
ui-c-purpose-both = Capacity and compensation
ui-c-purpose-seasonal = Seasonal use
ui-c-purpose-flood = Flood protection
ui-f-season = Months of the season
ui-h-season = Such as 5,6,7,8,9.
ui-f-ground = Ground
ui-f-hours = Hours that it lasted
ui-f-idle_kvar = Compensation that stood idle, kvar
ui-f-name = Name
ui-f-per_kwh = Price for each kWh, €
ui-f-per_month = Price for each month, €
ui-f-once = Price once, €
ui-f-vat_percent = Own rate of VAT, %
ui-h-vat_percent = Only if it is not that of the price list.
ui-f-vat_exemption = Reason for no VAT
ui-f-as_metered = It is not the electricity, so shared kWh are billed too

## A reading

ui-f-meter = Meter's number
ui-f-state_from = Start state
ui-f-state_until = End state
ui-f-state_from_nt = Start state NT
ui-f-state_until_nt = End state NT
ui-f-multiplier = Multiplier
ui-f-digits = Digits of the dial
ui-f-kwh = Use, kWh
ui-f-kwh_nt = Use NT, kWh
ui-f-max_kw = Peak, kW
ui-f-max_kw_blocked = Peak in blocked hours, kW
ui-f-kvarh = Reactive, kvarh
ui-f-kvarh_supplied = Reactive supplied, kvarh
ui-f-kwh_delivered = Delivered to the network, kWh
ui-f-max_kw_delivered = Peak of delivery, kW
ui-f-kwh_shared = Covered by sharing, kWh
ui-f-includes_losses = The transformer's losses are included
ui-f-estimated = It is an estimate

## A party

ui-f-party = Short name or customer number
ui-h-party = Exactly as it stands in the contracts.
ui-f-street = Street and number
ui-f-city = Town
ui-f-postcode = Postcode
ui-f-country = Country
ui-h-country = Two letters. It is SK if you leave it empty.
ui-f-ico = IČO
ui-f-dic = DIČ
ui-f-vat_id = VAT id
ui-f-register = Entry in the commercial register
ui-f-email = E-mail
ui-f-iban = IBAN
ui-f-bic = BIC
ui-f-order_reference = Order number for its invoices
ui-f-due_days = Days to pay
ui-h-due_days = It is 14 if you leave it empty.
ui-f-footer = Text at the foot of invoices
ui-h-footer = Say where the evaluation of your quality standards is published.

## Closing and invoices

ui-f-recheck = Compute all closed months again
ui-f-number = Invoice
ui-f-buyer = Buyer
ui-f-channel = How it was sent
ui-c-channel-email = By e-mail
ui-c-channel-e-invoice = As an e-invoice
ui-c-channel-post = By post or by hand
ui-f-number_prefix = First two digits of the numbers
ui-h-number_prefix = 77 gives 7727000001. A new one starts a new series, so choose it before a year's first invoice.
ui-f-day_of_supply = Day of supply
ui-c-day_of_supply-period-end = The period's last day
ui-c-day_of_supply-invoice = The day of the invoice (a landlord)
ui-f-invoice_days = Days to invoice a customer
ui-f-supplier_invoice_days = Working days to invoice a supplier
ui-f-pohoda_accounting = Accounting code in Pohoda
ui-f-pohoda_vat_class = VAT class in Pohoda
ui-f-logo = Picture
