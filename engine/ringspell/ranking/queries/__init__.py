"""What a short query may mean: its spans, the pieces that each may be read as, and the best readings."""
