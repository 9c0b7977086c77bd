"""The OpenID Connect flow: sends a browser to its platform, and checks the token that it comes back with."""

import secrets
import time
from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import urlencode

from pydantic import ValidationError
from sqlalchemy import Engine

from app.lti import registering
from app.lti.claims import DEEP_LINKING, RESOURCE_LINK, Launch
from app.lti.errors import malformed, refusal
from app.model.errors import N_, InputError
from app.store import cache
from app.store.lti.platforms import Platform, origin_of, platform_by_id

LOGIN_SECONDS = 600
# How far a platform's clock may be ahead of this one.
CLOCK_SECONDS = 300
UNREGISTERED_SITE = N_("This launch came from {site}, which is not registered as an address of the platform.")
REPEATED = N_("This launch has already been used.")


@dataclass(frozen=True)
class Sender:
    """A request's Origin header, and the login cookie that came with it."""

    origin: str | None
    cookie: str


def begin(engine: Engine, given: Mapping[str, str], sender: Sender, launch_url: str) -> str:
    """The address at the platform to which the browser goes next."""
    for name in ("iss", "login_hint"):
        if not given.get(name):
            raise malformed(name)
    platform = registering.find(engine, given["iss"], given.get("client_id") or None)
    if sender.origin not in (None, "null", *platform.origins):
        raise refusal(UNREGISTERED_SITE, site=sender.origin)
    state, nonce = secrets.token_urlsafe(24), secrets.token_urlsafe(24)
    login = {"platform": platform.id, "nonce": nonce, "cookie": sender.cookie}
    cache.add(engine, f"login:{state}", login, LOGIN_SECONDS)
    query = {"scope": "openid", "response_type": "id_token", "response_mode": "form_post", "prompt": "none"}
    query |= {"client_id": platform.client_id, "redirect_uri": launch_url, "state": state, "nonce": nonce}
    query |= {name: given[name] for name in ("login_hint", "lti_message_hint") if name in given}
    return platform.login_url + ("&" if "?" in platform.login_url else "?") + urlencode(query)


def finish(engine: Engine, given: Mapping[str, str], sender: Sender) -> tuple[Platform, Launch]:
    """Raises the reason why the launch is refused. One that passes can never pass again."""
    from app.lti.protocol import Token

    if "error" in given:
        cause = given.get("error_description") or given["error"]
        raise refusal(N_("The platform did not sign you in. It said: “{cause}”."), cause=cause)
    token = Token(given.get("id_token", ""))
    login = cache.get(engine, f"login:{given.get('state', '')}")
    with engine.connect() as connection:
        platform = platform_by_id(connection, login["platform"]) if login else None
    if platform is None:
        raise refusal(N_("This launch did not begin here, or it began too long ago."))
    # Or a page elsewhere could post its author's own launch, and so sign the visitor in as them. Cookies may be blocked
    # in a frame, and a platform may hide its origin, so either proof will do. Only a program sends no origin at all.
    if sender.origin == "null" and sender.cookie != login["cookie"]:
        raise refusal(N_("This launch was begun in another browser, or this one blocks the cookie that would tell."))
    if sender.origin not in (None, "null", *platform.origins):
        raise refusal(UNREGISTERED_SITE, site=sender.origin)
    token.check_signature(engine, platform)
    try:
        launch = Launch.model_validate(token.claims)
    except ValidationError as error:
        raise malformed(next(iter(error.errors()[0]["loc"]), "id_token")) from None
    _check_claims(platform, launch, login["nonce"])
    token.check_message()
    if not cache.add(engine, f"nonce:{launch.nonce}", True, 2 * LOGIN_SECONDS):
        raise refusal(REPEATED)
    return platform, launch


def locale_in(given: Mapping[str, str]) -> str:
    """What a token says of its reader's language. It need not be trusted for that."""
    from app.lti.protocol import Token

    try:
        return Launch.model_validate(Token(given.get("id_token", "")).claims).launch_presentation.locale
    except (InputError, ValidationError):
        return ""


def _check_claims(platform: Platform, launch: Launch, nonce: str) -> None:
    audience = [launch.aud] if isinstance(launch.aud, str) else launch.aud
    party = launch.azp or (audience[0] if len(audience) == 1 else None)
    if launch.iss != platform.issuer or platform.client_id not in audience or party != platform.client_id:
        raise refusal(N_("This launch comes from another platform, or is meant for another tool."))
    if launch.exp < time.time():
        raise refusal(N_("This launch has expired."))
    if max(launch.iat, launch.nbf) > time.time() + CLOCK_SECONDS:
        raise refusal(N_("This launch is dated in the future. The platform’s clock or Pivô’s is wrong."))
    if launch.nonce != nonce:
        raise refusal(N_("This launch answers another request than the one that was made."))
    if launch.deployment_id not in platform.deployments:
        raise refusal(N_("The deployment “{name}” is not registered in Pivô."), name=launch.deployment_id)
    if launch.message_type not in (RESOURCE_LINK, DEEP_LINKING):
        raise malformed("message_type")
    if launch.message_type == DEEP_LINKING:
        if launch.deep_linking_settings is None:
            raise malformed("deep_linking_settings")
        if origin_of(url := launch.deep_linking_settings.deep_link_return_url) not in platform.origins:
            message = N_("The platform gave the address {detail}, which is not registered as its own.")
            raise refusal(message, detail=origin_of(url) or url)
