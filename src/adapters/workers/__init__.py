"""Running a ledger's long work on local processes or on a Dask cluster."""
