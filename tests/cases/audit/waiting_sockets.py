# flags: --select audit
import socket


async def receive(peer: socket.socket) -> bytes:
    return peer.recv(1024)  # warning: [blocking-call-in-async]
