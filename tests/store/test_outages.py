"""While the database cannot store a move, the move is refused clearly; afterwards, the same move is taken."""

from contextlib import contextmanager

import pytest
from sqlalchemy import event, make_url
from sqlalchemy.exc import DBAPIError

from app.store.database import Health
from app.store.tables import metadata
from tests.site import HTMX, Student, soup
from tests.store import postgres
from tests.store.states import rows, site

PORTUGUESE = {"Accept-Language": "pt-BR"}
SAID = "O banco de dados está indisponível, e nada foi alterado."


def survives(url, outage):
    with site(url) as client:
        student = Student(client, lang="pt")
        student.move()
        before, form = rows(url), {"step": student.session["step"]}
        assert client.get("/healthz").status_code == 200
        with outage(client.app.state.engine):
            api = client.post(f"{student.api}/moves", json=form, headers=PORTUGUESE)
            part = client.post(f"{student.page}/moves", data=form, headers=PORTUGUESE | HTMX)
            page = client.post(f"{student.page}/moves", data=form, headers=PORTUGUESE)
            assert client.get("/healthz").status_code == 503
        assert [(each.status_code, SAID in each.text) for each in (api, part, page)] == [(503, True)] * 3
        assert api.json()["error"]["code"] == "unavailable"
        assert soup(page).select_one("form [name=step]")["value"] == str(form["step"])
        assert part.headers["HX-Retarget"] == "#trouble"
        assert student.client.get(student.api).json()["step"] == form["step"]
        assert client.get("/healthz").status_code == 200
        assert rows(url) == before
        student.move()
        assert student.move(action="finish")["result"]["objective"] == "36"


def test_a_disk_that_takes_no_more(sqlite_url, file, file_size_limit):
    # Each commit gets a little way into the log, and is cut short.
    survives(sqlite_url, lambda _: file_size_limit(file.with_name(f"{file.name}-wal").stat().st_size + 5000))


def test_a_database_that_fills_up_keeps_every_move_that_it_acknowledged(sqlite_url):
    with site(sqlite_url) as client:
        engine, student = client.app.state.engine, Student(client)

        def cap(connection, *_):
            connection.execute(f"PRAGMA max_page_count={pages}")

        pages = 1
        event.listen(engine, "checkout", cap)
        refused = next(each for each in (student.send(action="hint") for _ in range(200)) if each.status_code != 200)
        assert refused.status_code == 503
        with pytest.raises(DBAPIError, match="full"):
            Health(engine).check()
        assert client.get(student.api).json()["step"] == student.session["step"]
        pages = 1_000_000
        Health(engine).check()
        student.move(action="hint")
    assert len(rows(sqlite_url)["events"]) == student.session["step"] + 1


@pytest.mark.skipif("os.name == 'nt'", reason="Windows moves no open file")
@pytest.mark.parametrize("whole_folder", [False, True])
def test_a_file_that_is_taken_away_and_put_back(sqlite_url, file, whole_folder):
    @contextmanager
    def away(_):
        moved = file.parent if whole_folder else file
        elsewhere = moved.rename(moved.with_name("elsewhere"))
        yield
        assert not moved.exists()
        elsewhere.rename(moved)

    survives(sqlite_url, away)


@pytest.fixture(scope="module")
def cluster():
    with postgres.own_cluster() as cluster:
        yield cluster


@pytest.mark.parametrize("mode", ["fast", "immediate"])
def test_a_postgres_server_that_stops_and_starts_again(cluster, mode):
    @contextmanager
    def stopped(_):
        cluster.stop(mode)
        try:
            yield
        finally:
            cluster.start()

    with postgres.new_database(cluster.url) as url:
        survives(url, stopped)


def test_a_restart_between_two_moves_is_not_noticed(cluster):
    with postgres.new_database(cluster.url) as url, site(url) as client:
        student = Student(client)
        cluster.stop()
        cluster.start()
        assert student.move()["step"] == 1


def test_a_postgres_database_that_turns_read_only(postgres_url):
    """As hosts make it when its disk is full."""

    def read_only(engine, value):
        name = make_url(postgres_url).database
        postgres.run(postgres.needed_server(), f"ALTER DATABASE {name} SET default_transaction_read_only = {value}")
        engine.dispose()

    @contextmanager
    def frozen(engine):
        read_only(engine, "on")
        yield
        read_only(engine, "off")

    survives(postgres_url, frozen)


def test_a_postgres_database_that_another_program_has_locked(postgres_url, monkeypatch):
    monkeypatch.setattr("app.store.postgres.LOCKED_SECONDS", 0.05)
    monkeypatch.setattr("app.store.database.TRUSTED_SECONDS", 0)

    @contextmanager
    def locked(engine):
        with engine.begin() as other:
            other.exec_driver_sql(f"LOCK TABLE {', '.join(metadata.tables)} IN EXCLUSIVE MODE")
            yield

    survives(postgres_url, locked)


def test_a_flood_of_health_checks_makes_one_write(client, monkeypatch):
    monkeypatch.setattr("app.store.database.TRUSTED_SECONDS", 3600)
    health, asked = Health(client.app.state.engine), []
    event.listen(health.engine, "before_cursor_execute", lambda *given: asked.append(given[2].split()[0]))
    for _ in range(5):
        health.check()
    assert asked.count("INSERT") == 1
