### Agreed charges, parties and invoices.

event-contract-charge-agreed = agreed charge
log-contract-charge-agreed = Agreed charge { $name } from { $effective }: { $price } € { $what }.
log-contract-charge-agreed-until = Agreed charge { $name } from { $effective } to { $last }: { $price } € { $what }.
charge-per-kwh = a kWh
charge-per-month = a month
charge-once = once
charge-agreed = The contract adds this to the tariff, from { $day }.
charge-levy-agreed = The contract has its own price for this levy, from { $day }.
charge-one-price = give exactly one of per_kwh, per_month and once
charge-exemption-needs-zero = vat_exemption is the reason for a vat_percent of 0
refused-no-supplier-to-pay = The supplier cannot be the payer, since the contract has none.
payer-falls-back = { $point }: from { $day } the invoices go to the customer, and no longer to the supplier. If the supplier is to pay, enter this again with the payer `supplier`.
party-not-an-eic = { $given } is not an EIC with a right check character
