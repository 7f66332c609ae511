import errno
import os

import pytest
from hypothesis import given, settings

from core.files.exports import EXPORTS, export
from core.model import InputError, Plan, Project
from tests.mangling import REPEATABLE
from tests.strategies import projects

DOCUMENTS = ["xlsx", "csv", "pdf", "geojson", "kml"]


@pytest.mark.parametrize("kind", EXPORTS)
def test_a_sound_plan_is_written_where_asked_and_nowhere_else(kind, dressed, exported, out):
    result = exported(dressed, kind)
    assert not result.faulty
    assert set(result.files) == {path for path in out.parent.rglob("*") if path.is_file()}
    assert all((path.parent if EXPORTS[kind].is_folder else path) == out for path in result.files)


@pytest.mark.parametrize("kind", DOCUMENTS)
def test_an_empty_project_can_be_exported(kind, exported):
    assert all(path.stat().st_size for path in exported(Project(plans=[Plan()]), kind).files)


@pytest.mark.parametrize("kind", DOCUMENTS)
def test_a_plan_that_names_deleted_things_is_written_with_a_warning(kind, dressed, exported):
    centers = [center.replace(scene=None) for center in dressed.centers[1:]]
    result = exported(dressed.replace(centers=centers, scenes=[]), kind)
    assert result.faulty
    assert "outdated" in result.notices[0]


@pytest.mark.parametrize("kind", DOCUMENTS)
def test_characters_that_no_format_can_hold_do_not_stop_an_export(kind, fiji, exported):
    name = "a\x00\x1b\ud800\uffff\n" + "long " * 2000
    project = fiji.replace(name=name, currency=name, centers=[fiji.centers[0].replace(name=name)])
    assert all(path.stat().st_size for path in exported(project, kind).files)


@settings(REPEATABLE, max_examples=12)
@given(project=projects())
def test_any_project_is_written_or_refused_in_words(project, tmp_path_factory):
    folder = tmp_path_factory.mktemp("any")
    for kind in EXPORTS:
        try:
            assert export(project, project.plans[0], kind, folder / kind).files
        except InputError:
            assert kind in ("qgc", "wpl") or (kind in ("geojson", "kml") and project.on_plane)


def test_an_unknown_kind_is_refused_with_the_choices(fiji, exported):
    with pytest.raises(InputError, match="Choose from xlsx, csv"):
        exported(fiji, "docx")


def test_a_file_is_not_taken_for_a_folder(fiji, exported, out):
    out.write_text("mine")
    with pytest.raises(InputError, match="a file, not a folder"):
        exported(fiji, "csv")
    assert out.read_text() == "mine"


def test_one_blocked_name_stops_a_folder_before_anything_is_written(fiji, exported, out):
    (out / "ports.csv").mkdir(parents=True)
    with pytest.raises(InputError, match="it is a folder"):
        exported(fiji, "csv")
    assert [path.name for path in out.iterdir()] == ["ports.csv"]


def test_a_disk_that_fills_midway_is_reported_truly(fiji, exported, out, monkeypatch):
    def sync(_):
        if (out / "air.csv").exists():
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", sync)
    with pytest.raises(InputError, match=r"No space left on device\. Only 2 of 9 files were written"):
        exported(fiji, "csv")
