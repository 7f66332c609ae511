import subprocess
import sys

import pytest

from core.optimize.compiled.cache import MANIFEST, drop_damaged, write_manifest

WITH_SHORTCUTS = """
import numba
from core.optimize.compiled.shortcuts import take_shortcuts
from core.optimize.routes.costing.legs import detour_km
take_shortcuts()
print(numba.njit(lambda km: detour_km(km, -3.0, 1.0))(2.0))
"""


def test_the_shortcuts_work_with_the_installed_numba():
    """If they failed, the first search would still work, but wait more than twice as long."""
    assert float(subprocess.check_output([sys.executable, "-c", WITH_SHORTCUTS])) == 4.0


@pytest.mark.parametrize(
    "damage",
    [
        lambda folder: (folder / "a.py311.1.nbc").write_bytes(b"mach"),
        lambda folder: (folder / "a.py311.1.nbc").write_bytes(b"machine c0de"),
        lambda folder: (folder / "a.py311.1.nbc").unlink(),
        lambda folder: (folder / "a.py311.nbi").write_bytes(b""),
    ],
)
def test_a_damaged_kernel_is_dropped_from_the_cache_and_the_others_stay(tmp_path, damage):
    for name in ("a.py311.nbi", "a.py311.1.nbc", "b.py311.nbi", "b.py311.1.nbc"):
        (tmp_path / name).write_bytes(b"machine code")
    write_manifest(tmp_path)
    assert drop_damaged(tmp_path)
    damage(tmp_path)
    assert not drop_damaged(tmp_path)
    assert sorted(path.name for path in tmp_path.glob("*.nb?")) == ["b.py311.1.nbc", "b.py311.nbi"]
    (tmp_path / MANIFEST).write_text("[1")
    assert not drop_damaged(tmp_path)
    assert not list(tmp_path.glob("*.nb?"))
