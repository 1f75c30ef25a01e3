#!/usr/bin/env bash
# The checks that are too slow for .ci/run. Run both before a release, on a committed tree.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh
scripts/tools.sh

build_and_test() {
    local folder=build/$1
    shift
    cmake -B "$folder" --log-level=WARNING "$@"
    cmake --build "$folder"
    ctest --test-dir "$folder" --output-on-failure --no-tests=error
}
build_and_test tsan --preset tsan
build_and_test clang --preset release -DCMAKE_CXX_COMPILER=clang++ -DEDSCAN_WERROR=ON

scripts/end-to-end.sh -m release
scripts/fuzz.sh 60
