# How each stage starts: at the top of the checkout, with the helpers that tests/ uses.
# shellcheck shell=bash
set -euo pipefail

# shellcheck source=tests/support/scripts.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tests/support/scripts.sh"
cd "$root"
need git gcc libc6-dev cmake ninja-build

# Usage: sources PATTERN... Lists the project's files that match, committed or not.
sources() {
    git ls-files --cached --others --exclude-standard --deduplicate -- "$@"
}
