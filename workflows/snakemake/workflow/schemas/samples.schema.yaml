$schema: https://json-schema.org/draft/2020-12/schema
description: One row of the sample sheet. Paths are relative to the sheet.
type: object
required: [sample, fastq_1]
properties:
  sample: {description: The sample's name., type: string, minLength: 1}
  fastq_1: {description: "Single reads, interleaved pairs or first mates.", type: string, minLength: 1}
  fastq_2: {description: Second mates; may be empty., type: string}
