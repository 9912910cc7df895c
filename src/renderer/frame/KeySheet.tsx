import type { ReactNode } from 'react';
import { VERSION } from '../../core/version.ts';
import { useCommandList } from '../ui/commands.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Kbd } from '../ui/Kbd.tsx';
import './KeySheet.css';

export function KeySheet({ onClose }: { onClose(): void }): ReactNode {
  const commands = useCommandList().filter(({ keys }) => keys.length > 0);
  const groups = [...Map.groupBy(commands, ({ group }) => group)];
  return (
    <Dialog title="Keys" size="wide" onClose={onClose} footer={<span className="muted">Pinard {VERSION}</span>}>
      <div data-autofocus className="key-sheet" tabIndex={0} role="group" aria-label="The keys of this screen">
        {groups.map(([group, members]) => (
          <section key={group}>
            <h3>{group}</h3>
            <dl>
              {members.map(({ id, label, keys }) => (
                <div key={id} className="inline">
                  <dt className="grow">{label}</dt>
                  <dd>
                    {keys.map((chord) => (
                      <Kbd key={chord} chord={chord} />
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
