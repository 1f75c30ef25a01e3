process GATHER_HITS {
    tag "${meta.id}"
    label 'process_low'

    input:
    tuple val(meta), path(chunks, stageAs: 'chunks/*')

    output:
    tuple val(meta), path('*.bed.gz'), path('*.{tbi,csi}'), emit: hits
    path 'versions.yml', emit: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def prefix = task.ext.prefix ?: meta.id
    def args = task.ext.args ?: ''
    """
    gzip -dc ${chunks} | LC_ALL=C sort -k1,1 -k2,2n -k3,3n -S 2G --parallel ${task.cpus} |
        bgzip -@ ${task.cpus} > ${prefix}.bed.gz
    tabix -p bed ${args} ${prefix}.bed.gz

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        htslib: \$(tabix --version | sed -n '1s/.* //p')
    END_VERSIONS
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.bed.gz{,.tbi}

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        htslib: \$(tabix --version | sed -n '1s/.* //p')
    END_VERSIONS
    """
}
