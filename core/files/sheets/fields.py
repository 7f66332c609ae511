"""What a column can hold, and its headers in English, German and Chinese."""

from dataclasses import dataclass, field
from typing import Literal

from core.files.sheets.units import units_like

Kind = Literal["centers", "ports", "matrix", "routes"]
KINDS: dict[Kind, str] = {
    "centers": "Centers",
    "ports": "Ports",
    "matrix": "Distance or time matrix",
    "routes": "Routes",
}


@dataclass(frozen=True)
class Field:
    key: str
    label: str
    headers: tuple[str, ...] = field(repr=False)
    """Patterns for a header in lower case without spaces, signs or unit; the surest comes first."""
    unit: str | None = None
    """The model's unit."""

    @property
    def units(self) -> tuple[str, ...]:
        return units_like(self.unit)


_ID = "(id|code|no|nr|number|nummer|kennung|key|ref|编号|编码|代码|号)"
_NAME = "(name|label|bezeichnung|名称|名字|名)"
_CENTER = (
    "((distribution|delivery|logistics)?(center|centre)|dc|customer|client|site|location|warehouse|store|"
    "destination|(verteil|logistik)?zentrum|kunden?|standort|lager|filiale|ziel|(配送|物流|分拨)?中心|客户|"
    "仓库|站点|网点|门店|配送点)"
)
_PORT = "((entry|air)?port|portofentry|depot|hub|gateway|(flug)?hafen|(入境)?口岸|港口|机场)"
_LON = "(lon|lng|long|longitude|(geogra(f|ph)ische)?laenge|laengengrad|经度|东经)"
_LAT = "(lat|latitude|(geogra(f|ph)ische)?breite|breitengrad|纬度|北纬)"
_GEO = "(gps|geo|wgs84|dd|deg|degrees|decimal|coordinates?|koordinaten?|坐标)?"
_FROM = "(from|start|begin|earliest|opens?|early|min|von|ab|beginn|fruehestens?|最早|开始|起始|起|从|下限)"
_TO = "(to|end|until|latest|closes?|late|max|bis|ende|spaetestens?|最晚|最迟|结束|截止|止|到|至|上限)"
_WINDOW = "(time|window|tw|delivery|date|hours?|zeit|fenster|liefer(ung)?|时间|窗口?|送达|配送|到达|的){0,3}"
_ACCEPTABLE = (
    "(acceptable|accepted|accept|allowed|tolerated|hard|akzeptab(el|les)|zulaessig(es)?|可?接受|容忍)"
)
_EXPECTED = "(expected|preferred|desired|ideal|soft|erwartet(es)?|gewuenscht(es)?|wunsch|期望|预期|理想)"
_TIME = "(time|duration|zeit|dauer|时间|时长)?"
_TRUCK = "(truck|vehicle|lorry|lkw|fahrzeug|车辆|卡车|货车)"
_STOP = "(stop|stopp|halt|站点?)"


def _site_fields(noun: str) -> tuple[Field, ...]:
    return (
        Field("id", "ID", (f"id|{noun}{_ID}", f"(?!no$|nr$){_ID}|iata(code)?", "no|nr|序号|index")),
        Field("name", "Name", (f"{noun}?{_NAME}", noun, "city|town|place|stadt|ort|城市|地点")),
        Field("lon", "Longitude", (f"{noun}?{_GEO}{_LON}{_GEO}[eo]?", f"{_GEO}x(coord)?{_GEO}")),
        Field("lat", "Latitude", (f"{noun}?{_GEO}{_LAT}{_GEO}n?", f"{_GEO}y(coord)?{_GEO}")),
        Field("lat_lon", "Latitude, longitude", (f"(position|location)?{_GEO}{_LAT}{_LON}",)),
        Field("lon_lat", "Longitude, latitude", (f"(position|location)?{_GEO}{_LON}{_LAT}|xy",)),
        Field(
            "position",
            "Coordinates in either order",
            (
                "(gps|geo)?(coordinates?|coords?|koordinaten?|position|坐标)|gps|wkt|geometry|经纬度(坐标)?",
                "location|位置",
            ),
        ),
    )


def _window_fields(key: str, words: str) -> tuple[Field, ...]:
    def end(name: str, edge: str, others: str) -> Field:
        named = f"{words}{_WINDOW}{edge}{_WINDOW}|{edge}{_WINDOW}{words}{_WINDOW}"
        unnamed = f"{_WINDOW}(?!min|max){edge}{_WINDOW}|{others}"
        return Field(f"{key}_{name}", f"{key.title()} {name}", (named, unnamed), "h")

    whole = (
        f"{words}{_WINDOW}",
        "(time|delivery){0,2}(window|slot)|(liefer)?(zeit)?fenster|(配送)?时间窗口?",
    )
    return (
        end("from", _FROM, "ready(time)?"),
        end("to", _TO, "due(date|time)?|deadline|frist"),
        Field(key, f"{key.title()} window in one cell", whole, "h"),
    )


_DEMAND = (
    "(total|daily)?demand|bedarf|nachfrage|需求量?",
    "(gross|total|cargo|order)?(weight|load|mass)|tonnage|(brutto|gesamt)?gewicht|ladung|(货物|总)?重量|货量|货重",
    "quantity|qty|amount|(liefer)?menge|数量",
)
_UNLOAD = f"(unload(ing)?|service|entlad(e|ung|en)|ablade|卸货|卸载|服务){_TIME}"
_HANDLING = (
    f"(handling|processing|customs|clearance|umschlags?|abfertigungs?|处理|操作|清关|通关|装卸){_TIME}"
)
_CAPACITY = f"({_PORT}|max)?(capacity|kapazitaet|容量|(处理|吞吐)?能力|吞吐量)"
_END = f"({_CENTER}|{_PORT})?({_ID}|{_NAME})?"
_DRIVING = "(road|driving|drive|travel|fahr|reise|行驶|行车|运输|公路)?"

FIELDS: dict[Kind, tuple[Field, ...]] = {
    "centers": (
        *_site_fields(_CENTER),
        Field("demand", "Demand", _DEMAND, "t"),
        Field("unload", "Unloading time", (_UNLOAD,), "h"),
        *_window_fields("acceptable", _ACCEPTABLE),
        *_window_fields("expected", _EXPECTED),
        Field("date", "Day of the windows", ("(delivery|liefer|配送|送达)?(date|day|datum|日期)|liefertag",)),
        Field("scene", "Scene", (f"(drone|drohnen|无人机)?(scene|szene|场景){_ID}?",)),
    ),
    "ports": (
        *_site_fields(_PORT),
        Field("capacity", "Capacity", (_CAPACITY,), "t"),
        Field("handling", "Handling time", (_HANDLING,), "h"),
    ),
    "matrix": (
        Field("from", "From", (f"(from|origin|source|start|von|quelle|起点|出发地|始发地|从){_END}",)),
        Field("to", "To", (f"(to|destination|dest|target|end|nach|ziel|终点|目的地|到){_END}",)),
        Field(
            "distance",
            "Distance",
            (f"{_DRIVING}(distance|dist|length|entfernung|distanz|strecke|距离|里程)", "value|wert|值"),
            "km",
        ),
        Field("time", "Driving time", (f"{_DRIVING}(time|duration|t?zeit|dauer|时间|时长|耗时)",), "h"),
    ),
    "routes": (
        Field("route", "Route", (f"(route|tour|trip|路线|线路|路径|车次)({_ID}|{_NAME})?",)),
        Field("port", "Port", (f"{_PORT}{_ID}", _PORT, f"{_PORT}{_NAME}|from|start|origin|起点")),
        Field("truck", "Truck type", (f"{_TRUCK}(type|typ|类型)|车型", f"{_TRUCK}{_ID}?")),
        Field(
            "order",
            "Place in the route",
            (
                f"{_STOP}?(order|sequence|seq|position|pos|reihenfolge|顺序|次序|序号)|{_STOP}(no|nr|number)",
                _STOP,
            ),
        ),
        Field("center", "Center", (f"{_CENTER}{_ID}|stopid", _CENTER, f"({_CENTER}|stop)?{_NAME}", "id")),
        Field(
            "stops",
            "List of stops",
            (
                rf"{_STOP}\d+|(center|centre|stop)ids|stopsinorder|stoplist|listofstops",
                "stops|stopps|centers|centres|customers|path|halte|zentren|kunden|站点列表|途经站?点?|配送顺序",
            ),
        ),
        Field("wait", "Wait", (f"(wait(ing)?|warte|等待){_TIME}",), "h"),
        Field("locked", "Locked", ("locked|lock|fixed|gesperrt|fixiert|已?锁定",)),
    ),
}
