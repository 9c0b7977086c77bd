"""The health check, which a proxy asks for as soon as the server listens."""

from anyio import to_thread
from fastapi import APIRouter
from starlette.responses import JSONResponse, Response

from app.web.visit import Visitor

router = APIRouter()


@router.api_route("/healthz", methods=["GET", "HEAD"])
async def health(visit: Visitor) -> Response:
    """It has one thread of its own, so that it neither waits for the pages' nor holds them."""
    state = visit.request.app.state
    await to_thread.run_sync(state.health.check, limiter=state.health_thread)
    return JSONResponse({"status": "ok"})
