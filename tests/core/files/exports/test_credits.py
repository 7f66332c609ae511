import pytest

from core.editing.highways import with_highways
from core.geography.credits import HIGHWAYS_CREDIT, PLACES_CREDIT
from core.model import Center, Plan, Port, Project, Route


@pytest.mark.parametrize("kind", ["csv", "geojson", "kml"])
@pytest.mark.parametrize("borrows", [False, True])
def test_an_export_credits_the_data_that_it_holds(exported, out, kind, borrows):
    project = Project(
        ports=[Port(id="P", lon=5.44, lat=50.64)],
        centers=[Center(id="c", lon=6.08, lat=50.78, demand_t=1, town_middle="Aachen" if borrows else "")],
        plans=[Plan(routes=[Route(port="P", truck="4t", stops=["c"])])],
    )
    exported(with_highways(project, lambda *_: None, lambda: False).project if borrows else project, kind)
    text = "".join(path.read_text("utf-8") for path in (out.iterdir() if out.is_dir() else [out]))
    assert (HIGHWAYS_CREDIT in text, PLACES_CREDIT in text) == (borrows, borrows)
