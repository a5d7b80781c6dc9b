# shellcheck shell=bash
# Sourced by the other scripts, from the root of the checkout. It installs only what is missing.

missing_packages=()

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

# need "DEBIAN PACKAGES" COMMAND...: notes the packages as missing unless the command succeeds.
need() {
    local packages
    read -ra packages <<<"$1"
    "${@:2}" >/dev/null 2>&1 || missing_packages+=("${packages[@]}")
}

has_library() {
    "$python" -c 'import ctypes.util, sys; sys.exit(not ctypes.util.find_library(sys.argv[1]))' "$1"
}

find_python() {
    for python in ${PYTHON:-python3 python3.13 python3.12 python3.11}; do
        "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && return
    done
    fail "vulog needs Python 3.11 or later. Install it, or name it: PYTHON=/path/to/python $0"
}

need_runtime_packages() {
    find_python
    need python3-venv "$python" -c 'import ensurepip'
    need "libpango-1.0-0 libpangoft2-1.0-0" has_library pangoft2-1.0
    need libharfbuzz-subset0 has_library harfbuzz-subset
}

install_system_packages() {
    ((${#missing_packages[@]})) || return 0
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    if ((EUID != 0)); then
        # Without a terminal, sudo must not wait for a password.
        if [[ -t 0 ]]; then as_root=(sudo "${as_root[@]}"); else as_root=(sudo -n "${as_root[@]}"); fi
    fi
    echo "Installing ${missing_packages[*]}"
    if command -v apt-get >/dev/null; then
        # One unreachable source makes `update` fail, though the others may have all we need.
        "${as_root[@]}" apt-get update -qq || true
        "${as_root[@]}" apt-get install -qq -y --no-install-recommends "${missing_packages[@]}" \
            >/dev/null && return
    fi
    fail "Some system packages are missing. On Debian or Ubuntu, run" \
        "    sudo apt-get update && sudo apt-get install ${missing_packages[*]}" \
        "Elsewhere install the same programs (Pango is 'dnf install pango' or 'brew install pango')." \
        "Then run $0 again."
}

# install_python_packages FILE: makes .venv, installs the file's pins, and puts .venv on the PATH.
install_python_packages() {
    local stamp=".venv/.installed-$1" wanted
    # pip's launchers hold absolute paths, so a checkout that has moved starts afresh.
    if [[ ! -x .venv/bin/python || "$(cat .venv/.home 2>/dev/null || pwd -P)" != "$(pwd -P)" ]]; then
        echo "Making the virtual environment .venv"
        "$python" -m venv --clear .venv
    fi
    pwd -P >.venv/.home
    wanted=$(cat requirements.txt "$1" | cksum)
    if [[ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ]]; then
        echo "Installing $1"
        .venv/bin/python -m ensurepip >/dev/null
        .venv/bin/python -m pip install --quiet --disable-pip-version-check -r "$1"
        echo "$wanted" >"$stamp"
    fi
    export PATH="$PWD/.venv/bin:$PATH"
}

# install_node_packages FOLDER: installs what the folder's package-lock.json pins.
install_node_packages() {
    local stamp="$1/node_modules/.installed" wanted
    wanted=$(cksum <"$1/package-lock.json")
    [[ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ]] || return 0
    echo "Installing $1/package-lock.json"
    (cd "$1" && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error)
    echo "$wanted" >"$stamp"
}
