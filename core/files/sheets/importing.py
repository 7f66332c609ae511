"""From a sheet and the user's corrections to a new project."""

from core.files.sheets.cells import Sheet, column_letter, filled
from core.files.sheets.choices import Choices
from core.files.sheets.columns.headers import BARE_UNIT_RANK, best_header, header_at
from core.files.sheets.columns.roles import KINDS, Kind
from core.files.sheets.findings import Findings
from core.files.sheets.kinds.customers import HEAVIEST_USUAL_KG, read_customers
from core.files.sheets.kinds.fleet.services import read_services
from core.files.sheets.kinds.fleet.trucks import read_trucks
from core.files.sheets.kinds.matrix.reader import read_matrix
from core.files.sheets.kinds.routes.reader import read_routes
from core.files.sheets.kinds.sites.reader import read_centers, read_ports
from core.files.sheets.outcome import Reading
from core.files.sheets.templates import CUSTOMER_HEADERS
from core.model import InputError, Project

USUAL_PORTS = 30
FEWEST_CARD_TITLES = 3  # any number in a header could be a weight break

_READERS = {
    "centers": read_centers,
    "ports": read_ports,
    "matrix": read_matrix,
    "routes": read_routes,
    "customers": read_customers,
    "trucks": read_trucks,
    "services": read_services,
}


def interpret(sheet: Sheet, kind: Kind, project: Project, choices: Choices | None = None) -> Reading:
    """What importing the sheet would do. Whatever is wrong is in the result, and is never raised."""
    found = Findings(sheet, project, choices or Choices())
    try:
        for row, column in found.choices.retyped:
            if not (0 <= row < len(sheet.rows) and 0 <= column < sheet.width):
                raise InputError(f"The sheet has no cell {column_letter(column)}{row + 1}.")
        found.sheet = sheet.with_cells(found.choices.retyped)
        if not any(map(filled, sheet.rows)):
            raise InputError("The sheet is empty.")
        return found.reading(_READERS[kind](found))
    except InputError as error:
        found.problem(str(error))
        return found.reading(None)


def guess_kind(sheet: Sheet) -> Kind:
    """For a file that was dropped on the window. A sheet with no known titles is taken for a matrix."""
    if sheet.rows and list(sheet.rows[0]) == CUSTOMER_HEADERS:  # any other such list may be one of centers
        return "customers"
    headers = {kind: best_header(sheet.rows, kind) for kind in KINDS if kind != "customers"}
    titles = {kind: count for kind, (_, count) in headers.items()}
    if titles["services"] < FEWEST_CARD_TITLES:
        titles["services"] = 0
    elif titles["services"] > max(titles["centers"], titles["routes"], titles["matrix"]):
        return "services"
    if titles["trucks"] > max(titles["centers"], titles["ports"], titles["routes"], 1):
        return "trucks"
    if titles["ports"] == titles["centers"] > 1 and titles["ports"] >= titles["routes"]:
        # Centers mostly have a demand as well. Without one, only their titles or their number tell.
        row = headers["ports"][0]
        matches = (min(title.matches) for title in header_at(sheet.rows, row, "ports")[0] if title.matches)
        # A weight that is titled only by its unit is far more often an order's than a port's limit.
        is_sure = all(match.rank < BARE_UNIT_RANK for match in matches)
        return "ports" if is_sure and sum(map(any, sheet.rows[row + 1 :])) <= USUAL_PORTS else "centers"
    return max(titles, key=lambda kind: titles[kind]) if max(titles.values()) > 1 else "matrix"


def guess_kind_beside(sheet: Sheet, project: Project, scene_id: str | None) -> Kind:
    """The same with a scene in view. Light orders that all lie in it are its customers."""
    kind, scene = guess_kind(sheet) if sheet.rows else "centers", project.scene_by_id.get(scene_id or "")
    if kind not in ("centers", "ports") or scene is None or scene.anchor is None:
        return kind
    if (tried := interpret(sheet, "customers", project, Choices(scene=scene.id)).project) is None:
        return kind
    parcels_kg = [customer.parcel_kg for customer in tried.scene_by_id[scene.id].customers]
    return "customers" if max(parcels_kg, default=0) <= HEAVIEST_USUAL_KG else kind
