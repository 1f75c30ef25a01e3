// The seed index is optional: give [] for none.
process EDSCAN_MATCH {
    tag "${meta.id}"
    label 'process_high'

    input:
    tuple val(meta), path(patterns, stageAs: 'patterns?', arity: '1..*')
    tuple val(meta2), path(store, stageAs: 'store.edx'), path(index, stageAs: 'store.edx.edi')

    output:
    tuple val(meta), path('*.bed.gz'), emit: hits
    path 'versions.yml', emit: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def prefix = task.ext.prefix ?: meta.id
    def args = task.ext.args ?: ''
    """
    edscan match ${store} ${patterns} ${args} -t ${task.cpus} -o ${prefix}.bed.gz

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        edscan: \$(edscan --version | cut -d ' ' -f 2)
    END_VERSIONS
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.bed.gz

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        edscan: \$(edscan --version | cut -d ' ' -f 2)
    END_VERSIONS
    """
}
