from cbelog_gui.document import network_edits
from core.editing.sites import with_sites
from core.model import Center, Port


def test_one_click_puts_a_project_on_the_highways_and_undo_takes_it_back(app):
    before = app.project
    app.command("highways")
    assert app.project.distances.source == "highways" and app.project.distances.shapes
    assert "Built-in highways" in app.status
    app.command("undo")
    assert app.project == before


def test_a_new_project_measures_each_site_that_is_added(app):
    app.new_project()
    network_edits.add(app.document, "port", Port(id="P", lon=2.35, lat=48.86))
    network_edits.add(app.document, "center", Center(id="c", lon=-0.13, lat=51.51, demand_t=1))
    assert 420 < app.project.distances.km.array[0, 1] < 500
    assert [site.time_zone for site in app.project.sites] == ["Europe/Paris", "Europe/London"]


def test_many_new_sites_are_measured_afterwards_within_the_same_undo_step(app, qtbot):
    app.new_project()
    centers = [Center(id=str(n), lon=9 + n / 2, lat=50.5, demand_t=1) for n in range(9)]
    app.document.edit("import centers", with_sites(app.project, centers=centers))
    assert app.project.distances.estimated
    qtbot.waitUntil(lambda: not app.project.distances.estimated, timeout=20_000)
    measured = app.project
    app.command("undo")
    assert not app.project.centers
    app.command("redo")
    assert app.project == measured
