### Dohodnuté platby, zmluvné strany a faktúry.

event-contract-charge-agreed = dohodnutá platba
log-contract-charge-agreed = Dohodnutá platba { $name } od { $effective }: { $price } € { $what }.
log-contract-charge-agreed-until = Dohodnutá platba { $name } od { $effective } do { $last }: { $price } € { $what }.
charge-per-kwh = za kWh
charge-per-month = mesačne
charge-once = jednorazovo
charge-agreed = Platba je dohodnutá v zmluve nad rámec tarify, od { $day }.
charge-levy-agreed = Zmluva má pre tento poplatok vlastnú sadzbu, od { $day }.
charge-one-price = zadajte práve jednu z cien per_kwh, per_month a once
charge-exemption-needs-zero = vat_exemption je dôvod pre nulovú sadzbu vo vat_percent
refused-no-supplier-to-pay = Platiteľom nemôže byť dodávateľ, lebo zmluva žiadneho nemá.
payer-falls-back = { $point }: od { $day } dostáva faktúry odberateľ, a nie dodávateľ. Ak má platiť dodávateľ, zadajte to znova s platiteľom `supplier`.
party-not-an-eic = { $given } nie je kód EIC so správnym kontrolným znakom
