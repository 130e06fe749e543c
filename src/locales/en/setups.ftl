clock-needs-a-zone = the clock gave { $given }: have it give a datetime with a time zone, as datetime.now(UTC) does
