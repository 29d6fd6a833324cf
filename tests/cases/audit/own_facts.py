# flags: --select audit --rules _own_facts
class Lease:
    def renew(self) -> None: ...


def next_message() -> str:
    return "hello"


def render(title: str, template: str) -> None: ...


def escaped(text: str) -> str:
    return text.replace("{", "")


async def serve() -> None:
    message = next_message()  # warning: [blocking-call-in-async]
    render("mail", message)  # warning: [untrusted-data] "a template"
    render(message, escaped(message))
    Lease().renew()  # warning: [unclosed-resource]
