name: Pawl
description: Rejects do-not-commit markers, expired hack bombs, new deprecated calls and new warnings, and reviews the pull request.
branding:
  icon: lock
  color: gray-dark

inputs:
  github-token:
    description: The token to post with.
    default: ${{ github.token }}
  config:
    description: The policy's path, when it is neither pawl.json nor config/pawl.json.
    default: ''
  label:
    description: The label that approves a weaker policy or a longer baseline.
    default: pawl-accept
  name:
    description: Keeps this run's comments apart from those of others in the same job, as in a matrix.
    default: ''
  fail-on-stale:
    description: With true, rejects while the baseline holds entries that are fixed.
    default: 'false'
  post:
    description: Under workflow_run, the result file of a fork's run. Pawl posts it and judges nothing.
    default: ''

outputs:
  verdict:
    description: passed, rejected or undecided.
    value: ${{ steps.pawl.outputs.verdict }}
  blocking:
    description: The number of blocking findings.
    value: ${{ steps.pawl.outputs.blocking }}
  result-file:
    description: The path of the JSON result.
    value: ${{ steps.pawl.outputs.result-file }}
  sarif-file:
    description: The path of the SARIF log. Empty when the run did not look at everything.
    value: ${{ steps.pawl.outputs.sarif-file }}

runs:
  using: composite
  steps:
    - id: pawl
      shell: bash
      # Inputs arrive as variables, so that none is read as shell code.
      env:
        GITHUB_TOKEN: ${{ inputs.github-token }}
        PAWL_CONFIG: ${{ inputs.config }}
        PAWL_LABEL: ${{ inputs.label }}
        PAWL_NAME: ${{ inputs.name }}
        PAWL_FAIL_ON_STALE: ${{ inputs.fail-on-stale }}
        PAWL_POST: ${{ inputs.post }}
      run: |
        case $PAWL_FAIL_ON_STALE in
          true | True | TRUE) stale=--fail-on-stale ;;
          false | False | FALSE | '') stale= ;;
          *) echo '::error::fail-on-stale takes true or false.'; exit 2 ;;
        esac
        # Built in a copy: with `uses: ./` the Action's folder is the workspace, whose node_modules must stay.
        # Of the large development dependencies it needs octokit alone. The lock file still decides every version.
        build=$(mktemp -d)
        trap 'rm -rf "$build"' EXIT
        echo '::group::Build Pawl'
        (
          cp -R "$GITHUB_ACTION_PATH"/{package.json,package-lock.json,tsconfig.json,src} "$build" &&
          cd "$build" &&
          npm pkg delete devDependencies && npm pkg set 'dependencies.octokit=*' &&
          npm install --ignore-scripts --no-audit --no-fund &&
          node node_modules/typescript/bin/tsc --noCheck --types '' --outDir dist
        ) || { echo '::error::Could not build Pawl. It needs Node 20.19 or later, and npm.'; exit 2; }
        echo '::endgroup::'
        node "$build/dist/pawl.js" github $stale \
          ${PAWL_CONFIG:+"--config=$PAWL_CONFIG"} ${PAWL_LABEL:+"--label=$PAWL_LABEL"} \
          ${PAWL_NAME:+"--name=$PAWL_NAME"} ${PAWL_POST:+"--post=$PAWL_POST"}
