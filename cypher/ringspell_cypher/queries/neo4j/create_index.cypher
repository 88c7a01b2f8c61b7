// On the label that people query, so that (:Lexeme {lang, lemma}) is a seek.
CREATE INDEX ringspell_lexeme_lemma IF NOT EXISTS FOR (a:Lexeme) ON (a.lang, a.lemma);
// Format 1 had it on :RingspellLexeme.
DROP INDEX ringspell_lemma IF EXISTS;
