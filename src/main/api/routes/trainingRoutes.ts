import { z } from 'zod';
import { findNetwork, NETWORKS } from '../../../neural/networks/networks.ts';
import { summariseTraining } from '../../training/data/summariseTraining.ts';
import { FINE_TUNING } from '../../training/fineTuning.ts';
import { meanStepS, readPace } from '../../training/pace.ts';
import { paceSetup, paceWish, trainingRequest, trainingWish, usualThreads } from '../../training/trainingRequest.ts';
import { Trainings } from '../../training/Trainings.ts';
import { whatToCurate } from '../../training/whatToCurate.ts';
import { type Route, route } from '../route.ts';
import { id, line, nothing } from '../schemas.ts';

const ofTraining = z.object({ id });

const onTraining = (action: 'pause' | 'resume' | 'discard'): Route<typeof ofTraining, void> =>
  route(ofTraining, (input, context) => new Trainings(context.study())[action](input.id));

export const trainingRoutes = {
  'training.networks': route(nothing, () => ({
    networks: NETWORKS.map(({ id, kind, description, options }) => ({ id, kind, description, options })),
    fineTuning: FINE_TUNING,
    threads: usualThreads(),
  })),
  'training.data': route(trainingWish.pick({ filters: true, simulated: true }), ({ filters, simulated }, context) =>
    summariseTraining(context.study(), filters, { simulated }),
  ),

  /** Null until `training.time` or a whole run has measured it on this machine. */
  'training.pace': route(paceWish, (wish, context) => {
    const pace = readPace(context.study().db, paceSetup(context.study(), wish, context.device()));
    return pace && { source: pace.source, stepS: meanStepS(pace), otherS: pace.otherS, steps: pace.steps };
  }),
  /** Takes the place of every earlier timing, in the queue and in the list of jobs. */
  'training.time': route(paceWish, (wish, context) => {
    const [input, jobs] = [paceSetup(context.study(), wish, context.device()), context.jobs()];
    return context.study().db.write(() => {
      const [job] = jobs.add([{ kind: 'time-training', input, title: `Time a few steps of ${input.network}` }]);
      for (const earlier of jobs.list().filter(({ id, kind }) => kind === job.kind && id !== job.id)) {
        jobs.cancel(earlier.id);
        jobs.dismiss(earlier.id);
      }
      return job;
    });
  }),

  'training.start': route(trainingWish, (wish, context) => ({
    id: new Trainings(context.study()).start(
      trainingRequest(context.study(), wish, context.device()),
      context.annotator(),
    ),
  })),
  'training.list': route(nothing, (_, context) => new Trainings(context.study()).list()),
  /** Its sample and its scores are made of everyone's beats. */
  'training.get': route(ofTraining, (input, context) => {
    context.study().blindfold.refuse('A training run');
    return new Trainings(context.study()).get(input.id);
  }),
  'training.pause': onTraining('pause'),
  'training.resume': onTraining('resume'),
  'training.discard': onTraining('discard'),

  'training.whatToCurate': route(z.object({ network: line }), ({ network }, context) => {
    const { blindfold } = context.study();
    if (blindfold.hidesMachine) blindfold.refuse("A model's doubts");
    return whatToCurate(context.study(), findNetwork(network));
  }),
};
