// Runs Linux's git for git-client.cjs, and turns paths on wine's drive Z: into Linux's and back.
import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';

const toLinux = (text) => text.replace(/(?<=^|=)z:([\\/].*)/i, (_, path) => path.replaceAll('\\', '/'));

/** Sets PAWL_GIT_BRIDGE in `env`, which git and its hooks run with. */
export async function serveGit(env) {
  const ownKey = randomUUID();
  const answer = async (socket) => {
    const [line] = await once(createInterface(socket), 'line');
    const { key, args, cwd, env: given, input = '' } = JSON.parse(line);
    if (key !== ownKey) return socket.destroy();
    const variables = Object.entries(given).flatMap(([name, value]) =>
      name.startsWith('GIT_') ? [[name, toLinux(value)]] : [],
    );
    const options = {
      cwd: toLinux(cwd),
      env: { ...env, ...Object.fromEntries(variables) },
      encoding: 'buffer',
    };
    // A hook runs in Linux's shell, so it is given the script beside node.exe that starts it.
    const words = args.map((word) => toLinux(word).replace(/\/node\.exe$/, '/node'));
    const child = execFile('git', words, { ...options, maxBuffer: Infinity }, (error, stdout, stderr) => {
      // Git for Windows prints a path with its drive and forward slashes.
      if (args.includes('rev-parse')) stdout = Buffer.from(stdout.toString().replace(/^\//gm, 'Z:/'));
      const status = error ? (error.code ?? 128) : 0;
      socket.end(
        JSON.stringify({ status, stdout: stdout.toString('base64'), stderr: stderr.toString('base64') }),
      );
    });
    child.stdin.on('error', () => {}).end(Buffer.from(input, 'base64'));
  };
  const server = createServer((socket) => void answer(socket));
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  env.PAWL_GIT_BRIDGE = `${server.address().port} ${ownKey}`;
}
