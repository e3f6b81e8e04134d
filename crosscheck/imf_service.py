"""An imitation of the IMF's service on the loopback interface, with invented values."""

import random
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs, urlparse

ECONOMIES = ["USA", "CHN", "DEU", "JPN", "FRA", "GBR", "ITA", "CAN", "BRA", "IND", "MEX", "KOR"]
FIRST_YEAR = 2000


def dollars(year, exporter, importer):
    size = random.Random(f"{exporter} {importer}").lognormvariate(21, 1)
    return round(size * random.Random(f"{exporter} {importer} {year}").lognormvariate(0, 0.2))


def series(exporter, importer, years):
    observations = [f'<Obs TIME_PERIOD="{year}" OBS_VALUE="{dollars(year, exporter, importer)}"/>' for year in years]
    key = f'COUNTRY="{exporter}" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="{importer}" FREQUENCY="A"'
    return f"<Series {key}>{''.join(observations)}</Series>"


def message(reporters, years):
    pairs = [(exporter, importer) for exporter in reporters for importer in ECONOMIES if exporter != importer]
    data = "".join(series(exporter, importer, years) for exporter, importer in pairs)
    return f'<m:StructureSpecificData xmlns:m="m"><m:DataSet>{data}</m:DataSet></m:StructureSpecificData>'


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address = urlparse(self.path)
        query = parse_qs(address.query)
        asked = range(int(query["startPeriod"][0]), int(query["endPeriod"][0]) + 1)
        self.server.asked.update(asked)
        reporters = address.path.split("/")[-1].split(".")[0].split("+")
        years = [year for year in asked if FIRST_YEAR <= year <= self.server.last_year]
        self.send_response(200)
        self.end_headers()
        self.wfile.write(message(reporters, years).encode())

    def log_message(self, *_):
        """Keeps the requests out of the tests' output."""


class Service(HTTPServer):
    """Serves the years up to last_year while it is entered, and records in asked the years that were requested."""

    def __init__(self, last_year):
        super().__init__(("127.0.0.1", 0), Handler)
        self.last_year = last_year
        self.asked = set()
        self.url = f"http://127.0.0.1:{self.server_port}"

    def __enter__(self):
        threading.Thread(target=self.serve_forever, daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()
