import { COPY } from './archive.js';

/**
 * The script that every hook calls. It uses nothing but git and the shell's own commands until it has found
 * Node, since a graphical client's PATH may hold little else.
 */
export const STARTER_TEXT = `#!/bin/sh
# Starts Pawl for this repository's git hooks. Run it from the root. "pawl init" rewrites it.

find_node() {
  node=$(git config pawl.node)
  [ -x "$node" ] && return
  node=$(command -v node) && return
  # A graphical git client lacks the PATH that a shell's start-up files build.
  data=\${XDG_DATA_HOME:-$HOME/.local/share}
  for node in "\${NVM_DIR:-$HOME/.nvm}"/versions/node/*/bin/node "$HOME"/.volta/tools/image/node/*/bin/node \\
    "$data"/fnm/node-versions/*/installation/bin/node "$data"/mise/installs/node/*/bin/node \\
    "$HOME/Library/Application Support"/fnm/node-versions/*/installation/bin/node \\
    "$HOME"/.asdf/installs/nodejs/*/bin/node /opt/homebrew/bin/node /usr/local/bin/node /usr/bin/node \\
    "/c/Program Files/nodejs/node.exe"; do
    # Node 20.19 is the first to have this feature.
    [ -x "$node" ] && "$node" -e 'process.exit(+!process.features.require_module)' && return
  done
  return 1
}

give_up() {
  echo "pawl: $1" >&2
  exit 2
}

find_node || give_up 'found no Node 20.19 or later. Install it, or name it: git config pawl.node /path/to/node'
# The tools that Pawl runs need Node too.
command -v node >/dev/null || PATH=$PATH:$(cd "\${node%/*}" && pwd)
if [ "$1" = --run ]; then
  shift
  PATH=$PWD/node_modules/.bin:$PATH
  exec "$@"
fi

# The project's own dependency comes first.
script=node_modules/pawl-gate/dist/pawl.cjs
[ -f "$script" ] && exec "$node" "$script" "$@"
if [ -f .pnp.cjs ] && [ -f .pnp.loader.mjs ] && git grep -qF --no-index '"pawl-gate"' -- package.json; then
  exec "$node" --require ./.pnp.cjs --no-warnings --experimental-loader ./.pnp.loader.mjs \\
    -e 'require(path.join(require.resolve("pawl-gate/package.json"), "../dist/pawl.cjs"))' pawl "$@"
fi

# Then the installation that ran "pawl init" in this clone, and then any other.
script=$(git config pawl.path)
[ -f "$script" ] && exec "$node" "$script" "$@"
command -v pawl >/dev/null && exec pawl "$@"

# Failing those, the repository's copy is installed inside the git folder, once.
[ -f ${COPY} ] || give_up "is not installed in this clone. Install the project's dependencies."
home=$(git rev-parse --git-common-dir)/pawl-copy/$(git hash-object ${COPY})
if [ ! -f "$home/installed" ]; then
  echo 'pawl: installing ${COPY} for this clone' >&2
  mkdir -p "$home" &&
    npm install --prefix "$home" --ignore-scripts --no-audit --no-fund --loglevel=error ./${COPY} </dev/null >&2 &&
    : >"$home/installed" || give_up 'could not install ${COPY}. That takes npm and its registry.'
fi
exec "$node" "$home/node_modules/pawl-gate/dist/pawl.cjs" "$@"
`;
