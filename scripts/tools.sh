#!/usr/bin/env bash
# Installs what scripts/lint.sh and scripts/end-to-end.sh need: Debian packages, and in build/tools the
# Python packages and Nextflow. Needs Python 3.11 or later.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/packages.sh

need_packages "${build_packages[@]}" doctest-dev "${clang_packages[@]}" "${check_packages[@]}"

tools=$PWD/build/tools
mvn --batch-mode --quiet --file test/tools/pom.xml dependency:copy-dependencies -DoutputDirectory="$tools/nextflow" &
jars=$!
python3 -m venv "$tools"
"$tools/bin/pip" install --quiet uv
"$tools/bin/uv" pip install --quiet --python "$tools" --requirement test/tools/requirements.txt
wait $jars
cp test/tools/nextflow "$tools/bin/"
echo "The tools are in build/tools/bin."
