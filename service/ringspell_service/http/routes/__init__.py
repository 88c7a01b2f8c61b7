"""The routes. They validate and word things, and leave all slow work to the lanes."""
