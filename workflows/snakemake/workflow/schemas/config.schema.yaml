$schema: https://json-schema.org/draft/2020-12/schema
description: Settings of the edscan workflow. Paths are relative to the working directory.
type: object
required: [reference]
properties:
  reference:
    description: The reference, as FASTA.
    type: string
  variants:
    description: One VCF or BCF file, or a list of them.
    type: [array, string]
    items: {type: string}
    default: []
  primers:
    description: A panel for edscan primers. Without it, none is screened.
    type: [string, "null"]
    default: null
  samples:
    description: The sample sheet. Without it, no reads are processed.
    type: [string, "null"]
    default: null
  outdir:
    description: Where results and logs go.
    type: string
    default: results
  chunks:
    description: How many pieces each sample's reads are cut into.
    type: integer
    minimum: 1
    maximum: 9999
    default: 8
  bed_index:
    description: csi is needed for contigs over 512 Mb.
    enum: [tbi, csi]
    default: tbi
  build_args: {description: More flags for edscan build., type: string, default: ""}
  index_args: {description: Flags for edscan index., type: string, default: --piece-length 25}
  primers_args: {description: More flags for edscan primers., type: string, default: ""}
  match_args: {description: Flags for edscan match., type: string, default: --error-rate 0.03 --ambiguous mismatch}
  filter_args: {description: More flags for edscan filter., type: string, default: ""}
