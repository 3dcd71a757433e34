# What the scripts of tests/ and .ci/ share. They source this file, and then run in any folder.
# shellcheck shell=bash
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
builds=${FATPART_BUILDS:-$root/build/checks}
jobs=${FATPART_JOBS:-$(getconf _NPROCESSORS_ONLN)}

need() {
    "$root/tests/support/need" "$@"
}

fail() {
    echo "error: $*" >&2
    exit 1
}

# Runs a command, and shows what it printed only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        echo "$output" >&2
        fail "this failed: $*"
    }
}

# Usage: alone_in NAME COMMAND... Stages that run side by side take turns in a build folder.
alone_in() {
    mkdir -p "$builds/$1"
    if command -v flock >/dev/null; then
        flock "$builds/$1" "${@:2}"
    else
        "${@:2}"
    fi
}

# Usage: configure NAME [CMAKE_OPTION...]. Sets up the folder $builds/NAME.
configure() {
    if command -v ninja >/dev/null; then
        local -x CMAKE_GENERATOR=Ninja
    fi
    quietly alone_in "$1" cmake -S "$root" -B "$builds/$1" -DFATPART_WERROR=ON "${@:2}"
}

# Usage: build NAME [TARGET...]
build() {
    local targets=("${@:2}")
    quietly alone_in "$1" cmake --build "$builds/$1" --parallel "$jobs" --target "${targets[@]:-all}"
}

# Usage: run_tests NAME [CTEST_OPTION...]
run_tests() {
    (cd "$builds/$1" && ctest --parallel "$jobs" --output-on-failure --no-tests=error "${@:2}")
}

# Usage: build_release [TARGET...]. The build that tests/run tests, in $builds/release.
build_release() {
    need gcc libc6-dev make cmake
    configure release
    build release "$@"
}

# Usage: configure_sanitized NAME SANITIZERS [FLAG...]. A report needs only lines of the debug data.
configure_sanitized() {
    need clang libclang-rt-dev lld llvm make cmake libcmocka-dev
    configure "$1" -DCMAKE_C_COMPILER=clang -DFATPART_SANITIZE="$2" -DFATPART_REQUIRE_CMOCKA=ON \
        -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS_DEBUG="-gline-tables-only ${*:3}" \
        -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld
}

# The build in $builds/asan, which the tests and the fuzzers share.
configure_asan() {
    configure_sanitized asan fuzzer-no-link,address,undefined -O1 \
        "'-fsanitize-coverage-allowlist=$root/tests/fuzz/guides.txt'"
}

# Sets $scratch to a new folder outside the checkout, which is removed when the script ends.
make_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
}

# Installs the release build under $scratch, and then moves it, so that whatever holds the prefix
# breaks. Sets $prefix, and points pkg-config and the loader there.
install_and_move() {
    build_release fatpart_shared fatpart_cli
    quietly cmake --install "$builds/release" --prefix "$scratch/first"
    prefix=$scratch/moved
    mv "$scratch/first" "$prefix"
    PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name fatpart.pc)")
    export PKG_CONFIG_PATH LD_LIBRARY_PATH=${PKG_CONFIG_PATH%/pkgconfig}
}

# The functions that the headers declare, sorted.
public_functions() {
    cat "$root"/include/*.h | "${CC:-cc}" -E -P -I "$root/include" - |
        grep -oP '\bfatpart_\w+(?=\()' | sort -u
}

# Usage: readme_example LANGUAGE. Prints the README's first block of code in that language.
readme_example() {
    awk -v start="\`\`\`$1" '/^```/ && inside { exit } inside; $0 == start { inside = 1 }' \
        "$root/README.md" | grep . || fail "the README has no example in $1"
}

# Usage: snapshot FOLDER. Makes a bare repository of the files as they are now, committed or not.
snapshot() {
    local git=(git --git-dir "$1" --work-tree "$root" -C "$root")
    git init --quiet --bare --initial-branch=release "$1"
    "${git[@]}" add --all
    "${git[@]}" -c user.name=test -c user.email=test@example.org commit --quiet --no-gpg-sign -m Test
}
