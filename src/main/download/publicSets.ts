export interface Publication {
  /** Each as "Family name, initials". */
  readonly authors: readonly string[];
  readonly title: string;
  /** The journal, volume and pages. */
  readonly where: string;
  readonly year: number;
  readonly doi?: string;
}

export interface PublicSet {
  readonly title: string;
  readonly url: string;
  /** An SPDX identifier. */
  readonly licence: 'ODC-By-1.0' | 'CC0-1.0';
  /** What its publisher asks users to cite, the set's own paper first. */
  readonly publications: readonly Publication[];
}

const authors = (list: string): string[] => list.split('; ');

const PHYSIONET: Publication = {
  authors: authors(
    'Goldberger, A. L.; Amaral, L. A. N.; Glass, L.; Hausdorff, J. M.; Ivanov, P. Ch.; Mark, R. G.; Mietus, J. E.; Moody, G. B.; Peng, C.-K.; Stanley, H. E.',
  ),
  title:
    'PhysioBank, PhysioToolkit, and PhysioNet: components of a new research resource for complex physiologic signals',
  where: 'Circulation 101(23):e215-e220',
  year: 2000,
};

/** The public sets whose credit Pinard passes on. Studies and exported datasets store these ids. */
export const PUBLIC_SETS = {
  cinc2013: {
    title: 'PhysioNet/Computing in Cardiology Challenge 2013',
    url: 'https://physionet.org/content/challenge-2013/1.0.0/',
    licence: 'ODC-By-1.0',
    publications: [
      {
        authors: authors('Silva, I.; Behar, J.; Sameni, R.; Zhu, T.; Oster, J.; Clifford, G. D.; Moody, G. B.'),
        title: 'Noninvasive fetal ECG: the PhysioNet/Computing in Cardiology Challenge 2013',
        where: 'Computing in Cardiology 40:149-152',
        year: 2013,
      },
      PHYSIONET,
    ],
  },
  adfecgdb: {
    title: 'Abdominal and Direct Fetal ECG Database',
    url: 'https://physionet.org/content/adfecgdb/1.0.0/',
    licence: 'ODC-By-1.0',
    publications: [
      {
        authors: authors('Jezewski, J.; Matonia, A.; Kupka, T.; Roj, D.; Czabanski, R.'),
        title:
          'Determination of fetal heart rate from abdominal signals: evaluation of beat-to-beat accuracy in relation to the direct fetal electrocardiogram',
        where: 'Biomedical Engineering/Biomedizinische Technik 57(5):383-394',
        year: 2012,
        doi: '10.1515/bmt-2011-0130',
      },
      PHYSIONET,
    ],
  },
  silesia: {
    title: 'Silesia pregnancy (B1) and labour (B2) recordings',
    url: 'https://doi.org/10.6084/m9.figshare.c.4740794',
    licence: 'CC0-1.0',
    publications: [
      {
        authors: authors(
          'Matonia, A.; Jezewski, J.; Kupka, T.; Jezewski, M.; Horoba, K.; Wrobel, J.; Czabanski, R.; Kahankowa, R.',
        ),
        title: 'Fetal electrocardiograms, direct and abdominal with reference heartbeat annotations',
        where: 'Scientific Data 7:200',
        year: 2020,
        doi: '10.1038/s41597-020-0538-z',
      },
    ],
  },
  fecgsyndb: {
    title: 'Fetal ECG Synthetic Database',
    url: 'https://physionet.org/content/fecgsyndb/1.0.0/',
    licence: 'ODC-By-1.0',
    publications: [
      {
        authors: authors('Andreotti, F.; Behar, J.; Zaunseder, S.; Oster, J.; Clifford, G. D.'),
        title: 'An open-source framework for stress-testing non-invasive foetal ECG extraction algorithms',
        where: 'Physiological Measurement 37(5):627-648',
        year: 2016,
        doi: '10.1088/0967-3334/37/5/627',
      },
      PHYSIONET,
    ],
  },
  nstdb: {
    title: 'MIT-BIH Noise Stress Test Database',
    url: 'https://physionet.org/content/nstdb/1.0.0/',
    licence: 'ODC-By-1.0',
    publications: [
      {
        authors: authors('Moody, G. B.; Muldrow, W. E.; Mark, R. G.'),
        title: 'A noise stress test for arrhythmia detectors',
        where: 'Computers in Cardiology 11:381-384',
        year: 1984,
      },
      PHYSIONET,
    ],
  },
} as const satisfies Record<string, PublicSet>;

export type PublicSetId = keyof typeof PUBLIC_SETS;

export function isPublicSetId(id: unknown): id is PublicSetId {
  return typeof id === 'string' && Object.hasOwn(PUBLIC_SETS, id);
}
