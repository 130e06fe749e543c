### The console's main screens.

## Settings

ui-address = Address
ui-do-operator = The operator's details
ui-about-operator = Your invoices print these as the seller's.
ui-h-operator-vat_id = Only if you pay VAT. Your price list must then have VAT too.
ui-h-operator-email = Invoices are sent from this address.
ui-no-details = No details have been entered yet.
ui-no-logo = Invoices have no logo.
ui-h-logo = PNG, JPEG or SVG.
ui-f-no_logo = Have no logo
ui-choose-a-file = choose a file
ui-mail = Sending by e-mail
ui-mail-ready = A mail server is set up, so invoices can be sent from here.
ui-no-mail-server = No mail server is set up. Download the invoices as e-mails for Outlook, or ask whoever installed Kapacita to set one up.
ui-set-prices = Prices for many customers
ui-about-set-price = A price, such as that of the electricity, which every agreed charge of that name follows unless it has its own.
ui-price-per_kwh = { $price } € for each kWh
ui-price-per_month = { $price } € a month
ui-price-once = { $price } € once
ui-retract = Retract
ui-col-name = Name
ui-col-from = From
ui-col-price = Price
ui-col-vat_percent = VAT %
