#!/usr/bin/env bash
# Runs one shard of a search as a task of a Slurm job array.
#
#   sbatch --array=1-64 --time=12:00:00 slurm.sh 64 results steiner 2 3 15 --count
#   fano merge results/*.json
#
# To finish the shards that merge names, submit the same line with their numbers, such as --array=3,17-19.
# They go on from their checkpoints. Set FANO to the command's path if it is not on the PATH.
#
#SBATCH --job-name=fano
#SBATCH --ntasks=1
#SBATCH --signal=B:TERM@60
set -euo pipefail

# The number of shards is an argument, because an array that is submitted again has fewer tasks.
if (($# < 3)) || [[ ! $1 =~ ^[1-9][0-9]*$ || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch --array=1-SHARDS slurm.sh SHARDS FOLDER FAMILY [ARGUMENT...]" >&2
  exit 2
fi
shards=$1 folder=$2
shift 2
stem=$folder/$SLURM_ARRAY_TASK_ID
draft=$stem.$$.draft
mkdir -p -- "$folder"
trap 'rm -f -- "$draft"' EXIT

# The warning before the wall time reaches only this shell, but scancel signals Fano too. A second SIGTERM
# would kill it before it had saved, so the signal is passed on as SIGINT, and only once.
child=
trap 'trap "" TERM; [[ $child ]] || exit 3; kill -INT "$child" 2> /dev/null || true' TERM
"${FANO:-fano}" "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --checkpoint "$stem.checkpoint" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" > "$draft" &
child=$!

# A signal ends the first wait early.
status=0
wait "$child" || status=$?
if ((status > 128)); then
  status=0
  wait "$child" || status=$?
fi

if ((status == 0)); then
  mv -- "$draft" "$stem.json"
else
  echo "Shard $SLURM_ARRAY_TASK_ID of $shards did not finish (status $status)." >&2
fi
exit "$status"
