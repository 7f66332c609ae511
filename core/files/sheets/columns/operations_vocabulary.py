"""The titles of columns about doors, loads, trucks and rate cards, as patterns like those in `vocabulary`."""

import re

from core.files.sheets.columns.vocabulary import OF_GOODS, Titles

MONEY = (
    "(eur|euros?|usd|cny|rmb|gbp|chf|hkd|jpy|pln|czk|huf|sek|dkk|nok|cad|aud|sgd|aed|inr|krw|try|brl|mxn|元)"
)
_IN_MONEY = f"(in)?{MONEY}?"
_PER = f"{_IN_MONEY}(per|pro|par|por|je|每)?"
_AT = "(time|at|from|until|to|till|zeit|von|bis|um|时间)?[12]?"

# These are claimed only where no other field's title matches, so no older sheet changes its meaning.
VOLUME = f"{OF_GOODS}(vol(umen?)?|cube|cubage|kubatur|体积|方数){OF_GOODS}"
SITE_DETAILS = {
    "pallets": "(no|number|anzahl|nb|nombre|total)?(of|de)?(euro?)?(pall?ett?(s|e[ns]?)?|plts?|palets)"
    "(count|qty|spaces|places|anzahl)?|stellplaetze|托盘数量?|托盘|托数",
    "address": "(delivery|shipping|shipto|street|full|customer|liefer|收货|详细)?(address(line)?1?|adresse|"
    "anschrift|direccion|indirizzo|地址)|street|strasse(nr|hausnr)?|rue|calle",
    "note": "(delivery|drivers?|special|liefer)?(notes?|remarks?|comments?|instructions?|bemerkung(en)?|"
    "hinweise?|notiz(en)?|kommentar|remarques?|commentaires?|notas?|observaciones|备注)",
    "time_zone": "timezone|tz|zeitzone|fuseau(horaire)?|zonahoraria|时区",
    "in_use": "inuse",
}
CONTACT = (
    "(customer|contact|consignee|delivery|收货人|联系)?(tel(e(phone|fono?))?|phone|mobile?|handy|portable|电话|手机)"
    "(no|nr|number|nummer|号码?)?|contact(person|name|o)?|ansprechpartner|contatto|联系人"
)
ADDRESS_PARTS = (
    "(house)?number|hausn(umme)?r|addressline2|address2",
    "post(al)?code|zip(code)?|plz|postleitzahl|codepostal|codigopostal|邮编",
    "city|town|stadt|ort|ville|ciudad|citta",
)
DOORS = {
    "open": "(opening|open|business|working|office|receiving|store|shop)(hours|times)|hoursofoperation|"
    "(oeffnungs|geschaefts|annahme)zeit(en)?|warenannahme|horaires?(d?ouverture)?|horario|orari|营业时间|开放时间",
    "opens": f"(open(s|ing)?|oeffn(et|ung)|geoeffnet|ouverture|apertura|开门|营业开始)"
    f"(?!until|to|till|bis){_AT}",
    "closes": f"(clos(es?|ing)|schlie(sst|ssung)|fermeture|cierre|chiusura|关门|营业结束){_AT}|"
    "open(until|to|till)[12]?|geoeffnetbis",
    "days": "(open(ing)?|business|working|delivery)?(week)?days(open|ofweek)?|(wochen|oeffnungs|liefer)?tage|"
    "jours(d?ouverture)?|dias|营业日|星期",
}
CLAIMED = ("volume", *SITE_DETAILS, *DOORS)

_COST = "(costs?|price|rate|tariff?|kosten|preis|satz|couts?|prix|coste|costo|成本|费用|运费|单价)"
_CAPACITY = "(max(imum)?|load(ing)?|lade)?(capacity|capacite|capacidad|kapazitaet)"
_CO2 = "(co2e?|emissions?|碳排放|排放)"
_HOURS = "(hours?|hr?|stunde|std|heure|hora|小时)"
TRUCK_TITLES: Titles = {
    "id": (
        "id|(truck|vehicle|lkw|fahrzeug)?(type|typ|class)(id|name)?|车型",
        "(truck|vehicle|lorry|lkw|fahrzeug|camion|vehicule|车辆)(id|name)?|name|bezeichnung|model|名称",
    ),
    "capacity": (
        f"(weight)?{_CAPACITY}(weight)?|(max(imum)?)?(payload|nutzlast|zuladung)|"
        "chargeutile|cargautil|(额定)?载重量?",
        "max(imum)?(weight|load)",
    ),
    "volume": (f"(max|load|cargo|lade)?(volumen?|cube|raum)({_CAPACITY})?|容积|体积",),
    "pallets": (f"({_CAPACITY}|max)?(euro?)?(pall?ett?(s|e[ns]?)?)"
                f"({_CAPACITY}|spaces|places|(stell)?plaetze)?|stellplaetze|托盘数?",),
    "speed": ("(average|avg|durchschnitts)?(speed|geschwindigkeit|vitesse|velocidad|速度|车速)"
              "(kmh|kph|mph)?",),
    "cost": (f"{_COST}?{_PER}(km|kilometer|mile|mi|公里){_IN_MONEY}(?<!^km)|"
             f"km{_COST}{_IN_MONEY}|每公里{_COST}{_IN_MONEY}",),
    "hourly_cost": (f"({_COST}{_PER}|{MONEY}(per)?){_HOURS}{_IN_MONEY}|"
                    f"(hourly|stunden|每小时){_COST}{_IN_MONEY}",),
    "fixed_cost": (f"(fix(ed)?|固定){_COST}{_IN_MONEY}|{_COST}(per|pro)(route|trip|tour){_IN_MONEY}",),
    "load_co2": (f"{_CO2}(ofload)?g?(per)?tkm|{_CO2}ofload",),
    "truck_co2": (f"{_CO2}(oftruck)?g?(per)?km|{_CO2}oftruck",),
    "max_route": ("(longest|max(imum)?)(route|tour|trip)(time|duration|hours|dauer)?",),
    "driver": ("drivers?(rules?|hours)|hoursofservice|lenkzeit(en|regel)?",),
    "count": (
        "(trucks?|count|available)at.+",
        "(numberof|noof)(trucks|vehicles)|trucks|vehicles|count|available|quantity|qty|anzahl|数量|车辆数",
    ),
}  # fmt: skip

_RATE = f"(rate)?{_PER}(kgs?)?"
SERVICE_TITLES: Titles = {
    "id": ("id|service(id|name|code)?", "flight(no|number)?|flug(nummer)?|航班号?", "lane(id)?"),
    "port": (
        "(port|airport|gateway)(id|code)?|(dest(ination)?|dst|arrival)(air)?(port)?(code|iata)?|aod|pod|"
        "ziel(flughafen)?|destino|目的(港|地|站|机场)",
        "to|nach",
        "lane|route|routing|航线",
    ),
    "origin": ("(origin|org|orig|departure(?=airport))(air)?(port)?(code|iata)?|"
               "from|aol|pol|von|始发[港站]|起运港",),
    "carrier": ("carrier|airline|forwarder|fluggesellschaft|航空公司|航司", "product"),
    "minimum": (f"(m|min|minimum|mindest(preis|fracht|satz)|最低(收费|运费|价)?)"
                f"(charge|rate|price)?{_IN_MONEY}",),
    "normal": (f"(n|normal|norm|basic){_RATE}", f"(flat|allin)?(rate|price|preis|单价|运价){_PER}(kg)?"),
    "surcharge": (
        f"((fuel|security|screening|warrisk|other|total)?surcharges?|fuel|security|fsc|ssc|myc|scc|"
        f"(treibstoff|sicherheits)?zuschlag|(燃油|安全|战争)?附加费|燃油|战险){_PER}(kg)?",
    ),
    "departure": ("(departure|departs|etd|std|takeoff|abflug|起飞)(time|zeit|时间)?",),
    "flight": ("(flight|transit|flug|飞行)(time|hours|duration|zeit|dauer|时间)|transit|tt",),
    "capacity": (f"{_CAPACITY}|allotment|allocation|舱位",),
    "co2": (f"{_CO2}(g(per)?tkm)?",),
    "in_use": ("inuse|active|aktiv",),
    "currency": ("currency|curr?|ccy|waehrung|devise|币种|货币",),
}  # fmt: skip

_KG = r"(?P<kg>\d{1,3}(?:[,. ']\d{3})+|\d+(?:\.\d+)?) ?(?P<unit>kgs?|k|t|公斤)?"
_PRICED = r"(?: ?\(.*\))?"
_FROM_KG = re.compile(rf"(?:rate )?(?:q ?\+?|\+|>=?|≥|from|over|ab)? ?{_KG} ?(?:\+|以上)?{_PRICED}", re.I)
_BELOW_KG = re.compile(rf"(?:n ?)?\(?(?:-|<=?|under|below|bis) ?{_KG}\)?{_PRICED}", re.I)


def break_in(title: str) -> float | None:
    """The kg from which a column such as +45, Q100 or 1,000 kg holds. One such as -45 holds from 0."""
    if _BELOW_KG.fullmatch(title):
        return 0.0
    if not (match := _FROM_KG.fullmatch(title)):
        return None
    kg = float(re.sub(r"[,. '](?=\d{3}(?!\d))", "", match["kg"]))
    return 1000 * kg if (match["unit"] or "").lower() == "t" else kg
