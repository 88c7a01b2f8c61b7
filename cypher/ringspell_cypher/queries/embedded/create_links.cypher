CREATE REL TABLE {type} (FROM RingspellLexeme TO RingspellLexeme, pair INT64, code INT64, weight DOUBLE);
COPY {type} FROM {file} (header = false, auto_detect = false);
