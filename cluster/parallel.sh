#!/usr/bin/env bash
# Runs all shards of a search with GNU Parallel, one on each core, and merges them.
#
#   parallel.sh 64 results steiner 2 3 15 --count
#
# If it is stopped, the same line goes on from the checkpoints. Options for GNU Parallel go in PARALLEL, such as
# PARALLEL="--jobs 4 --bar". Set FANO to the command's path if it is not on the PATH.
set -euo pipefail

if (($# < 3)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: parallel.sh SHARDS FOLDER FAMILY [ARGUMENT...]" >&2
  exit 2
fi
shards=$1 folder=$2 fano=${FANO:-fano}
shift 2
mkdir -p -- "$folder"

# A result appears whole or not at all. One that a limit cut short (status 3) is kept, for merge to name.
shard='result=$1; shift; "$@" > "$result.draft"; status=$?
case $status in 0 | 3) mv -- "$result.draft" "$result" ;; *) rm -f -- "$result.draft"; exit $status ;; esac'

# After an error there is no merge, since the folder may hold the results of another search.
seq "$shards" | parallel --quote --halt soon,fail=1 --termseq TERM,10000,KILL,25 \
  sh -c "$shard" sh "$folder/{}.json" "$fano" "$@" --shard "{}/$shards" --checkpoint "$folder/{}.checkpoint"

results=()
for ((index = 1; index <= shards; index++)); do results+=("$folder/$index.json"); done
exec "$fano" merge -- "${results[@]}"
