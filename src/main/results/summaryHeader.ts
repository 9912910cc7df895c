/** The header of the table that `--summary` writes, by which a search for recordings knows to pass it over. */
export const SUMMARY_HEADER = 'input,state,duration_s,fetal_beats,fetal_bpm,maternal_bpm,doubtful,output,messages';
