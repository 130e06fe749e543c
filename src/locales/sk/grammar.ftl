### Parts that several sentences share. Each takes its value from the sentence that uses it.

n-months =
    { COUNT($months) ->
        [one] 1 mesiac
        [few] { $months } mesiace
       *[other] { $months } mesiacov
    }
of-n-months =
    { COUNT($months) ->
        [one] 1 mesiaca
       *[other] { $months } mesiacov
    }
n-days =
    { COUNT($days) ->
        [one] 1 deň
        [few] { $days } dni
       *[other] { $days } dní
    }
n-events =
    { COUNT($events) ->
        [one] 1 udalosť
        [few] { $events } udalosti
       *[other] { $events } udalostí
    }
n-documents =
    { COUNT($documents) ->
        [one] 1 doklad
        [few] { $documents } doklady
       *[other] { $documents } dokladov
    }

## The types of RK as the decisions name them. The sentence adds the ending of its case.

stem-of-type =
    { COUNT($type) ->
        [1] mesačn
        [3] trojmesačn
        [12] dvanásťmesačn
       *[other] { $type }-mesačn
    }
stem-of-old =
    { COUNT($old) ->
        [1] mesačn
        [3] trojmesačn
        [12] dvanásťmesačn
       *[other] { $old }-mesačn
    }
stem-of-new =
    { COUNT($new) ->
        [1] mesačn
        [3] trojmesačn
        [12] dvanásťmesačn
       *[other] { $new }-mesačn
    }
stem-of-rk-type =
    { COUNT($rk_type) ->
        [1] mesačn
        [3] trojmesačn
        [12] dvanásťmesačn
       *[other] { $rk_type }-mesačn
    }
