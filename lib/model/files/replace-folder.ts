import * as fs from 'node:fs';
import * as path from 'node:path';

/** Leads the random ending of a folder that `spark-constructs synth` fills, before that replaces the output folder. */
export const DRAFT = '.synth-draft-';

type Put = (name: string, content: string | Iterable<Uint8Array>, executable?: boolean) => void;

/** Replaces a folder of ours with what `fill` puts in it, which includes `marker`. A failure leaves the old one in place. */
export function replaceFolder(target: string, marker: string, fill: (put: Put) => void): void {
  const draft = path.join(path.dirname(target), `.${path.basename(target)}`);
  if (fs.existsSync(target) && !fs.existsSync(path.join(target, marker)) && fs.readdirSync(target).length > 0) {
    throw new Error(`${target} holds files that spark-constructs did not write. Move them, or use another outdir.`);
  }
  const put: Put = (name, content, executable) => {
    const file = path.join(draft, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, typeof content === 'string' ? content : '');
    if (typeof content !== 'string') for (const chunk of content) fs.appendFileSync(file, chunk);
    // Modes end up in an image, where another user must read them, so the umask may not decide.
    fs.chmodSync(file, executable ? 0o755 : 0o644);
    for (let folder = path.dirname(file); folder !== draft; folder = path.dirname(folder)) fs.chmodSync(folder, 0o755);
  };
  fs.rmSync(draft, { recursive: true, force: true });
  try {
    fill(put);
    fs.rmSync(target, { recursive: true, force: true });
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}
