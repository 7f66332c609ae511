"""What the highways' source lacks, and what it has that trucks cannot use. Both lists are model-labelled.

Ferries are kept to the main freight line of each island or strait. A leg takes the shortest way, so each
further ferry would draw legs that no truck sails.
"""

from typing import NamedTuple

from core.model.distances import LonLat


class Passage(NamedTuple):
    name: str
    kind: str
    start: LonLat
    end: LonLat


PASSAGES = [
    Passage(*row)
    for row in [
        ("Calais–Folkestone", "shuttle", (1.812, 50.925), (1.135, 51.095)),
        ("Prince of Wales", "bridge", (-2.660, 51.565), (-2.740, 51.583)),
        ("Britannia", "bridge", (-4.175, 53.205), (-4.200, 53.222)),
        ("Stanley Embankment", "bridge", (-4.555, 53.283), (-4.610, 53.298)),
        ("Holyhead–Dublin", "ferry", (-4.625, 53.309), (-6.205, 53.348)),
        ("Cairnryan–Larne", "ferry", (-5.015, 54.965), (-5.800, 54.846)),
        ("Fishguard–Rosslare", "ferry", (-4.985, 52.010), (-6.340, 52.252)),
        ("Heysham–Douglas", "ferry", (-2.915, 54.033), (-4.472, 54.148)),
        ("Southampton–Cowes", "ferry", (-1.406, 50.895), (-1.290, 50.758)),
        ("Great Belt", "bridge", (10.820, 55.305), (11.135, 55.352)),
        ("Øresund", "bridge", (12.655, 55.630), (12.915, 55.563)),
        ("Farø", "bridge", (11.985, 54.985), (11.945, 54.920)),
        ("Puttgarden–Rødby", "ferry", (11.226, 54.500), (11.355, 54.657)),
        ("Helsingør–Helsingborg", "ferry", (12.615, 56.033), (12.695, 56.043)),
        ("Mortavika–Arsvågen", "ferry", (5.620, 59.000), (5.430, 59.290)),
        ("Halhjem–Sandvikvåg", "ferry", (5.428, 60.146), (5.335, 59.968)),
        ("Stord–Sveio", "road", (5.345, 59.955), (5.400, 59.560)),
        ("Tallinn–Helsinki", "ferry", (24.765, 59.444), (24.920, 60.152)),
        ("Kapellskär–Naantali", "ferry", (19.062, 59.720), (22.040, 60.458)),
        ("Nynäshamn–Visby", "ferry", (17.953, 58.903), (18.283, 57.634)),
        ("Virtsu–Kuivastu", "ferry", (23.510, 58.575), (23.393, 58.574)),
        ("Lidingö", "bridge", (18.100, 59.355), (18.135, 59.364)),
        ("Ponte della Libertà", "bridge", (12.262, 45.469), (12.318, 45.439)),
        ("Villa San Giovanni–Messina", "ferry", (15.635, 38.220), (15.560, 38.205)),
        ("Pozzallo–Valletta", "ferry", (14.835, 36.720), (14.500, 35.885)),
        ("Civitavecchia–Olbia", "ferry", (11.785, 42.098), (9.520, 40.924)),
        ("Livorno–Bastia", "ferry", (10.305, 43.555), (9.453, 42.703)),
        ("Barcelona–Palma", "ferry", (2.170, 41.360), (2.627, 39.553)),
        ("Dénia–Ibiza", "ferry", (0.115, 38.843), (1.443, 38.912)),
        ("Alcúdia–Ciutadella", "ferry", (3.137, 39.838), (3.830, 39.990)),
        ("Algeciras–Tanger Med", "ferry", (-5.440, 36.132), (-5.510, 35.880)),
        ("Corinth Canal", "bridge", (23.005, 37.930), (22.970, 37.920)),
        ("Rio–Antirrio", "bridge", (21.783, 38.303), (21.762, 38.335)),
        ("Piraeus–Heraklion", "ferry", (23.635, 37.945), (25.145, 35.342)),
        ("Igoumenitsa–Corfu", "ferry", (20.260, 39.492), (19.905, 39.627)),
        ("Çanakkale 1915", "bridge", (26.610, 40.360), (26.670, 40.320)),
        ("Osmangazi", "bridge", (29.520, 40.785), (29.510, 40.725)),
        ("Mersin–Silifke", "road", (34.560, 36.780), (33.935, 36.378)),
        ("Anamur–Gazipaşa", "road", (32.835, 36.075), (32.315, 36.270)),
        ("King Fahd Causeway", "bridge", (50.200, 26.215), (50.460, 26.170)),
        ("Lok Ma Chau", "bridge", (114.075, 22.525), (114.075, 22.500)),
        ("Shenzhen Bay", "bridge", (113.945, 22.502), (113.980, 22.445)),
        ("Hong Kong–Zhuhai–Macao", "bridge", (113.950, 22.315), (113.565, 22.210)),
        ("Shenzhen–Zhongshan", "bridge", (113.835, 22.600), (113.570, 22.550)),
        ("Hangzhou Bay", "bridge", (121.040, 30.600), (121.190, 30.290)),
        ("Jintang", "bridge", (121.680, 30.000), (122.050, 30.060)),
        ("Xuwen–Haikou", "ferry", (110.135, 20.235), (110.155, 20.050)),
        ("Geoga", "bridge", (128.835, 35.085), (128.705, 35.000)),
        ("Geoje", "bridge", (128.455, 34.885), (128.500, 34.890)),
        ("Mokpo–Jeju", "ferry", (126.385, 34.782), (126.540, 33.520)),
        ("Kanmon", "bridge", (130.950, 33.970), (130.965, 33.950)),
        ("Akashi Kaikyō", "bridge", (135.035, 34.635), (135.005, 34.595)),
        ("Ōnaruto", "bridge", (134.665, 34.248), (134.635, 34.230)),
        ("Great Seto", "bridge", (133.800, 34.440), (133.835, 34.335)),
        ("Aomori–Hakodate", "ferry", (140.715, 40.843), (140.712, 41.808)),
        ("Johor Causeway", "bridge", (103.765, 1.462), (103.770, 1.443)),
        ("Penang", "bridge", (100.390, 5.360), (100.312, 5.360)),
        ("Merak–Bakauheni", "ferry", (105.998, -5.932), (105.753, -5.868)),
        ("Ketapang–Gilimanuk", "ferry", (114.400, -8.143), (114.437, -8.162)),
        ("Padangbai–Lembar", "ferry", (115.509, -8.533), (116.072, -8.729)),
        ("Matnog–Allen", "ferry", (124.087, 12.585), (124.280, 12.505)),
        ("Liloan–Surigao", "ferry", (125.125, 10.160), (125.455, 9.812)),
        ("Geelong–Devonport", "ferry", (144.365, -38.105), (146.368, -41.180)),
        ("Wellington–Picton", "ferry", (174.785, -41.265), (174.005, -41.287)),
        ("Hampton Roads", "bridge", (-76.275, 36.955), (-76.330, 37.020)),
        ("Confederation", "bridge", (-63.815, 46.160), (-63.700, 46.252)),
        ("North Sydney–Port aux Basques", "ferry", (-60.245, 46.210), (-59.138, 47.575)),
        ("Tsawwassen–Swartz Bay", "ferry", (-123.130, 49.008), (-123.410, 48.688)),
        ("Pargua–Chacao", "ferry", (-73.460, -41.792), (-73.520, -41.830)),
        ("Primera Angostura", "ferry", (-69.545, -52.457), (-69.520, -52.495)),
    ]
]

# By Natural Earth's names. Trucks could not cross these in 2025.
CLOSED_BORDERS = [
    ("North Korea", "South Korea"),
    ("Armenia", "Azerbaijan"),
    ("Armenia", "Turkey"),
    ("Algeria", "Morocco"),
    ("Algeria", "W. Sahara"),
    ("Israel", "Lebanon"),
    ("Israel", "Syria"),
    ("Russia", "Ukraine"),
    ("Belarus", "Ukraine"),
    ("Finland", "Russia"),
    ("India", "Pakistan"),
    ("China", "India"),
    ("Afghanistan", "China"),
    ("Eritrea", "Ethiopia"),
    ("Djibouti", "Eritrea"),
    ("Colombia", "Panama"),  # the Darién Gap has no road
]
