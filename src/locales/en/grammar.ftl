### Parts that several sentences share. Each takes its value from the sentence that uses it.

n-months =
    { COUNT($months) ->
        [one] 1 month
       *[other] { $months } months
    }
n-days =
    { COUNT($days) ->
        [one] 1 day
       *[other] { $days } days
    }
