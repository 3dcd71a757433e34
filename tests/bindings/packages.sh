# Builds the two packages, for their tests and benchmarks.
# shellcheck shell=bash
# shellcheck source=tests/support/scripts.sh
source "$(dirname "${BASH_SOURCE[0]}")/../support/scripts.sh"

export PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1 PYTHONDONTWRITEBYTECODE=1

# The tree that an installed package must draw.
export FATPART_SAMPLE=${FATPART_TEST_DATA:-}/trees/flare.json
[[ -f $FATPART_SAMPLE ]] || FATPART_SAMPLE=$root/tests/bindings/tree.json

# Usage: pip_install NAME WHAT. Installs into a new environment $scratch/NAME, which sees Debian's
# packages and nothing of ours.
pip_install() {
    /usr/bin/python3 -m venv --without-pip --system-site-packages "$scratch/$1"
    quietly "$scratch/$1/bin/python" -m pip install "$2"
}

# Makes a wheel of the release build, and installs it in $scratch/wheel.
install_wheel() {
    build_release fatpart_shared fatpart_cli
    quietly /usr/bin/python3 -m pip wheel --no-deps --wheel-dir "$scratch" \
        --config-settings "build-dir=$builds/release" "$root/lib/bindings/python"
    pip_install wheel "$scratch"/fatpart-*-py3-none-*.whl
}

# Builds lib/bindings/js, and packs it as $scratch/fatpart-VERSION.tgz.
pack_javascript() {
    (cd "$root/lib/bindings/js" && quietly npm pack --pack-destination "$scratch")
}
