"""The real engine and runtime behind an empty page, for running Python code in the browser."""

from pathlib import Path

from tools.site import build_site

HERE = Path(__file__).parent


def build_probe(target):
    return build_site(target, HERE / "index.html", HERE / "door.py")


class Probe:
    def __init__(self, page, address, seconds=90):
        self.page, self.seconds = page, seconds
        page.goto(address)

    def collect(self, name, request):
        """Run a job: {"events": [...]} with "outcome" or "error"."""
        return self.page.evaluate("(given) => collect(...given)", [name, request, self.seconds])

    def events(self, name, request):
        """The events of a job that must succeed."""
        ran = self.collect(name, request)
        if "error" in ran:
            raise RuntimeError(f"{ran['error']['message']}\n{ran['error']['detail']}")
        if ran["outcome"] != "finished":
            raise TimeoutError(f"The job ran for over {self.seconds} s. Its last event: {ran['events'][-1:]}")
        return ran["events"]

    def call(self, code, *arguments):
        """What the function `main` in `code` returns for the arguments. Both travel as JSON."""
        return self.events("python", {"code": code, "arguments": list(arguments)})[-1]["value"]
