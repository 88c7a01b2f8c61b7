CREATE REL TABLE {type} (FROM RingspellLexeme TO RingspellLexeme, weight DOUBLE);
COPY {type} FROM {file} (header = false, auto_detect = false);
