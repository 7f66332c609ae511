"""Road distances and shapes from an OSRM server. Nothing else in the program uses the network."""

from core.files.osrm.address import checked_address
from core.files.osrm.fetching import Fetched, fetch_roads, fetch_shapes
from core.files.osrm.server import RequestLimits
from core.files.osrm.shapes import legs_without_shape

__all__ = ["Fetched", "RequestLimits", "checked_address", "fetch_roads", "fetch_shapes", "legs_without_shape"]
