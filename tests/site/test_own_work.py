"""What the user has set is kept, and what an example has set is not taken for theirs."""

import pytest
from playwright.sync_api import expect
from support.pages import choose, control, result, type_in, upload, value, wait_for_python

from pyepi._framework.chapters import load

OWN_DATA = "t,dead,x\n" + "".join(f"{n % 5 + 1},{n % 3 > 0:d},{n % 7}\n" for n in range(30))


def open_example(page, site, calculator, setting):
    """The first example that has this setting."""
    examples = load(calculator).examples
    position = next(at for at, example in enumerate(examples) if setting in example.inputs)
    page.goto(f"{site}en/{calculator}/")
    page.locator("[data-examples]").select_option(str(position))
    wait_for_python(page)


def chosen(page, name):
    return page.locator(f"[name={name}]:checked")


def test_a_picked_seed_is_in_its_box_and_in_the_address(page, site):
    page.goto(f"{site}en/draw-sample/#population_size=100000&n=8")
    expect(control(page, "seed")).not_to_have_value("")
    seed = control(page, "seed").input_value()
    assert f"seed={seed}" in page.url
    members = value(page, "members")
    page.reload()
    assert (value(page, "seed"), value(page, "members")) == (int(seed), members)

    control(page, "seed").fill("")
    expect(control(page, "seed")).not_to_have_value("")
    assert value(page, "seed") == int(control(page, "seed").input_value())
    page.keyboard.type("42")
    expect(result(page, "seed")).to_have_text("42")
    assert "seed=42" in page.url


@pytest.mark.parametrize(
    ("calculator", "setting", "default"),
    [
        ("roc", "direction", "higher"),
        ("cox-regression", "ties", "efron"),
        ("poisson-regression", "method", "maximum-likelihood"),
    ],
)
@pytest.mark.parametrize("as_file", [False, True])
def test_a_setting_lapses_with_the_examples_data(page, site, calculator, setting, default, as_file):
    open_example(page, site, calculator, setting)
    expect(chosen(page, setting)).not_to_have_value(default)
    page.reload()
    if as_file:
        upload(page, "own.csv", OWN_DATA.encode())
    else:
        type_in(page, data=OWN_DATA)
    expect(chosen(page, setting)).to_have_value(default)


def test_a_setting_outlives_a_correction_and_the_users_own_outlives_the_data(page, site):
    open_example(page, site, "cox-regression", "ties")
    type_in(page, data=control(page, "data").input_value().rpartition("\n")[0])
    expect(chosen(page, "ties")).to_have_value("exact")
    choose(page, "ties", "breslow")
    type_in(page, data=OWN_DATA)
    expect(chosen(page, "ties")).to_have_value("breslow")


def test_the_examples_term_and_profile_lapse_with_its_coefficients(page, site):
    open_example(page, site, "read-model", "focus")
    type_in(page, table="intercept; -2\nsmoker; 0.7; 0.2\nstent; 0.1; 0.3")
    expect(page.locator(".answer dt").first).to_contain_text("smoker")
    expect(control(page, "profile")).to_have_value("")


@pytest.mark.parametrize(
    ("calculator", "edit", "default"),
    [
        ("size-two-proportions", {"proportion2": "20%"}, "fleiss"),
        ("size-two-means", {"sd2": "10"}, "normal"),
    ],
)
def test_the_courses_formula_lapses_with_the_examples_numbers(
    page, site, calculator, edit, default
):
    open_example(page, site, calculator, "method")
    type_in(page, power="85%")
    expect(chosen(page, "method")).to_have_value("course")
    type_in(page, **edit)
    expect(chosen(page, "method")).to_have_value(default)


def test_a_setting_that_stays_beside_typed_numbers_is_named_and_can_be_reset(page, site):
    open_example(page, site, "goodness-of-fit", "estimated_parameters")
    notice = page.locator(".leftovers")
    expect(notice).to_be_hidden()
    page.locator('[data-row="0"][data-column="0"]').fill("77")
    expect(notice).to_contain_text("estimated")
    before = value(page, "chi_square.df")
    notice.get_by_role("button").click()
    expect(notice).to_be_hidden()
    assert value(page, "chi_square.df") == before + 1

    page.goto(site + "en/two-by-two/")
    type_in(page, a=43, b=11, c=3)
    expect(notice).to_be_hidden()
    type_in(page, d=18)
    expect(notice).to_contain_text("the table’s headings")
    notice.get_by_role("button").click()
    expect(page.locator("[data-report]")).to_contain_text("5.57")
    expect(page.locator("[data-report]")).not_to_contain_text("Smokers")


@pytest.mark.parametrize(
    ("address", "focused"),
    [
        ("two-by-two/#a=1&b=2&c=x&d=4", "[name=c]"),
        ("two-by-two/#a=1&b=2&c=3&d=4&confidence=2", "[name=confidence]"),
        ("chi-square/#table=1 2; 3 -4", '[data-row="1"][data-column="1"]'),
        ("linear-regression/#data=x,y%0A1,2%0A2,5&outcome=y", ".columns input[value=x]"),
    ],
)
def test_a_refusal_leads_to_its_field(page, site, address, focused):
    page.goto(f"{site}fr/{address}")
    page.locator("[data-action=go-to-fault]").click()
    expect(page.locator(focused).first).to_be_focused()
    expect(page.locator(focused).first).to_be_in_viewport()


def test_a_failed_download_is_told_in_the_pages_language_alone(page, site):
    page.route("**/*.bin", lambda route: route.abort())
    page.goto(f"{site}fr/two-by-two/#a=1&b=2&c=3&d=4")
    wait_for_python(page, "failed")
    expect(page.locator("[data-reason=network]")).to_be_visible()
    assert "fetch" not in page.locator(".python-status").text_content()
