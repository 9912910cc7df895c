import type { ReactNode } from 'react';
import type { MeasureGroup } from '../../core/rhythm/report/measureRows.ts';

export function MeasureTables({ groups }: { groups: readonly MeasureGroup[] }): ReactNode {
  return groups.map(({ title, rows }) => (
    <section key={title}>
      <h3>{title}</h3>
      <table aria-label={title}>
        <tbody>
          {rows.map(({ key, label, text, isMeasured }) => (
            <tr key={key}>
              <th scope="row">{label}</th>
              <td className={isMeasured ? undefined : 'muted'}>{text}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  ));
}
