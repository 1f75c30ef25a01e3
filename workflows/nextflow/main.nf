include { EDSCAN_BUILD } from './modules/edscan/build'
include { EDSCAN_FILTER } from './modules/edscan/filter'
include { EDSCAN_INDEX } from './modules/edscan/index'
include { EDSCAN_MATCH } from './modules/edscan/match'
include { EDSCAN_PRIMERS } from './modules/edscan/primers'
include { GATHER_HITS } from './modules/local/gather_hits'
include { GATHER_READS } from './modules/local/gather_reads'
include { GATHER_SUMMARIES } from './modules/local/gather_summaries'
include { MULTIQC } from './modules/local/multiqc'
include { SPLIT_READS } from './modules/local/split_reads'

// Nextflow stages a file through the shell without escaping these characters, so such a file is copied first.
def inputFile(name) {
    def given = file(name, glob: false, checkIfExists: true)
    if (given.scheme != 'file' || !(given.toRealPath().toString() =~ /[$*?\[\]{}]/)) {
        return given
    }
    def copy = workflow.workDir.resolve('inputs/' + "${given} ${given.size()} ${given.lastModified()}".md5())
    if (!copy.exists()) {
        copy.parent.mkdirs()
        given.copyTo(copy.resolveSibling('partial')).moveTo(copy)
    }
    return copy
}

// Gives [meta, reads] for each row. meta.id is meta.name made safe for a file.
def readSamples(name) {
    def sheet = file(name, glob: false, checkIfExists: true)
    def rows = sheet
        .splitCsv(header: true, quote: '"', charset: 'UTF-8')
        .collect { row -> row.collectEntries { key, cell -> [(key - '\uFEFF').trim(), cell?.trim()] } }
        .findAll { row -> row.values().any() }
    def samples = rows.collect { row ->
        if (!row.sample || !row.fastq_1) {
            error("${name}: every row needs the columns sample and fastq_1")
        }
        def files = [row.fastq_1, row.fastq_2].findAll()
        [
            [id: row.sample.replaceAll(/^[.-]|[^A-Za-z0-9._-]/, '_'), name: row.sample],
            files.collect { path -> inputFile(path.contains('://') ? path : sheet.resolveSibling(path)) },
        ]
    }
    def repeated = samples.countBy { sample -> sample[0].id }.find { entry -> entry.value > 1 }
    if (repeated) {
        error("${name}: two samples would be written as ${repeated.key}; rename one")
    }
    return samples
}

def chunkNumber(path) {
    return path.name.tokenize('.')[-2]
}

// Takes [meta of a chunk, file] and gives [meta of the sample, its files in order] as soon as all are there.
def gather(files, chunks) {
    return files
        .map { meta, path -> [meta.findAll { entry -> entry.key != 'chunk' }, path] }
        .groupTuple(size: chunks)
        .map { meta, paths -> [meta, paths.sort(false) { path -> path.name }] }
}

workflow EDSCAN_READS {
    take:
    samples // [meta, reads]
    store   // [meta, .edx]
    chunks  // a number

    main:
    EDSCAN_INDEX(store)
    indexed = store.join(EDSCAN_INDEX.out.index).first()

    SPLIT_READS(samples, chunks)
    scattered = SPLIT_READS.out.chunks.flatMap { meta, files ->
        files.groupBy { path -> chunkNumber(path) }.collect { number, mates -> [meta + [chunk: number], mates] }
    }
    EDSCAN_MATCH(scattered, indexed)
    EDSCAN_FILTER(scattered, indexed)

    // A kind is such as unmatched_2.
    parts = EDSCAN_FILTER.out.matched
        .mix(EDSCAN_FILTER.out.unmatched)
        .transpose()
        .map { meta, path -> [meta + [kind: path.name.tokenize('.')[-3]], path] }
    GATHER_READS(gather(parts, chunks).map { meta, paths -> [meta, meta.kind, paths] })
    GATHER_HITS(gather(EDSCAN_MATCH.out.hits, chunks))
    GATHER_SUMMARIES(gather(EDSCAN_FILTER.out.summary, chunks))

    emit:
    hits = GATHER_HITS.out.hits
    reads = GATHER_READS.out.reads
    summaries = GATHER_SUMMARIES.out.summary
    versions = EDSCAN_INDEX.out.versions.mix(
        SPLIT_READS.out.versions,
        EDSCAN_MATCH.out.versions,
        EDSCAN_FILTER.out.versions,
        GATHER_READS.out.versions,
        GATHER_HITS.out.versions,
        GATHER_SUMMARIES.out.versions,
    )
}

workflow {
    if (!params.reference) {
        error('Give --reference, a -params-file that names one, or -profile test for the example')
    }
    if (!("${params.chunks}" ==~ /[1-9]\d{0,3}/) || !(params.bed_index in ['tbi', 'csi'])) {
        error('chunks must be from 1 to 9999, and bed_index tbi or csi')
    }
    def samples = params.samples ? readSamples(params.samples) : []
    def variants = [params.variants].flatten().findAll().collect { name -> inputFile(name) }

    EDSCAN_BUILD(channel.value([[id: 'text'], inputFile(params.reference), variants]))
    summaries = channel.empty()
    versions = EDSCAN_BUILD.out.versions
    if (params.primers) {
        EDSCAN_PRIMERS(channel.value([[id: 'panel'], inputFile(params.primers)]), EDSCAN_BUILD.out.store)
        summaries = summaries.mix(EDSCAN_PRIMERS.out.multiqc)
        versions = versions.mix(EDSCAN_PRIMERS.out.versions)
    }
    if (samples) {
        EDSCAN_READS(channel.fromList(samples), EDSCAN_BUILD.out.store, params.chunks as Integer)
        summaries = summaries.mix(EDSCAN_READS.out.summaries)
        versions = versions.mix(EDSCAN_READS.out.versions)
    }
    MULTIQC(summaries.map { _meta, path -> path }.collect(sort: true))

    versions
        .mix(MULTIQC.out.versions)
        .map { path -> path.text }
        .unique()
        .collectFile(name: 'versions.yml', storeDir: file(params.outdir, glob: false), sort: true)
}
