#!/bin/sh
#SBATCH --job-name=varma-merge
#SBATCH --cpus-per-task=1
#SBATCH --mem=1G
#SBATCH --time=00:10:00
#SBATCH --requeue
# The job that follows the array. Argument: FOLDER
set -eu

export JAVA_OPTS="${SLURM_MEM_PER_NODE:+-Xmx$((SLURM_MEM_PER_NODE * 7 / 10))m} ${JAVA_OPTS:-}"
exec "${VARMA:?}" merge "$1"/part-* -o "$1/result.json"
