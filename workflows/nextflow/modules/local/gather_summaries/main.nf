// Every number in a summary is a count, and so adds up.
process GATHER_SUMMARIES {
    tag "${meta.id}"
    label 'process_single'

    input:
    tuple val(meta), path(chunks, stageAs: 'chunks/*')

    output:
    tuple val(meta), path('*_mqc.json'), emit: summary
    path 'versions.yml', emit: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def prefix = task.ext.prefix ?: meta.id
    """
    jq --slurp '. as \$all | reduce (.[0] | paths(numbers)) as \$p (.[0]; setpath(\$p; [\$all[] | getpath(\$p)] | add))' \\
        ${chunks} > ${prefix}_mqc.json

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        jq: \$(jq --version | cut -d - -f 2)
    END_VERSIONS
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}_mqc.json

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        jq: \$(jq --version | cut -d - -f 2)
    END_VERSIONS
    """
}
