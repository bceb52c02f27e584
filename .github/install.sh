#!/usr/bin/env bash
# Puts alc on the job's PATH: the given wheel, that of the action's release, or else a build of its source.
set -euo pipefail

[[ -n $ALC_WHEEL ]] || ! command -v alc >/dev/null || exit 0

wheels=$RUNNER_TEMP/alc-wheels
if [[ -n $ALC_WHEEL ]]; then
  package=(-- "$ALC_WHEEL")
elif [[ -n $ALC_VERSION ]] && gh release download "$ALC_VERSION" --repo "$ALC_REPOSITORY" --pattern '*.whl' --dir "$wheels"; then
  package=(--no-index --find-links "$wheels" alc)
else
  package=(-- "$GITHUB_ACTION_PATH")
fi
# The build runs other people's code.
unset GH_TOKEN
python3 -m pip install --quiet --disable-pip-version-check --target "$RUNNER_TEMP/alc" "${package[@]}"
echo "$RUNNER_TEMP/alc/bin" >>"$GITHUB_PATH"
