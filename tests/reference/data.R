# Reference values for preparing data and counting rows, on simulated data. `Rscript data.R`, from this folder, writes ../cases/data.json.
# Each function takes data that R has prepared itself, so that `prepare` is checked against R's own cut, ifelse and dates.

if (sys.nframe() == 0) source("common.R")
library(survival)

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

adjusted <- function(d, response, predictors, ratio, fit) {
  d <- na.omit(d[c(all.vars(str2lang(response)), predictors)])
  d[predictors] <- lapply(d[predictors], function(v) if (is.numeric(v)) v else as_levels(v))
  terms_of <- function(v) if (is.factor(d[[v]])) sprintf("%s[%s]", v, levels(d[[v]])[-1]) else v
  model <- fit(reformulate(predictors, str2lang(response)), d)
  slopes <- names(coef(model)) != "(Intercept)"
  b <- coef(model)[slopes]; se <- sqrt(diag(vcov(model)))[slopes]
  keys <- paste0(ratio, ".", unlist(lapply(predictors, terms_of)))
  c(list(rows_used = nrow(d)), setNames(as.list(exp(b)), keys), setNames(Map(function(b, se) exp(b + c(-1, 1) * qnorm(0.975) * se), b, se), paste0(keys, ".ci")))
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
  ill <- d$dead == "yes"; smokes <- d$smoker == "yes"
  list(
    french("rows-two-by-two", "two-by-two", file(exposure = "smoker", outcome = "dead"), fourfold(smokes, ill)),
    french("rows-several-values", "two-by-two", file(exposure = "stage", exposed = c("III", "IV"), outcome = "dead", event = "yes"), fourfold(d$stage %in% c("III", "IV"), ill)),
    french("rows-condition", "two-by-two", file(exposure = "heavy", outcome = "dead", more = list(step("compute", formula = "[bmi] >= 25", into = "heavy"))), fourfold(d$bmi >= 25, ill)),
    french("rows-stratified", "stratified", file(exposure = "smoker", outcome = "dead", strata = "age_class"), by_stratum(smokes, ill, d$age_class)),
    french("rows-chi-square", "chi-square", file(rows = "stage", columns = "arm"), crossed(d$stage, d$arm)),
    french("rows-dose", "dose-response", file(exposure = "age_class", outcome = "dead"), list(counts = unclass(table(d$age_class, !ill)))),
    french("rows-proportion", "proportion-ci", file(outcome = "smoker"), list(counts = c(sum(smokes, na.rm = TRUE), n - 2), proportion = mean(smokes, na.rm = TRUE))),
    french("rows-describe", "describe", file(outcome = "months"), list(n = n, mean = mean(d$months), median = median(d$months))),
    french("crude-logistic", "logistic-regression", file(outcome = "dead", predictors = c("smoker", "age_class", "bmi")),
           adjusted(d, "dead == 'yes'", c("smoker", "age_class", "bmi"), "odds_ratio", logistic)),
    french("crude-cox", "cox-regression", file(time = "months", status = "dead", event = "yes", predictors = c("smoker", "age", "sex"), ties = "efron"),
           adjusted(d, "Surv(months, dead == 'yes')", c("smoker", "age", "sex"), "hazard_ratio", cox)),
    refused("no-clear-exposed", "two-by-two", file(exposure = "sex", outcome = "dead"), "exposed", "fr"),
    refused("step-unknown-column", "describe", file(outcome = "age", more = list(step("compute", formula = "[size] * 2", into = "x"))), "prepare", "fr"),
    refused("step-is-not-python", "describe", file(outcome = "age", more = list(step("compute", formula = "[age].real", into = "x"))), "prepare", "fr"),
    refused("step-negative-duration", "describe", file(outcome = "age", more = list(step("duration", start = "seen", end = "start", unit = "days", into = "x"))), "prepare", "fr"))
}

small_cases <- function() {
  set.seed(12)
  first <- round(rnorm(30, 130, 15)); second <- first + round(rnorm(30, 3, 6))
  readers <- data.frame(one = sample(c("a", "b", "c"), 60, TRUE)); readers$two <- ifelse(runif(60) < 0.7 & readers$one != "c", readers$one, "a")
  tests <- data.frame(sick = rbinom(80, 1, 0.4)); tests$result <- ifelse(runif(80) < ifelse(tests$sick == 1, 0.85, 0.1), "positive", "negative"); tests$again <- rbinom(80, 1, 0.3 + 0.4 * tests$sick)
  list(
    case("rows-paired-means", "compare-means", list(data = as_text(data.frame(first, second)), first = "first", second = "second", paired = TRUE), list(difference = mean(first - second), difference.ci = c(t.test(first - second)$conf.int))),
    case("rows-kappa-unused-level", "kappa", list(data = as_text(readers), first = "one", second = "two"), list(counts = unclass(table(readers$one, factor(readers$two, c("a", "b", "c")))))),
    case("rows-diagnosis", "diagnostic-test", list(data = as_text(tests), test = "result", outcome = "sick"), list(counts = cells(tests$result == "positive", tests$sick == 1))),
    case("rows-pairs", "matched-pairs", list(data = as_text(tests), first = "sick", second = "again"), list(counts = cells(tests$sick == 1, tests$again == 1))),
    case("rows-with-count", "two-by-two", list(data = "smokes,ill,n\nno,no,4320\nno,yes,117\nyes,no,3264\nyes,yes,171", exposure = "smokes", outcome = "ill", count = "n"), list(counts = c(171, 3264, 117, 4320))))
}

outbreak_cases <- function() {
  set.seed(5); n <- 70
  ate <- data.frame(mousse = runif(n) < 0.6, salad = runif(n) < 0.5, fish = runif(n) < 0.4)
  ill <- runif(n) < ifelse(ate$mousse, 0.75, 0.1); ate$salad[c(3, 30)] <- NA
  onset <- as.POSIXct("2025-06-14 20:00", tz = "UTC") + round(rlnorm(n, 3, 0.4) * 2) * 1800; onset[!ill] <- NA
  guests <- data.frame(lapply(cbind(ate, ill), ifelse, "oui", "non"), day = format(onset, "%d/%m/%Y"), hour = format(onset, "%Hh%M"))
  list(
    case("rows-outbreak", "outbreak", list(data = as_text(guests, ";"), exposures = names(ate), outcome = "ill"), by_exposure(ate, ill), "fr"))
}

if (sys.nframe() == 0) write_cases(c(thesis_cases(), small_cases(), outbreak_cases()), "../cases/data.json")
