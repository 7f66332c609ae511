"""Finding the port, center, truck or scene that a cell names."""

from collections import defaultdict
from collections.abc import Iterable

from core.files.sheets.cells import plain, quoted
from core.model import InputError, Port, Project


class NameIndex:
    """Looks things up by id, then by name, then without regard to case or the zeros that Excel drops."""

    def __init__(self, noun: str, items: Iterable[tuple[str, ...]]) -> None:
        """Each item is its id, then its other names."""
        self.noun = noun
        self.ids: list[str] = []
        self._ids: dict[str, list[int]] = defaultdict(list)
        self._names: dict[str, list[int]] = defaultdict(list)
        self._loose: dict[str, list[int]] = defaultdict(list)
        for index, (id_, *names) in enumerate(items):
            self.ids.append(id_)
            self._ids[id_].append(index)
            for name in set(names) - {""}:
                self._names[name].append(index)
            for key in {_loose(label) for label in (id_, *names) if label}:
                self._loose[key].append(index)

    def all(self, text: str) -> list[int]:
        return self._ids.get(text) or self._names.get(text) or self._loose.get(_loose(text), [])

    def one(self, text: str) -> int:
        found = self.all(text)
        if not found:
            raise InputError(f"the project has no {self.noun} {quoted(text)}")
        if len(found) > 1:
            hint = 'write "port" or "center" before its id' if " or " in self.noun else "use its id"
            raise InputError(f"{quoted(text)} names more than one {self.noun}; {hint}")
        return found[0]


def _loose(text: str) -> str:
    key = " ".join(plain(text).casefold().replace(":", " ").split())
    digits = key.removesuffix(".0")
    return (digits.lstrip("0") or "0") if digits.isdigit() else key


def _full_labels(project: Project) -> list[str]:
    return [f"{'port' if isinstance(site, Port) else 'center'} {site.id}" for site in project.sites]


def site_index(project: Project) -> NameIndex:
    """By row of the matrix. A port and a center may share an id, so "port 1" and "center 1" are names too."""
    labels = zip(project.sites, _full_labels(project), strict=True)
    return NameIndex("port or center", ((site.id, site.name, full) for site, full in labels))


def site_labels(project: Project) -> list[str]:
    """For each site, a label that names no other."""
    shared = project.port_by_id.keys() & project.center_by_id.keys()
    return _full_labels(project) if shared else [site.id for site in project.sites]
