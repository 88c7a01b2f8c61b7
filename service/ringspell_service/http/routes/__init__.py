"""The routes. They validate and word things, and leave all slow work to the lanes."""

from ringspell_service.http.routes import correcting, exploring, languagetool, operating, words

ROUTERS = (correcting.router, languagetool.router, exploring.router, words.router, operating.router)
