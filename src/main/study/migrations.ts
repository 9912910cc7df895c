const refuse = (name: string, when: string, message: string): string =>
  `CREATE TRIGGER ${name} BEFORE ${when} BEGIN SELECT RAISE(ABORT, '${message}'); END;`;

const SEALED = 'The beat set of a method or a reference never changes.';
const APPEND_ONLY = 'The decisions of an adjudication are append-only.';
const isSealed = (row: 'NEW' | 'OLD'): string => `(SELECT sealed FROM beat_sets WHERE id = ${row}.beat_set_id)`;

const countChange = (name: string, when: string, counter = 'recordings'): string =>
  `CREATE TRIGGER ${name} AFTER ${when} BEGIN UPDATE revisions SET ${counter} = ${counter} + 1; END;`;

/**
 * A study's version is the number of these that it has been through. Studies in use have run them as they stand, so
 * change the schema only by adding one.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE recordings (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL COLLATE NOCASE,
    -- Of the sample values, so that it is the same in every study and from every file format.
    signal_hash TEXT NOT NULL UNIQUE,
    rate REAL NOT NULL,
    length INTEGER NOT NULL,
    subject TEXT NOT NULL,
    gestational_age_weeks REAL,
    state TEXT NOT NULL DEFAULT 'new' CHECK (state IN ('new', 'in-review', 'done')),
    assignee TEXT,
    source_path TEXT NOT NULL,
    source_format TEXT NOT NULL,
    -- The id of the public set that it came from, whose credit and licence an export must pass on.
    public_set TEXT,
    warnings TEXT NOT NULL,
    imported_at TEXT NOT NULL,
    -- Removing a recording only hides it, since its edits stay in the log.
    removed_at TEXT
  ) STRICT;
  CREATE UNIQUE INDEX recordings_by_name ON recordings (name) WHERE removed_at IS NULL;

  CREATE TABLE channels (
    recording_id INTEGER NOT NULL REFERENCES recordings,
    number INTEGER NOT NULL,
    label TEXT NOT NULL,
    unit TEXT NOT NULL,
    role TEXT NOT NULL,
    rate REAL NOT NULL,
    length INTEGER NOT NULL,
    quantization TEXT,
    file_hash TEXT NOT NULL,
    PRIMARY KEY (recording_id, number)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY,
    recording_id INTEGER NOT NULL REFERENCES recordings,
    method TEXT NOT NULL,
    version TEXT NOT NULL,
    settings TEXT NOT NULL,
    -- The numbers of the channels that the method saw, by role.
    channels TEXT NOT NULL,
    elapsed_s REAL NOT NULL,
    warnings TEXT NOT NULL,
    finished_at TEXT NOT NULL,
    waveform_hash TEXT,
    waveform_unit TEXT NOT NULL,
    review TEXT NOT NULL
  ) STRICT;
  CREATE INDEX runs_by_recording ON runs (recording_id);

  CREATE TABLE beat_sets (
    id INTEGER PRIMARY KEY,
    recording_id INTEGER NOT NULL REFERENCES recordings,
    name TEXT NOT NULL COLLATE NOCASE,
    heart TEXT NOT NULL CHECK (heart IN ('fetal', 'maternal')),
    origin TEXT NOT NULL CHECK (origin IN ('method', 'reference', 'annotator', 'consensus')),
    run_id INTEGER REFERENCES runs,
    annotator TEXT,
    copied_from_id INTEGER REFERENCES beat_sets,
    created_at TEXT NOT NULL,
    -- Set in the transaction that fills a method's or a reference's set.
    sealed INTEGER NOT NULL DEFAULT 0,
    UNIQUE (recording_id, name)
  ) STRICT;
  CREATE UNIQUE INDEX own_sets ON beat_sets (recording_id, annotator, heart) WHERE origin = 'annotator';

  CREATE TABLE beats (
    beat_set_id INTEGER NOT NULL REFERENCES beat_sets,
    sample INTEGER NOT NULL,
    confidence REAL NOT NULL,
    flag INTEGER NOT NULL,
    -- In a consensus set, the set that this beat was taken from.
    source_set_id INTEGER,
    PRIMARY KEY (beat_set_id, sample)
  ) STRICT, WITHOUT ROWID;

  -- What the Library shows of a set. An edit deletes the row, and the next reader computes it again.
  CREATE TABLE beat_set_figures (
    beat_set_id INTEGER PRIMARY KEY REFERENCES beat_sets,
    beat_count INTEGER NOT NULL,
    reviewed_count INTEGER NOT NULL,
    heart_rate_bpm REAL
  ) STRICT;

  -- The log names segments by id, so an id is never used twice.
  CREATE TABLE segments (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    recording_id INTEGER NOT NULL REFERENCES recordings,
    annotator TEXT NOT NULL,
    start INTEGER NOT NULL,
    end INTEGER NOT NULL,
    kind TEXT NOT NULL,
    note TEXT NOT NULL
  ) STRICT;
  CREATE INDEX segments_by_recording ON segments (recording_id, start);

  CREATE TABLE edits (
    id INTEGER PRIMARY KEY,
    recording_id INTEGER NOT NULL REFERENCES recordings,
    beat_set_id INTEGER REFERENCES beat_sets,
    annotator TEXT NOT NULL,
    at TEXT NOT NULL,
    kind TEXT NOT NULL CHECK (kind IN ('change', 'undo', 'redo', 'revert', 'decision')),
    reverses_id INTEGER REFERENCES edits,
    -- The tops of this annotator's undo and redo stacks, on one of which this edit was then put.
    undo_below_id INTEGER REFERENCES edits,
    redo_below_id INTEGER REFERENCES edits,
    label TEXT NOT NULL,
    before TEXT NOT NULL,
    after TEXT NOT NULL
  ) STRICT;
  CREATE INDEX edits_by_annotator ON edits (recording_id, annotator);
  CREATE INDEX edits_by_set ON edits (beat_set_id);

  CREATE TRIGGER first_edit AFTER INSERT ON edits BEGIN
    UPDATE recordings SET state = 'in-review' WHERE id = NEW.recording_id AND state = 'new';
  END;

  CREATE TABLE blinding (
    annotator TEXT PRIMARY KEY,
    level TEXT NOT NULL CHECK (level IN ('off', 'others', 'all'))
  ) STRICT;

  -- The sets that a consensus set is made from.
  CREATE TABLE consensus_sources (
    consensus_id INTEGER NOT NULL REFERENCES beat_sets,
    source_set_id INTEGER NOT NULL REFERENCES beat_sets,
    PRIMARY KEY (consensus_id, source_set_id)
  ) STRICT, WITHOUT ROWID;

  -- An undo or a redo is a row too, and has no columns after its kind.
  CREATE TABLE decisions (
    id INTEGER PRIMARY KEY,
    consensus_id INTEGER NOT NULL REFERENCES beat_sets,
    adjudicator TEXT NOT NULL,
    at TEXT NOT NULL,
    kind TEXT NOT NULL CHECK (kind IN ('decide', 'undo', 'redo')),
    -- What each source had there. The decision lapses when that changes.
    disagreement TEXT,
    -- The set that was followed, for a beat or against it. Null for the adjudicator's own answer.
    source_set_id INTEGER REFERENCES beat_sets,
    -- Both are null for a decision against a beat.
    sample INTEGER,
    flag INTEGER
  ) STRICT;
  CREATE INDEX decisions_by_consensus ON decisions (consensus_id);

  -- The edits, on any machine, behind an annotator's work as it stood after the last file was merged into it.
  CREATE TABLE merges (
    recording_id INTEGER NOT NULL REFERENCES recordings,
    annotator TEXT NOT NULL,
    history TEXT NOT NULL,
    -- Edits and sets after these were made here, since.
    last_edit_id INTEGER NOT NULL,
    last_set_id INTEGER NOT NULL,
    PRIMARY KEY (recording_id, annotator)
  ) STRICT;

  CREATE TABLE jobs (
    id INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    input TEXT NOT NULL,
    title TEXT NOT NULL,
    recording_id INTEGER REFERENCES recordings,
    state TEXT NOT NULL DEFAULT 'queued' CHECK (state IN ('queued', 'running', 'done', 'failed', 'cancelled')),
    progress REAL NOT NULL DEFAULT 0,
    error TEXT,
    need TEXT,
    notes TEXT NOT NULL DEFAULT '[]',
    dismissed INTEGER NOT NULL DEFAULT 0,
    interruptions INTEGER NOT NULL DEFAULT 0,
    owner_pid INTEGER,
    owner_seen_ms INTEGER,
    revision INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  CREATE INDEX jobs_by_state ON jobs (state);
  CREATE INDEX jobs_by_revision ON jobs (revision);

  CREATE TABLE views (
    annotator TEXT NOT NULL,
    key TEXT NOT NULL,
    value TEXT NOT NULL,
    PRIMARY KEY (annotator, key)
  ) STRICT;

  -- The key to de-identified exports. A number, once given, stays with its recording, subject, annotator or reference.
  CREATE TABLE pseudonyms (
    kind TEXT NOT NULL,
    -- A recording's id, since its name can change; otherwise the name.
    original TEXT NOT NULL,
    number INTEGER NOT NULL,
    PRIMARY KEY (kind, original),
    UNIQUE (kind, number)
  ) STRICT;

  -- Counters by which a process learns what another has changed.
  CREATE TABLE revisions (recordings INTEGER NOT NULL, jobs INTEGER NOT NULL) STRICT;
  INSERT INTO revisions VALUES (0, 0);
  ${countChange('recording_added', 'INSERT ON recordings')}
  ${countChange('recording_changed', 'UPDATE ON recordings')}
  ${countChange('channel_changed', 'UPDATE ON channels')}
  ${countChange('beat_set_added', 'INSERT ON beat_sets')}
  CREATE TRIGGER job_added AFTER INSERT ON jobs BEGIN
    UPDATE revisions SET jobs = jobs + 1;
    UPDATE jobs SET revision = (SELECT jobs FROM revisions) WHERE id = NEW.id;
  END;
  CREATE TRIGGER job_changed AFTER UPDATE OF state, progress, dismissed ON jobs BEGIN
    UPDATE revisions SET jobs = jobs + 1;
    UPDATE jobs SET revision = (SELECT jobs FROM revisions) WHERE id = NEW.id;
  END;

  ${refuse('edits_never_change', 'UPDATE ON edits', 'The log of edits is append-only.')}
  ${refuse('edits_stay', 'DELETE ON edits', 'The log of edits is append-only.')}
  ${refuse('edits_stay_in_place', 'INSERT ON edits WHEN NEW.id IN (SELECT id FROM edits)', 'The log of edits is append-only.')}
  ${refuse('decisions_never_change', 'UPDATE ON decisions', APPEND_ONLY)}
  ${refuse('decisions_stay', 'DELETE ON decisions', APPEND_ONLY)}
  ${refuse('sealed_beats_gain_none', `INSERT ON beats WHEN ${isSealed('NEW')}`, SEALED)}
  ${refuse('sealed_beats_never_change', `UPDATE ON beats WHEN ${isSealed('OLD')} OR ${isSealed('NEW')}`, SEALED)}
  ${refuse('sealed_beats_stay', `DELETE ON beats WHEN ${isSealed('OLD')}`, SEALED)}
  ${refuse('sealed_sets_stay_sealed', 'UPDATE OF id, recording_id, heart, origin, run_id, sealed ON beat_sets WHEN OLD.sealed', SEALED)}
  ${refuse('sealed_sets_stay', 'DELETE ON beat_sets WHEN OLD.sealed', SEALED)}
  `,
  `
  CREATE TABLE models (
    -- The id on its card, which also names its folder.
    id TEXT PRIMARY KEY,
    network TEXT NOT NULL,
    name TEXT NOT NULL COLLATE NOCASE,
    origin TEXT NOT NULL CHECK (origin IN ('trained', 'imported')),
    added_by TEXT NOT NULL,
    added_at TEXT NOT NULL,
    -- Removing a model only hides it, since results and promotions name it.
    removed_at TEXT
  ) STRICT;
  CREATE UNIQUE INDEX models_by_name ON models (name) WHERE removed_at IS NULL;

  -- A network's last row names its default model.
  CREATE TABLE promotions (
    id INTEGER PRIMARY KEY,
    network TEXT NOT NULL,
    kind TEXT NOT NULL CHECK (kind IN ('promote', 'roll-back')),
    -- Null for the shipped model.
    model_id TEXT REFERENCES models,
    -- The row to which rolling back would return. Null for the state before any promotion.
    below_id INTEGER REFERENCES promotions,
    annotator TEXT NOT NULL,
    at TEXT NOT NULL
  ) STRICT;

  -- A run's folder is named by its id, so an id is never used twice.
  CREATE TABLE trainings (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    job_id INTEGER REFERENCES jobs,
    request TEXT NOT NULL,
    started_by TEXT NOT NULL,
    started_at TEXT NOT NULL,
    -- Asks the job to save its checkpoint and stop.
    pausing INTEGER NOT NULL DEFAULT 0,
    model_id TEXT REFERENCES models,
    comparison TEXT,
    status TEXT
  ) STRICT;

  -- The beats and stretches as they were when a run began. Apart, since a run's own row is rewritten each second.
  CREATE TABLE training_selections (
    training_id INTEGER PRIMARY KEY REFERENCES trainings ON DELETE CASCADE,
    selection TEXT NOT NULL
  ) STRICT;

  -- How fast a network trains. The key names the machine too, since a study may move.
  CREATE TABLE paces (key TEXT PRIMARY KEY, pace TEXT NOT NULL) STRICT;

  ALTER TABLE revisions ADD COLUMN models INTEGER NOT NULL DEFAULT 0;
  ${countChange('model_added', 'INSERT ON models', 'models')}
  ${countChange('model_changed', 'UPDATE ON models', 'models')}
  ${countChange('model_promoted', 'INSERT ON promotions', 'models')}
  ALTER TABLE revisions ADD COLUMN trainings INTEGER NOT NULL DEFAULT 0;
  ${countChange('training_changed', 'UPDATE ON trainings', 'trainings')}
  ${countChange('training_discarded', 'DELETE ON trainings', 'trainings')}
  ${countChange('pace_measured', 'INSERT ON paces', 'trainings')}
  ${countChange('training_job_changed', "UPDATE OF state ON jobs WHEN NEW.kind = 'train'", 'trainings')}

  ${refuse('promotions_never_change', 'UPDATE ON promotions', 'The log of promotions is append-only.')}
  ${refuse('promotions_stay', 'DELETE ON promotions', 'The log of promotions is append-only.')}
  `,
];
