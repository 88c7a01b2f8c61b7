MATCH (a{{labels}})
UNWIND keys(a) AS property
RETURN collect(DISTINCT property)
