/** Small symmetric matrices, as `size * size` numbers in rows. */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { dot } from './vectors.ts';

/** The mean products of channels whose means are zero. */
export function covariance(channels: readonly Float64Array[]): Float64Array {
  const size = channels.length;
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      matrix[i * size + j] = matrix[j * size + i] = dot(channels[i], channels[j]) / channels[i].length;
    }
  }
  return matrix;
}

/**
 * Inverts, in place, the positive semi-definite matrix that starts at `at`, by sweeping each pivot. A row that depends
 * on earlier ones, or is zero, comes out as zeros.
 */
export function invertInPlace(matrix: Float64Array, size: number, at = 0): Float64Array {
  let largest = 0;
  for (let p = 0; p < size; p++) largest = Math.max(largest, matrix[at + p * size + p]);
  for (let p = 0; p < size; p++) {
    const pivotRow = at + p * size;
    const scale = matrix[pivotRow + p] > 1e-13 * largest ? 1 / matrix[pivotRow + p] : 0;
    matrix[pivotRow + p] = 1;
    for (let j = 0; j < size; j++) matrix[pivotRow + j] *= scale;
    for (let i = 0; i < size; i++) {
      if (i === p) continue;
      const row = at + i * size;
      const factor = matrix[row + p];
      matrix[row + p] = 0;
      for (let j = 0; j < size; j++) matrix[row + j] -= factor * matrix[pivotRow + j];
    }
  }
  return matrix;
}

export function multiply(matrix: Float64Array, vector: Float64Array): Float64Array {
  return vector.map((_, row) => dot(vector, matrix.subarray(row * vector.length)));
}

export interface Axis {
  readonly variance: number;
  /** Of unit length. */
  readonly direction: Float64Array;
}

/** Eigenvalues and eigenvectors, the largest first. */
export function principalAxes(matrix: Float64Array): Axis[] {
  const size = Math.round(Math.sqrt(matrix.length));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(Matrix.from1DArray(size, size, matrix), {
    assumeSymmetric: true,
  });
  return realEigenvalues
    .map((variance, i) => ({ variance, direction: Float64Array.from(eigenvectorMatrix.getColumn(i)) }))
    .sort((a, b) => b.variance - a.variance);
}

/** The matrix with the same axes, and each variance passed through `change`. */
export function mapVariances(matrix: Float64Array, change: (variance: number) => number): Float64Array {
  const result = new Float64Array(matrix.length);
  for (const { variance, direction } of principalAxes(matrix)) {
    const size = direction.length;
    const changed = change(variance);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) result[i * size + j] += changed * direction[i] * direction[j];
    }
  }
  return result;
}
