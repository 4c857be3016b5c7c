"""Whose certificates are trusted, and what to say of one that is not. All are verified."""

import os
import ssl
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

import requests
from requests.adapters import HTTPAdapter
from requests.utils import DEFAULT_CA_BUNDLE_PATH

from messages import Message

_VARIABLES = ("SSL_CERT_FILE", "SSL_CERT_DIR", "REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE")
_GIVE = Message("give it to this source with --ca-file, or in the console")
_PRIVATE = Message(
    "If a private CA signed it, get that CA's certificate from the owner and {give}", give=_GIVE
)
_UNKNOWN_ISSUER = Message(
    "The server leaves out an intermediate certificate, or has a private CA. Ask its owner to "
    "send the whole chain, or get the issuer's certificate and {give}",
    give=_GIVE,
)
_WRONG_NAME = Message(
    "The certificate is for another name. Use that name in the address, or tell the owner"
)
_ADVICE = {  # By OpenSSL's verification code.
    2: _UNKNOWN_ISSUER,
    9: Message("The certificate is not valid yet. Check this machine's clock"),
    10: Message("Ask the server's owner to renew it, and check this machine's clock"),
    18: Message("Get the server's certificate from its owner, and {give}", give=_GIVE),
    19: _PRIVATE,
    20: _UNKNOWN_ISSUER,
    21: _UNKNOWN_ISSUER,
    62: _WRONG_NAME,
    64: _WRONG_NAME,
}


def trusting_session(certificates: str | None = None) -> requests.Session:
    """A session that trusts the machine's CAs, the usual public ones, and these in PEM."""
    session = requests.Session()
    session.mount("https://", TrustingAdapter(certificates))
    return session


class TrustingAdapter(HTTPAdapter):
    def __init__(self, certificates: str | None) -> None:
        super().__init__()
        self._certificates = certificates

    def build_connection_pool_key_attributes(
        self, request: requests.PreparedRequest, verify: Any, cert: Any = None
    ) -> Any:
        host, pool = super().build_connection_pool_key_attributes(request, True, cert)
        return host, {**pool, "ssl_context": tls_context(self._certificates)}

    def cert_verify(self, conn: Any, url: str, verify: Any, cert: Any) -> None:
        """The context verifies. requests would load its own CAs into it for each connection."""


def tls_context(certificates: str | None) -> ssl.SSLContext:
    return _context(certificates, tuple(os.environ.get(variable) for variable in _VARIABLES))


@lru_cache(maxsize=32)
def _context(certificates: str | None, named: tuple[str | None, ...]) -> ssl.SSLContext:
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    # So that the intermediate which a server leaves out is enough to give.
    context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
    machine = ssl.get_default_verify_paths()
    for place in (DEFAULT_CA_BUNDLE_PATH, machine.openssl_cafile, machine.openssl_capath, *named):
        with suppress(OSError):
            if place and Path(place).is_dir():
                context.load_verify_locations(capath=place)
            elif place:
                context.load_verify_locations(cafile=place)
    if certificates:
        context.load_verify_locations(cadata=certificates)
    return context


def distrust(error: ssl.SSLCertVerificationError) -> tuple[str, str]:
    """Why the certificate was refused, and what to do."""
    advice = _ADVICE.get(error.verify_code, _PRIVATE) + "."
    if (named := os.environ.get("SSL_CERT_FILE")) and not os.access(named, os.R_OK):
        advice += " " + Message("SSL_CERT_FILE names {named}, which cannot be read.", named=named)
    return error.verify_message.rstrip("."), advice
