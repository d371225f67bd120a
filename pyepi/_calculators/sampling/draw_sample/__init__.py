"""Drawing a sample, an allocation or random digits, from a seed that replays the draw."""

from pyepi._calculators.sampling.draw_sample.form import FORM
from pyepi._calculators.sampling.draw_sample.report import tell
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="draw-sample",
    title=_("Draw a sample"),
    summary=_(
        "Draw subjects by lot, or allocate them to groups, with a seed that replays the draw."
    ),
    keywords=_("random numbers randomisation lottery allocation seed sampling frame two-stage"),
    form=FORM,
    examples=(
        Example(
            _("Ten cows out of eighty"),
            {"population_size": 80, "n": 10, "seed": 1},
            _("The cows of a herd are numbered 1 to 80. Which ten should give a blood sample?"),
        ),
        Example(
            _("Twenty interviewers, two regions"),
            {"method": "allocation", "n": 20, "seed": 1},
            _(
                "Ten go to Flanders, ten to Wallonia and Brussels. Draw again a few times: how "
                "often is interviewer 8 in each group?"
            ),
        ),
        Example(
            _("Cattle from a register"),
            {"population_size": 500_000, "fraction": 0.05, "seed": 1},
            _("A survey of lameness covers 5% of 500,000 cattle, each of which is registered."),
        ),
        Example(
            _("Cattle from a list of farms"),
            {
                "method": "cluster",
                "population_size": 500_000,
                "cluster_size": 50,
                "fraction": 0.05,
                "seed": 1,
            },
            _("The same 5% of 500,000 cattle, when only the farms are listed, with 50 head each."),
        ),
        Example(
            _("Three age classes"),
            {"method": "stratified", "sizes": [20, 30, 70], "n": 18, "seed": 1},
            _("A herd has 20 calves, 30 young stock and 70 adults. Each class gets its share."),
        ),
        Example(
            _("Five ear tags out of twelve"),
            {"subjects": [f"FR {tag:04}" for tag in range(407, 875, 39)], "n": 5, "seed": 1},
            _("These invented tags stand for a list pasted from a herd register."),
        ),
        Example(
            _("A table of random digits"),
            {"method": "digits", "n": 200, "seed": 1},
            _("The tool for drawing lots by hand."),
        ),
    ),
    tell=tell,
    about=(
        _(
            "A larger sample reduces random error, and so gains precision. It does nothing "
            "against bias. Selection bias is prevented by drawing lots from a full list of the "
            "population, the sampling frame."
        ),
        _(
            "A convenience sample, made of volunteers or of the animals easiest to catch, has no "
            "such guarantee, however large it is."
        ),
        _(
            "Number the subjects first, draw once, and write the seed in the protocol. Drawing "
            "again until the sample looks right is choosing it."
        ),
    ),
    method=Method(
        _(
            "A partial shuffle driven by the Mersenne Twister, in whole-number arithmetic, so "
            "that a seed gives the same draw on every device. Another program gives another draw "
            "from the same seed."
        ),
        (
            "Matsumoto and Nishimura (1998), ACM Trans Model Comput Simul 8:3",
            "Durstenfeld (1964), Commun ACM 7:420",
        ),
        _("R, for the sizes and steps; the expected frequencies over many seeds, for the draws"),
    ),
)
