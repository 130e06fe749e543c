"""A stream's id is in every stored event's hash, so it must stay what the first release made."""

from datetime import date
from uuid import UUID, uuid5

from hypothesis import given
from hypothesis import strategies as st
from kapacita.domain.aggregate import stream_alone, stream_id

NAMESPACE = UUID("0c7b6f0e-5d0b-4c57-9c55-6b6170616369")


@given(point=st.text(), customer=st.text())
def test_a_contracts_stream_has_the_standard_uuid_of_its_name(point, customer):
    found = stream_id("contract", point, customer, date(2018, 1, 1))
    assert found == uuid5(NAMESPACE, f"contract\n{point}\n{customer}\n2018-01-01")


@given(position=st.integers(1, 2**62))
def test_a_documents_stream_has_the_standard_uuid_of_its_position(position):
    assert stream_alone(position) == str(uuid5(NAMESPACE, f"single\n{position}"))
