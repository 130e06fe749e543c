### Files of quarter-hours: why one cannot be read, and what a clerk should know of one that can.

## Data that arrives in parts

refused-meter-left-out = Its quarter-hours for { $day } would replace those of meter { $name }, which it lacks; import all the point's meters together.
meter-older-version = { $point }: an older version of the message was passed over on { n-days }, first on { $day }; the newer one stands.
meter-no-offtake = { $point }, { $month }: the data has only delivery, so offtake counts as zero until it is imported.
meter-short = { $point }: one of the meters { $name } lacks values on { n-days }, first on { $day }; that counts as a gap.
