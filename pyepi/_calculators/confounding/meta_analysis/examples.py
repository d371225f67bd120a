"""What the examples of a meta-analysis are made from."""

# Colditz and others (1994), JAMA 271:698-702.
BCG_TRIALS = {
    "Aronson 1948": [4, 119, 11, 128],
    "Ferguson 1949": [6, 300, 29, 274],
    "Stein 1953": [180, 1361, 372, 1079],
    "Rosenthal 1960": [3, 228, 11, 209],
    "Rosenthal 1961": [17, 1699, 65, 1600],
    "Coetzee 1968": [29, 7470, 45, 7232],
    "Comstock 1969": [5, 2493, 3, 2338],
    "Frimodt-Møller 1973": [33, 5036, 47, 5761],
    "Vandiviere 1973": [8, 2537, 10, 619],
    "Comstock 1974": [186, 50448, 141, 27197],
    "Comstock 1976": [27, 16886, 29, 17825],
    "Hart 1977": [62, 13536, 248, 12619],
    "Madras 1980": [505, 87886, 499, 87892],
}
