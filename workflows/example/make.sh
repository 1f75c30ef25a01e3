#!/usr/bin/env bash
# Makes this folder's data again from three Debian packages.
# Needs apt-get, samtools (with wgsim), bcftools, bgzip and seqkit.
set -euo pipefail
example=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

apt-get download vt-examples shapeit4-example bowtie2-examples
for package in ./*.deb; do dpkg-deb -x "$package" .; done
gzip -dc usr/share/doc/vt/examples/ref/20.fa.gz >20.fa
gzip -dc usr/share/doc/bowtie2/examples/reference/lambda_virus.fa.gz >lambda.fa
region=20:1000001-1100000

# N before the region keeps every position the same as in GRCh37.
samtools faidx 20.fa "$region" >region.fa
{
    echo '>20'
    head -c 1000000 /dev/zero | tr '\0' N
    tail -n +2 region.fa
} | seqkit seq --line-width 60 | bgzip >"$example/reference.fa.gz"

# The source's AF counts more samples than the file has, so INFO is filled afresh.
bcftools view --no-version -Ou -t "$region" --min-ac 1 usr/share/doc/shapeit4/examples/test/reference.vcf.gz |
    bcftools annotate --no-version -Ou -x INFO |
    bcftools +fill-tags --no-version -Oz -o calls.vcf.gz -- -t AC,AN,AF
bcftools index calls.vcf.gz
cp calls.vcf.gz "$example/variants.vcf.gz"

forward() { samtools faidx 20.fa "20:$1" | seqkit seq --seq --line-width 0; }
reverse() { samtools faidx --reverse-complement 20.fa "20:$1" | seqkit seq --seq --line-width 0; }
fastq() { printf '@%s\n%s\n+\n%s\n' "$1" "$2" "${2//?/I}"; }
{
    fastq plain "$(forward 1010101-1010122)"
    fastq via_snp "$(forward 1002992-1003001)T$(forward 1003003-1003013)"
    fastq via_indel "$(forward 1094165-1094175)$(forward 1094186-1094196)"
} >"$example/primers.fq"
printf '%s\t%s\t%s\n' '#name' forward reverse \
    clean "$(forward 1040101-1040122)" "$(reverse 1040379-1040400)" \
    snp_inside "$(forward 1010318-1010339)" "$(reverse 1010579-1010600)" \
    snp_at_3prime "$(forward 1016957-1016978)" "$(reverse 1017229-1017250)" \
    deletion "$(forward 1093921-1093942)" "$(reverse 1094170-1094191)" >"$example/panel.tsv"

# simulate SAMPLE SEED: 400 pairs from the sample's first haplotype and 100 from phage lambda, shuffled.
simulate() {
    bcftools consensus -f region.fa -s "$1" -H 1 calls.vcf.gz >human.fa
    wgsim -S "$2" -N 400 -1 100 -2 100 -e 0.003 -r 0 human.fa human_1.fq human_2.fq
    wgsim -S "$2" -N 100 -1 100 -2 100 -e 0.003 -r 0 lambda.fa lambda_1.fq lambda_2.fq
    for mate in 1 2; do
        for source in human lambda; do
            seqkit replace --pattern '.+' --replacement "$source{nr}/$mate" "${source}_$mate.fq"
        done | seqkit shuffle --quiet --rand-seed "$2" | bgzip >"$1_$mate.fq.gz"
    done
}
simulate HG00096 1
simulate HG00097 2
cp HG00096_1.fq.gz "$example/single.fq.gz"
cp HG00097_1.fq.gz "$example/paired_1.fq.gz"
cp HG00097_2.fq.gz "$example/paired_2.fq.gz"

# The same cohort as an alignment: 1 kb of the reference and of twenty haplotypes, with - for deleted bases.
samtools faidx 20.fa 20:1093501-1094500 >window.fa
{
    seqkit replace --pattern '.+' --replacement reference window.fa
    for sample in $(bcftools query -l calls.vcf.gz | head -n 20); do
        bcftools consensus -f window.fa -s "$sample" -H 1 --exclude 'ILEN>0' --mark-del - calls.vcf.gz |
            seqkit replace --pattern '.+' --replacement "$sample"
    done
} >"$example/alignment.fa"
