### Set prices, discounts and sharing.

event-office-price-set = set price
log-office-price-set = The price of { $name } from { $effective } is { $price } € { $what }.
log-contract-charge-agreed-following = Agreed charge { $name } from { $effective }, at the operator's set price.
log-contract-charge-agreed-following-until = Agreed charge { $name } from { $effective } to { $last }, at the operator's set price.
refused-no-set-price = The charge { $name } has no price, and none is set under that name. Give it one, or set the price first.
missing-set-price = No price of { $name } is set for { $day }.
    .customers = yes
missing-shared-above-offtake = From { $first } to { $last }, more energy is said to be shared than was drawn.
    .customers = yes
charge-after-sharing = Electricity that sharing has covered is taken off (207/2023 § 9(2)).
    .customers = yes
doubt-twin-price = The set price { $name } differs from it only in its accents, and its charges would not follow this one. Use that name, { stand-by }
price-moves-closed-months = This price applies to closed months, from { $month } on. The next closing corrects them.
