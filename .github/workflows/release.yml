# To release, set the version in package.json and push a tag of that version, such as v1.2.3.
# The npm and .NET packages go on a GitHub release, and the first to npm as well if the repository has the secret NPM_TOKEN.
name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  pack:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - name: The tag names the version
        run: |
          version=$(node --print 'require("./package.json").version')
          [ "$GITHUB_REF_NAME" = "v$version" ] || { echo "::error::package.json has $version, so the tag must be v$version."; exit 1; }
      - run: bash .ci/run
      - run: mkdir -p artifacts && npm pack --pack-destination artifacts
      - run: npm run pack:dotnet -- all
      - uses: actions/upload-artifact@v6
        with:
          name: packages
          path: artifacts

  # Apart from the build, so that no dependency's code runs beside the tokens.
  publish:
    needs: pack
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/download-artifact@v7
        with:
          name: packages
          path: artifacts
      - name: Publish to npm
        run: |
          [ -n "$NPM_TOKEN" ] || { echo '::notice::There is no secret NPM_TOKEN, so nothing goes to npm.'; exit 0; }
          registry=$(npm config get registry)
          echo "${registry#*:}"':_authToken=${NPM_TOKEN}' > "$RUNNER_TEMP/npmrc"
          case $GITHUB_REF_NAME in *-*) channel=next ;; *) channel=latest ;; esac
          npm publish ./artifacts/*.tgz --tag "$channel" --userconfig "$RUNNER_TEMP/npmrc"
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
      - run: gh release create "$GITHUB_REF_NAME" artifacts/* --verify-tag --generate-notes
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
