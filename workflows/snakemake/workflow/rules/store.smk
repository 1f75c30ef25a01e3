rule build:
    input:
        reference=config["reference"],
        variants=config["variants"],
    output:
        result("store/text.edx"),
    log:
        result("logs/build.log"),
    conda:
        "../envs/tools.yaml"
    threads: 4
    resources:
        mem_mb=growing(8000),
        runtime=growing(240),
    params:
        variants=lambda wildcards, input: [f"--variants={path}" for path in input[1:]],
        flags=flags("build"),
    shell:
        "edscan build -r {input.reference:q} {params.variants:q} {params.flags:q} -t {threads} -o {output:q} 2> {log:q}"


rule index:
    input:
        result("store/text.edx"),
    output:
        result("store/text.edx.edi"),
    log:
        result("logs/index.log"),
    conda:
        "../envs/tools.yaml"
    threads: 4
    resources:
        mem_mb=growing(16000),
        runtime=growing(60),
    params:
        flags=flags("index"),
    shell:
        "edscan index {input:q} {params.flags:q} -t {threads} -o {output:q} 2> {log:q}"
