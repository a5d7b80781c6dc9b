from uuid import uuid4

import httpx

from tests.support.servers import PATIENCE


class Visitor(httpx.Client):
    """A browser without the browser: it signs in, keeps cookies and sends the CSRF token."""

    def __init__(self, url, username, password, **options):
        self.username, self.password = username, password
        options |= {"timeout": PATIENCE, "trust_env": False, "headers": {"Origin": url}}
        # Loading all the trusted certificates is slow, and plain HTTP needs none.
        options.setdefault("verify", url.startswith("https:"))
        super().__init__(base_url=url, **options)

    def __enter__(self):
        return super().__enter__().sign_in()

    def sign_in(self):
        self.page("/accounts/login/")
        signed_in = self.submit("/accounts/login/", username=self.username, password=self.password)
        assert signed_in.status_code == 302, signed_in.text
        return self

    def page(self, path):
        response = self.get(path, follow_redirects=True)
        assert response.status_code == 200, f"{path}: {response.status_code}"
        return response.text

    def submit(self, path, **form):
        return self.post(path, data=form, headers={"X-CSRFToken": self.cookies["csrftoken"]})

    def write(self, post, duty, key, occurred_at="", **values):
        """Saves an entry as the desk does."""
        fields = {f"f-{name}": value for name, value in values.items()}
        entry = {"duty": duty, "key": key, "author": self.username, "occurred_at": occurred_at}
        return self.submit(f"/posts/{post}/entries/", **entry, **fields)

    def print_order(self, post, line):
        """The PDF of the order on that line of the order book."""
        order = f"/posts/{post}/orders/{line}/"
        assert self.submit(f"{order}print/", key=uuid4().hex).status_code < 400
        return self.get(f"{order}file/").content
