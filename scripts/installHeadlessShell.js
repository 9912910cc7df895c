/** As root on Debian, installs Chromium's headless shell for the browser tests. Elsewhere it does nothing. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (process.getuid?.() === 0 && existsSync('/etc/debian_version') && !existsSync('/usr/bin/chromium-headless-shell')) {
  const quietly = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  const packages = ['chromium-headless-shell', 'fonts-liberation'];
  spawnSync('apt-get', ['update', '-qq'], quietly);
  const { status, stderr } = spawnSync(
    'apt-get',
    ['install', '-y', '-qq', '--no-install-recommends', ...packages],
    quietly,
  );
  if (status !== 0)
    console.error(`warning: apt could not install ${packages[0]}, so another Chromium is used.\n${stderr}`);
}
