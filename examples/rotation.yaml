# yaml-language-server: $schema=../studies/study.schema.json
# A search, a sweep along an angle and a table, for a code in a file. Run it with: stbc run examples/rotation.yaml
title: Rotating Jafarkhani's code

defaults:
  code: jafarkhani.m # Looked for beside the study.
  mod: qpsk

runs:
  best: { command: search, vary: "3=4", step: pi/64 }
  turned:
    command: analyze
    sweep: { angle: "0:7.5:45" }
    rotate: "0,0,{angle}deg,{angle}deg"
    label: Symbols 3 and 4 turned

figures:
  landscape:
    title: The search
    show: best
  gain:
    title: Coding gain against the angle
    show: turned
    x: angle
    xLabel: Angle (degrees)
    y: codingGain
    claims:
      - says: 45° is as good as the best angle on the grid.
        ratio: [turned-45, best/best.codingGain]
        equals: 1
  table:
    title: Rank and failing pairs
    show: turned
    columns: [angle, minRank, failingPairs, minDet]
