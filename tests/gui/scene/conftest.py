import pytest

from cbelog_gui.document import Document
from cbelog_gui.panels.scene import ScenePanel, SceneProperties
from core.model import Center, Cube, Customer, Flight, Peak, Plan, Project, Scene

YARD = Scene(
    id="yard",
    width_m=1000,
    depth_m=1000,
    pad=(100, 100, 20),
    customers=(Customer(id="A", position=(900, 100, 20)),),
    obstacles=(
        Cube(x=300, y=700, width_m=200, depth_m=160, height_m=80),
        Peak(x=750, y=750, radius_m=100, height_m=150),
    ),
)


@pytest.fixture
def document():
    """A cube and a peak in the north, and a straight flight along the south."""
    centers = [
        Center(id=id_, lon=117, lat=39, demand_t=1, scene=scene)
        for id_, scene in (("1", "yard"), ("2", None))
    ]
    flight = Flight(scene="yard", customer="A", points=(YARD.pad, (900, 100, 20)), found_by="geometry")
    return Document(Project(centers=centers, scenes=(YARD,), plans=(Plan(flights=(flight,)),)))


@pytest.fixture
def said(document):
    lines = []
    document.said.connect(lines.append)
    return lines


@pytest.fixture
def open_panel(qtbot, document):
    def opened():
        panel = ScenePanel(document)
        qtbot.addWidget(panel)
        panel.resize(640, 460)
        with qtbot.waitActive(panel):
            panel.show()
            panel.activateWindow()
        panel.view.setFocus()
        panel.picture()
        qtbot.wait(1)
        return panel

    return opened


@pytest.fixture
def panel(open_panel):
    """In 3D, on real OpenGL."""
    panel = open_panel()
    assert panel.notice.isHidden(), panel.notice.text()
    return panel


@pytest.fixture(params=["3D", "no OpenGL"])
def any_panel(request, monkeypatch, open_panel):
    if request.param == "3D":
        return request.getfixturevalue("panel")
    monkeypatch.setenv("CBELOG_NO_OPENGL", "1")
    return open_panel()


@pytest.fixture
def form(qtbot, document):
    form = SceneProperties(document)
    qtbot.addWidget(form)
    form.resize(330, 600)
    form.show()
    return form
