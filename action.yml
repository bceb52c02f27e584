name: alc
description: Checks an ontology, and sums up what a pull request changes in its inferred hierarchy.
inputs:
  file:
    description: The ontology, if alc.toml does not name it.
    default: ""
  since:
    description: Report only what has come since this revision; everything if it is empty.
    default: ${{ github.event.pull_request.base.sha }}
  deny:
    description: Warnings that fail the job, apart by spaces, in place of those of alc.toml.
    default: ""
  wheel:
    description: A wheel of alc to install, as a path or address. Without one, alc is built, unless it is on the PATH.
    default: ""
runs:
  using: composite
  steps:
    - shell: bash
      env:
        ALC_WHEEL: ${{ inputs.wheel }}
      run: |
        command -v alc >/dev/null || pipx install "${ALC_WHEEL:-$GITHUB_ACTION_PATH}"
    - shell: bash
      env:
        ALC_FILE: ${{ inputs.file }}
        ALC_SINCE: ${{ inputs.since }}
        ALC_DENY: ${{ inputs.deny }}
      run: bash "$GITHUB_ACTION_PATH/.github/gate.sh"
