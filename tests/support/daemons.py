"""Real server programs and certificates, on loopback."""

import os
import shutil
import socket
import ssl
import subprocess
from contextlib import contextmanager

from tests.support.commands import eventually
from tests.support.shared import missing


def program(name):
    return shutil.which(name, path=f"{os.environ['PATH']}:/usr/sbin") or missing(
        f"{name} is not installed"
    )


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def daemon(port, *command, user=None):
    """The block begins when the program listens on the port."""

    def listening():
        assert started.poll() is None, started.stderr.read()
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    with subprocess.Popen(command, user=user, stderr=subprocess.PIPE, text=True) as started:
        try:
            eventually(listening)
            yield
        finally:
            started.kill()


def certificate(folder, name, issuer=None, address=None):
    """Writes NAME.pem and NAME.key. Without an address it is a CA's."""
    pem, key = folder / f"{name}.pem", folder / f"{name}.key"
    command = [program("openssl"), "req", "-x509", "-config", os.devnull, "-nodes", "-days", "2"]
    command += ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1"]
    command += ["-subj", f"/CN=Sample {name}", "-out", pem, "-keyout", key]
    if address:
        command += ["-addext", f"subjectAltName={address}"]
    else:
        command += ["-addext", "basicConstraints=critical,CA:true"]
        command += ["-addext", "keyUsage=keyCertSign"]
    if issuer:
        command += ["-CA", issuer, "-CAkey", issuer.with_suffix(".key")]
    subprocess.run(command, check=True, capture_output=True)
    return pem


def server_context(own, *chain):
    sent = own.with_suffix(".chain")
    sent.write_text("".join(each.read_text() for each in (own, *chain)))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(sent, own.with_suffix(".key"))
    return context
