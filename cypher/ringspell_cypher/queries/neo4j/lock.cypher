MATCH (l:RingspellLock {lang: $lang})
SET l.held = true
