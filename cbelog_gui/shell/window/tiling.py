"""Views side by side, of which only some are seen at a time."""

import json
from collections.abc import Mapping

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QSplitter, QWidget

from cbelog_gui.shell.window.tasks import COLUMNS, Column, View, views_in

SETTING = "layout/sizes"
FINENESS = 10_000  # a splitter keeps shares only if they are above its widgets' least sizes


class Tiling(QSplitter):
    """Sizes that the user has dragged are kept for each set of views."""

    def __init__(self, views: Mapping[View, QWidget]) -> None:
        super().__init__(childrenCollapsible=False)
        self._views, self._shown = views, list[Column]()
        self._dragged = _stored_sizes()
        self._columns = [QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False) for _ in COLUMNS]
        for splitter, names in zip(self._columns, COLUMNS, strict=True):
            for name in names:
                splitter.addWidget(views[name])
            self.addWidget(splitter)
        for splitter in (self, *self._columns):
            splitter.splitterMoved.connect(self._note_sizes)

    @property
    def shown(self) -> list[View]:
        return views_in(self._shown)

    def arrange(self, columns: list[Column]) -> None:
        if columns == self._shown:
            return
        self._shown = columns
        wanted = {self._views[name]: name in self.shown for names in COLUMNS for name in names}
        wanted |= {
            splitter: any(name in self.shown for name in names)
            for splitter, names in zip(self._columns, COLUMNS, strict=True)
        }
        # Hiding comes first, or the window would grow to hold both sets.
        for widget in sorted(wanted, key=wanted.__getitem__):
            widget.setVisible(wanted[widget])
        self._resize()

    def reset(self) -> None:
        self._dragged.clear()
        self._resize()

    def remember(self) -> None:
        QSettings().setValue(SETTING, json.dumps(self._dragged))

    def _resize(self) -> None:
        widths = {name: width for width, views in self._shown for name in views}
        heights = {name: height for _, views in self._shown for name, height in views.items()}
        usual = [[max(widths.get(name, 0) for name in names) for names in COLUMNS]]
        usual += [[heights.get(name, 0) for name in names] for names in COLUMNS]
        all_sizes = self._dragged.get(" ".join(self.shown), usual)
        for splitter, sizes in zip((self, *self._columns), all_sizes, strict=False):
            splitter.setSizes([FINENESS * size // max(1, sum(sizes)) for size in sizes])

    def _note_sizes(self) -> None:
        self._dragged[" ".join(self.shown)] = [splitter.sizes() for splitter in (self, *self._columns)]


def _stored_sizes() -> dict[str, list[list[int]]]:
    try:
        stored = json.loads(str(QSettings().value(SETTING)))
        return {key: [[abs(int(size)) for size in sizes] for sizes in stored[key]] for key in stored}
    except (ValueError, TypeError, LookupError):
        return {}
