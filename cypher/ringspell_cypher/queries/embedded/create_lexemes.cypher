CREATE NODE TABLE RingspellLexeme (id INT64 PRIMARY KEY, lemma STRING, spelling STRING, times DOUBLE);
// Text arrives with its bytes escaped, so no lemma can be taken for a quote, a line end or NULL.
COPY RingspellLexeme FROM (
    LOAD WITH HEADERS (id INT64, lemma BLOB, spelling BLOB, times DOUBLE)
    FROM {file} (header = false, auto_detect = false)
    RETURN id, coalesce(decode(lemma), ''), coalesce(decode(spelling), ''), times
);
