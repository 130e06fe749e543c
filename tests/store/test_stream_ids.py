"""A stream's id is in every stored event's hash, so it must stay what the first release made."""

from datetime import date
from uuid import UUID, uuid5

from kapacita.domain.aggregate import stream_alone, stream_id

NAMESPACE = UUID("0c7b6f0e-5d0b-4c57-9c55-6b6170616369")


def test_a_stream_has_the_standard_uuid_of_its_name():
    found = stream_id("contract", "P1", "Pekáreň", date(2018, 1, 1))
    assert found == uuid5(NAMESPACE, "contract\nP1\nPekáreň\n2018-01-01")
    assert stream_alone(12) == uuid5(NAMESPACE, "single\n12")
