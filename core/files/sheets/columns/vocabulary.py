"""The titles of columns in English, German, French, Spanish, Italian and Chinese.

Each is a pattern for a title in lower case without accents, spaces, signs, linking words or unit. Of a
field's patterns the surest comes first.
"""

import re

Titles = dict[str, tuple[str, ...]]

LINKING_WORDS = frozenset(
    {"of", "the", "der", "de", "du", "des", "d", "l", "la", "le", "au", "del", "el", "di", "della", "dell"}
)
PREFIXES = re.compile(
    "dst|dest(ination)?|to|point|drop(off)?|deliver(y|to)?|ship(ping|to)?|customer|consignee|recipient|"
    "receiver|stop|job|task|location|address|geo|ziel|liefer|empfaenger"
)
# Words for the place that an order comes from, or for whoever brings it.
ELSEWHERE = re.compile(
    r"\b(src|source|orig(in|ine|en)?|from|start|pick ?up|sender|shipper|seller|depot|warehouse|hub|driver|"
    r"courier|vehicle|restaurant|billing|abhol\w*|absender|depart|partenza|recogida|ritiro)\b|[发取寄提起]"
)

_ID = "(id|code|no|nr|num|number|nummer|kennung|key|ref|编号|编码|代码|号)"
_ID_FIRST = "(id|code?|no?|nr|num|ref|numero|codigo|codice|reference|referencia|identifiant|identificador)"
_NAME = "(name|label|bezeichnung|nom|nombre|nome|名称|名字|姓名|名)"
_CENTER = (
    "((distribution|delivery|logistics)?(center|centre)|dc|cust(omer)?|cliente?|site|location|warehouse|store|"
    "shop|branch|node|consignee|recipient|receiver|shipto|destination|(verteil|logistik)?zentrum|kunden?|kd|"
    "standort|lager|filiale?|(waren)?empfaenger|ziel|destinataire|magasin|destinatario|destino|tienda|centro|"
    "destinazione|negozio|(配送|物流|分拨)?中心|客户|仓库|门店|(站|网|节|配送|需求|客户|收货)点|"
    "收[货件](人|单位|方)|目的地)"
)
_PORT = (
    "((entry|air|aero)?port|portofentry|depot|hub|gateway|(flug)?hafen|(aero)?(puerto|porto)|deposito|"
    "(入境)?口岸|港口|机场)"
)
_ORDER = (
    "((sales|purchase)?order|shipment|consignment|delivery|job|task|tracking|waybill|auftrags?|bestell(ung)?|"
    "sendungs?|lieferschein|commande|livraison|expedition|pedido|orden|envio|albaran|ordine|spedizione|"
    "[订运]单)"
)
ORDER_ID = f"{_ORDER}({_ID}|reference)?|{_ID_FIRST}{_ORDER}|单号"
_LON = "(lon|lng|long|longitude?|longitudine|laenge|laengengrad|经度|东经)"
_LAT = "(lat|latitude?|latitudine|breite|breitengrad|纬度|北纬)"
_GEO = (
    "(gps|geo(gr)?|geogra(f|ph)ische|wgs84|dd|deg|degrees|decimal|coord(inate|inata|enada|onnee)?s?|"
    "koordinaten?|坐标)?"
)
_FROM = (
    "(from|start|begin|earliest|open(s|ing)?|early|min|after|notbefore|von|ab|beginn|anfang|"
    "fruehest(ens?|e[rs]?)|debut|apartir|plustot|ouverture|desde|inicio|apertura|inizio|dalle|"
    "最早|开始|起始|起|从|下限|左)"
)
_TO = (
    "(to|end|until|till|latest|clos(es?|ing)|late|max|by|before|notafter|bis|ende|spaetest(ens?|e[rs]?)|"
    "fine?|jusqua|avant|plustard|fermeture|hasta|antes|cierre|alle|entro|chiusura|"
    "最晚|最迟|结束|截止|终止|止|到|至|上限|右)"
)
_DELIVERY = "(delivery|(an)?liefer(ung)?|zustell(ung)?|livraison|entrega|consegna|配送|送货|收货|送达)"
_SLOT = "(window|slot|fenster|creneau|plage|fenetre|ventana|franja|finestra|fascia)"
_OF_TIME = "(time|zeit|horaire|temps|horaria|tiempo|oraria|temporale)"
_WINDOW = (
    f"({_SLOT}1?|{_OF_TIME}|{_DELIVERY}|tw1?|deliver|arrival|date|hours?|zeitpunkt|uhrzeit|termin|ankunft|"
    "heure|hora(rio)?|ora(rio)?|时间|时刻|窗口?|到达|要求|的){0,4}"
)
_ACCEPTABLE = (
    "(acc(ept(able|ed|ance)?)?|allowed|tolerated|tolerable|tolerance|hard|akzeptab(el|le[rs]?)|akzeptiert|"
    "akzeptanz|annehmbar|toleranz|(zulaessig|erlaubt)(e[rs]?)?|aceptable|accettabile|可?接受|可?容忍|允许)"
)
_EXPECTED = (
    "(exp(ect(ed)?)?|pref(erred)?|desired|requested|target|ideal|soft|wunsch|soll|"
    "(erwartet|gewuenscht|bevorzugt)(e[rs]?)?|souhaitee?|desead[ao]|preferi[dt][ao]|期望|预期|理想|满意|最佳)"
)
_DURATION = "(duration|dauer|duree|duracion|durata|时长)"
_TIME = f"(time|zeit|时间|{_DURATION})?"
_TIME_FIRST = f"(temps|tiempo|tempo|{_DURATION})"
_TRUCK = "(truck|vehicle|lorry|lkw|fahrzeug|camion|vehicule|vehiculo|veicolo|车辆|卡车|货车)"
_STOP = "(stop|stopp|halt|arret|parada|fermata|站点?)"
_PER_PERIOD = "((per|pro)(day|week|tag|woche))?"
OF_GOODS = (
    "(totale?|daily|weekly|gross|net|cargo|order|shipment|parcel|package|delivery|freight|goods|customer|"
    "tages|wochen|brutto|netto|gesamt|liefer|sendungs|fracht|auftrags|bestell|bruto?|neto|lordo|commande|"
    "colis|pedido|ordine|merce|每?日|总|货物|订单|包裹|客户|配送){0,2}"
)


def _site_titles(noun: str, other_noun: str, orders: tuple[str, ...] = ()) -> Titles:
    """One planner's depot is another's warehouse, so the `other_noun` serves as a last resort."""
    return {
        "id": (
            f"id|{noun}{_ID}|{_ID_FIRST}{noun}",
            f"(?!no$|nr$){_ID}|codigo|codice|identifiant|iata(code)?|icao|(un)?locode",
            "(lfd)?(no|nr)|numero|序号|index",
            *orders,
            f"{other_noun}{_ID}|{noun}",
        ),
        "name": (
            f"{noun}?{_NAME}|{_NAME}{noun}",
            noun,
            "company(name)?|firma|firmenname|societe|entreprise|empresa|azienda|"
            "(raison|razon|ragione)sociale?|公司(名称)?",
            other_noun + _NAME,
            "(city|town|place|stadt|ort|ville|ciudad|citta|城市|地点)(name|名称)?",
        ),
        "lon": (f"({noun}|{_DELIVERY})?{_GEO}{_LON}{_GEO}[eo]?", f"{_GEO}x{_GEO}"),
        "lat": (f"({noun}|{_DELIVERY})?{_GEO}{_LAT}{_GEO}n?", f"{_GEO}y{_GEO}"),
        "lat_lon": (f"(position|location)?{_GEO}{_LAT}{_LON}",),
        "lon_lat": (f"(position|location)?{_GEO}{_LON}{_LAT}|xy",),
        "position": (
            "(gps|geo)?(coordinates?|coords?|koordinaten?|coordonnees|coordenadas|posi(tion|cion|zione)|坐标)"
            "(gps)?|gps|wkt|geometry|经纬度(坐标)?",
            "location|位置",
        ),
    }


def _window_titles(key: str, words: str) -> Titles:
    def end(edge: str, others: str) -> tuple[str, str]:
        named = f"{_WINDOW}({words}{_WINDOW}{edge}|{edge}{_WINDOW}{words}){_WINDOW}"
        return named, f"(?!fine$){_WINDOW}(?!min|max){edge}{_WINDOW}|{others}"

    return {
        f"{key}_from": end(_FROM, "ready(time)?|openfrom"),
        f"{key}_to": end(_TO, "due(date|time)?|deadline|(liefer)?frist|open(to|until)|(heure|hora)limite"),
        key: (
            f"(?!(acc|exp|target|soll)$){words}{_WINDOW}|{_SLOT}{_OF_TIME}?{_DELIVERY}?{words}",
            f"({_OF_TIME}|{_DELIVERY}){{0,2}}{_SLOT}({_OF_TIME}|{_DELIVERY}){{0,2}}1?|timewindows|"
            f"{_DELIVERY}?时间(窗口?|段)",
        ),
    }


_UNLOADING = "(dechargement|service|arret|descarga|servicio|parada|scarico|servizio|sosta)"
CENTER_TITLES = {
    **_site_titles(_CENTER, "(depot|hub)", (f"{ORDER_ID}|(stop|dst|dest|point){_ID}",)),
    "demand": (
        f"{OF_GOODS}(demand[ea]?|domanda|bedarf(smenge)?|nachfrage|需求量?){_PER_PERIOD}",
        f"{OF_GOODS}(weight|wt|(pay)?load|masse?|tonnage|gewicht|ladung|poids|peso|carga|carico|重量|[货毛净]重|"
        f"(货|货运|配送|运)量){OF_GOODS}{_PER_PERIOD}",
        f"{OF_GOODS}(quantity|qty|menge|quantit[ea]|cantidad|数量)|amount|volume|cargo|freight",
    ),
    "unload": (
        f"(unload(ing)?|service|dwell|entlad(e|ung|en)|ablade|卸货|卸载|卸车|装卸|停留|服务){_TIME}|"
        f"stop(time|duration)|(stand|halte|stopp)(zeit|dauer)|{_TIME_FIRST}?{_UNLOADING}",
        f"(visit|job|task)?{_DURATION}|timeonsite",
    ),
    **_window_titles("acceptable", _ACCEPTABLE),
    **_window_titles("expected", _EXPECTED),
    "date": (f"{_DELIVERY}?(date|day|datum|日期)|liefertag|(date|jour|fecha|data){_DELIVERY}?",),
    "scene": (f"(drone|drohnen|无人机)?(scene|szene|场景){_ID}?",),
}
TOWN_TITLES: Titles = {
    "city": (
        "(city|town|municipality|locality|stadt|ort|gemeinde|ville|commune|ciudad|localidad|municipio|poblacion|"
        "citta|comune|localita|城市|市|地级?市)(name|名称)?",
    ),
    "province": (
        "(provinc(e|ia)|state(province)?|bundesland|kanton|canton|estado|省份?|州)(name|code|名称)?",
        "regione?|county",
    ),
    "country": (
        "(country(region)?|land|laender|staat|pays|pais|paese|nazione|国家(地区)?|国别)(name|code|iso2?|名称)?",
    ),
}
CUSTOMER_TITLES = {
    "parcel": (
        "(parcel|package|paket|colis|paquete|pacco|包裹)(weight|gewicht|重量)?",
        *reversed(CENTER_TITLES["demand"][:2]),
    ),
}
PORT_TITLES = {
    **_site_titles(_PORT, "(warehouse|site|standort|lager|仓库)"),
    "capacity": (
        f"({_PORT}|max(imum|imale)?|daily|handling|tages|umschlags?|最大|每?日){{0,2}}(capacit[yea]|capacidad|cap|"
        f"throughput|kapazitaet|容量|(处理|吞吐)?能力|吞吐量|处理量)(limit|上限)?{_PER_PERIOD}",
    ),
    "handling": (
        "(handling|processing|customs|clearance|zoll|umschlags?|abfertigungs?|bearbeitungs?|"
        f"处理|操作|作业|清关|通关|装卸){{1,2}}{_TIME}|"
        f"{_TIME_FIRST}?(manutention|traitement|dedouanement|manipulacion|despacho|movimentazione|sdoganamento)",
    ),
}

_END = f"({_CENTER}|{_PORT}|point|city|ort|punkt|点|地|城市)?({_ID}|{_NAME})?"
_DRIVING = "(total|road|driving|drive|travel|transit|fahrt?|reise|strassen|行驶|行车|运输|公路)?"
LEG_TITLES: Titles = {
    "from": (
        f"(from|origine?|source|src|start|von|quelle|depart|origen|desde|partenza|起点|起始|出发|始发|从){_END}",
    ),
    "to": (
        f"(to|destination|dest|dst|target|end|nach|ziel|arrivee|vers|destino|hasta|destinazione|arrivo|"
        f"终点|目的|到达?){_END}",
    ),
    "distance": (
        f"{_DRIVING}(distance|dist|length|entfernung|distanza?|distancia|strecke|距离|里程)",
        "value|wert|值|road",
    ),
    "time": (
        f"{_DRIVING}(time|zeit|时间|耗时|用时|{_TIME_FIRST})(trajet|viaje|viaggio)?",
        "drive|driving|travel",
    ),
}

_PATH = "(配送|行驶)?(路线|线路|路径)"
_SEQUENCE = (
    "(order|sequence|seq|position|pos|reihenfolge|folge|ordre|orden|secuencia|sequenza|顺序|次序|序号)"
)
ROUTE_TITLES: Titles = {
    "route": (
        f"(route|tour(en|nee)?|trip|ruta|giro|percorso|路线|线路|车次)({_ID}|{_NAME})?|{_PATH}({_ID}|{_NAME})",
        _PATH,
    ),
    "port": (
        f"{_PORT}{_ID}",
        f"(start|home|from|出发|始发)?{_PORT}",
        f"{_PORT}{_NAME}|from|start|origin|起点",
    ),
    "truck": (f"{_TRUCK}(type|typ|类型)|(type|tipo){_TRUCK}|车型", f"{_TRUCK}{_ID}?"),
    "order": (
        f"({_STOP}|visit|delivery|访问|配送)?{_SEQUENCE}(no|nr)?|{_STOP}(no|nr|number)",
        _STOP,
        "lfdnr",
    ),
    "center": (f"{_CENTER}{_ID}|{_ID_FIRST}{_CENTER}|stopid", _CENTER, f"({_CENTER}|stop)?{_NAME}", "id"),
    "stops": (
        rf"{_STOP}\d+|(center|centre|stop)ids|stopsinorder|stoplist|(list|sequence)ofstops",
        "(route)?stops|visits|stopps|stationen|centers|centres|customers|path|halte|zentren|kunden|arrets|"
        f"paradas|fermate|站点列表|途经站?点?|{_PATH}",
    ),
    "wait": (f"(wait(ing)?|warte|等待){_TIME}|{_TIME_FIRST}?(attente|espera|attesa)",),
    "locked": ("locked|lock|fixed|gesperrt|fixiert|已?锁定",),
}
