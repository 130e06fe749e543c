# What the command line says when it is done.

done-wrote = Wrote { $file }.
