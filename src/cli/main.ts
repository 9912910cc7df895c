import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { RESEARCH_ONLY, VERSION } from '../core/version.ts';
import { describeFailure } from '../main/describeFailure.ts';
import { COMMANDS } from './commands.ts';
import { examples } from './examples.ts';

const FAILED = 1;
const WRONG_CALL = 2;

/** Only the command that was asked for is loaded; the others appear in the help by their summary. */
async function buildProgram(args: readonly string[]): Promise<Command> {
  const wanted = args.find((arg) => !arg.startsWith('-') && arg !== 'help');
  const program = new Command('pinard')
    .description(`Extract, review and publish fetal heartbeats from abdominal ECG.\n${RESEARCH_ONLY}`)
    .version(VERSION)
    .addHelpText(
      'after',
      examples('pinard extract r01.edf --out results', 'pinard serve my-study r01.edf --open', 'pinard help extract'),
    );
  for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
    program.addCommand((name === wanted ? (await load()).command : new Command(name)).summary(summary));
  }
  throwOnWrongCall(program, 'pinard');
  return program;
}

function throwOnWrongCall(command: Command, call: string): void {
  command.exitOverride().showHelpAfterError(`Run "${call} --help" for its options and examples.`);
  for (const subcommand of command.commands) throwOnWrongCall(subcommand, `${call} ${subcommand.name()}`);
}

function report(error: unknown): number {
  // Commander prints what it finds itself, but not an InvalidArgumentError that a command's action throws.
  if (!(error instanceof CommanderError) || error instanceof InvalidArgumentError) {
    console.error(`error: ${error instanceof CommanderError ? error.message : describeFailure(error)}`);
  }
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
  return FAILED;
}

// A reader such as `head` may close the pipe early. The work still finishes.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = FAILED;
  });
}
process.on('uncaughtException', (error) => process.exit(report(error)));

const args = process.argv.slice(2);
buildProgram(args)
  .then((program) => program.parseAsync(args, { from: 'user' }))
  .catch((error: unknown) => (process.exitCode = report(error)));
