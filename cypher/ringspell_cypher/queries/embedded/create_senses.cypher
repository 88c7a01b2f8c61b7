// No link leads here, so a hop never reads this table. `sense` is JSON, which holds no line end.
CREATE NODE TABLE RingspellSense (place SERIAL PRIMARY KEY, lexeme INT64, rank INT64, sense STRING);
COPY RingspellSense (lexeme, rank, sense) FROM {file} (header = false, auto_detect = false, escape = '"');
