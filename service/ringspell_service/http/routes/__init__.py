"""The routes. They validate and word things, and leave all slow work to the lanes."""

from ringspell_service.http.routes import (
    correcting,
    exploring,
    languagetool,
    operating,
    suggesting,
    tuning,
    words,
)

ROUTERS = tuple(
    each.router for each in (correcting, suggesting, languagetool, exploring, words, tuning, operating)
)
