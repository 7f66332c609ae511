"""Giving a project prices in another currency."""

from core.model import Air, MoneyObjective, Project, prices


def with_usual_prices(project: Project, currency: str) -> Project:
    """For a new project. Its trucks are chosen apart."""
    return project.replace(
        currency=currency,
        air=Air(cost_per_tkm=prices.air_price_per_tkm(currency)),
        drone=project.drone.replace(cost_per_h=prices.local_price(prices.DRONE_EUROS_PER_H, currency)),
        objective=MoneyObjective(
            carbon_price_per_t=prices.local_price(prices.CARBON_EUROS_PER_T, currency),
            dissatisfaction_cost=prices.local_price(prices.DISSATISFACTION_EUROS, currency),
        ),
    )


def converted(project: Project, currency: str, rate: float) -> Project:
    """Every price times the rate. The saved plans keep their totals, and so become outdated."""

    def at_rate(price: float) -> float:
        return float(f"{price * rate:.6g}")

    def changes(priced: object, *fields: str) -> dict[str, float]:
        return {field: at_rate(getattr(priced, field)) for field in fields}

    objective = project.objective
    if isinstance(objective, MoneyObjective):
        objective = objective.replace(**changes(objective, "carbon_price_per_t", "dissatisfaction_cost"))
    return project.replace(
        currency=currency,
        air=project.air.replace(**changes(project.air, "cost_per_km", "cost_per_tkm")),
        services=[
            service.replace(
                rates=[(from_kg, at_rate(price)) for from_kg, price in service.rates],
                **changes(service, "minimum", "surcharge_per_kg"),
            )
            for service in project.services
        ],
        trucks=[
            truck.replace(**changes(truck, "cost_per_km", "fixed_cost", "cost_per_h"))
            for truck in project.trucks
        ],
        drone=project.drone.replace(**changes(project.drone, "cost_per_h")),
        objective=objective,
    )
