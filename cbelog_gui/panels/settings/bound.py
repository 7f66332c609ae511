"""A form whose fields are tied to the project by path, such as "drone.ceiling_m"."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter
from typing import Any

from cbelog_gui.document import Document
from cbelog_gui.widgets.form import Entry, Form
from cbelog_gui.widgets.lazy import Refresher


class BoundForm(Form):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.entries: dict[str, Entry] = {}
        Refresher(self, self.refresh, document.changed)

    def read(self, path: str) -> Any:
        return attrgetter(path)(self.document.project)

    def write(self, path: str, name: str, value: Any) -> None:
        self.document.edit(f"change {name[0].lower()}{name[1:]}", _with(self.document.project, path, value))

    def bind_text(self, name: str, path: str, hint: str = "") -> None:
        self.entries[path] = self.text(name, *self._access(path, name), hint)

    def bind_number(self, name: str, path: str, unit: str = "", hint: str = "") -> None:
        """In the unit, ¤ stands for the currency."""

        def unit_now() -> str:
            return unit.replace("¤", self.document.project.currency)

        self.entries[path] = self.number(name, unit_now, *self._access(path, name), hint)

    def bind_flag(self, name: str, path: str, hint: str = "") -> None:
        self.flag(name, *self._access(path, "A rule"), hint)

    def _access(self, path: str, name: str) -> tuple[Callable[[], Any], Callable[[Any], None]]:
        return partial(self.read, path), partial(self.write, path, name)


def _with(value: Any, path: str, new: Any) -> Any:
    name, _, rest = path.partition(".")
    return value.replace(**{name: _with(getattr(value, name), rest, new) if rest else new})
