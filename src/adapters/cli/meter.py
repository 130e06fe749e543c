"""The subcommand that shows what meter files hold."""

from pathlib import Path
from typing import Annotated, Any

import typer

from .app import Format, Output, app, progress
from .file_options import reads_files


@app.command()
@reads_files
def meter(
    context: typer.Context,
    files: Annotated[list[Path], typer.Argument(help="Quarter-hour data.")],
    options: Any,
    low_band_hours: Annotated[str | None, typer.Option(help="Split energy: 22:00-06:00.")] = None,
    blocked_hours: Annotated[str | None, typer.Option(help="Also the peak within these.")] = None,
    group: Annotated[
        str | None, typer.Option(help="Also all points' summed peak, so named.")
    ] = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Show what meter files hold, by point and month."""
    from ..imports.meter_summary import read_meter
    from ..reports import grids
    from . import output as out

    settings = context.obj
    with progress() as advance:
        found = read_meter(
            *files,
            options=options,
            low_band_hours=low_band_hours,
            blocked_hours=blocked_hours,
            group=group,
            workers=settings.workers,
            scheduler=settings.scheduler,
            wait=settings.wait,
            progress=advance,
        )
    out.warn(found.warnings, settings.lang)
    columns = (
        "point month max_kw max_at kwh kwh_nt max_kw_blocked kvarh kvarh_supplied kwh_delivered "
        "max_kw_delivered intervals expected_intervals estimated_intervals"
    )
    value = [{k: v for k, v in vars(month).items() if v is not None} for month in found.months]
    out.show(
        value, [grids.of_records("meter", columns, found.months)], settings.lang, format, output
    )
