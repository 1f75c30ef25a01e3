process EDSCAN_PRIMERS {
    tag "${meta.id}"
    label 'process_medium'

    input:
    tuple val(meta), path(primers, stageAs: 'primers')
    tuple val(meta2), path(store, stageAs: 'store.edx')

    output:
    tuple val(meta), path('*.html'), emit: report
    tuple val(meta), path('*.primers.tsv'), emit: primers
    tuple val(meta), path('*.amplicons.tsv'), emit: amplicons
    tuple val(meta), path('*.offtargets.bed'), emit: off_targets
    tuple val(meta), path('*_mqc.json'), emit: multiqc
    path 'versions.yml', emit: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def prefix = task.ext.prefix ?: meta.id
    def args = task.ext.args ?: ''
    """
    edscan primers ${store} ${primers} ${args} -t ${task.cpus} -o ${prefix}

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        edscan: \$(edscan --version | cut -d ' ' -f 2)
    END_VERSIONS
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}{.html,.primers.tsv,.amplicons.tsv,.offtargets.bed,_mqc.json}

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        edscan: \$(edscan --version | cut -d ' ' -f 2)
    END_VERSIONS
    """
}
