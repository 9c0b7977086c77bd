"""A problem of more than eight rows is worked as fully as a small one."""

from app.writers.text import write_text
from tests.writers.samples import solution

TERMS = " + ".join(f"x{j}" for j in range(2, 11))
LARGE = f"max 2x1 + {TERMS}\n2/3x1 + {TERMS} <= 5/7\n" + "".join(f"x{j} <= 9\n" for j in range(2, 11))


def test_the_ratios_and_the_slacks_equations_are_written_out():
    text = " ".join(write_text(solution(LARGE)).decode().split())
    assert "(5/7) ÷ (2/3) = 15/14" in text
    assert "x10 + x11 = 5/7" in text.partition("Constraint 1 gains the slack x11: ")[2].partition("Constraint 2")[0]


def test_an_unwieldy_optimum_and_its_ranges_are_given_in_decimals_too():
    unwieldy, easy = (write_text(solution(f"max 200x1 + x2; {a}x1 + x2 <= 10")).decode() for a in (103, 7))
    assert "z = 2000/103 ≈ 19.417" in unwieldy and "(-∞, 200/103] (-∞, 1.942]" in " ".join(unwieldy.split())
    assert "z = 2000/7," in easy and "Rounded" not in easy


def test_rounding_keeps_the_ends_of_a_narrow_range_apart():
    narrow = solution("max 0.5x + 0.5y; 10001x + 10000y <= 20001; 10000x + 10001y <= 20001")
    assert "[5000/10001, 10001/20000] [0.49995, 0.50005]" in " ".join(write_text(narrow).decode().split())
