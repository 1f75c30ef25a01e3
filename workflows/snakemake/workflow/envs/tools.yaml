# edscan itself is taken from the PATH.
channels:
  - conda-forge
  - bioconda
  - nodefaults
dependencies:
  - coreutils >=9
  - htslib >=1.16
  - jq >=1.6
  - multiqc >=1.35
  - seqkit >=2.3
