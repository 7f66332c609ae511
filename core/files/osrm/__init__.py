"""Road distances and shapes from an OSRM server. Nothing else in the program uses the network."""

from core.files.osrm.address import checked_address
from core.files.osrm.fetching import fetch_roads, fetch_shapes
from core.files.osrm.server import RequestLimits

__all__ = ["RequestLimits", "checked_address", "fetch_roads", "fetch_shapes"]
