"""The names of mission files."""

import hashlib
import json
import re
import unicodedata
from collections import Counter

from core.model import Project

LONGEST_NAME_PART = 24


def file_stems(project: Project) -> dict[tuple[str, str], str]:
    """A name for each scene and customer that chooses no folder and differs from the rest in any case."""
    keys = [(scene.id, customer.id) for scene in project.scenes for customer in scene.customers]
    stems = {key: "-".join(map(_safe, key)) for key in keys}
    uses = Counter(stem.casefold() for stem in stems.values())
    # A digest, not a counter, so that a name still means the same flight in a later export.
    return {
        key: stem if stem == "-".join(key) and uses[stem.casefold()] == 1 else f"{stem}~{_digest(key)}"
        for key, stem in stems.items()
    }


def _safe(id_: str) -> str:
    return re.sub(r"^-|[^\w-]+", "_", unicodedata.normalize("NFKC", id_))[:LONGEST_NAME_PART]


def _digest(key: tuple[str, str]) -> str:
    return hashlib.sha256(json.dumps(key).encode()).hexdigest()[:10]
