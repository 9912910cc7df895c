/** The classical methods, each with the mean F1 that it must reach on the development set, if there is one. */
export const LEAST_F1: Readonly<Record<string, number | undefined>> = {
  template: 90,
  svd: 90,
  pca: undefined,
  ica: 65,
  lms: 65,
  rls: 65,
  ekf: 90,
  eks: 90,
};
export const CLASSICAL_IDS = Object.keys(LEAST_F1);

/** The single-channel F1 in Table 3 of the Complex UNet paper, which does not say how it chose the channel. */
export const PUBLISHED_F1: Readonly<Record<string, number>> = { svd: 75.6, ekf: 80.0, eks: 77.8 };
