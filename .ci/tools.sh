# shellcheck shell=bash
# Puts the programs that the editor tests need on the PATH, installing those that are absent.
# They go into $ALC_TOOLS, outside the repository.

tools=${ALC_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/alc-tools}

apt_install() {
  local as_root=()
  [[ $(id -u) == 0 ]] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

# from_debian PROGRAM PACKAGE
from_debian() {
  command -v "$1" >/dev/null || apt_install "$2"
}

# from_conda_forge PACKAGE=VERSION: each in a folder of its own, so that their needs cannot clash.
from_conda_forge() {
  local prefix=$tools/${1/=/-}
  if [[ ! -e $prefix/.complete ]]; then
    if ! command -v micromamba >/dev/null; then
      echo "error: $1 is needed; install micromamba, and this script fetches it" >&2
      exit 2
    fi
    rm -rf "$prefix"
    micromamba create -q -y -p "$prefix" --override-channels -c conda-forge "$1" >/dev/null
    touch "$prefix/.complete"
  fi
  PATH=$prefix/bin:$PATH
}

# from_pypi NAME PACKAGE==VERSION...: sets $venv to an environment that has them.
from_pypi() {
  venv=$tools/$1
  shift
  if [[ $(cat "$venv/.complete" 2>/dev/null) != "$*" ]]; then
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
    python3 -m venv --clear "$venv"
    "$venv/bin/pip" install -q --disable-pip-version-check "$@"
    echo "$*" >"$venv/.complete"
  fi
}

# The extension's packages, unless those of this lock file are there.
from_npm() {
  local stamp=editors/vscode/node_modules/.installed-lock.json
  if ! cmp -s editors/vscode/package-lock.json "$stamp"; then
    (cd editors/vscode && npm ci --ignore-scripts --loglevel=error)
    cp editors/vscode/package-lock.json "$stamp"
  fi
}
