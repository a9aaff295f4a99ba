"""A slow line to a server on loopback, which can be cut. The benchmarks use this too."""

import asyncio
import threading
from contextlib import suppress
from urllib.parse import urlsplit


class Relay:
    """Delays each byte by half of `round_trip` seconds, and a new connection by a whole one, as its handshake would."""

    def __init__(self, url, round_trip=0.0):
        self._port, self.round_trip = urlsplit(url).port, round_trip
        self._writers, self._is_cut = set(), False
        self._ready = threading.Event()
        self._thread = threading.Thread(target=asyncio.run, args=(self._serve(),), daemon=True)

    def __enter__(self):
        self._thread.start()
        self._ready.wait()
        return self

    def __exit__(self, *error):
        self.cut()
        self._loop.call_soon_threadsafe(self._ended.set)
        self._thread.join()

    def cut(self):
        self._is_cut = True
        self._loop.call_soon_threadsafe(lambda: [writer.transport.abort() for writer in self._writers])

    def mend(self):
        self._is_cut = False

    async def _serve(self):
        self._loop, self._ended = asyncio.get_running_loop(), asyncio.Event()
        server = await asyncio.start_server(self._connect, "127.0.0.1", 0)
        self.url = f"http://127.0.0.1:{server.sockets[0].getsockname()[1]}"
        self._ready.set()
        await self._ended.wait()
        server.close()

    async def _connect(self, reader, writer):
        writers = {writer}
        with suppress(OSError, asyncio.CancelledError):
            await asyncio.sleep(self.round_trip)
            far_reader, far_writer = await asyncio.open_connection("127.0.0.1", self._port)
            writers.add(far_writer)
            self._writers |= writers
            if not self._is_cut:
                await asyncio.gather(self._carry(reader, far_writer), self._carry(far_reader, writer))
        self._writers -= writers
        for each in writers:
            each.close()

    async def _carry(self, reader, writer):
        on_the_way = asyncio.Queue()

        async def deliver():
            while (parcel := await on_the_way.get())[1]:
                await asyncio.sleep(parcel[0] - self._loop.time())
                if not writer.is_closing():
                    writer.write(parcel[1])
            writer.close()

        delivery = asyncio.create_task(deliver())
        with suppress(OSError):
            while data := await reader.read(1 << 16):
                on_the_way.put_nowait((self._loop.time() + self.round_trip / 2, data))
        on_the_way.put_nowait((0, b""))
        await delivery
