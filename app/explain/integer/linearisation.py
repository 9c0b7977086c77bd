"""Fortet's linearisation, as the first step of any method."""

from dataclasses import replace

from app.explain.blocks import Formula, Section
from app.explain.statement import product_of, statement
from app.explain.voice import Voice
from app.methods.run import Linearised
from app.model.numbers import ONE, Q
from app.model.problem import Product


def _linearised(step: Linearised, voice: Voice) -> Section:
    products = step.problem.products
    meanings = tuple(voice.equals(product.name, product_of(product.factors, voice)) for product in products)
    blocks = (
        voice.sentence(
            "A binary variable equals all its powers, so only products of different variables are not linear. "
            "Each such product gets a new binary variable:"
        ),
        Formula(meanings, in_a_row=True),
        voice.sentence(
            "Fortet’s constraints tie it to its factors. Being at most each factor, it is 0 when any of them is 0. "
            "The last constraint makes it 1 when all of them are 1."
        ),
        *(_ties(product, voice) for product in products),
        voice.sentence("The problem is now linear, and has the same solutions:"),
        *statement(replace(step.problem, products=()), voice),
    )
    news = voice.say("First, each product was replaced by a new binary variable (Fortet’s linearisation).")
    return Section(voice.say("Linearising the products"), blocks, news)


def _ties(product: Product, voice: Voice) -> Formula:
    from_factors = voice.linear(dict.fromkeys(product.factors, ONE), Q(1 - len(product.factors)))
    y = voice.name(product.name)
    below_each = (voice.math(y, "<=", voice.name(factor)) for factor in product.factors)
    return Formula((*below_each, voice.math(y, ">=", from_factors)), in_a_row=True)


NARRATORS = (_linearised,)
