import { chromium } from 'playwright-core';
import { run } from './cluster';

/** Opens a page in the Chromium on the PATH. */
export async function withPage(use, options = {}) {
  const executablePath = (await run('sh', ['-c', 'command -v chromium || command -v google-chrome'])).trim();
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  const browser = await chromium.launch({ executablePath, args, ...options });
  try {
    return await use(await browser.newPage({ viewport: { width: 1280, height: 420 } }));
  } finally {
    await browser.close();
  }
}
