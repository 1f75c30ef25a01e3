# Runs the example. workflow/schemas/config.schema.yaml describes every key.
reference: ../example/reference.fa.gz
variants:
  - ../example/variants.vcf.gz
primers: ../example/panel.tsv
samples: ../example/samples.csv
chunks: 2
