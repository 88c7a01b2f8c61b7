"""From bytes to prose with a map back, and from fixes back into bytes."""
