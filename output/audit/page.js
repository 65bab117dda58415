// Shows the audit's JSON. Text from it only ever becomes text nodes, never markup.
"use strict";

const byId = (id) => document.getElementById(id);
const audit = JSON.parse(byId("data").textContent);
const levels = Object.keys(audit.summary.findings_by_level);
const verdicts = Object.keys(audit.summary.findings_by_verdict);
const NO_APPLICATION = "(no application)";
const PAGE_SIZE = 25;
const CHART_ROWS = 15;

const number = (value) => value.toLocaleString("en-US");
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
// Rounded down, so that 100% means all.
const percent = (share) => (share === null ? "\u2013" : `${Math.floor(share * 100 + 1e-9)}%`);
const capitalised = (word) => word[0].toUpperCase() + word.slice(1);
const sum = (counts) => levels.reduce((total, level) => total + counts[level], 0);
const compare = (left, right) => (typeof left === "string" ? left.localeCompare(right, "en", { numeric: true }) : left - right);
const nameOf = (application) => application.name ?? NO_APPLICATION;
const ownerOf = (finding) => finding.application ?? NO_APPLICATION;
const placeOf = (finding) => (finding.line ? `${finding.file}:${finding.line}` : finding.file);

// element("span.badge.definite", child...)
function element(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  node.append(...children);
  return node;
}

function button(selector, action, ...children) {
  const node = element(selector, ...children);
  node.type = "button";
  node.addEventListener("click", action);
  return node;
}

function fillSelect(id, everything, values) {
  if (everything) byId(id).add(new Option(everything, ""));
  for (const value of values) byId(id).add(new Option(value, value));
}

// Each part is [class, share of the width].
function track(parts) {
  return element("span.track", ...parts.filter(([, share]) => share > 0).map(([tone, share]) => {
    const part = element(`span.${tone}`);
    part.style.width = `${share * 100}%`;
    return part;
  }));
}

// A column has a title and a value to sort by, and may have a cell to show for it. Returns a function that shows rows.
function sortableTable(id, columns, whenEmpty, sortedBy) {
  let rows = [];
  let isDescending = Boolean(sortedBy?.isNumber);
  const tag = (name, column) => (column.isNumber ? `${name}.number` : name);

  function heading(column) {
    const cell = element(tag("th", column), button("button", () => {
      isDescending = column === sortedBy ? !isDescending : Boolean(column.isNumber);
      sortedBy = column;
      show(rows);
      byId(id).querySelector("th[aria-sort] button").focus();
    }, column.title));
    if (column === sortedBy) cell.setAttribute("aria-sort", isDescending ? "descending" : "ascending");
    return cell;
  }

  function show(newRows) {
    rows = newRows;
    const sorted = [...rows];
    if (sortedBy) sorted.sort((left, right) => compare(sortedBy.value(left), sortedBy.value(right)) * (isDescending ? -1 : 1));
    const body = element("tbody");
    for (const row of sorted) {
      body.append(element("tr", ...columns.map((column) => element(tag("td", column), (column.cell ?? column.value)(row)))));
    }
    const table = element("table", element("thead", element("tr", ...columns.map(heading))), body);
    byId(id).replaceChildren(rows.length > 0 ? table : element("p.nothing", whenEmpty));
  }
  return show;
}

// Findings

const roles = new Map(audit.applications.map((application) => [nameOf(application), application.role]));
const byLevel = (left, right) => levels.indexOf(left.level) - levels.indexOf(right.level);
const byVerdict = (left, right) => verdicts.indexOf(left.verdict) - verdicts.indexOf(right.verdict);
const isOwn = (finding) => roles.get(ownerOf(finding)) === "own";
const ORDERS = {
  "Most certain first": (left, right) => byLevel(left, right) || byVerdict(left, right) || isOwn(right) - isOwn(left),
  "By file": () => 0,
  "By code": (left, right) => compare(left.code, right.code) || byLevel(left, right),
};
let matching = [];

function findingCard(finding) {
  const card = element(`article.${finding.level}`,
    element("div", element("span.badge", finding.level), element("b", finding.verdict), element("code", finding.code),
      element("code", placeOf(finding)), element("span", ownerOf(finding))),
    element("h3", finding.message));
  if (finding.excerpts) {
    const indent = Math.min(...finding.excerpts.map(([, line]) => line.search(/\S/)).filter((start) => start >= 0));
    for (const [number, line, caret] of finding.excerpts) {
      card.append(element("pre", element("span", number),
        element("span", line.slice(indent), "\n", element("b", caret.slice(indent)))));
    }
  }
  const details = finding.owner ? [{ label: "in", text: finding.owner }, ...finding.details] : finding.details;
  card.append(element("dl", ...details.flatMap(({ label, text }) => [element("dt", label), element("dd", element("code", text))])));
  return card;
}

function showMoreFindings(count) {
  const list = byId("finding-list");
  const shown = Math.min(matching.length, list.childElementCount + count);
  for (const finding of matching.slice(list.childElementCount, shown)) list.append(findingCard(finding));
  byId("more").hidden = shown === matching.length;
  byId("finding-count").value = (shown < matching.length ? `${number(shown)} of ` : "") + counted(matching.length, "finding");
}

function filterFindings() {
  const [search, verdict, level, code, application, order] =
    ["search", "verdict", "level", "code", "application", "order"].map((name) => byId(`finding-${name}`).value);
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const hasWords = (finding) => {
    const text = `${placeOf(finding)} ${finding.owner} ${finding.message}`.toLowerCase();
    return words.every((word) => text.includes(word));
  };
  matching = audit.diagnostics
    .filter((finding) => (!level || finding.level === level) && (!code || finding.code === code) &&
      (!verdict || finding.verdict === verdict) && (!application || ownerOf(finding) === application) && hasWords(finding))
    .sort(ORDERS[order]);
  byId("finding-list").replaceChildren();
  showMoreFindings(PAGE_SIZE);
}

function goToFindings(filters) {
  for (const name of ["search", "verdict", "level", "code", "application"]) byId(`finding-${name}`).value = filters[name] ?? "";
  filterFindings();
  byId("findings").scrollIntoView();
}

function setUpFindings() {
  fillSelect("finding-verdict", "All verdicts", verdicts);
  fillSelect("finding-level", "All levels", levels);
  fillSelect("finding-code", "All codes", Object.keys(audit.summary.findings_by_code).sort());
  fillSelect("finding-application", "All applications", [...new Set(audit.diagnostics.map(ownerOf))].sort());
  fillSelect("finding-order", null, Object.keys(ORDERS));
  byId("findings").addEventListener("input", filterFindings);
  byId("more").addEventListener("click", () => showMoreFindings(4 * PAGE_SIZE));
  filterFindings();
}

// Overview

function showHeading() {
  const { summary, applications } = audit;
  const dependencies = applications.filter((application) => application.role === "dependency").length;
  document.title = audit.project ? `Type audit of ${audit.project}` : "Type audit";
  byId("project").textContent = audit.project ?? "Compiled modules";
  byId("scope").textContent = summary.modules === 0 ? "Nothing could be type-checked; the reasons are under Not checked." :
    `${counted(summary.modules, "module")} and ${counted(summary.functions, "function")} checked in ` +
    `${counted(applications.length, "application")}` + (dependencies > 0 ? `, ${number(dependencies)} of them from dependencies.` : ".");
  byId("maker").textContent = `Made by beamty ${audit.beamty} from compiled code, at level ${audit.level}. None of the code was run.`;
}

function showFigures() {
  const { summary } = audit;
  const figure = (tone, title, value, remark) => element(`div${tone}`, title, element("b", value), element("small", remark));
  const findings = (level) => {
    const count = summary.findings_by_level[level];
    const own = audit.diagnostics.filter((finding) => finding.level === level && isOwn(finding)).length;
    return figure(count > 0 ? `.${level}` : "", `${capitalised(level)} findings`,
      count === 0 && summary.modules === 0 ? "\u2013" : number(count), `${number(own)} in the project's own code`);
  };
  byId("figures").append(...levels.map(findings),
    figure("", "Declared types", percent(summary.declared_share), `of ${counted(summary.exported_functions, "exported function")}`),
    figure("", "Static types", percent(summary.static_share), `of ${counted(summary.expressions, "expression")}`),
    figure("", "Not checked", number(audit.skipped.length + audit.unchecked.length),
      `${counted(audit.skipped.length, "file")}, ${counted(audit.unchecked.length, "function")}`));
}

// Each entry is [name, counts by level]; `filter` is the one that a click on its bar sets.
function showChart(id, filter, entries) {
  const rows = entries.filter(([, counts]) => sum(counts) > 0).sort((left, right) => sum(right[1]) - sum(left[1]));
  if (rows.length === 0) return byId(id).append(element("p.nothing", "No findings."));
  byId(id).firstElementChild.append(...levels.map((level) => element(`span.key.${level}`, level)));
  for (const [name, counts] of filter === "code" ? rows : rows.slice(0, CHART_ROWS)) {
    const bar = button("button.bar", () => goToFindings({ [filter]: name }), element("span", name),
      track(levels.map((level) => [level, counts[level] / sum(rows[0][1])])), element("span.number", number(sum(counts))));
    bar.title = levels.map((level) => `${number(counts[level])} ${level}`).join(", ");
    byId(id).append(bar);
  }
}

// Tables

function setUpApplications() {
  const plain = (title, value) => ({
    title, value, isNumber: true, cell: (row) => element(value(row) > 0 ? "span" : "span.zero", number(value(row))),
  });
  const findings = (level) => ({
    title: capitalised(level), isNumber: true, value: (row) => row.findings_by_level[level],
    cell: (row) => (row.findings_by_level[level] === 0 ? element("span.zero", row.modules > 0 ? "0" : "\u2013") :
      button(`button.link.count.${level}`, () => goToFindings({ application: nameOf(row), level }), number(row.findings_by_level[level]))),
  });
  const share = (title, key) => ({
    title, isNumber: true, value: (row) => row[key] ?? -1,
    cell: (row) => element("span.meter", track([["covered", row[key]]]), element("span", percent(row[key]))),
  });
  const show = sortableTable("application-table", [
    { title: "Application", value: nameOf },
    { title: "Version", value: (row) => row.version ?? "" },
    { title: "Role", value: (row) => row.role },
    plain("Modules", (row) => row.modules),
    plain("Fails", (row) => row.findings_by_verdict.fails),
    ...levels.map(findings),
    plain("Broken calls", (row) => row.broken_calls.length),
    plain("Not checked", (row) => row.skipped.length + row.unchecked.length),
    share("Declared", "declared_share"),
    share("Static", "static_share"),
  ], "No applications.");

  function filter() {
    const [search, role] = [byId("application-search").value.toLowerCase(), byId("application-role").value];
    const rows = audit.applications.filter((row) => nameOf(row).toLowerCase().includes(search) && (!role || row.role === role));
    byId("application-count").value = counted(rows.length, "application");
    show(rows);
  }
  fillSelect("application-role", "All roles", new Set(roles.values()));
  byId("applications").addEventListener("input", filter);
  filter();
}

function showCalls() {
  const finding = (call) => audit.diagnostics[call.diagnostic];
  const place = (call) => placeOf(finding(call));
  sortableTable("call-table", [
    { title: "From", value: (call) => ownerOf(finding(call)) },
    { title: "Into", value: (call) => (call.application ? `${call.application} ${call.version ?? ""}` : "(not installed)") },
    { title: "Problem", value: (call) => finding(call).message },
    {
      title: "Place", value: place,
      cell: (call) => button("button.link", () => goToFindings({ search: place(call), code: finding(call).code }),
        element("code", place(call).split("/").slice(-2).join("/"))),
    },
  ], "None was found.")(audit.applications.flatMap((application) => application.broken_calls));
}

function showLimits() {
  const owners = new Map(audit.applications.flatMap((row) => row.skipped.map((item) => [item.path, nameOf(row)])));
  const rows = [
    ...audit.skipped.map(({ path, reason }) => ({ application: owners.get(path) ?? "", what: path, reason })),
    ...audit.applications.flatMap((row) => row.unchecked.map((item) =>
      ({ application: nameOf(row), what: `${item.module}:${item.function}/${item.arity}`, reason: item.reason }))),
  ];
  sortableTable("limit-table", [
    { title: "Application", value: (row) => row.application },
    { title: "File or function", value: (row) => row.what, cell: (row) => element("code", row.what) },
    { title: "Reason", value: (row) => row.reason },
  ], "No file was skipped, and no function was given up on.")(rows);
  const { ignored } = audit.summary;
  const silenced = ignored > 0 ? [`${counted(ignored, "finding")} that the code or its settings silence ${ignored === 1 ? "is" : "are"} left out`] : [];
  byId("notes").append(...[...silenced, ...audit.notes].map((note) => element("li", note)));
}

showHeading();
showFigures();
showChart("by-code", "code", Object.entries(audit.summary.findings_by_code));
showChart("by-application", "application", audit.applications.map((row) => [nameOf(row), row.findings_by_level]));
setUpApplications();
showCalls();
setUpFindings();
showLimits();
for (const code of Object.keys(audit.summary.findings_by_code)) {
  byId("term-list").append(element("dt", element("code", code)), element("dd", audit.codes[code].replaceAll("`", "")));
}
document.querySelector("main").hidden = false;
