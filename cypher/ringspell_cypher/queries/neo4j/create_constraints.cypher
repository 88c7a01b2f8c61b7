CREATE CONSTRAINT ringspell_lexeme IF NOT EXISTS FOR (a:RingspellLexeme) REQUIRE a.id IS UNIQUE;
CREATE CONSTRAINT ringspell_graph IF NOT EXISTS FOR (g:RingspellGraph) REQUIRE g.lang IS UNIQUE;
CREATE CONSTRAINT ringspell_lock IF NOT EXISTS FOR (l:RingspellLock) REQUIRE l.lang IS UNIQUE;
CREATE CONSTRAINT ringspell_counter IF NOT EXISTS FOR (c:RingspellCounter) REQUIRE c.name IS UNIQUE;
