import { type ReactNode, useState } from 'react';
import type { RecordingDetail } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { useQuery } from '../ui/useQuery.ts';
import { ChannelRoles } from './ChannelRoles.tsx';
import { SubjectFields, weeksOf } from './SubjectFields.tsx';

interface Outcomes {
  onRolesChanged(): void;
  onClose(): void;
}

export function DetailsDialog({ recordingId, ...outcomes }: Outcomes & { recordingId: number }): ReactNode {
  const { data, error } = useQuery('recordings.get', { id: recordingId, brief: true });
  if (data) return <DetailsForm opened={data} {...outcomes} />;
  if (!error) return null;
  return (
    <Dialog title="The details cannot be read" onClose={outcomes.onClose}>
      <p className="problem">{error}</p>
    </Dialog>
  );
}

function DetailsForm({ opened, onRolesChanged, onClose }: Outcomes & { opened: RecordingDetail }): ReactNode {
  const [recording] = useState(opened);
  const [name, setName] = useState(recording.name);
  const [entry, setEntry] = useState({
    subject: recording.subject,
    weeks: String(recording.gestationalAgeWeeks ?? ''),
  });
  const [roles, setRoles] = useState(recording.channels.map(({ role }) => role));

  // Only what was changed here is sent, since another window may have changed the rest meanwhile.
  async function run(): Promise<void> {
    const [newName, subject, weeks] = [name.trim(), entry.subject.trim() || name.trim(), weeksOf(entry)];
    const changed = recording.channels.some(({ role }, index) => role !== roles[index]);
    await api.call('recordings.update', {
      id: recording.id,
      ...(newName !== recording.name && { name: newName }),
      ...(subject !== recording.subject && { subject }),
      ...(weeks !== recording.gestationalAgeWeeks && { gestationalAgeWeeks: weeks }),
      ...(changed && { roles }),
    });
    if (changed && roles.includes('abdominal')) onRolesChanged();
  }

  return (
    <Dialog
      title={`Details of ${recording.name}`}
      onClose={onClose}
      action={{ label: 'Save', disabled: !name.trim(), run }}
    >
      <Field label="Name">
        <input data-autofocus value={name} onChange={(event) => setName(event.target.value)} />
      </Field>
      <SubjectFields entry={entry} onChange={setEntry} />
      <h3>Channel roles</h3>
      <ChannelRoles labels={recording.channels.map(({ label }) => label)} roles={roles} onChange={setRoles} />
    </Dialog>
  );
}
