FROM python:3.12-slim

RUN --mount=type=bind,target=/source pip install --no-cache-dir /source \
    && useradd --uid 10001 --create-home ringspell \
    && install -d -o ringspell /data

USER 10001
WORKDIR /data
# Packs and compiled loops are made at the first start, and kept in the volume.
ENV RINGSPELL_HOME=/data NUMBA_CACHE_DIR=/data/compiled
VOLUME /data
EXPOSE 8081

HEALTHCHECK --interval=15s --start-period=10m \
    CMD ["python", "-c", "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8081/readyz', timeout=5)"]

ENTRYPOINT ["ringspell"]
CMD ["serve", "--host", "0.0.0.0"]
