import { spawn } from 'node:child_process';
import { root } from '../paths.mjs';

/**
 * Runs a program in the project's folder. Never rejects: a program that cannot start has failed.
 * @param {string[]} command
 * @param {{ env?: NodeJS.ProcessEnv, live?: boolean }} options `live` shows the output as it comes.
 * @returns {Promise<{ ok: boolean, output: string }>}
 */
export function attempt([program = '', ...values], { env = {}, live = false } = {}) {
  return new Promise((resolve) => {
    const child = spawn(program, values, {
      cwd: root,
      env: { ...process.env, ...env },
      stdio: live ? 'inherit' : ['ignore', 'pipe', 'pipe'],
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text) => {
        output += text;
      });
    }
    child.on('error', (error) => resolve({ ok: false, output: error.message }));
    child.on('close', (code) => resolve({ ok: code === 0, output }));
  });
}

/** @type {(...values: Parameters<typeof attempt>) => Promise<string>} */
export async function run(command, options) {
  const { ok, output } = await attempt(command, options);
  if (!ok) throw new Error(`${output}\nThis command failed: ${command.join(' ')}`);
  return output;
}

/**
 * Runs a script's work, and ends with its message rather than a stack trace if it fails.
 * @param {() => Promise<unknown>} work
 */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  }
}
