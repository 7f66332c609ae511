import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from core.files.disk import check_writable, read_bytes, write_bytes
from core.model import InputError

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX file modes, links or limits")


@pytest.fixture
def old(tmp_path):
    (tmp_path / "plan.cbelog").write_bytes(b"old")
    return tmp_path / "plan.cbelog"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def write_in_another_process(path, preparation):
    lines = ["import os", "from core.files.disk import write_bytes", preparation]
    lines.append(f"write_bytes({str(path)!r}, b'new' * 10_000)")
    root = Path(__file__).parents[3]
    return subprocess.run([sys.executable, "-c", "\n".join(lines)], cwd=root, capture_output=True, text=True)


def test_the_new_content_is_on_disk_before_it_replaces_the_old(old, monkeypatch):
    at_sync = []
    monkeypatch.setattr(os, "fsync", lambda _: at_sync.append(sorted(contents(old.parent).values())))
    write_bytes(old, b"new")
    assert at_sync[0] == [b"new", b"old"]
    assert contents(old.parent) == {old.name: b"new"}


@pytest.mark.parametrize(
    ("step", "code"),
    [((os, "fsync"), errno.ENOSPC), ((Path, "open"), errno.EROFS), ((Path, "replace"), errno.EACCES)],
    ids=["full disk", "read-only folder", "locked by another program"],
)
def test_a_failure_leaves_the_old_file_and_nothing_else(old, monkeypatch, step, code):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    with monkeypatch.context() as patch, pytest.raises(InputError) as refusal:
        patch.setattr(*step, fail)
        write_bytes(old, b"new")
    assert str(refusal.value) == f"Cannot write {old}: {os.strerror(code)}. Nothing was overwritten."
    assert contents(old.parent) == {old.name: b"old"}


@posix_only
def test_running_out_of_room_halfway_leaves_the_old_file(old):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))"
    assert "Nothing was overwritten." in write_in_another_process(old, limit).stderr
    assert contents(old.parent) == {old.name: b"old"}


@pytest.mark.parametrize(
    ("step", "content"), [("fsync", b"old"), ("close", b"new" * 10_000)], ids=["before", "after"]
)
@posix_only
def test_a_kill_leaves_one_whole_file(old, step, content):
    assert write_in_another_process(old, f"os.{step} = lambda _: os.kill(os.getpid(), 9)").returncode == -9
    assert old.read_bytes() == content


def test_what_is_read_only_is_refused_by_name(old, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)  # real modes would not hold back the superuser
    with pytest.raises(InputError, match="the file is read-only"):
        write_bytes(old, b"new")
    with pytest.raises(InputError, match="its folder is read-only"):
        check_writable(old)


@posix_only
def test_a_link_and_the_files_mode_are_kept(old):
    old.chmod(0o640)
    (link := old.with_name("link.cbelog")).symlink_to(old)
    write_bytes(link, b"new")
    assert link.is_symlink() and (old.read_bytes(), old.stat().st_mode & 0o777) == (b"new", 0o640)


@pytest.mark.parametrize(
    "name", [".", "missing/plan.cbelog", "x" * 300], ids=["folder", "missing", "too long"]
)
def test_a_path_that_cannot_be_a_file_is_refused(tmp_path, name):
    with pytest.raises(InputError, match="Cannot write"):
        write_bytes(tmp_path / name, b"new")
    with pytest.raises(InputError, match="Cannot read"):
        read_bytes(tmp_path / name)
    assert contents(tmp_path) == {}
