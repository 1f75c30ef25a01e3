# Chunks are consecutive, so gathering them restores the order. With no line wrapped, a multiple of eight
# lines is a whole number of records and of interleaved pairs.
rule split:
    input:
        sample_file,
    output:
        temp(per_chunk("reads_{mate}.CHUNK.gz")),
    log:
        result("logs/split/{sample}_{mate}.log"),
    conda:
        "../envs/tools.yaml"
    threads: 4
    resources:
        mem_mb=growing(1000),
        runtime=growing(120),
    params:
        chunks=len(CHUNKS),
        prefix=subpath(output[0], strip_suffix="0000.gz"),
    shell:
        """
        exec 2> {log:q}
        touch {output:q}
        lines=$(seqkit seq --line-width 0 < {input:q} | wc -l)
        seqkit seq --line-width 0 < {input:q} |
            split -d -a 4 -l $(((lines / 8 / {params.chunks} + 1) * 8)) \
                --filter 'bgzip -l 1 -@ {threads} > "$FILE.gz"' - {params.prefix:q}
        """


rule match:
    input:
        store=result("store/text.edx"),
        seeds=result("store/text.edx.edi"),
        reads=chunk_files,
    output:
        temp(result("chunks/{sample}/hits.{chunk}.bed.gz")),
    log:
        result("logs/match/{sample}.{chunk}.log"),
    conda:
        "../envs/tools.yaml"
    threads: 4
    resources:
        mem_mb=growing(16000),
        runtime=growing(240),
    params:
        flags=flags("match"),
    shell:
        "edscan match {input.store:q} {input.reads:q} {params.flags:q} -t {threads} -o {output:q} 2> {log:q}"


rule filter:
    input:
        store=result("store/text.edx"),
        seeds=result("store/text.edx.edi"),
        reads=chunk_files,
    output:
        matched_1=temp(result("chunks/{sample}/matched_1.{chunk}.gz")),
        matched_2=temp(touch(result("chunks/{sample}/matched_2.{chunk}.gz"))),
        unmatched_1=temp(result("chunks/{sample}/unmatched_1.{chunk}.gz")),
        unmatched_2=temp(touch(result("chunks/{sample}/unmatched_2.{chunk}.gz"))),
        summary=temp(result("chunks/{sample}/summary.{chunk}.json")),
    log:
        result("logs/filter/{sample}.{chunk}.log"),
    conda:
        "../envs/tools.yaml"
    threads: 4
    resources:
        mem_mb=growing(16000),
        runtime=growing(240),
    params:
        name=lambda wildcards: SAMPLES[wildcards.sample].name,
        mates=mate_flags,
        flags=flags("filter"),
    shell:
        "edscan filter {input.store:q} {input.reads:q} {params.flags:q} -t {threads}"
        " --matched {output.matched_1:q} --unmatched {output.unmatched_1:q} {params.mates:q}"
        " --sample={params.name:q} --summary {output.summary:q} 2> {log:q}"


rule gather_hits:
    input:
        per_chunk("hits.CHUNK.bed.gz"),
    output:
        bed=result("hits/{sample}.bed.gz"),
        tabix=result("hits/{sample}.bed.gz.") + config["bed_index"],
    log:
        result("logs/gather_hits/{sample}.log"),
    conda:
        "../envs/tools.yaml"
    threads: 4
    resources:
        mem_mb=growing(4000),
        runtime=growing(120),
    params:
        csi="--csi" if config["bed_index"] == "csi" else "",
    shell:
        """
        exec 2> {log:q}
        gzip -dc {input:q} | LC_ALL=C sort -k1,1 -k2,2n -k3,3n -S 2G --parallel {threads} |
            bgzip -@ {threads} > {output.bed:q}
        tabix -p bed {params.csi} {output.bed:q}
        """


rule gather_reads:
    input:
        per_chunk("{verdict}_{mate}.CHUNK.gz"),
    output:
        result("reads/{sample}.{verdict}_{mate}.fq.gz"),
    log:
        result("logs/gather_reads/{sample}.{verdict}_{mate}.log"),
    conda:
        "../envs/tools.yaml"
    threads: 1
    resources:
        mem_mb=growing(200),
        runtime=growing(60),
    shell:
        "cat {input:q} > {output:q} 2> {log:q}"


# Every number in a summary is a count, and so adds up.
rule gather_summaries:
    input:
        per_chunk("summary.CHUNK.json"),
    output:
        result("reads/{sample}_mqc.json"),
    log:
        result("logs/gather_summaries/{sample}.log"),
    conda:
        "../envs/tools.yaml"
    threads: 1
    resources:
        mem_mb=growing(200),
        runtime=growing(10),
    shell:
        "jq --slurp '. as $all | reduce (.[0] | paths(numbers)) as $p (.[0]; setpath($p; [$all[] | getpath($p)] | add))'"
        " {input:q} > {output:q} 2> {log:q}"
