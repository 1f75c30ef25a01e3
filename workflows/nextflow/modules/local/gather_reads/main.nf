process GATHER_READS {
    tag "${meta.id}"
    label 'process_single'

    input:
    tuple val(meta), val(kind), path(chunks, stageAs: 'chunks/*')

    output:
    tuple val(meta), path('*.fq.gz'), emit: reads
    path 'versions.yml', emit: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def prefix = task.ext.prefix ?: meta.id
    """
    cat ${chunks} > ${prefix}.${kind}.fq.gz

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        coreutils: \$(cat --version | sed -n '1s/.* //p')
    END_VERSIONS
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.${kind}.fq.gz

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        coreutils: \$(cat --version | sed -n '1s/.* //p')
    END_VERSIONS
    """
}
