#!/usr/bin/env bash
# Installs missing packages, builds the tests and runs them.
# Usage: scripts/test.sh [CTEST_OPTION]...    such as -R search
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

need_packages "${build_packages[@]}" doctest-dev
cmake --preset release --log-level=WARNING -DEDSCAN_BUILD_TESTS=ON
cmake --build build/release
ctest --test-dir build/release --output-on-failure --no-tests=error --parallel "$(getconf _NPROCESSORS_ONLN)" "$@"
