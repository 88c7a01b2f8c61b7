MERGE (:RingspellLock {lang: $lang})
