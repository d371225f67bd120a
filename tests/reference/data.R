# Reference values for work on a table of subjects, on simulated data. `Rscript data.R`, from this folder, writes ../cases/data.json.
# Each function takes data that R has prepared itself, so that `prepare` is checked against R's own cut, ifelse and dates.

if (sys.nframe() == 0) source("common.R")
suppressMessages({ library(survival); library(survey) })

as_text <- function(d, sep = ",", dec = ".") {
  paste(capture.output(write.table(d, sep = sep, dec = dec, na = "", row.names = FALSE, quote = FALSE)), collapse = "\n")
}
case <- function(id, calculator, inputs, expect, lang = "en") {
  list(id = id, calculator = calculator, kind = "reference", lang = lang, inputs = inputs, expect = expect)
}
refused <- function(id, calculator, inputs, fields, lang = "en") {
  list(id = id, calculator = calculator, kind = "reference", lang = lang, inputs = inputs, error = I(fields))
}
step <- function(step, ...) list(step = step, ...)
as_levels <- function(v) if (is.factor(v)) droplevels(v) else factor(v, unique(v[order(if (is.numeric(v)) v else tolower(v), method = "radix")]))
test_of <- function(key, t, df = TRUE) {
  values <- list(stat = unname(t$statistic), p = t$p.value)
  if (df) values$df <- unname(t$parameter)
  setNames(values, paste0(key, ".", names(values)))
}

cells <- function(exposed, ill) c(sum(exposed & ill, na.rm = TRUE), sum(exposed & !ill, na.rm = TRUE), sum(!exposed & ill, na.rm = TRUE), sum(!exposed & !ill, na.rm = TRUE))
fourfold <- function(exposed, ill) {
  x <- cells(exposed, ill)
  list(counts = x, rows_used = sum(x), odds_ratio = x[1] * x[4] / (x[2] * x[3]), risk_ratio = x[1] / (x[1] + x[2]) / (x[3] / (x[3] + x[4])))
}
by_stratum <- function(exposed, ill, stratum) {
  known <- complete.cases(exposed, ill, stratum)
  tables <- t(sapply(split(data.frame(exposed, ill)[known, ], as_levels(stratum[known])), function(s) cells(s$exposed, s$ill)))
  list(counts = tables, mh_odds_ratio = unname(mantelhaen.test(array(t(tables), c(2, 2, nrow(tables))))$estimate))
}
by_exposure <- function(exposures, ill) {
  tables <- t(sapply(exposures, cells, ill))
  list(counts = tables, risk_ratio = tables[, 1] / (tables[, 1] + tables[, 2]) / (tables[, 3] / (tables[, 3] + tables[, 4])))
}
crossed <- function(rows, columns) {
  m <- unclass(table(as_levels(rows), as_levels(columns)))
  c(list(counts = m, fisher.p = fisher.test(m, workspace = 2e7)$p.value), test_of("chi_square", suppressWarnings(chisq.test(m, correct = FALSE))))
}

summary_table <- function(d, variables, group, categorical = NULL, means = NULL, medians = NULL) {
  d <- d[!is.na(d[[group]]), ]
  g <- as_levels(d[[group]])
  out <- list(groups = I(levels(g)), group_sizes = I(as.vector(table(g))), rows_used = nrow(d))
  for (name in variables) {
    v <- d[[name]]
    put <- function(key, value) out[[paste0(key, ".", name)]] <<- value
    put("missing", I(as.vector(tapply(is.na(v), g, sum))))
    if (is.numeric(v) && !name %in% categorical && !all(v %in% c(0, 1, NA))) {
      each <- function(f) I(as.vector(tapply(v, g, f, na.rm = TRUE)))
      put("mean", each(mean)); put("sd", each(sd)); put("median", each(median))
      put("quartiles", t(sapply(split(v, g), quantile, c(0.25, 0.75), na.rm = TRUE)))
      out[[paste0("mean.", name, ".overall")]] <- mean(v, na.rm = TRUE)
      centred <- na.omit(v) - mean(v, na.rm = TRUE)
      ranks <- name %in% medians || (!name %in% means && abs(mean(centred^3) / mean(centred^2)^1.5) > 1)
      two <- nlevels(g) == 2
      put("shown", if (ranks) "median" else "mean")
      put("test", if (ranks) (if (two) "mann-whitney" else "kruskal-wallis") else if (two) "welch" else "anova")
      put("p", suppressWarnings(if (ranks) (if (two) wilcox.test(v ~ g) else kruskal.test(v ~ g)) else oneway.test(v ~ g, var.equal = !two))$p.value)
    } else {
      m <- unclass(table(as_levels(v), g))
      pearson <- suppressWarnings(chisq.test(m, correct = FALSE))
      exact <- any(pearson$expected < 5)
      put("levels", I(rownames(m))); put("counts", m); put("shares", prop.table(m, 2))
      put("test", if (exact) "fisher" else "chi-square")
      put("p", if (exact) fisher.test(m, workspace = 2e7)$p.value else pearson$p.value)
    }
  }
  out
}

two_ranks <- function(x, y) {
  x <- na.omit(x); y <- na.omit(y)
  w <- suppressWarnings(wilcox.test(x, y))
  c(test_of("mann_whitney", w, FALSE), list(superiority = unname(w$statistic) / length(x) / length(y), shift = median(outer(x, y, "-")), medians = c(median(x), median(y))))
}
paired_ranks <- function(x, y) test_of("signed_rank", suppressWarnings(wilcox.test(x, y, paired = TRUE)), FALSE)
several_ranks <- function(v, g) test_of("kruskal_wallis", kruskal.test(v, factor(g)))

correlation <- function(x, y) {
  p <- cor.test(x, y); s <- cor.test(x, y, method = "spearman", exact = FALSE)
  c(list(n = sum(complete.cases(x, y)), pearson = unname(p$estimate), pearson.ci = c(p$conf.int), spearman = unname(s$estimate), spearman_test.p = s$p.value), test_of("pearson_test", p))
}
agreement <- function(x, y) {
  icc <- psych::ICC(cbind(x, y), lmer = FALSE)$results["Single_random_raters", ]
  list(bias = mean(x - y), bias.ci = c(t.test(x - y)$conf.int), limits = mean(x - y) + c(-1, 1) * qnorm(0.975) * sd(x - y),
       icc = icc$ICC, icc.ci = c(icc$`lower bound`, icc$`upper bound`))
}

survey_estimate <- function(y, cluster = NULL, strata = NULL, weight = NULL) {
  d <- data.frame(y = as.numeric(y), id = if (is.null(cluster)) seq_along(y) else cluster, s = if (is.null(strata)) 1 else strata, w = if (is.null(weight)) 1 else weight)
  design <- svydesign(~id, strata = ~s, weights = ~w, data = d, nest = TRUE)
  m <- svymean(~y, design, deff = "replace")
  estimate <- unname(coef(m)); se <- c(SE(m)); margin <- c(-1, 1) * qt(0.975, degf(design)) * se
  key <- if (is.logical(y)) "proportion" else "mean"
  ci <- if (is.logical(y)) plogis(qlogis(estimate) + margin / (estimate * (1 - estimate))) else estimate + margin
  out <- setNames(list(estimate, se, ci, degf(design), unname(c(deff(m)))), c(paste0(key, c("", ".se", ".ci")), "df", "design_effect"))
  if (!is.null(cluster) && is.null(strata) && is.null(weight)) {
    squares <- anova(lm(y ~ factor(id), d))$`Mean Sq`; sizes <- table(d$id)
    n0 <- (sum(sizes) - sum(sizes^2) / sum(sizes)) / (length(sizes) - 1)
    out$icc <- (squares[1] - squares[2]) / (squares[1] + (n0 - 1) * squares[2])
  }
  out
}

epidemic_curve <- function(onset, interval, exposure = NULL) {
  onset <- as.POSIXct(format(onset[!is.na(onset)]), tz = "UTC")
  if (is.numeric(interval)) {
    slot <- as.numeric(onset) %/% (3600 * interval)
    starts <- format(as.POSIXct(min(slot):max(slot) * 3600 * interval, origin = "1970-01-01", tz = "UTC"), "%Y-%m-%dT%H:%M")
    counts <- tabulate(slot - min(slot) + 1)
  } else {
    bars <- table(cut(as.Date(onset), interval)); starts <- names(bars); counts <- as.vector(bars)
  }
  out <- list(cases = length(onset), starts = I(starts), counts = I(counts), peak = starts[which.max(counts)])
  if (is.null(exposure)) return(out)
  hours <- as.numeric(difftime(onset, as.POSIXct(exposure, tz = "UTC"), units = "hours"))
  c(out, list(incubation.median = median(hours), incubation.range = range(hours)))
}

# `fit(formula, data)` fits the model; each predictor is then fitted alone on the complete rows.
crude_and_adjusted <- function(d, response, predictors, ratio, fit) {
  d <- na.omit(d[c(all.vars(str2lang(response)), predictors)])
  d[predictors] <- lapply(d[predictors], function(v) if (is.numeric(v)) v else as_levels(v))
  terms_of <- function(v) if (is.factor(d[[v]])) sprintf("%s[%s]", v, levels(d[[v]])[-1]) else v
  ratios <- function(prefix, used) {
    model <- fit(reformulate(used, str2lang(response)), d)
    slopes <- names(coef(model)) != "(Intercept)"
    b <- coef(model)[slopes]; se <- sqrt(diag(vcov(model)))[slopes]
    keys <- paste0(prefix, ratio, ".", unlist(lapply(used, terms_of)))
    c(setNames(as.list(exp(b)), keys), setNames(Map(function(b, se) exp(b + c(-1, 1) * qnorm(0.975) * se), b, se), paste0(keys, ".ci")))
  }
  c(list(rows_used = nrow(d)), ratios("", predictors), do.call(c, lapply(predictors, ratios, prefix = "crude.")))
}
logistic <- function(f, d) { control <- glm.control(1e-14, 100); glm(f, binomial, d, control = control, start = coef(glm(f, binomial, d, control = control))) }
cox <- function(f, d) coxph(f, d, ties = "efron", control = coxph.control(eps = 1e-11, toler.chol = 1e-13, iter.max = 100))

thesis_cases <- function() {
  set.seed(24); n <- 140
  d <- data.frame(age = round(rnorm(n, 58, 12)), sex = sample(c("female", "male"), n, TRUE), weight = round(rnorm(n, 74, 12), 1), height = round(rnorm(n, 170, 8)),
                  crp = round(rlnorm(n, 1.5, 1), 1), stage = sample(c("I", "II", "III", "IV"), n, TRUE, c(5, 4, 3, 0.5)), smoker = sample(c("no", "yes"), n, TRUE), arm = sample(c("A", "B", "C"), n, TRUE))
  start <- as.Date("2021-01-04") + sample(700, n, TRUE)
  days <- ceiling(rexp(n, exp(0.03 * (d$age - 58) + 0.6 * (d$smoker == "yes")) / 600))
  d$dead <- ifelse(days < 500, "yes", "no"); end <- start + pmin(days, 500)
  d$weight[c(5, 17, 60)] <- NA; d$smoker[c(9, 44)] <- NA
  messy <- transform(d, sex = ifelse(sex == "male", sample(c("H", "Homme", "homme"), n, TRUE), sample(c("F", "femme"), n, TRUE)),
                     weight = replace(chartr(".", ",", weight), c(5, 17, 60), c("NR", "999", "NR")), start = format(start, "%d/%m/%Y"),
                     death = ifelse(dead == "yes", format(end, "%d/%m/%Y"), NA), seen = ifelse(dead == "no", format(end, "%d/%m/%Y"), NA))
  steps <- list(step("missing", column = "weight", values = c("NR", "999")),
                step("recode", column = "sex", values = list(H = "male", Homme = "male", F = "female", femme = "female")),
                step("compute", formula = "[weight] / ([height] / 100)^2", into = "bmi"),
                step("classes", column = "age", cuts = c(50, 65), labels = c("young", "middle", "old"), into = "age_class"),
                step("duration", start = "start", end = c("death", "seen"), unit = "months", into = "months"))
  d <- transform(d, bmi = weight / (height / 100)^2, age_class = cut(age, c(-Inf, 50, 65, Inf), c("young", "middle", "old"), right = FALSE), months = as.numeric(end - start) / 30.4375)
  file <- function(..., more = NULL) list(data = as_text(messy, ";", ","), prepare = c(steps, more), ...)
  french <- function(id, calculator, inputs, expect) case(id, calculator, inputs, expect, "fr")
  shown <- c("age", "sex", "bmi", "crp", "stage", "smoker", "age_class", "months")
  ill <- d$dead == "yes"; smokes <- d$smoker == "yes"; women <- subset(d, sex == "female" & bmi >= 22)
  list(
    french("table-one", "summary-table", file(variables = shown, group = "dead"), summary_table(d, shown, "dead")),
    french("table-one-three-groups", "summary-table", file(variables = shown, group = "arm", medians = I("age"), means = I("crp")), summary_table(d, shown, "arm", medians = "age", means = "crp")),
    french("table-one-missing-group", "summary-table", file(variables = c("age", "sex"), group = "smoker"), c(summary_table(d, c("age", "sex"), "smoker"), rows_read = n)),
    french("table-one-subgroup", "summary-table", file(variables = c("age", "crp"), group = "dead", more = list(step("keep", formula = "[sex] = \"Female\" and [bmi] >= 22"))), c(summary_table(women, c("age", "crp"), "dead"), rows_read = n)),
    french("rows-two-by-two", "two-by-two", file(exposure = "smoker", outcome = "dead"), fourfold(smokes, ill)),
    french("rows-several-values", "two-by-two", file(exposure = "stage", exposed = c("III", "IV"), outcome = "dead", event = "yes"), fourfold(d$stage %in% c("III", "IV"), ill)),
    french("rows-condition", "two-by-two", file(exposure = "heavy", outcome = "dead", more = list(step("compute", formula = "[bmi] >= 25", into = "heavy"))), fourfold(d$bmi >= 25, ill)),
    french("rows-stratified", "stratified", file(exposure = "smoker", outcome = "dead", strata = "age_class"), by_stratum(smokes, ill, d$age_class)),
    french("rows-chi-square", "chi-square", file(rows = "stage", columns = "arm"), crossed(d$stage, d$arm)),
    french("rows-dose", "dose-response", file(exposure = "age_class", outcome = "dead"), list(counts = unclass(table(d$age_class, !ill)))),
    french("rows-proportion", "proportion-ci", file(outcome = "smoker"), list(counts = c(sum(smokes, na.rm = TRUE), n - 2), proportion = mean(smokes, na.rm = TRUE))),
    french("rows-describe", "describe", file(outcome = "months"), list(n = n, mean = mean(d$months), median = median(d$months))),
    french("ranks-two-groups", "rank-test", file(outcome = "crp", group = "dead"), two_ranks(d$crp[!ill], d$crp[ill])),
    french("ranks-three-groups", "rank-test", file(outcome = "crp", group = "arm"), several_ranks(d$crp, d$arm)),
    french("correlation-with-gaps", "correlation", file(first = "weight", second = "crp"), correlation(d$weight, d$crp)),
    french("crude-logistic", "logistic-regression", file(outcome = "dead", predictors = c("smoker", "age_class", "bmi"), crude = TRUE),
           crude_and_adjusted(d, "dead == 'yes'", c("smoker", "age_class", "bmi"), "odds_ratio", logistic)),
    french("crude-cox", "cox-regression", file(time = "months", status = "dead", event = "yes", predictors = c("smoker", "age", "sex"), ties = "efron", crude = TRUE),
           crude_and_adjusted(d, "Surv(months, dead == 'yes')", c("smoker", "age", "sex"), "hazard_ratio", cox)),
    refused("no-clear-exposed", "two-by-two", file(exposure = "sex", outcome = "dead"), "exposed", "fr"),
    refused("step-unknown-column", "describe", file(outcome = "age", more = list(step("compute", formula = "[size] * 2", into = "x"))), "prepare", "fr"),
    refused("step-is-not-python", "describe", file(outcome = "age", more = list(step("compute", formula = "[age].real", into = "x"))), "prepare", "fr"),
    refused("step-negative-duration", "describe", file(outcome = "age", more = list(step("duration", start = "seen", end = "start", unit = "days", into = "x"))), "prepare", "fr"))
}

small_cases <- function() {
  set.seed(12)
  x <- c(12.1, 9.4, 15.8, 11.3, 20.6, 13.9, 8.2, 17.5); y <- c(10.2, 8.9, 12.3, 12.05, 15.1, 9.7, 7.9, 11.6)
  first <- round(rnorm(30, 130, 15)); second <- first + round(rnorm(30, 3, 6))
  readers <- data.frame(one = sample(c("a", "b", "c"), 60, TRUE)); readers$two <- ifelse(runif(60) < 0.7 & readers$one != "c", readers$one, "a")
  tests <- data.frame(sick = rbinom(80, 1, 0.4)); tests$result <- ifelse(runif(80) < ifelse(tests$sick == 1, 0.85, 0.1), "positive", "negative"); tests$again <- rbinom(80, 1, 0.3 + 0.4 * tests$sick)
  tested <- sample(8:30, 18, TRUE); positives <- rbinom(18, tested, rbeta(18, 1, 3))
  herd <- data.frame(herd = rep(seq_along(tested), tested), result = unlist(Map(function(x, n) rep(1:0, c(x, n - x)), positives, tested)))
  herd <- transform(herd, region = herd %% 3, weight = 10 + herd %% 5 * 7.5, milk = round(rnorm(length(herd), 20 + herd %% 4, 3), 1))
  list(
    case("ranks-exact", "rank-test", list(values1 = x, values2 = y), c(two_ranks(x, y), list(shift.ci = c(wilcox.test(x, y, conf.int = TRUE)$conf.int)))),
    case("ranks-paired-exact", "rank-test", list(values1 = x, values2 = y, paired = TRUE), paired_ranks(x, y)),
    case("ranks-paired-ties", "rank-test", list(values1 = first, values2 = second, paired = TRUE), paired_ranks(first, second)),
    case("correlation-lists", "correlation", list(values1 = x, values2 = y), correlation(x, y)),
    refused("correlation-uneven", "correlation", list(values1 = x, values2 = y[-1]), c("values1", "values2")),
    case("agreement-pressure", "measurement-agreement", list(values1 = first, values2 = second), agreement(first, second)),
    case("rows-paired-means", "compare-means", list(data = as_text(data.frame(first, second)), first = "first", second = "second", paired = TRUE), list(difference = mean(first - second), difference.ci = c(t.test(first - second)$conf.int))),
    case("rows-kappa-unused-level", "kappa", list(data = as_text(readers), first = "one", second = "two"), list(counts = unclass(table(readers$one, factor(readers$two, c("a", "b", "c")))))),
    case("rows-diagnosis", "diagnostic-test", list(data = as_text(tests), test = "result", outcome = "sick"), list(counts = cells(tests$result == "positive", tests$sick == 1))),
    case("rows-pairs", "matched-pairs", list(data = as_text(tests), first = "sick", second = "again"), list(counts = cells(tests$sick == 1, tests$again == 1))),
    case("rows-with-count", "two-by-two", list(data = "smokes,ill,n\nno,no,4320\nno,yes,117\nyes,no,3264\nyes,yes,171", exposure = "smokes", outcome = "ill", count = "n"), list(counts = c(171, 3264, 117, 4320))),
    case("survey-herd-totals", "survey-estimate", list(positives = positives, tested = tested), survey_estimate(herd$result == 1, herd$herd)),
    case("survey-herd-rows", "survey-estimate", list(data = as_text(herd), outcome = "result", cluster = "herd"), survey_estimate(herd$result == 1, herd$herd)),
    case("survey-weighted", "survey-estimate", list(data = as_text(herd), outcome = "result", cluster = "herd", strata = "region", weight = "weight"), survey_estimate(herd$result == 1, herd$herd, herd$region, herd$weight)),
    case("survey-mean", "survey-estimate", list(data = as_text(herd), outcome = "milk", strata = "region", weight = "weight"), survey_estimate(herd$milk, NULL, herd$region, herd$weight)),
    refused("survey-lone-cluster", "survey-estimate", list(data = as_text(herd), outcome = "result", cluster = "herd", strata = "herd"), "strata"))
}

outbreak_cases <- function() {
  set.seed(5); n <- 70
  ate <- data.frame(mousse = runif(n) < 0.6, salad = runif(n) < 0.5, fish = runif(n) < 0.4)
  ill <- runif(n) < ifelse(ate$mousse, 0.75, 0.1); ate$salad[c(3, 30)] <- NA
  onset <- as.POSIXct("2025-06-14 20:00", tz = "UTC") + round(rlnorm(n, 3, 0.4) * 2) * 1800; onset[!ill] <- NA
  guests <- data.frame(lapply(cbind(ate, ill), ifelse, "oui", "non"), day = format(onset, "%d/%m/%Y"), hour = format(onset, "%Hh%M"))
  days <- as.Date("2024-12-09") + round(rgamma(60, 4, 0.15))
  spelt <- function(id, text, lang = "en") case(paste0("dates-", id), "epidemic-curve", list(data = as_text(data.frame(id = seq_along(days), onset = text), ";"), onset = "onset", interval = "week"), epidemic_curve(days, "week"), lang)
  months <- c("janvier", "février", "mars", rep("", 8), "décembre")
  unclear <- list(data = "id,onset\n1,03/04/2024\n2,05/04/2024\n3,03/05/2024", onset = "onset", interval = "month")
  list(
    case("rows-outbreak", "outbreak", list(data = as_text(guests, ";"), exposures = names(ate), outcome = "ill"), by_exposure(ate, ill), "fr"),
    case("curve-hours", "epidemic-curve", list(data = as_text(guests, ";"), onset = "day", onset_time = "hour", interval = 6, exposure_time = "2025-06-14 20:00"), epidemic_curve(onset, 6, "2025-06-14 20:00"), "fr"),
    spelt("iso", format(days)), spelt("day-first", format(days, "%d/%m/%Y")), spelt("month-first", format(days, "%m/%d/%Y"), "fr"), spelt("dots", format(days, "%d.%m.%y")),
    spelt("stata", tolower(format(days, "%d%b%Y"))), spelt("english", format(days, "%b %d, %Y")),
    spelt("french", paste(as.integer(format(days, "%d")), months[as.integer(format(days, "%m"))], format(days, "%Y")), "fr"),
    case("dates-unclear-french", "epidemic-curve", unclear, list(starts = c("2024-04-01", "2024-05-01"), counts = c(2, 1)), "fr"),
    case("dates-order-given", "epidemic-curve", c(unclear, date_order = "mdy"), list(starts = c("2024-03-01", "2024-04-01", "2024-05-01"), counts = c(2, 0, 1))),
    refused("dates-unclear-english", "epidemic-curve", unclear, "date_order"),
    refused("dates-both-orders", "epidemic-curve", list(data = "id,onset\n1,13/04/2024\n2,04/15/2024", onset = "onset"), "data"),
    refused("dates-no-such-day", "epidemic-curve", list(data = "id,onset\n1,13/02/2023\n2,29/02/2023", onset = "onset"), "data"))
}

if (sys.nframe() == 0) write_cases(c(thesis_cases(), small_cases(), outbreak_cases()), "../cases/data.json")
