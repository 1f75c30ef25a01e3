rule primers:
    input:
        store=result("store/text.edx"),
        primers=config["primers"] or [],
    output:
        multiext(result("primers/panel"), ".html", ".primers.tsv", ".amplicons.tsv", ".offtargets.bed", "_mqc.json"),
    log:
        result("logs/primers.log"),
    conda:
        "../envs/tools.yaml"
    threads: 4
    resources:
        mem_mb=growing(8000),
        runtime=growing(60),
    params:
        prefix=subpath(output[0], strip_suffix=".html"),
        flags=flags("primers"),
    shell:
        "edscan primers {input.store:q} {input.primers:q} {params.flags:q} -t {threads} -o {params.prefix:q} 2> {log:q}"


rule multiqc:
    input:
        multiqc_inputs(),
    output:
        report=result("multiqc/multiqc_report.html"),
        data=directory(result("multiqc/multiqc_data")),
    log:
        result("logs/multiqc.log"),
    conda:
        "../envs/tools.yaml"
    threads: 1
    resources:
        mem_mb=growing(2000),
        runtime=growing(30),
    params:
        folder=subpath(output.report, parent=True),
    shell:
        "multiqc --force --no-version-check --no-ai --fullnames --outdir {params.folder:q} {input:q} &> {log:q}"
