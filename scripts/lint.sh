#!/usr/bin/env bash
# Runs every formatter check and linter, after scripts/tools.sh.
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PWD/build/tools/bin:$PATH

status=0
check() {
    echo "== $1"
    "$@" || status=1
}
list() { mapfile -t files < <(git ls-files --cached --others --exclude-standard -- "$@"); }

list '*.cpp' '*.hpp'
check clang-format --dry-run --Werror "${files[@]}"
list '*.sh' .ci/run test/tools/nextflow
check shellcheck --external-sources "${files[@]}"
check ruff check --quiet
check ruff format --quiet --check
list '*.py' ':!test'
check mypy --strict "${files[@]}"

# clang-tidy reads each folder's unity file, so that it parses the heavy headers once for the folder.
cmake --preset dev -B build/tidy --log-level=WARNING -DCMAKE_CXX_COMPILER=clang++ -DEDSCAN_WERROR=OFF >/dev/null
echo "== clang-tidy"
jq --raw-output '.[].file' build/tidy/compile_commands.json |
    xargs --delimiter '\n' --max-args 1 --max-procs "$(nproc)" \
        clang-tidy --quiet --config-file .clang-tidy -p build/tidy --extra-arg=-fno-caret-diagnostics || status=1
list 'test/package/*.cpp'
clang-tidy --quiet "${files[@]}" -- -std=c++20 -Iinclude -fno-caret-diagnostics || status=1
exit $status
