# Čo príkazový riadok oznámi po dokončení.

done-wrote = Súbor { $file } je zapísaný.
