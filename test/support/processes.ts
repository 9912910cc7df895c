import { execFileSync } from 'node:child_process';

/** The live processes, as `[pid, parent's pid]`. */
function processes() {
  const listing =
    process.platform === 'win32'
      ? execFileSync('powershell', [
          '-c',
          'Get-CimInstance Win32_Process | % { "$($_.ProcessId) $($_.ParentProcessId)" }',
        ])
      : execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=']);
  const lines = listing.toString().trim().split('\n');
  return lines.filter((line) => !line.includes('Z')).map((line) => line.trim().split(/\s+/).map(Number));
}

export const workersOf = ({ pid }) => processes().flatMap(([child, parent]) => (parent === pid ? [child] : []));
export const isRunning = (pid) => processes().some(([other]) => other === pid);
