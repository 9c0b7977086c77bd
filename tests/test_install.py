"""Installed away from the checkout, Pivô has all its files. A folder and a git URL give the same wheel.

Nothing is downloaded: the new environment borrows this one's libraries, but not its link to the checkout.
"""

import os
import shutil
import socket
import subprocess
import sysconfig
import time
import venv
from contextlib import contextmanager, suppress
from pathlib import Path
from zipfile import ZipFile

import httpx2
import pytest
from bs4 import BeautifulSoup
from pypdf import PdfReader

from tests.problems import FIRST

ROOT = Path(__file__).parent.parent
OFFLINE = ("--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--no-cache-dir")


class Environment:
    """A bare virtual environment, whose commands run in an empty folder."""

    def __init__(self, folder):
        self.folder = folder
        self.prefix = folder / "environment"
        venv.create(self.prefix, symlinks=os.name != "nt")
        self.paths = sysconfig.get_paths("venv", {"base": str(self.prefix), "platbase": str(self.prefix)})
        # The editable install is a .pth file, and Python reads none in a folder that is added this way.
        Path(self.paths["purelib"], "libraries.pth").write_text(sysconfig.get_path("purelib"), encoding="utf-8")
        self.variables = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "GIT_"))}
        self.variables["PIVO_DATABASE_URL"] = f"sqlite:///{folder / 'pivo.sqlite3'}"

    def start(self, name, *arguments, **options):
        command = shutil.which(name, path=self.paths["scripts"]) or name
        return subprocess.Popen([command, *arguments], cwd=self.folder, env=self.variables, **options)

    def run(self, name, *arguments):
        with self.start(name, *arguments, stdout=subprocess.PIPE) as process:
            output, _ = process.communicate()
        assert process.returncode == 0, output
        return output.decode().strip()

    def package(self):
        """Where `import app` leads, if anywhere."""
        return self.run("python", "-c", "import importlib.util as u; s = u.find_spec('app'); print(s and s.origin)")

    @contextmanager
    def serving(self):
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        client = httpx2.Client(base_url=f"http://127.0.0.1:{port}", trust_env=False, timeout=60)
        with client, self.start("pivo", "serve", "--port", str(port)) as server:
            try:
                wait_for(server, client)
                yield client
            finally:
                server.kill()


def wait_for(server, client):
    for _ in range(1200):
        assert server.poll() is None, "the server stopped"
        with suppress(httpx2.TransportError):
            client.get("/healthz").raise_for_status()
            return
        time.sleep(0.1)
    pytest.fail("the server never answered")


def wheel(environment, source, folder):
    environment.run("python", "-m", "pip", "wheel", *OFFLINE, "--wheel-dir", folder, source)
    (built,) = (environment.folder / folder).iterdir()
    return built


def checksums(built):
    with ZipFile(built) as archive:
        return {file.filename: file.CRC for file in archive.infolist()}


def git_url(environment, source):
    git = ("git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@invalid", "-c", "commit.gpgsign=false")
    for command in (["init"], ["add", "."], ["commit", "--no-verify", "--message", "The working tree"]):
        environment.run(*git, *command)
    return f"git+{source.as_uri()}"


@pytest.mark.slow
def test_an_installed_pivo_serves_pages_and_writes_pdfs(tmp_path):
    environment = Environment(tmp_path)
    assert environment.package() == "None"
    source = tmp_path / "source"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "__pycache__", "tests"))
    shutil.copy(ROOT / ".gitignore", source)
    built = wheel(environment, source, "from-a-folder")
    if shutil.which("git"):
        assert checksums(wheel(environment, git_url(environment, source), "from-git")) == checksums(built)
    environment.run("python", "-m", "pip", "install", *OFFLINE, "--no-compile", "--ignore-installed", built)
    source.rename(tmp_path / "gone")
    assert Path(environment.package()).resolve().is_relative_to(environment.prefix.resolve())

    (tmp_path / "first.txt").write_text(FIRST)
    environment.run("pivo", "solve", "first.txt", "--lang", "pt", "--format", "pdf", "-o", "first.pdf")
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "first.pdf").pages)
    assert "36" in text
    assert "ótim" in text

    with environment.serving() as client:
        home = BeautifulSoup(client.get("/").raise_for_status().text, "html.parser")
        files = [tag.get("href") or tag["src"] for tag in home.select("link[rel=stylesheet], script[src]")]
        assert files
        assert all(client.get(file).raise_for_status().content for file in files)
        for reader in ("student", "instructor"):
            guide = BeautifulSoup(client.get(f"/guide/{reader}?lang=pt").raise_for_status().text, "html.parser")
            assert client.get(guide.select_one("main img")["src"]).content.startswith(b"\x89PNG")
        session = client.post("/api/v1/sessions", json={"problem": FIRST}).raise_for_status().json()
        assert client.get(f"/s/{session['id']}").status_code == 200
