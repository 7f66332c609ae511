"""The credit that must go wherever the built-in data is shown."""

HIGHWAYS_CREDIT = "Highways © OpenStreetMap contributors (ODbL)"
PLACES_CREDIT = "Towns © GeoNames (CC BY 4.0)"
