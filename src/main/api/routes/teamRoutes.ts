import { z } from 'zod';
import { MOST_SOURCES } from '../../../core/agreement/buildConsensus.ts';
import { Flag } from '../../../core/beats/beats.ts';
import { Adjudication } from '../../team/Adjudication.ts';
import { listAnnotators } from '../../team/listAnnotators.ts';
import { mergeSets } from '../../team/mergeSets.ts';
import { packSets } from '../../team/packSets.ts';
import { SETS_FILE_EXTENSION } from '../../team/setsFile.ts';
import { studyAgreement } from '../../team/studyAgreement.ts';
import { route } from '../route.ts';
import { id, line, nothing, path } from '../schemas.ts';

const ofConsensus = z.object({ consensusId: id });
const verdict = z.union([
  z.object({ follow: id }),
  z.object({ own: z.object({ sample: z.int(), flag: z.literal([Flag.Verified, Flag.Unverifiable]) }).nullable() }),
]);

export const teamRoutes = {
  'workspace.setBlinding': route(z.object({ level: z.enum(['off', 'others', 'all']) }), ({ level }, context) => {
    context.setBlinding(level);
    return context.workspace();
  }),

  'team.annotators': route(nothing, (_, context) => listAnnotators(context.study())),
  'team.agreement': route(z.object({ heart: z.enum(['fetal', 'maternal']) }), ({ heart }, context) =>
    studyAgreement(context.study(), heart),
  ),
  'team.packSets': route(z.object({ annotator: line.min(1) }), ({ annotator }, context) => ({
    fileName: `${annotator}${SETS_FILE_EXTENSION}`,
    ...packSets(context.study(), annotator),
  })),
  'team.mergeSets': route(
    z.object({ fileName: path, bytes: z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array) }),
    ({ fileName, bytes }, context) => mergeSets(context.study(), bytes, fileName),
  ),

  /** Starts or resumes the adjudication of these sets, and brings its consensus up to date with them. */
  'adjudication.open': route(z.object({ setIds: z.array(id).min(2).max(MOST_SOURCES) }), ({ setIds }, context) => {
    const adjudication = Adjudication.open(context.study(), setIds, context.annotator());
    const { set, sources } = adjudication;
    return {
      consensusId: set.id,
      name: set.name,
      heart: set.heart,
      sources: sources.map((source) => ({
        id: source.id,
        name: source.name,
        ...context.study().beatSets.read(source.id),
      })),
      ...adjudication.state(),
    };
  }),
  'adjudication.decide': route(ofConsensus.extend({ key: z.string(), verdict }), (input, context) =>
    new Adjudication(context.study(), input.consensusId).decide(context.annotator(), input.key, input.verdict),
  ),
  'adjudication.undo': route(ofConsensus, ({ consensusId }, context) =>
    new Adjudication(context.study(), consensusId).reverse('undo', context.annotator()),
  ),
  'adjudication.redo': route(ofConsensus, ({ consensusId }, context) =>
    new Adjudication(context.study(), consensusId).reverse('redo', context.annotator()),
  ),
};
