"""Every field of the model is in the table of fields, and so goes through every import and export."""

import pytest

from core.evaluation import stamped
from core.files.exports import export
from core.model import Center, Plan, Port, Service, Truck
from core.model.fields import CENTER_FIELDS, FIELDS, PORT_FIELDS
from core.model.opening_text import parse_opening_hours
from tests.sheet_samples import TAKE_OFF, imported, read_file, read_text


def unusual(site, specs):
    """The site with no field at its default."""
    samples = {"text": "Süd, 仓", "amount": 1.375, "moment": (30.5, 41.25), "scene": "hills"}
    samples |= {"hours": parse_opening_hours("Mon-Fri 8-12, 13-17; Sun 22:00-02:00"), "zone": "Asia/Urumqi"}
    return site.replace(
        **{
            spec.attribute: not spec.value(site) if spec.holds == "flag" else samples[spec.holds]
            for spec in specs
            if spec.key != "id" and spec.holds != "coordinate"
        }
    )


@pytest.fixture
def filled_in(example):
    centers, ports = [unusual(example.centers[0], CENTER_FIELDS)], [unusual(example.ports[0], PORT_FIELDS)]
    return example.replace(departure=TAKE_OFF, centers=centers, ports=ports, plans=())


@pytest.mark.parametrize(
    ("noun", "model"), [("center", Center), ("port", Port), ("truck", Truck), ("service", Service)]
)
def test_the_table_has_every_field_of_the_model(noun, model):
    assert {spec.attribute for spec in FIELDS[noun]} == model.model_fields.keys() - {"available", "rates"}


@pytest.mark.parametrize("kind", ["centers", "ports"])
def test_every_field_comes_back_from_an_export(filled_in, tmp_path, kind):
    export(filled_in, stamped(filled_in, Plan()), "xlsx", tmp_path / "plan.xlsx")
    assert imported(read_file(tmp_path / "plan.xlsx", kind, filled_in.replace(**{kind: ()}))) == filled_in


def test_an_import_keeps_the_fields_that_it_has_no_column_for(filled_in):
    (port,) = filled_in.ports
    assert (
        imported(read_text(f"id;lon;lat\n{port.id};{port.lon};{port.lat}", "ports", filled_in)) == filled_in
    )
    (center,) = filled_in.centers
    text = f"id;lon;lat;t\n{center.id};{center.lon};{center.lat};{center.demand_t}"
    assert imported(read_text(text, "centers", filled_in)) == filled_in
