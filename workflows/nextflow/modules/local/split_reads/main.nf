// Writes PREFIX_MATE.CHUNK.gz. Chunks are consecutive, so gathering them restores the order. With no line
// wrapped, a multiple of eight lines is a whole number of records and of interleaved pairs.
process SPLIT_READS {
    tag "${meta.id}"
    label 'process_low'

    input:
    tuple val(meta), path(reads, stageAs: 'reads?', arity: '1..2')
    val chunks

    output:
    tuple val(meta), path('*.gz', arity: '1..*'), emit: chunks
    path 'versions.yml', emit: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def prefix = task.ext.prefix ?: meta.id
    """
    mate=0
    for file in ${reads}; do
        mate=\$((mate + 1))
        touch ${prefix}_\$mate.{0000..${chunks - 1}}.gz
        lines=\$(seqkit seq --line-width 0 < \$file | wc -l)
        seqkit seq --line-width 0 < \$file |
            split -d -a 4 -l \$(((lines / 8 / ${chunks} + 1) * 8)) \\
                --filter 'bgzip -l 1 -@ ${task.cpus} > "\$FILE.gz"' - ${prefix}_\$mate.
    done

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        seqkit: \$(seqkit version | cut -d v -f 2)
    END_VERSIONS
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}_{1..${reads.size()}}.{0000..${chunks - 1}}.gz

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        seqkit: \$(seqkit version | cut -d v -f 2)
    END_VERSIONS
    """
}
