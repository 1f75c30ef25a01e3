#!/usr/bin/env bash
# Tests the release build from outside: workflows, cookbook, the report in a browser, and packages.
# Run scripts/setup.sh and scripts/tools.sh first. Usage: scripts/end-to-end.sh [PYTEST_ARGUMENT]...
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PWD/build/release:$PWD/build/tools/bin:$PATH exec pytest "$@"
