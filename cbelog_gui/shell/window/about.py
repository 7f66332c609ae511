"""The Help menu's two boxes."""

from PySide6.QtWidgets import QMessageBox, QWidget

from core.version import __version__

ABOUT = f"""<h3>CBELog Planner {__version__}</h3>
<p>Plans air, truck and drone deliveries by cost, carbon and customer satisfaction. MIT license.</p>
<p>The model, the improved sand cat swarm and the example come from Xu, Di Nardo and Yin,
<i>Mathematics</i> 2024, 12(5), 763, doi:10.3390/math12050763. The example's prices, speeds and obstacles
are our assumptions.</p>
<p>Coasts and borders: Natural Earth, public domain. They imply no position on any boundary.
Highways: © OpenStreetMap contributors, under the Open Database License 1.0. Towns: © GeoNames, under
CC BY 4.0. Names of countries and provinces: the iso-codes project, under the LGPL 2.1.
Airports: the airportsdata package. Icons: Material Design Icons. Built with Qt for Python.</p>"""

FIRST_STEPS = """<h3>First steps</h3>
<ol>
<li><b>Try the example.</b> Press Optimize (F5) and watch the routes and the flights improve.</li>
<li><b>Draw obstacles.</b> Pick the cube or the peak beside the scene, drag on the ground, then pull the
height and click.</li>
<li><b>Bring your network.</b> Choose File &gt; New, drop a spreadsheet of orders on the window,
and type the town where the trucks start. File &gt; Blank template shows the columns.</li>
<li><b>Shape the plan.</b> Drag a center onto another route. Right-click a route to lock it, then
optimize the rest.</li>
<li><b>Hand it over</b> with Report or Export, on the toolbar.</li>
</ol>
<p>Every change can be undone. The buttons on the left choose a task, and F11 enlarges a view.</p>"""


def show_about(parent: QWidget) -> None:
    QMessageBox.about(parent, "About CBELog Planner", ABOUT)


def show_first_steps(parent: QWidget) -> None:
    QMessageBox.about(parent, "First steps", FIRST_STEPS)
