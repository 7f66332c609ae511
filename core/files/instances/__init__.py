"""Benchmark instances in the Cordeau, VRPLIB and Solomon formats, as projects whose score is their cost."""

from core.files.instances.opening import ImportedInstance, import_instance, is_instance, read_instance
from core.files.instances.records import LEG_RULES, LegRule

__all__ = ["LEG_RULES", "ImportedInstance", "LegRule", "import_instance", "is_instance", "read_instance"]
