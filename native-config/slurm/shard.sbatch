#!/bin/sh
#SBATCH --job-name=varma-shard
#SBATCH --cpus-per-task=1
#SBATCH --mem=1G
#SBATCH --time=01:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
# One task of the array that "submit" starts. Arguments: SHARDS FOLDER COMMAND [ARGUMENTS]
set -eu

shards=$1
folder=$2
shift 2
index=${SLURM_ARRAY_TASK_ID:?}

# Where no cgroup enforces --mem, the JVM would size its heap by the whole node.
export JAVA_OPTS="${SLURM_MEM_PER_NODE:+-Xmx$((SLURM_MEM_PER_NODE * 7 / 10))m} ${JAVA_OPTS:-}"

# An earlier job's part must not stand in for this one. The checkpoint can give it again.
rm -f "$folder/part-$index"

# With exec, SIGTERM at pre-emption or the time limit reaches Varma, which saves the checkpoint.
exec "${VARMA:?}" "$@" --shard "$index/$shards" \
  --checkpoint "$folder/checkpoint-$index" -o "$folder/part-$index"
