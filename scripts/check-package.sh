#!/usr/bin/env bash
# Installs the package outside the checkout, from a tarball and from a git URL, and uses it as a user would.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

check_minizinc() {
  if command -v minizinc > /dev/null; then
    local solver
    solver=$(node_modules/.bin/fano minizinc-config)
    [[ $solver == "$(pwd -P)"/* ]]
    minizinc --solver "$solver" -a halves.mzn | grep --count '^halves = ' | grep --line-regexp 6
    # Only the shipped library keeps this constraint whole.
    minizinc --solver "$solver" --compile --fzn flat.fzn halves.mzn
    grep --quiet '^constraint fzn_partition_set' flat.fzn
  elif [ -n "${REQUIRE_MINIZINC:-}" ]; then
    echo "minizinc is not installed, and REQUIRE_MINIZINC forbids skipping" >&2
    return 1
  else
    echo "Skipping the MiniZinc check: minizinc is not installed"
  fi
}

check_parallel() {
  local fano=node_modules/.bin/fano index
  node threads.js
  $fano steiner 2 3 9 --count --threads 2 | grep "840 labelled designs"
  for index in 1 2 3; do $fano steiner 2 3 9 --count --shard "$index/3" > "shard-$index.json"; done
  $fano merge shard-*.json | grep "840 labelled designs"
  test -x node_modules/fano-solver/cluster/slurm.sh
  test -x node_modules/fano-solver/cluster/parallel.sh
}

# The settings are those that docs/api.md gives.
check_commonjs() {
  local tsc=("$root/node_modules/.bin/tsc" --ignoreConfig --strict --target es2022) module
  for module in node20 nodenext; do
    "${tsc[@]}" --module "$module" required.cts
    node required.cjs
  done
  "${tsc[@]}" --module node16 imported.cts
  node imported.cjs
}

check_commands() {
  node_modules/.bin/fano steiner 2 3 7 --count | grep "30 labelled designs"
  node_modules/.bin/fano kirkman 9 | grep "found and checked"
  node_modules/.bin/fano steiner 2 3 13 --group "cyclic(13)" --format csv | node_modules/.bin/fano verify steiner 2 3 13 -
  printf 'Name,Age\nAnn,1\nBob,2\nCy,3\nDi,4\n' > names.csv
  node_modules/.bin/fano golfers 2 2 3 --names names.csv | grep Ann
  node_modules/.bin/fano rotate names.csv --size 2 --rounds 2 --apart Ann,Bob | grep Ann
  node_modules/.bin/fzn-fano -a halves.fzn | grep --count '^s = ' | grep --line-regexp 6
}

check_programs() {
  node use.js
  node designs.js
  node compiling.js
  check_parallel
}

check() {
  local name=$1 source=$2
  echo "Installing from $name"
  cp -r "$root/scripts/consumer" "$work/$name with spaces"
  cd "$work/$name with spaces"
  echo '{ "private": true, "type": "module" }' > package.json
  npm install --prefer-offline --no-audit --no-fund --loglevel=error "$source"
  check_commands
  check_minizinc

  # Declarations are built with stripInternal, which can leave a reference to something that is gone.
  # The consumer's configuration checks every shipped file, not only those that its imports reach.
  "$root/node_modules/.bin/tsc" --project .
  check_programs
  check_commonjs
}

# Runs what is installed here on another version of Node, whose binary npm has.
check_on_node() (
  local folder=$work/node-$1 platform
  platform=$(node --print 'process.platform + "-" + process.arch')
  mkdir "$folder"
  npm pack --silent --pack-destination "$folder" "node-${platform/darwin-arm64/bin-darwin-arm64}@$1"
  tar --extract --file "$folder"/*.tgz --directory "$folder" package/bin/node
  PATH=$folder/package/bin:$PATH
  node --version | grep "^v$1\."
  check_commands
  check_programs
  node required.cjs
)

cd "$root"
npm pack --loglevel=error --pack-destination "$work"
npx publint --strict "$work"/fano-solver-*.tgz

# A repository of its own, so that both installs hold the same files, committed or not.
mkdir "$work/repository"
tar --create --exclude=./.git --exclude=./node_modules --exclude=./dist . | tar --extract --directory "$work/repository"
cd "$work/repository"
git init --quiet
git add .
git -c user.name=check -c user.email=check@example.invalid -c commit.gpgsign=false commit --quiet --message snapshot

check tarball "$work"/fano-solver-*.tgz
check_on_node 22
check_on_node 24
check git "git+file://$work/repository"
echo "The package works from a tarball and from git, and on Node 22 and 24."
