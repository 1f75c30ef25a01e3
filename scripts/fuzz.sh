#!/usr/bin/env bash
# Fuzzes edscan's own parsers under AddressSanitizer and UBSan. Needs Clang with libFuzzer.
# Usage: scripts/fuzz.sh SECONDS [TARGET]...    SECONDS is for each target; the default is every target.
# Inputs worth keeping stay in build/fuzz/corpus for the next run, and findings in build/fuzz/findings.
set -euo pipefail
cd "$(dirname "$0")/.."

if [[ ! ${1:-} =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: scripts/fuzz.sh SECONDS [TARGET]..." >&2
    exit 2
fi
seconds=$1
shift

build=build/fuzz
checks="-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS"
cmake -B "$build" -G Ninja --log-level=WARNING -DEDSCAN_FUZZ=ON -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_CXX_COMPILER="${CXX:-clang++}" -DCMAKE_CXX_FLAGS="-O1 -gline-tables-only $checks"
cmake --build "$build" --target edscan-fuzz
fuzzer=$build/test/fuzz/edscan-fuzz

targets=("$@")
if ((${#targets[@]} == 0)); then
    mapfile -t targets < <("$fuzzer")
fi

mkdir -p "$build/findings"
status=0
for target in "${targets[@]}"; do
    corpus=$build/corpus/$target
    log=$build/$target.log
    mkdir -p "$corpus"
    if "$fuzzer" --target="$target" --seeds="$corpus" -max_total_time="$seconds" -timeout=10 -entropic=0 \
        -artifact_prefix="$build/findings/$target-" "$corpus" 2>"$log"; then
        echo "$target: clean. $(tail -n 1 "$log")"
    else
        tail -n 40 "$log"
        echo "$target: FAILED. See $log, and replay with: $fuzzer --target=$target FINDING"
        status=1
    fi
done
exit "$status"
