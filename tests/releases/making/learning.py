"""A student with no course: their lessons and their practice, in two browsers that are linked."""

from tests.practising import Practiser
from tests.releases.making.record import post
from tests.releases.making.sessions import OWN_NOTATION
from tests.site import soup

WRONG_MODEL = "max 5x1 + 4x2\n2x1 + x2 <= 12"


def make(record):
    laptop, phone = record.visitor("laptop"), record.visitor("phone")
    post(laptop, "/learn/modelling/guess", answer="R$ 300,00")
    post(laptop, "/learn/modelling/variables", reveal="1")
    post(laptop, "/learn/modelling/finish", answer=WRONG_MODEL)
    post(laptop, "/learn/shadow-prices/limit", answer="2,0")
    Practiser(laptop, post(laptop, "/learn/graphical/finish").url.path.removeprefix("/s/")).work()
    begun = Practiser(laptop, post(laptop, "/learn/simplex/finish").url.path.removeprefix("/s/"))
    begun.answer(begun.right_answer())

    post(phone, "/progress/devices", code=soup(post(laptop, "/progress/devices/code")).select_one("#code").text)
    for browser, mistake in ((laptop, "ratio-upside-down"), (laptop, None), (phone, None)):
        Practiser(browser, topic="primal", skill="ratios", drill=True).work(mistake, ["ratios"])
    laptop.get("/notation/use", params={"notation": OWN_NOTATION})
    post(laptop, "/progress/devices/code")

    record.page("lesson-number", "phone", "/learn/shadow-prices/limit", answer="2,0")
    record.page("lesson-model", "laptop", "/learn/modelling/finish", answer=WRONG_MODEL)
    skills = [each for each in laptop.get("/api/v1/progress").json()["skills"] if each["answers"]]
    record.kept["mastery"] = {"who": ["laptop", "phone"], "skills": skills}
    record.kept["unfinished"]["lessons"] = {
        "who": "laptop",
        "done": ["/learn/modelling/guess", "/learn/modelling/variables", "/learn/graphical/finish"],
        "not done": ["/learn/modelling/finish", "/learn/simplex/finish"],
        "step": "/learn/simplex/finish",
        "session": begun.session["id"],
    }
