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
    description: Warnings that fail the job, separated by spaces, in place of those of alc.toml.
    default: ""
  allow:
    description: Warnings to leave out, separated by spaces.
    default: ""
  wheel:
    description: A wheel of alc to install, as a path or address, in place of that of the action's release.
    default: ""
runs:
  using: composite
  steps:
    - shell: bash
      env:
        ALC_WHEEL: ${{ inputs.wheel }}
        ALC_REPOSITORY: ${{ github.action_repository }}
        ALC_VERSION: ${{ github.action_ref }}
        GH_TOKEN: ${{ github.token }}
      run: bash "$GITHUB_ACTION_PATH/.github/install.sh"
    - shell: bash
      env:
        ALC_FILE: ${{ inputs.file }}
        ALC_SINCE: ${{ inputs.since }}
        ALC_DENY: ${{ inputs.deny }}
        ALC_ALLOW: ${{ inputs.allow }}
      run: bash "$GITHUB_ACTION_PATH/.github/gate.sh"
