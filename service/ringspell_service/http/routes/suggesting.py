"""Say what a search query may mean, for one or for a batch."""

import json
from functools import partial

from fastapi import Request, Response
from pydantic import BaseModel, ConfigDict, Field

from ringspell.findings import Answer
from ringspell.settings import MAX_DISTANCE, MAX_EDITS
from ringspell.text.names import MAX_QUERY
from ringspell_service.http.refusals import RefusedError, refuse_longer
from ringspell_service.http.routes.conventions import JsonBytes, api_router
from ringspell_service.http.schemas import Reading, Text
from ringspell_service.http.work.correctors import Correctors
from ringspell_service.http.work.dispatcher import Dispatcher
from ringspell_service.reports.answers import answer_row

MAX_QUERIES = 1_000

_FEW_QUERIES = 10
"""More go to the lane for documents, so that nobody's search box waits behind a batch."""

router = api_router("Correcting")


class SuggestRequest(Reading):
    model_config = ConfigDict(
        json_schema_extra={"examples": [{"query": "peterborouugh united kingdom", "lang": "en"}]}
    )

    query: Text | None = None
    queries: list[Text] | None = Field(None, max_length=MAX_QUERIES)
    """Several at once, in place of `query`."""
    max_distance: int | None = Field(None, ge=0, le=MAX_DISTANCE)
    """The widest ring; 0 turns the graph off."""
    max_edits: int | None = Field(None, ge=0, le=MAX_EDITS)
    suggestions: int | None = Field(None, ge=1, le=50)

    @property
    def listed(self) -> list[str]:
        return self.queries or [] if self.query is None else [self.query]


class Answers(BaseModel):
    results: list[Answer]


@router.post("/suggest", response_model=Answer | Answers)
async def suggest(asked: SuggestRequest, request: Request) -> Response:
    """Answer a search query with whole corrected queries, best first, each with the names found in it."""
    if (asked.query is None) == (asked.queries is None):
        raise RefusedError(422, 'send either "query" or "queries".')
    for query in asked.listed:
        refuse_longer(query, MAX_QUERY)
    dispatcher = Dispatcher.of(request)
    lane = dispatcher.lane_for("".join(asked.listed), asked.overrides())
    many = len(asked.listed) > _FEW_QUERIES
    return JsonBytes(await dispatcher.run("documents" if many else lane, partial(_suggested, asked)))


def _suggested(asked: SuggestRequest, correctors: Correctors) -> bytes:
    answers = correctors.asked_for(asked.overrides()).suggest_all(asked.listed)
    rows = list(map(answer_row, answers))
    return json.dumps(rows[0] if asked.queries is None else {"results": rows}, ensure_ascii=False).encode()
