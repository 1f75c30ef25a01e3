# UNTESTED: this recipe has not been built. From the top of the checkout:
#   conda build -c conda-forge -c bioconda scripts/packaging/conda
# For Bioconda, replace `path` with the url and sha256 of a release, and add `about: home`.
package:
  name: edscan
  version: "1.0.0"

source:
  path: ../../..

build:
  number: 0
  skip: true  # [win]
  run_exports:
    - {{ pin_subpackage("edscan", max_pin="x") }}
  script:
    - cmake ${CMAKE_ARGS} -B build-conda -G Ninja -DCMAKE_BUILD_TYPE=Release -DEDSCAN_BUILD_TESTS=OFF
    - cmake --build build-conda --parallel ${CPU_COUNT}
    - cmake --install build-conda --prefix ${PREFIX}

requirements:
  build:
    - {{ compiler("cxx") }}
    - {{ stdlib("c") }}
    - cmake >=3.22
    - ninja
    - pkg-config
  host:
    - bzip2
    - cli11
    - fmt
    - htslib >=1.13
    - isa-l >=2.30
    - libdeflate
    - libhwy >=1.0
    - liblzma-devel
    - nlohmann_json
    - xxhash >=0.8
    - zlib
    - zstd

test:
  commands:
    - edscan build -r ${PREFIX}/share/edscan/example/reference.fa.gz -v ${PREFIX}/share/edscan/example/variants.vcf.gz -o text.edx
    - edscan match text.edx ${PREFIX}/share/edscan/example/primers.fq | grep via_indel

about:
  license: MIT
  license_file: LICENSE
  summary: Lossless approximate matching of primers and reads against a reference and its variants
