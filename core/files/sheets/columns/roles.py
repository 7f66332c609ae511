"""What a column can hold, and its headers in English, German and Chinese."""

from dataclasses import dataclass, field
from typing import Literal

from core.files.sheets.values.units import units_like
from core.model.fields import CENTER_FIELDS, PORT_FIELDS, FieldSpec

Titles = dict[str, tuple[str, ...]]
Kind = Literal["centers", "ports", "matrix", "routes"]
KINDS: dict[Kind, str] = {
    "centers": "Centers",
    "ports": "Ports",
    "matrix": "Distance or time matrix",
    "routes": "Routes",
}
WINDOW_NAMES = ("acceptable", "expected")


@dataclass(frozen=True)
class ColumnRole:
    key: str
    label: str
    headers: tuple[str, ...] = field(repr=False)
    """Patterns for a header in lower case without spaces, signs or unit; the surest comes first."""
    unit: str | None = None
    """The model's unit."""

    @property
    def units(self) -> tuple[str, ...]:
        return units_like(self.unit)


_ID = "(id|code|no|nr|num|number|nummer|kennung|key|ref|编号|编码|代码|号)"
_NAME = "(name|label|bezeichnung|名称|名字|名)"
_CENTER = (
    "((distribution|delivery|logistics)?(center|centre)|dc|cust(omer)?|client|site|location|warehouse|store|"
    "shop|branch|node|consignee|recipient|destination|(verteil|logistik)?zentrum|kunden?|kd|standort|lager|"
    "filiale?|empfaenger|ziel|(配送|物流|分拨)?中心|客户|仓库|门店|(站|网|节|配送|需求|客户|收货)点|收货(人|单位))"
)
_PORT = "((entry|air)?port|portofentry|depot|hub|gateway|(flug)?hafen|(入境)?口岸|港口|机场)"
_LON = "(lon|lng|long|longitude|laenge|laengengrad|经度|东经)"
_LAT = "(lat|latitude|breite|breitengrad|纬度|北纬)"
_GEO = "(gps|geo(gr)?|geogra(f|ph)ische|wgs84|dd|deg|degrees|decimal|coord(inate)?s?|koordinaten?|坐标)?"
_FROM = (
    "(from|start|begin|earliest|open(s|ing)?|early|min|after|notbefore|von|ab|beginn|anfang|"
    "fruehest(ens?|e[rs]?)|最早|开始|起始|起|从|下限|左)"
)
_TO = (
    "(to|end|until|till|latest|clos(es?|ing)|late|max|by|notafter|bis|ende|spaetest(ens?|e[rs]?)|"
    "最晚|最迟|结束|截止|终止|止|到|至|上限|右)"
)
_WINDOW = (
    "(time|window|slot|tw|deliver(y)?|arrival|date|hours?|zeit(punkt)?|fenster|termin|(an)?liefer(ung)?|"
    "ankunft|时间|时刻|窗口?|送达|送货|收货|配送|到达|的){0,4}"
)
_ACCEPTABLE = (
    "(acc(ept(able|ed|ance)?)?|allowed|tolerated|tolerable|tolerance|hard|akzeptab(el|le[rs]?)|akzeptiert|"
    "akzeptanz|annehmbar|toleranz|(zulaessig|erlaubt)(e[rs]?)?|可?接受|可?容忍|允许)"
)
_EXPECTED = (
    "(exp(ect(ed)?)?|pref(erred)?|desired|requested|target|ideal|soft|wunsch|soll|"
    "(erwartet|gewuenscht|bevorzugt)(e[rs]?)?|期望|预期|理想|满意|最佳)"
)
_TIME = "(time|duration|zeit|dauer|时间|时长)?"
_TRUCK = "(truck|vehicle|lorry|lkw|fahrzeug|车辆|卡车|货车)"
_STOP = "(stop|stopp|halt|站点?)"
_PER_PERIOD = "((per|pro)(day|week|tag|woche))?"


def _site_titles(noun: str, other_noun: str) -> Titles:
    """One planner's depot is another's warehouse, so the `other_noun` serves as a last resort."""
    ids = (f"id|{noun}{_ID}", f"(?!no$|nr$){_ID}|iata(code)?|icao|(un)?locode")
    names = (f"{noun}?{_NAME}", noun, "company(name)?|firma|firmenname|公司(名称)?", other_noun + _NAME)
    return {
        "id": (*ids, "(lfd)?(no|nr)|序号|index", f"{other_noun}{_ID}|{noun}"),
        "name": (*names, "(city|town|place|stadt|ort|城市|地点)(name|名称)?"),
        "lon": (f"{noun}?{_GEO}{_LON}{_GEO}[eo]?", f"{_GEO}x{_GEO}"),
        "lat": (f"{noun}?{_GEO}{_LAT}{_GEO}n?", f"{_GEO}y{_GEO}"),
        "lat_lon": (f"(position|location)?{_GEO}{_LAT}{_LON}",),
        "lon_lat": (f"(position|location)?{_GEO}{_LON}{_LAT}|xy",),
        "position": (
            "(gps|geo)?(coordinates?|coords?|koordinaten?|position|坐标)|gps|wkt|geometry|经纬度(坐标)?",
            "location|位置",
        ),
    }


def _window_titles(key: str, words: str) -> Titles:
    def end(edge: str, others: str) -> tuple[str, str]:
        named = f"{_WINDOW}{words}{_WINDOW}{edge}{_WINDOW}|{edge}{_WINDOW}{words}{_WINDOW}"
        return named, f"{_WINDOW}(?!min|max){edge}{_WINDOW}|{others}"

    return {
        f"{key}_from": end(_FROM, "ready(time)?|openfrom"),
        f"{key}_to": end(_TO, "due(date|time)?|deadline|(liefer)?frist|open(to|until)"),
        key: (
            f"(?!(acc|exp|target|soll)$){words}{_WINDOW}",
            "(time|delivery){0,2}(window|slot)|((an)?liefer)?(zeit)?fenster|(配送|送货|收货)?时间(窗口?|段)",
        ),
    }


_OF_GOODS = (
    "(total|daily|weekly|gross|net|cargo|order|shipment|parcel|delivery|freight|goods|customer|tages|wochen|"
    "brutto|netto|gesamt|liefer|sendungs|fracht|auftrags|bestell|每?日|总|货物|订单|客户|配送){0,2}"
)
_DEMAND = (
    f"{_OF_GOODS}(demand|bedarf(smenge)?|nachfrage|需求量?){_PER_PERIOD}",
    f"{_OF_GOODS}(weight|wt|(pay)?load|mass|tonnage|gewicht|ladung|重量|[货毛净]重|(货|货运|配送|运)量){_PER_PERIOD}",
    f"{_OF_GOODS}(quantity|qty|menge|数量)|amount|volume|cargo|freight",
)
_UNLOAD = (
    f"(unload(ing)?|service|dwell|entlad(e|ung|en)|ablade|卸货|卸载|卸车|装卸|停留|服务){_TIME}|"
    "stop(time|duration)|(stand|halte)zeit"
)
_HANDLING = (
    "(handling|processing|customs|clearance|zoll|umschlags?|abfertigungs?|bearbeitungs?|"
    f"处理|操作|作业|清关|通关|装卸){{1,2}}{_TIME}"
)
_CAPACITY = (
    f"({_PORT}|max(imum|imale)?|daily|handling|tages|umschlags?|最大|每?日){{0,2}}"
    f"(capacity|cap|throughput|kapazitaet|容量|(处理|吞吐)?能力|吞吐量|处理量)(limit|上限)?{_PER_PERIOD}"
)
_END = f"({_CENTER}|{_PORT}|point|city|ort|punkt|点|地|城市)?({_ID}|{_NAME})?"
_DRIVING = "(total|road|driving|drive|travel|transit|fahrt?|reise|strassen|行驶|行车|运输|公路)?"
_PATH = "(配送|行驶)?(路线|线路|路径)"
_SEQUENCE = "(order|sequence|seq|position|pos|reihenfolge|folge|顺序|次序|序号)"

_CENTER_TITLES = {
    **_site_titles(_CENTER, "(depot|hub)"),
    "demand": _DEMAND,
    "unload": (_UNLOAD,),
    **_window_titles("acceptable", _ACCEPTABLE),
    **_window_titles("expected", _EXPECTED),
    "date": ("(delivery|liefer|配送|送达)?(date|day|datum|日期)|liefertag",),
    "scene": (f"(drone|drohnen|无人机)?(scene|szene|场景){_ID}?",),
}
_PORT_TITLES = {
    **_site_titles(_PORT, "(warehouse|site|standort|lager|仓库)"),
    "capacity": (_CAPACITY,),
    "handling": (_HANDLING,),
}
_PAIRS = {
    "lat_lon": "Latitude, longitude",
    "lon_lat": "Longitude, latitude",
    "position": "Coordinates in either order",
}


def _roles(specs: tuple[FieldSpec, ...], titles: Titles) -> list[ColumnRole]:
    """A field with no titles of its own is known by its label."""
    return [
        ColumnRole(
            spec.key,
            spec.label,
            titles.get(spec.key, ("".join(filter(str.isalnum, spec.label.casefold())),)),
            spec.unit if units_like(spec.unit) else None,
        )
        for spec in specs
    ] + [ColumnRole(key, label, titles[key]) for key, label in _PAIRS.items()]


ROLES: dict[Kind, tuple[ColumnRole, ...]] = {
    "centers": (
        *_roles(CENTER_FIELDS, _CENTER_TITLES),
        *(
            ColumnRole(key, f"{key.title()} window in one cell", _CENTER_TITLES[key], "h")
            for key in WINDOW_NAMES
        ),
        ColumnRole("date", "Day of the windows", _CENTER_TITLES["date"]),
    ),
    "ports": tuple(_roles(PORT_FIELDS, _PORT_TITLES)),
    "matrix": (
        ColumnRole(
            "from", "From", (f"(from|origin|source|src|start|von|quelle|起点|起始|出发|始发|从){_END}",)
        ),
        ColumnRole("to", "To", (f"(to|destination|dest|dst|target|end|nach|ziel|终点|目的|到达?){_END}",)),
        ColumnRole(
            "distance",
            "Distance",
            (f"{_DRIVING}(distance|dist|length|entfernung|distanz|strecke|距离|里程)", "value|wert|值|road"),
            "km",
        ),
        ColumnRole(
            "time",
            "Driving time",
            (f"{_DRIVING}(time|duration|zeit|dauer|时间|时长|耗时|用时)", "drive|driving|travel"),
            "h",
        ),
    ),
    "routes": (
        ColumnRole(
            "route",
            "Route",
            (f"(route|tour(en)?|trip|路线|线路|车次)({_ID}|{_NAME})?|{_PATH}({_ID}|{_NAME})", _PATH),
        ),
        ColumnRole(
            "port",
            "Port",
            (
                f"{_PORT}{_ID}",
                f"(start|home|from|出发|始发)?{_PORT}",
                f"{_PORT}{_NAME}|from|start|origin|起点",
            ),
        ),
        ColumnRole("truck", "Truck type", (f"{_TRUCK}(type|typ|类型)|车型", f"{_TRUCK}{_ID}?")),
        ColumnRole(
            "order",
            "Place in the route",
            (f"({_STOP}|visit|delivery|访问|配送)?{_SEQUENCE}(no|nr)?|{_STOP}(no|nr|number)", _STOP, "lfdnr"),
        ),
        ColumnRole(
            "center", "Center", (f"{_CENTER}{_ID}|stopid", _CENTER, f"({_CENTER}|stop)?{_NAME}", "id")
        ),
        ColumnRole(
            "stops",
            "List of stops",
            (
                rf"{_STOP}\d+|(center|centre|stop)ids|stopsinorder|stoplist|(list|sequence)ofstops",
                "(route)?stops|visits|stopps|stationen|centers|centres|customers|path|halte|zentren|kunden|"
                f"站点列表|途经站?点?|{_PATH}",
            ),
        ),
        ColumnRole("wait", "Wait", (f"(wait(ing)?|warte|等待){_TIME}",), "h"),
        ColumnRole("locked", "Locked", ("locked|lock|fixed|gesperrt|fixiert|已?锁定",)),
    ),
}
