import { BINARY_KERNELS } from './binary.ts';
import { CONVOLUTION_KERNELS } from './convolutions.ts';
import type { Kernels } from './kernel.ts';
import { LAYOUT_KERNELS } from './layout.ts';
import { PRODUCT_KERNELS } from './products.ts';
import { REDUCTION_KERNELS } from './reductions.ts';
import { UNARY_KERNELS } from './unary.ts';

/** All that can be traced. A test fails until a new one has a case that checks it against the `cpu` back end. */
export const KERNELS: Kernels = {
  ...UNARY_KERNELS,
  ...BINARY_KERNELS,
  ...REDUCTION_KERNELS,
  ...LAYOUT_KERNELS,
  ...PRODUCT_KERNELS,
  ...CONVOLUTION_KERNELS,
};
