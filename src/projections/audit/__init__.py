"""An audit compares what another system billed with what is due, and says why they differ.

`due` and `comparison` find the differences. `causes` explains them: four modules, named as the
codes of causes are, each propose small changes of facts, and the real charges are run on those.
"""
