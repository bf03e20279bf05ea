# Sourced from the project's root. Installs the Python and JavaScript tools from conda-forge, and sets `tools` to their folder.
# shellcheck shell=bash
tools=$PWD/target/python-tools
packages="python=3.14 hatchling pip pytest pandas scikit-learn scipy-tests mypy=1.20 ruff=0.16 selenium=4 biome=2"
if [[ $(cat "$tools/packages" 2>/dev/null) != "$packages" ]]; then
  rm -rf "$tools"
  # shellcheck disable=SC2086 # Each word is a package.
  micromamba create --quiet --yes --prefix "$tools" --override-channels --channel conda-forge $packages
  echo "$packages" >"$tools/packages"
fi
