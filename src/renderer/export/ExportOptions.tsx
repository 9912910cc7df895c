import type { ReactNode } from 'react';
import { CommandButton } from '../ui/CommandButton.tsx';
import { Field } from '../ui/Field.tsx';
import { type ChangeForm, type Choices, type ExportForm, furtherSets, toggled } from './exportForm.ts';

const FORMATS: Readonly<Record<ExportForm['format'], { name: string; hint: string }>> = {
  wfdb: { name: 'WFDB', hint: 'PhysioNet’s format. It keeps the most detail.' },
  edf: { name: 'EDF+', hint: 'For clinical viewers and MNE. Sources of more than 16 bits are rounded.' },
  csv: { name: 'CSV', hint: 'For any program, but large. All channels get one rate.' },
  silesia: { name: 'Silesia', hint: 'Fixed at 500 Hz, 0.1 µV and 4 abdominal channels. Other sources lose detail.' },
};

export function ExportOptions({
  form,
  change,
  choices,
}: {
  form: ExportForm;
  change: ChangeForm;
  choices: Choices;
}): ReactNode {
  const further = furtherSets(form, choices);
  const tick = (option: 'curatedOnly' | 'keepNames' | 'keepNotes', label: string): ReactNode => (
    <Field label={label}>
      <input type="checkbox" checked={form[option]} onChange={() => change({ [option]: !form[option] })} />
    </Field>
  );
  return (
    <aside className="export-options" aria-label="Options">
      <section className="stack">
        <h3>Contents</h3>
        <Field label="Format" hint={FORMATS[form.format].hint}>
          <select
            value={form.format}
            onChange={(event) => change({ format: event.target.value as ExportForm['format'] })}
          >
            {Object.entries(FORMATS).map(([id, { name }]) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        </Field>
        <Field label="Main beat set">
          <select value={form.beatSet} onChange={(event) => change({ beatSet: event.target.value })}>
            <option value="">Consensus, else the most reviewed</option>
            {choices.beatSets.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </Field>
        {further.length > 0 && (
          <fieldset>
            <legend>Further beat sets</legend>
            {further.map((name) => (
              <label key={name} className="inline">
                <input
                  type="checkbox"
                  checked={form.moreBeatSets.includes(name)}
                  onChange={() => change({ moreBeatSets: toggled(form.moreBeatSets, name) })}
                />
                <span className="one-line" title={name}>
                  {name}
                </span>
              </label>
            ))}
          </fieldset>
        )}
        {tick('curatedOnly', 'Curated segments only')}
      </section>
      <section className="stack">
        <h3>Privacy</h3>
        {tick('keepNames', 'Keep names instead of pseudonyms')}
        {tick('keepNotes', 'Keep free-text notes')}
        <CommandButton command="export.key" />
      </section>
      <section className="stack">
        <h3>Description</h3>
        <Field label="Title">
          <input
            maxLength={200}
            placeholder="Fetal ECG dataset"
            value={form.title}
            onChange={(event) => change({ title: event.target.value })}
          />
        </Field>
        <Field label="Licence">
          <select
            value={form.licence}
            onChange={(event) => change({ licence: event.target.value as ExportForm['licence'] })}
          >
            {choices.licences.map(({ id, name }) => (
              <option key={id} value={id} title={name}>
                {id}
              </option>
            ))}
            <option value="none">None granted</option>
          </select>
        </Field>
        <Field label="Authors">
          <textarea
            rows={2}
            placeholder="One a line: Family name, given names"
            value={form.authors}
            onChange={(event) => change({ authors: event.target.value })}
          />
        </Field>
        <Field label="Further credit">
          <textarea
            rows={2}
            placeholder="Other sources of the data, one a line"
            value={form.credits}
            onChange={(event) => change({ credits: event.target.value })}
          />
        </Field>
      </section>
    </aside>
  );
}
