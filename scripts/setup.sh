#!/usr/bin/env bash
# Installs missing packages, builds build/release/edscan and runs it on the example.
# Usage: scripts/setup.sh [CMAKE_OPTION]...
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

need_packages "${build_packages[@]}"
cmake --preset release --log-level=WARNING -DEDSCAN_BUILD_TESTS=OFF "$@"
cmake --build build/release

run() {
    printf '\n$ edscan %s\n' "$*"
    build/release/edscan "$@"
}
example=workflows/example
mkdir -p build/example
run build -r $example/reference.fa.gz -v $example/variants.vcf.gz -o build/example/text.edx
run match build/example/text.edx $example/primers.fq -k 0 --header
run primers build/example/text.edx $example/panel.tsv -o build/example/panel

echo
echo "The report is build/example/panel.html, and the program is build/release/edscan."
echo "To install it: sudo cmake --install build/release"
