"""An invented order list, as each country's office would save it."""

import random

_TITLES = {
    "English": "Order ID,Customer ID,Consignee,Type,Latitude,Longitude,Weight (kg),Duration (min),Window",
    "German": "Auftrag;Kunden-Nr.;Empfänger;Art;Breitengrad;Längengrad;Gewicht (kg);Dauer (min);Zeitfenster",
    "French": "Commande;Code client;Destinataire;Type;Latitude;Longitude;Poids (kg);Durée (min);Créneau",
    "Spanish": "Pedido;Código cliente;Nombre;Tipo;Latitud;Longitud;Peso (kg);Duración (min);Franja horaria",
    "Italian": "Ordine;Codice cliente;Nome;Tipo;Latitudine;Longitudine;Peso (kg);Durata (min);Fascia oraria",
    "Chinese": "订单号,客户编号,收货人,类型,纬度,经度,重量（公斤）,卸货时间（分钟）,时间窗",
}
# The depot's type, a customer's, and a window.
_WORDS = {
    "English": ("depot", "customer", "{}:00-{}:00"),
    "German": ("Lager", "Kunde", "{}:00 bis {}:00 Uhr"),
    "French": ("dépôt", "client", "{}h00-{}h00"),
    "Spanish": ("almacén", "cliente", "de {}:00 a {}:00"),
    "Italian": ("deposito", "cliente", "{}.00-{}.00"),
    "Chinese": ("仓库", "客户", "{}:00~{}:00"),
}
LANGUAGES = tuple(_TITLES)


def order_list(language, rows):
    """A depot row, then orders, of which every fifth is from the customer of four rows before."""
    (depot, customer, window), places = _WORDS[language], random.Random(1)
    lines, known = [["", "D1", "Nord", depot, 51.5, 9.9, "", "", ""]], []
    for order in range(1, rows + 1):
        if order % 5:
            number, opens = len(known) + 1, 8 + 2 * (len(known) % 4)
            place = round(places.uniform(51.2, 51.8), 5), round(places.uniform(9.4, 10.4), 5)
            known.append(
                ([f"K{number:04}", f"Shop {number}", customer, *place], window.format(opens, opens + 4))
            )
        who, when = known[-1 if order % 5 else -4]
        lines.append([f"O-{order}", *who, 20 + 4 * (order % 40), 6, when])
    if ";" not in _TITLES[language]:
        return "\n".join([_TITLES[language], *(",".join(map(str, line)) for line in lines)])
    cells = ([str(c).replace(".", ",") if isinstance(c, float) else str(c) for c in line] for line in lines)
    return "\n".join([_TITLES[language], *map(";".join, cells)])
