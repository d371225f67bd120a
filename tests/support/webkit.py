"""Using a page in WebKit as a person would, through WebDriver."""

from selenium.common.exceptions import (
    ElementClickInterceptedException,
    ElementNotInteractableException,
    NoSuchElementException,
    StaleElementReferenceException,
    TimeoutException,
)
from selenium.webdriver import Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from support.pages import PATIENCE
from tools.serving import Handler

_NOT_YET = (
    ElementClickInterceptedException,
    ElementNotInteractableException,
    NoSuchElementException,
    StaleElementReferenceException,
)
_CHARSET = b'<meta charset="utf-8">'
_WATCHER = b"""<script>
for (const kind of ["error", "unhandledrejection"]) addEventListener(kind, (event) => {
  sessionStorage.errors = `${sessionStorage.errors ?? ""}${event.message ?? event.reason}\\n`;
});
</script>"""


def watched(html):
    """WebDriver cannot read WebKit's console, so the page notes its own errors.

    The script comes before the content security policy, which then holds for all the rest.
    """
    assert _CHARSET in html
    return html.replace(_CHARSET, _CHARSET + _WATCHER, 1)


class WatchedPages(Handler):
    def do_GET(self):
        page = self.server.folder / self.path.partition("?")[0].lstrip("/") / "index.html"
        if not page.is_file():
            return super().do_GET()
        html = watched(page.read_bytes())
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.send_header("Content-Length", str(len(html)))
        self.end_headers()
        return self.wfile.write(html)


class Tab:
    """Each step waits until it can be done."""

    def __init__(self, driver):
        self.driver = driver

    def until(self, condition, message=""):
        wait = WebDriverWait(self.driver, PATIENCE / 1000, 0.1, _NOT_YET)
        return wait.until(lambda _: condition(), message)

    def find(self, selector):
        return self.until(lambda: self.driver.find_element(By.CSS_SELECTOR, selector), selector)

    def _click(self, by, what):
        def press():
            target = self.driver.find_element(by, what)
            try:
                target.click()
            except (ElementClickInterceptedException, ElementNotInteractableException):
                # WebDriver does not scroll to a control whose scroll margin is already in view.
                self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", target)
                raise
            return True

        self.until(press, what)

    def click(self, selector):
        self._click(By.CSS_SELECTOR, selector)

    def follow(self, link):
        self._click(By.PARTIAL_LINK_TEXT, link)

    def fill(self, selector, text):
        self.click(selector)
        box = self.find(selector)
        # In one call, WebKit would hold Ctrl down through the text.
        box.send_keys(Keys.CONTROL, "a")
        box.send_keys(text)

    def type_in(self, **texts):
        for name, text in texts.items():
            self.fill(f'[name="{name}"]:enabled', str(text))

    def read(self, selector, what="textContent"):
        """A property of the first match, with any kind of space as a plain one."""
        script = "return document.querySelector(arguments[0])?.[arguments[1]] ?? ''"
        return " ".join(self.driver.execute_script(script, selector, what).split())

    def expect(self, selector, wanted, what="textContent"):
        try:
            self.until(lambda: self.read(selector, what) == wanted)
        except TimeoutException:
            assert self.read(selector, what) == wanted, selector

    def expect_result(self, key, wanted):
        self.expect(f'[data-report]:not([aria-busy]) [data-key="{key}"]', wanted)

    def take_errors(self):
        script = "const { errors } = sessionStorage; delete sessionStorage.errors; return errors"
        return (self.driver.execute_script(script) or "").splitlines()
