import type { Random } from '../signal/random.ts';
import type { SimulationSettings } from './simulationSettings.ts';
import { add, dot, normalVector, scale, type Vector } from './vector.ts';

/** The two electrodes of a channel. The trunk is a cylinder of radius 1, with the navel at `[0, 0, 1]`. */
export interface Lead {
  readonly electrode: Vector;
  readonly reference: Vector;
}

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Four electrodes around the navel, then a widening spiral, all against one reference electrode. */
export function abdominalLeads({ channels, reference: site }: SimulationSettings, random: Random): Lead[] {
  const bearing = random.uniform(0, 2 * Math.PI);
  const reach = site === 'distant' ? random.uniform(0.15, 0.4) : random.uniform(0.35, 0.8);
  const reference =
    site === 'distant'
      ? onSkin(random.uniform(-1.6, -0.8), random.uniform(2.2, 2.8))
      : onSkin(random.normal(0, 0.5), -random.uniform(0.8, 1.4));
  return Array.from({ length: channels }, (_, i) => {
    const angle = bearing + (i < 4 ? (i * Math.PI) / 2 : i * GOLDEN_ANGLE);
    const radius = i < 4 ? reach : 0.2 * Math.sqrt(i);
    const electrode = onSkin(1.2 * radius * Math.cos(angle), 0.8 * radius * Math.sin(angle));
    return { electrode: add(electrode, normalVector(random, 0.04)), reference };
  });
}

export function thoracicLeads(count: number): Lead[] {
  return [1.2, 0.5, -0.3].slice(0, count).map((around, i) => ({
    electrode: onSkin(around, 1.9 + 0.1 * i),
    reference: onSkin(around - 0.4, 2.4),
  }));
}

/** The voltage across a lead is this vector times the moment of a dipole at `position`, in a uniform conductor. */
export function leadVector({ electrode, reference }: Lead, position: Vector): Vector {
  const toElectrode = add(electrode, position, -1);
  const toReference = add(reference, position, -1);
  return add(scale(toElectrode, inverseCube(toElectrode)), toReference, -inverseCube(toReference));
}

function inverseCube(offset: Vector): number {
  const squared = dot(offset, offset);
  return 1 / (squared * Math.sqrt(squared));
}

function onSkin(aroundRadians: number, height: number): Vector {
  return [Math.sin(aroundRadians), height, Math.cos(aroundRadians)];
}
