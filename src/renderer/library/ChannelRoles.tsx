import type { ReactNode } from 'react';
import { CHANNEL_ROLES, type ChannelRole } from '../../core/recording/recording.ts';
import './ChannelRoles.css';

interface ChannelRolesProps {
  labels: readonly string[];
  roles: readonly ChannelRole[];
  onChange(roles: ChannelRole[]): void;
  /** Drawn beside a channel's role. */
  trace?(index: number): ReactNode;
}

export function ChannelRoles({ labels, roles, onChange, trace }: ChannelRolesProps): ReactNode {
  return (
    <>
      <div className="channel-roles" role="group" aria-label="Channel roles">
        {labels.map((label, index) => (
          <div key={index} className="inline" data-role={roles[index]}>
            <span className="channel-number muted">{index + 1}</span>
            <span className="channel-label one-line" title={label}>
              {label}
            </span>
            <select
              aria-label={`Role of channel ${index + 1}, ${label}`}
              value={roles[index]}
              onChange={(event) => onChange(roles.with(index, event.target.value as ChannelRole))}
            >
              {CHANNEL_ROLES.map((role) => (
                <option key={role}>{role}</option>
              ))}
            </select>
            {trace?.(index)}
          </div>
        ))}
      </div>
      {!roles.includes('abdominal') && <p className="caution">Extraction needs at least one abdominal channel.</p>}
    </>
  );
}
