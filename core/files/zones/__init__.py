"""Airspace zones from ED-269, ED-318, GeoJSON and KML files, as obstacles of a scene."""

from core.files.zones.nearby import NearbyZones, Zone, read_zones
from core.files.zones.outlines import NEAR_M

__all__ = ["NEAR_M", "NearbyZones", "Zone", "read_zones"]
