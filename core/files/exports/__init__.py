"""Handing a plan over: spreadsheets, a report, map files and drone missions."""

import importlib
from dataclasses import dataclass
from pathlib import Path

from core.evaluation import evaluate
from core.files.disk import PathLike, write_bytes
from core.files.exports.folder import leftover_notices, write_folder
from core.files.exports.handover import Content, Handover, printable
from core.files.exports.missions.autopilots import AUTOPILOTS
from core.model import InputError, Plan, Project

__all__ = [
    "AUTOPILOTS",
    "EXPORTS",
    "FOLDER",
    "NOTES_NAME",
    "NOTHING_WRITTEN",
    "ExportKind",
    "Exported",
    "export",
]

FOLDER = "folder"
NOTES_NAME = "pilot-notes.txt"
NOTHING_WRITTEN = "Nothing was written."


@dataclass(frozen=True)
class ExportKind:
    label: str
    suffix: str
    """Such as ".pdf", or `FOLDER` for a kind that writes several files."""
    module: str
    """Has `build(Handover) -> Content`. It is imported on use, since some load large libraries."""
    autopilot: str = ""
    """For missions, the one that they are for unless another is chosen."""

    @property
    def is_folder(self) -> bool:
        return self.suffix == FOLDER


EXPORTS = {
    "xlsx": ExportKind("Excel workbook", ".xlsx", "workbook"),
    "csv": ExportKind("CSV files", FOLDER, "csv_files"),
    "pdf": ExportKind("PDF report", ".pdf", "report"),
    "geojson": ExportKind("GeoJSON", ".geojson", "geojson"),
    "kml": ExportKind("KML", ".kml", "kml"),
    "qgc": ExportKind("QGroundControl missions", FOLDER, "missions.qgc", "px4"),
    "wpl": ExportKind("Waypoint missions (QGC WPL 110)", FOLDER, "missions.wpl", "ardupilot"),
}


@dataclass(frozen=True)
class Exported:
    files: tuple[Path, ...]
    notices: tuple[str, ...]
    faulty: bool
    """Whether the plan is outdated, incomplete or breaks a rule, or a flight was refused."""
    notes: Path | None = None
    """The pilot's notes, if they were asked for. They are not among `files`."""


def export(
    project: Project,
    plan: Plan,
    kind: str,
    path: PathLike,
    autopilot: str | None = None,
    *,
    notes: bool = False,
) -> Exported:
    """Write a plan as one of `EXPORTS`. Raises `InputError` when there is nothing it may write.

    With `notes`, missions get a text file beside them, which holds the notices and a line on each.
    """
    if kind not in EXPORTS:
        raise InputError(f'"{kind}" is not a kind of export. Choose from {", ".join(EXPORTS)}.')
    if autopilot and not (EXPORTS[kind].autopilot and autopilot in AUTOPILOTS):
        raise InputError(f"Only missions are for an autopilot, which is {' or '.join(AUTOPILOTS)}.")
    if notes and not EXPORTS[kind].autopilot:
        raise InputError("Only missions have notes for a pilot.")
    handover = Handover(project, plan, evaluate(project, plan), autopilot or EXPORTS[kind].autopilot)
    target = Path(path)
    content: Content = importlib.import_module(f"{__name__}.{EXPORTS[kind].module}").build(handover)
    notices = [*content.refusals, *content.notices]
    warnings = [handover.warning, *handover.first_faults()] if handover.warning else []
    if isinstance(content.data, bytes):
        write_bytes(target, content.data)
        files = [target]
    else:
        notices += leftover_notices(target, content.mission_suffix, content.data)
        if not content.data:
            raise InputError("\n".join([NOTHING_WRITTEN, *notices]))
        beside = _pilots_notes(handover, content, [*warnings, *notices]) if notes else {}
        files = write_folder(target, {**content.data, **beside})[: len(content.data)]
    faulty = bool(handover.warning or content.refusals)
    return Exported(tuple(files), (*warnings, *notices), faulty, target / NOTES_NAME if notes else None)


def _pilots_notes(handover: Handover, content: Content, notices: list[str]) -> dict[str, bytes]:
    from core.files.exports.missions.notes import notes_text  # the missions would slow the first window down

    return {NOTES_NAME: printable(notes_text(handover, notices, content.sorties)).encode()}
