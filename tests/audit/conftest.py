import pytest


@pytest.fixture
def audit(story, tmp_path):
    """Audits rows of CSV, by default of point, month, kind and amount."""

    def run(*rows, header="point,month,kind,amount", **options):
        path = tmp_path / "billed.csv"
        path.write_text("\n".join([header, *rows]) + "\n")
        return story.ledger.audit(path, **options)

    return run
