import httpx

from tests.support.servers import PATIENCE


class Visitor(httpx.Client):
    """A browser without the browser: it signs in, keeps cookies and sends the CSRF token."""

    def __init__(self, url, username, password, **options):
        self.username, self.password = username, password
        options |= {"timeout": PATIENCE, "trust_env": False, "headers": {"Origin": url}}
        super().__init__(base_url=url, **options)

    def __enter__(self):
        super().__enter__()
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
