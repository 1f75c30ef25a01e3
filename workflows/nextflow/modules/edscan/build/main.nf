process EDSCAN_BUILD {
    tag "${meta.id}"
    label 'process_medium'

    input:
    tuple val(meta), path(reference, stageAs: 'reference'), path(variants, stageAs: 'variants?', arity: '0..*')

    output:
    tuple val(meta), path('*.edx'), emit: store
    path 'versions.yml', emit: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def prefix = task.ext.prefix ?: meta.id
    def args = task.ext.args ?: ''
    def variant_flags = variants.collect { file -> "-v ${file}" }.join(' ')
    """
    edscan build -r ${reference} ${variant_flags} ${args} -t ${task.cpus} -o ${prefix}.edx

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        edscan: \$(edscan --version | cut -d ' ' -f 2)
    END_VERSIONS
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.edx

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        edscan: \$(edscan --version | cut -d ' ' -f 2)
    END_VERSIONS
    """
}
