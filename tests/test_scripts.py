import os
import subprocess
import sys
from pathlib import Path

import pytest

ENVIRONMENT = Path(__file__).parents[1] / "scripts" / "environment.sh"

# Like the real one, it fails if any of the names is unknown.
DPKG_QUERY = """#!/bin/sh
shift 2
code=0
for name in "$@"; do
    case $name in
        plain | renamedt64) echo "install ok installed" ;;
        removed) echo "deinstall ok config-files" ;;
        *) code=1 ;;
    esac
done
exit $code
"""


@pytest.mark.skipif(sys.platform == "win32", reason="The scripts are for Linux and macOS")
def test_only_missing_packages_count_as_missing(tmp_path):
    (tmp_path / "dpkg-query").write_text(DPKG_QUERY)
    (tmp_path / "dpkg-query").chmod(0o755)
    script = 'set -euo pipefail; source "$0"; for name; do is_installed "$name" || echo "$name"; done'
    missing = subprocess.check_output(
        ["bash", "-c", script, ENVIRONMENT, "plain", "renamed", "removed", "unknown"],
        env=os.environ | {"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"},
        text=True,
    )
    assert missing.split() == ["removed", "unknown"]
