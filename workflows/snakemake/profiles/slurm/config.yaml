# Needs snakemake-executor-plugin-slurm. Each rule declares its own threads, memory and time.
executor: slurm
jobs: 100
latency-wait: 60
# Memory and time grow with each attempt.
retries: 2
rerun-incomplete: true
# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition
