"""Puts the web application together."""

import asyncio
import gc
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from anyio import CapacityLimiter, to_thread
from fastapi import FastAPI
from sqlalchemy import event
from starlette.middleware.gzip import GZipMiddleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from app import compiled
from app.explain.gallery import examples
from app.explain.language import LANGUAGES
from app.lessons.files import course_in
from app.lti import background
from app.model.errors import InputError
from app.model.linear_algebra import rank
from app.model.numbers import ONE
from app.settings import Settings, read_settings
from app.store.database import Health, migrate, open_database
from app.topics import AUTOMATIC, entries, topic_of, topics
from app.tutoring.starting import problem_of
from app.web import errors
from app.web.assets import assets, static_file
from app.web.bodies import json_object
from app.web.cookies import FramePrefix
from app.web.guards import Guards
from app.web.later_routes import LaterRoutes, WaitForRoutes, routes_of
from app.web.notation_preview import miniature_problem, shelves
from app.web.routes.personal_data import keep_expiring
from app.web.serving import budget, buffering
from app.web.serving.dispatcher import Dispatcher
from app.web.serving.pool import Pool
from app.web.serving.proxy import Proxy
from app.web.visit import templates

# Requests take turns, so most of these serve only those that compute or wait for long.
THREADS = 8
# Modules of `app.web.routes`. Routes are tried in order, and nearly every request is one of the tutor's clicks.
FIRST_ROUTES = ("tutor", "home", "health")
LATER_ROUTES = (
    "student",
    "accounts",
    "api",
    "check",
    "marks",
    "own_marks",
    "questions",
    "answers",
    "compare",
    "compare_models",
    "dual",
    "moving",
    "exam",
    "exam_room",
    "generate",
    "gradebook",
    "grid",
    "guide",
    "learn",
    "lti",
    "lti_course",
    "notation",
    "personal_data",
    "mastery",
    "printing",
    "programme",
    "paper",
    "set_exercises",
    "set_skills",
    "sets",
    "staff",
    "courses",
    "members",
    "roster",
    "course_home",
)
# Those that a whole class asks for at one moment.
CLASS_TEMPLATES = ("base.", "session.", "parts/", "students/", "classes/mark", "classes/own_marks")
# A page that was asked for while the server started is served before the rest is loaded.
HEAD_START_SECONDS = 1.5


def create_app(settings: Settings | None = None, in_stages: bool = False) -> FastAPI:
    """Made `in_stages`, it can serve sooner, and gains the later routes once it runs."""
    settings = settings or read_settings()
    app = routes_alone(settings, in_stages)
    app.state.pool = Pool(settings)
    # The last is the first to see a request.
    app.add_middleware(Dispatcher, settings=settings, pool=app.state.pool, make_app=routes_alone, refuse=_refuse)
    app.add_middleware(WaitForRoutes, later=app.state.later_routes)
    app.add_middleware(Guards)
    app.add_middleware(FramePrefix)
    app.add_middleware(Proxy, settings=settings)
    return app


def routes_alone(settings: Settings, in_stages: bool = False) -> FastAPI:
    """What a process of the pool runs, since its requests have passed the guards and the limits already."""
    # The generated documentation pages load scripts from another host.
    app = FastAPI(title="Pivô", lifespan=_lifespan, openapi_url=None)
    app.state.settings = settings
    app.state.engine = open_database(settings.database_url)
    app.state.health, app.state.health_thread = Health(app.state.engine), CapacityLimiter(1)
    event.listen(app.state.engine, "commit", budget.on_commit)
    app.add_route("/static/{name:path}", static_file)
    # `include_router` would analyse every route a second time, during the first requests.
    app.router.routes.extend(routes_of(FIRST_ROUTES if in_stages else FIRST_ROUTES + LATER_ROUTES))
    app.state.later_routes = LaterRoutes(app.router, LATER_ROUTES if in_stages else ())
    errors.install(app)
    app.add_middleware(GZipMiddleware, minimum_size=1000, compresslevel=1)
    return app


async def _refuse(request: Request, error: InputError) -> Response:
    with suppress(InputError, ClientDisconnect):
        # A body for the API may name the language.
        await json_object(request)
    return await errors.refusal_with_form(request, error)


def load_first_part() -> None:
    """What the first page and the first click need. Loaded by them, it would make them look heavy."""
    routes_of(FIRST_ROUTES)
    entries()
    for method in AUTOMATIC:
        topic_of(method)
    miniature_problem()


def warm_up(settings: Settings) -> None:
    """What is loaded once must not make a request look heavy, and so send it to the pool."""
    if not settings.pool_size:
        return
    topics()
    assets()
    course_in(settings.lessons)
    # This loads sympy.
    rank([[ONE]])
    for name in examples():
        problem_of(name)
    for name in templates().list_templates(filter_func=lambda name: name.startswith(CLASS_TEMPLATES)):
        templates().get_template(name)
    for language in LANGUAGES.values():
        shelves(language)
    # All this stays, so the collector need never look at it again.
    gc.freeze()


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    migrate(app.state.engine)
    expiring = asyncio.create_task(keep_expiring(app.state.engine, app.state.settings.session_days))
    to_thread.current_default_thread_limiter().total_tokens = THREADS
    app.state.pool.loop = asyncio.get_running_loop()
    loading = asyncio.create_task(_load_the_rest(app))
    with background.running(app.state.engine):
        yield
    loading.cancel()
    expiring.cancel()
    app.state.pool.close()
    app.state.engine.dispose()


async def _load_the_rest(app: FastAPI) -> None:
    await asyncio.sleep(HEAD_START_SECONDS)
    async with asyncio.TaskGroup() as tasks:
        tasks.create_task(_prepare_a_process(app.state.pool, app.state.settings))
        await app.state.later_routes.add()
        await to_thread.run_sync(warm_up, app.state.settings)
        # A server ends by a signal, and so saves nothing at its exit.
        await to_thread.run_sync(compiled.save)


async def _prepare_a_process(pool: Pool, settings: Settings) -> None:
    with suppress(InputError):
        if pool.size:
            await pool.run(buffering.load_application, routes_alone, settings)
