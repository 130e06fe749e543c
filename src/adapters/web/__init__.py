"""The HTTP API in `api/`, and the console in `console/`.

Both use only the public API. `guard.py` looks at every request before they do, and `roles.py` is
the one place that says who may use a route.
"""
