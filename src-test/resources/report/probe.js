'use strict';

// Runs inside a page, waits for its charts, and posts what it finds to the page that frames it.
(() => {
  const faults = [];
  addEventListener('error', (event) => faults.push(`error: ${event.message}`));
  addEventListener('securitypolicyviolation', (event) => faults.push(`fetches ${event.blockedURI}`));
  window.alert = () => faults.push('a name ran as a script');

  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((element) => element.textContent);
  const value = (label) => Number(label.textContent.replace('−', '-'));
  const valueLabels = (chart) => all('text[text-anchor=end]', chart).filter((label) => label.textContent);

  function box(element) {
    if (element instanceof SVGElement) {
      return element.getBoundingClientRect();
    }
    const range = document.createRange();
    range.selectNodeContents(element);
    return range.getBoundingClientRect();
  }

  function checkOverlaps(figure) {
    const labels = all('text, h3, li, .x-name, .y-name', figure).filter((label) => label.textContent);
    const boxes = labels.map(box);
    boxes.forEach((a, i) => boxes.slice(0, i).forEach((b, j) => {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      if (across > 0.5 && down > 0.5) {
        faults.push(`"${labels[i].textContent}" overlaps "${labels[j].textContent}"`);
      }
    }));
  }

  function checkChart(chart, spec) {
    const name = chart.getAttribute('aria-label');
    const frame = chart.getBoundingClientRect();
    const labels = all('text', chart).filter((label) => label.textContent);
    const values = valueLabels(chart).map((label) => label.textContent);
    if (labels.length === values.length || (values.length < 2 && !chart.matches('.inner'))) {
      faults.push(`${name} lacks ticks`);
    }
    if (new Set(values).size < values.length || /NaN|undefined|Infinity/.test(chart.innerHTML)) {
      faults.push(`${name} has bad numbers`);
    }
    for (const label of labels) {
      const {left, right, top, bottom} = box(label);
      if (Math.max(frame.left - left, right - frame.right, frame.top - top, bottom - frame.bottom) > 1) {
        faults.push(`${name} cuts off "${label.textContent}"`);
      }
    }
    for (const {colour, label} of spec.layers.filter(({y}) => y.some((at) => at !== null))) {
      if (!chart.querySelector(`[stroke="${colour}"], [fill="${colour}"]`)) {
        faults.push(`${name} does not draw ${label}`);
      }
    }
  }

  // Reads the first line of a chart back, as a person does: against the labels of its axis.
  function curve(chart) {
    const height = (label) => label.transform.baseVal.consolidate().matrix.f;
    const labels = valueLabels(chart);
    const [low, high] = [labels[0], labels.at(-1)];
    const slope = (value(high) - value(low)) / (height(high) - height(low));
    const path = chart.querySelector('path[stroke="#1f63a8"]')?.getAttribute('d') ?? '';
    return [...path.matchAll(/[ML][-\d.]+ ([-\d.]+)/g)].map(([, y]) => value(low) + slope * (y - height(low)));
  }

  function tooltip(chart) {
    const drawn = echarts.getInstanceByDom(chart);
    drawn.dispatchAction({type: 'showTip', x: drawn.convertToPixel({xAxisIndex: 0}, 0) + 0.1, y: 50});
    return document.querySelector('body > div div')?.textContent;
  }

  function report() {
    if (!document.body?.dataset.drawn && faults.length === 0) {
      setTimeout(report, 20);
      return;
    }
    const charts = all('.chart');
    all('figure').forEach(checkOverlaps);
    const specs = JSON.parse(document.getElementById('charts').textContent);
    charts.forEach((chart, i) => checkChart(chart, specs[i]));
    for (const figure of all('figure')) {
      if (!figure.querySelector('.x-name').textContent || !figure.querySelector('.y-name').textContent) {
        faults.push('an axis has no name');
      }
    }
    if (document.documentElement.scrollWidth > innerWidth) {
      faults.push('the page is wider than the window');
    }
    parent.postMessage({
      page: location.pathname.split('/').pop(),
      faults,
      charts: charts.length,
      scripts: document.scripts.length,
      tags: [...new Set(all('*').map((element) => element.localName))],
      sections: texts('h2'),
      titles: texts('h3'),
      legends: texts('.legend li'),
      firstCurve: curve(charts[0]),
      tooltip: tooltip(charts[0]),
    }, '*');
  }

  report();
})();
