"""Map files as features: shapes in longitude and latitude, each with its properties.

It reads GeoJSON, ED-269, ED-318, KML, KMZ and shapefiles, zipped or not, and knows nothing of what the
features stand for.
"""

from core.files.features.bundles import SHAPEFILE_PARTS, SUFFIXES, LayerNeededError
from core.files.features.opening import FileChoices, read_features
from core.files.features.placing import PositionError, UnknownCrsError
from core.files.features.records import Feature, FeatureFile, Shape

__all__ = [
    "SHAPEFILE_PARTS", "SUFFIXES", "Feature", "FeatureFile", "FileChoices", "LayerNeededError",
    "PositionError", "Shape", "UnknownCrsError", "read_features",
]  # fmt: skip
