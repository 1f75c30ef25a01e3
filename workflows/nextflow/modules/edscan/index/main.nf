process EDSCAN_INDEX {
    tag "${meta.id}"
    label 'process_high'

    input:
    tuple val(meta), path(store, stageAs: 'store.edx')

    output:
    tuple val(meta), path('*.edi'), emit: index
    path 'versions.yml', emit: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def prefix = task.ext.prefix ?: meta.id
    def args = task.ext.args ?: ''
    """
    edscan index ${store} ${args} -t ${task.cpus} -o ${prefix}.edx.edi

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        edscan: \$(edscan --version | cut -d ' ' -f 2)
    END_VERSIONS
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.edx.edi

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        edscan: \$(edscan --version | cut -d ' ' -f 2)
    END_VERSIONS
    """
}
