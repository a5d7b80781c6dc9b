# Built from the root of the checkout: docker build -f docs/deploy/Dockerfile .
FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
    && rm -rf /var/lib/apt/lists/*

COPY requirements.txt /source/
RUN pip install --no-cache-dir -r /source/requirements.txt
COPY pyproject.toml README.md /source/
COPY vulog /source/vulog
COPY orders /source/orders
COPY faults /source/faults
COPY cab /source/cab
COPY templates /source/templates
COPY fixtures /source/fixtures
RUN pip install --no-cache-dir --no-deps /source \
    && useradd --system --create-home vulog \
    && install -d -o vulog -m 700 /var/lib/vulog

USER vulog
ENV VULOG_DATA_DIR=/var/lib/vulog VULOG_BIND=0.0.0.0
VOLUME /var/lib/vulog
EXPOSE 8000
HEALTHCHECK --start-period=60s CMD ["python", "-c", \
    "from urllib.request import urlopen; urlopen('http://127.0.0.1:8000/healthz')"]
CMD ["vulog", "serve"]
