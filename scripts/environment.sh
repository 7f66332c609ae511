# Shared by `run` and `test`: the system packages and the Python environment in .venv.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
VENV=$ROOT/.venv

# What Qt, OpenGL and Chinese text need on Debian and Ubuntu.
WINDOW_PACKAGES=(
    libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 libxcb-randr0 libxcb-render-util0
    libxcb-shape0 libxcb-xkb1 libxkbcommon-x11-0 libgl1 libegl1 libglx-mesa0 libgl1-mesa-dri
    libfontconfig1 libdbus-1-3 libglib2.0-0 fonts-dejavu-core fonts-wqy-microhei
)

is_installed() {
    # Newer releases have renamed some libraries with "t64". Only one name is known, so dpkg-query's exit code says nothing.
    [[ $(dpkg-query --show --showformat='${Status}\n' "$1" "$1t64" 2>/dev/null) == *'ok installed'* ]]
}

need_packages() {
    [ "$(uname)" = Linux ] || return 0
    if ! command -v apt-get >/dev/null; then
        [ -d "$VENV" ] || echo "This needs your system's counterparts of these Debian packages: $*"
        return 0
    fi
    local package missing=() as_root=(env)
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing system packages: ${missing[*]}"
    [ "$(id -u)" = 0 ] || as_root=(sudo env)
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" ||
        echo "They could not be installed. Going on without them." >&2
}

find_python() {
    local python
    for python in "${PYTHON:-python3}" python3.14 python3.13 python3.12 python3.11; do
        if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$python"
            return 0
        fi
    done
    echo "CBELog Planner needs Python 3.11 or later. Install it, or name it in the variable PYTHON." >&2
    return 1
}

# Installs the project with the given extras, unless that was done since pyproject.toml last changed.
need_environment() {
    local extras=$1 python stamp="$VENV/installed-${1:-base}"
    if ! "$VENV/bin/python" -m pip --version >/dev/null 2>&1; then
        python=$(find_python)
        "$python" -c 'import ensurepip' 2>/dev/null ||
            need_packages "$("$python" -c 'import sys; print("python3.%d-venv" % sys.version_info[1])')"
        echo "Making a Python environment in $VENV"
        "$python" -m venv --clear "$VENV"
    fi
    if ! cmp -s "$ROOT/pyproject.toml" "$stamp"; then
        echo "Installing the Python packages. This happens once, and takes a minute or two."
        "$VENV/bin/python" -m pip install --quiet --disable-pip-version-check -e "$ROOT${extras:+[$extras]}"
        cp "$ROOT/pyproject.toml" "$stamp"
    fi
}
