"""Files that ship with the program."""

from pathlib import Path

FOLDER = Path(__file__).parent
EXAMPLE = FOLDER / "examples" / "berlin-china.cbelog"
EUROPE_EXAMPLE = FOLDER / "examples" / "shenzhen-europe.cbelog"
BASE_MAP = FOLDER / "basemap.npz"
ICON = FOLDER / "icon.svg"
HIGHWAYS = FOLDER / "highways.npz"
LANDS = FOLDER / "lands.npz"
PLACES = FOLDER / "places.npz"
