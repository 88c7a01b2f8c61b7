"""One worker's application."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi_offline import FastAPIOffline
from starlette.exceptions import HTTPException

from ringspell.settings import Settings
from ringspell_service.documents.workers import end_with_parent
from ringspell_service.http import page
from ringspell_service.http.access import Gate
from ringspell_service.http.guard import Guard
from ringspell_service.http.launch import Launch, token
from ringspell_service.http.metrics import Measuring
from ringspell_service.http.refusals import response_to
from ringspell_service.http.routes import ROUTERS
from ringspell_service.http.work.dispatcher import Dispatcher

_DESCRIPTION = """\
A spelling corrector that reads the context. Offsets under `/api` count code points from 0; those under `/v2`
count UTF-16 units. A server that has a token or keys wants one of them, as `Authorization: Bearer TOKEN`."""


def create_app() -> FastAPI:
    """Build the application that `ringspell serve` described in the environment."""
    launch = Launch.published()
    settings = Settings.load(**launch.flags)
    end_with_parent()

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[dict[str, object]]:
        async with Dispatcher(settings) as dispatcher:
            yield {"dispatcher": dispatcher, "gate": Gate(dispatcher, token(), launch.open_to_all)}

    app = FastAPIOffline(
        title="ringspell",
        version=version("ringspell"),
        description=_DESCRIPTION,
        lifespan=lifespan,
        redoc_url=None,
        static_url="/docs/files",
        redirect_slashes=False,
        # Swagger UI would otherwise send the address of this server to an online validator.
        swagger_ui_parameters={"validatorUrl": None},
        exception_handlers=dict.fromkeys([HTTPException, RequestValidationError], _refuse),
    )
    for router in ROUTERS:
        app.include_router(router)
    page.mount(app)
    routes = frozenset(getattr(route, "path", "/") for router in ROUTERS for route in router.routes)
    app.add_middleware(Guard, loopback_name=launch.loopback_name, origins=frozenset(launch.origins))
    app.add_middleware(Measuring, routes=routes | {"/"}, access_log=launch.access_log)
    return app


async def _refuse(request: Request, error: Exception) -> Response:
    return response_to(error, request.scope["path"])
