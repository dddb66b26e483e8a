import { DOTNET_MARK } from '../../invocation.js';
import { COPY } from './archive.js';

/** Where `dotnet` looks for the tools of a repository. */
export const TOOL_MANIFESTS = ['.config/dotnet-tools.json', 'dotnet-tools.json'];

/**
 * The script that every hook calls. It uses nothing but git and the shell's own commands until it has found
 * Node, since a graphical client's PATH may hold little else.
 */
export const STARTER_TEXT = `# shellcheck shell=sh
# Starts Pawl for this repository's git hooks. Run it with sh, from the root. "pawl init" rewrites it.

find_node() {
  node=$(git config pawl.node)
  [ -x "$node" ] && return
  # A graphical git client lacks the PATH that a shell's start-up files build, and a project's Node may be too old.
  data=\${XDG_DATA_HOME:-$HOME/.local/share}
  for node in "$(command -v node)" "\${NVM_DIR:-$HOME/.nvm}"/versions/node/*/bin/node "$HOME"/.volta/tools/image/node/*/bin/node \\
    "$data"/fnm/node-versions/*/installation/bin/node "$data"/mise/installs/node/*/bin/node \\
    "$HOME/Library/Application Support"/fnm/node-versions/*/installation/bin/node \\
    "$HOME"/.asdf/installs/nodejs/*/bin/node /opt/homebrew/bin/node /usr/local/bin/node /usr/bin/node \\
    "/c/Program Files/nodejs/node.exe"; do
    # Node 20.19 is the first to have this feature.
    [ -x "$node" ] && "$node" -e 'process.exit(+!process.features.require_module)' || continue
    git config pawl.node "$node" 2>/dev/null
    return 0
  done
  node=$(command -v node)
}

# The version of the .NET tool that the repository asks for, if any.
read_pin() {
  pinned= text=
  for manifest in ${TOOL_MANIFESTS.join(' ')}; do
    [ -f $manifest ] && while read -r line || [ -n "$line" ]; do text=$text$line; done <$manifest
  done
  case $text in *'"pawl-gate"'*)
    text=\${text#*'"pawl-gate"'*'"version"'*'"'}
    pinned=\${text%%'"'*}
  esac
}

# The .NET tool carries a Node. Its place is recorded, since going through dotnet would double a hook's time.
record_tool() {
  tool=$(DOTNET_NOLOGO=1 "$@" --where </dev/null 2>/dev/null) && [ -x "$tool/node" ] || return
  node=$tool/node script=$tool/dist/pawl.cjs
  git config pawl.node "$node"
  git config pawl.path "$script"
  return 0
}

restore_tool() {
  dotnet=\${DOTNET_HOST_PATH:-dotnet}
  [ -n "$pinned" ] && command -v "$dotnet" >/dev/null || return
  record_tool "$dotnet" pawl && return
  DOTNET_NOLOGO=1 "$dotnet" tool restore </dev/null >&2
  record_tool "$dotnet" pawl
}

find_tool() {
  read_pin
  restore_tool || record_tool dotnet-pawl || record_tool "\${DOTNET_CLI_HOME:-$HOME}/.dotnet/tools/dotnet-pawl"
}

give_up() {
  echo "pawl: $1" >&2
  if [ -n "$pinned" ]; then
    echo 'Or get the .NET tool, which needs no Node: dotnet tool restore --add-source FEED_OR_FOLDER' >&2
  elif [ -f ${DOTNET_MARK} ]; then
    echo 'Or get the .NET tool, which needs no Node: dotnet tool install --global pawl-gate --source FEED_OR_FOLDER' >&2
  fi
  [ "$command" = check ] && echo "Until then, git's --no-verify goes on without a check." >&2
  exit 2
}

command=$1
script=$(git config pawl.path)
# NuGet keeps an old version where it was, so the record would outlive an upgrade.
case $script in */pawl-gate.*/tools/*)
  read_pin
  case $script in */\${pinned:-*}/tools/*) ;; *)
    restore_tool || echo "pawl: could not restore version $pinned, which the repository asks for." >&2
  esac
esac

if ! find_node && ! find_tool; then
  [ "$command" != --run ] && command -v pawl >/dev/null && exec pawl "$@"
  give_up 'found no Node 20.19 or later. Install it, or name it: git config pawl.node /path/to/node'
fi
# The tools that Pawl runs need Node too.
command -v node >/dev/null || PATH=$PATH:$(cd "\${node%/*}" && pwd)
if [ "$1" = --run ]; then
  shift
  PATH=$PWD/node_modules/.bin:$PATH
  exec "$@"
fi

# The project's own dependency comes first.
dependency=node_modules/pawl-gate/dist/pawl.cjs
[ -f $dependency ] && exec "$node" $dependency "$@"
if [ -f .pnp.cjs ] && [ -f .pnp.loader.mjs ] && git grep -qF --no-index '"pawl-gate"' -- package.json; then
  exec "$node" --require ./.pnp.cjs --no-warnings --experimental-loader ./.pnp.loader.mjs \\
    -e 'require(path.join(require.resolve("pawl-gate/package.json"), "../dist/pawl.cjs"))' pawl "$@"
fi

# Then the installation that ran "pawl init" in this clone, and then any other.
[ -f "$script" ] && exec "$node" "$script" "$@"
command -v pawl >/dev/null && exec pawl "$@"

# Failing those and the .NET tool, the repository's copy is installed inside the git folder, once.
home=$(git rev-parse --git-common-dir)/pawl-copy/$(git hash-object ${COPY} 2>/dev/null)
if [ ! -f "$home/installed" ]; then
  find_tool && exec "$node" "$script" "$@"
  [ -f ${COPY} ] || give_up "is not installed in this clone. Install the project's dependencies."
  echo 'pawl: installing ${COPY} for this clone' >&2
  mkdir -p "$home" &&
    npm install --prefix "$home" --ignore-scripts --no-audit --no-fund --loglevel=error ./${COPY} </dev/null >&2 &&
    : >"$home/installed" || give_up 'could not install ${COPY}. That takes npm and its registry.'
fi
exec "$node" "$home/node_modules/pawl-gate/dist/pawl.cjs" "$@"
`;
