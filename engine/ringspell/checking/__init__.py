"""From prose to suspects, and from their rankings to findings."""
