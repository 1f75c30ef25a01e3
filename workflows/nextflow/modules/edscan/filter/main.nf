// The seed index is optional: give [] for none. meta.name, if set, names the sample in the summary.
process EDSCAN_FILTER {
    tag "${meta.id}"
    label 'process_high'

    input:
    tuple val(meta), path(reads, stageAs: 'reads?', arity: '1..2')
    tuple val(meta2), path(store, stageAs: 'store.edx'), path(index, stageAs: 'store.edx.edi')

    output:
    tuple val(meta), path('*.matched_?.fq.gz', arity: '1..2'), emit: matched
    tuple val(meta), path('*.unmatched_?.fq.gz', arity: '1..2'), emit: unmatched
    tuple val(meta), path('*_mqc.json'), emit: summary
    path 'versions.yml', emit: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def prefix = task.ext.prefix ?: meta.id
    def args = task.ext.args ?: ''
    def quoted_name = "'" + (meta.name ?: meta.id).toString().replace("'", "'\\''") + "'"
    def mates = reads.size() == 2 ? "--matched-mates ${prefix}.matched_2.fq.gz --unmatched-mates ${prefix}.unmatched_2.fq.gz" : ''
    """
    edscan filter ${store} ${reads} ${args} -t ${task.cpus} \\
        --matched ${prefix}.matched_1.fq.gz --unmatched ${prefix}.unmatched_1.fq.gz ${mates} \\
        --sample=${quoted_name} --summary ${prefix}_mqc.json

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        edscan: \$(edscan --version | cut -d ' ' -f 2)
    END_VERSIONS
    """

    stub:
    def prefix = task.ext.prefix ?: meta.id
    """
    touch ${prefix}.{matched,unmatched}_{1..${reads.size()}}.fq.gz ${prefix}_mqc.json

    cat <<-END_VERSIONS > versions.yml
    "${task.process}":
        edscan: \$(edscan --version | cut -d ' ' -f 2)
    END_VERSIONS
    """
}
