#!/usr/bin/env bash
# The action's check and summary. Its inputs come as variables, so that no text of theirs is ever run.
set -uo pipefail

file=() flags=()
[[ -z ${ALC_FILE:-} ]] || file=("$ALC_FILE")
read -ra denied <<<"${ALC_DENY:-}"
for code in ${denied[@]+"${denied[@]}"}; do flags+=("--deny=$code"); done
read -ra allowed <<<"${ALC_ALLOW:-}"
for code in ${allowed[@]+"${allowed[@]}"}; do flags+=("--allow=$code"); done

if [[ -n ${ALC_SINCE:-} ]]; then
  flags+=("--since=$ALC_SINCE")
  # The check below decides, and reports whatever stops the summary.
  alc diff --format markdown -- "$ALC_SINCE" ${file[@]+"${file[@]}"} >>"${GITHUB_STEP_SUMMARY:-/dev/stdout}" 2>/dev/null
fi

# The runner takes a line of the log that starts with `::` for a command, and messages quote the ontology.
{ alc check --format github ${flags[@]+"${flags[@]}"} -- ${file[@]+"${file[@]}"} 2>&1 >&3 | sed 's/^/alc: /' >&2; } 3>&1
